import { isNumberCode, isTimeCode } from '../../model/codes';
import type { RowKind } from '../../model/options';
import type { DataView } from '../../model/view';
import { ask } from '../client/request';
import { isTimeZone } from '../kit/clock';

export const canInterpolate = ({ IndexTypeCode }: DataView): boolean =>
  isTimeCode(IndexTypeCode) || isNumberCode(IndexTypeCode);

export const rowKindOf = (view: DataView): RowKind =>
  canInterpolate(view) ? (view.Designer?.Rows ?? 'Interpolated') : 'Stored';

/** Whether the rows lie at events of some kind, and not at even steps. */
export const hasStoredRows = (view: DataView): boolean => rowKindOf(view) !== 'Interpolated';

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
