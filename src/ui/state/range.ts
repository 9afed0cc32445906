import { isNumberCode, isTimeCode } from '../../model/codes';
import type { DataView } from '../../model/view';
import { ask } from '../client/request';
import { isTimeZone } from '../kit/clock';

export const canInterpolate = ({ IndexTypeCode }: DataView): boolean =>
  isTimeCode(IndexTypeCode) || isNumberCode(IndexTypeCode);

export const hasStoredRows = (view: DataView): boolean => view.Designer?.Rows === 'Stored' || !canInterpolate(view);

/** The zone in which a view's times are shown. While its options name one that does not exist, that is UTC. */
export function zoneOf({ Designer }: DataView): string {
  const zone = Designer?.TimeZone || 'UTC';
  return isTimeZone(zone) ? zone : 'UTC';
}

export const fetchExtent = (namespace: string, view: DataView, signal?: AbortSignal) =>
  ask('POST Designer/Extent', { path: { namespace }, body: view }, { signal });

/** The range that a view's rows have. It is null when the view leaves some of it open and there is no data. */
export const fetchRange = (namespace: string, view: DataView, signal?: AbortSignal) =>
  ask('POST Designer/Range', { path: { namespace }, body: view }, { signal });
