import { useShallow } from 'zustand/shallow';
import { isNumberCode, isTimeCode } from '../../model/codes';
import type { Extent } from '../../model/designer';
import type { DataView } from '../../model/view';
import { ask, pathIn } from '../client/request';
import { withOffset } from './clock';
import { usePreview } from './store';

export const canInterpolate = ({ IndexTypeCode }: DataView): boolean =>
  isTimeCode(IndexTypeCode) || isNumberCode(IndexTypeCode);

export const fetchExtent = (namespace: string, view: DataView, signal?: AbortSignal) =>
  ask<Extent | null>(pathIn(namespace, 'Designer', 'Extent'), { body: view, signal });

export interface Looking {
  stored: boolean;
  zone: string;
  calendar?: string;
}

export const useLooking = (): Looking =>
  usePreview(useShallow(({ stored, zone, calendar }) => ({ stored, zone, calendar })));

export type RowParameters = { stored: boolean } & Partial<
  Record<'startIndex' | 'endIndex' | 'interval' | 'timeZone', string>
>;

/**
 * The parameters for a view's rows. What its defaults leave open is taken from where the data is, so that a new view
 * has a table at once; without data either there are no rows to show.
 */
export async function rowParameters(
  namespace: string,
  view: DataView,
  looking: Looking,
  signal?: AbortSignal,
): Promise<RowParameters | undefined> {
  const stored = looking.stored || !canInterpolate(view);
  const isTime = isTimeCode(view.IndexTypeCode);
  const { DefaultStartIndex: start, DefaultEndIndex: end } = view;
  const interval = (isTime ? looking.calendar : undefined) ?? view.DefaultInterval;
  const extent = start && end && (interval || stored) ? undefined : await fetchExtent(namespace, view, signal);
  if (extent === null) return undefined;
  // Choosing a zone must not move a default that has no offset.
  const index = (own: string | undefined, ofData: string | undefined) =>
    !own ? ofData : isTime ? withOffset(own, 'UTC') : own;
  return {
    stored,
    startIndex: index(start, extent?.Start),
    endIndex: index(end, extent?.End),
    interval: interval || extent?.Interval,
    timeZone: isTime && looking.zone !== 'UTC' ? looking.zone : undefined,
  };
}
