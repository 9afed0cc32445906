import { isNumberCode, isTimeCode } from '../../model/codes';
import type { Extent } from '../../model/designer';
import type { DataView } from '../../model/view';
import { ask, pathIn } from '../client/request';

export const canInterpolate = ({ IndexTypeCode }: DataView): boolean =>
  isTimeCode(IndexTypeCode) || isNumberCode(IndexTypeCode);

export const fetchExtent = (namespace: string, view: DataView, signal?: AbortSignal) =>
  ask<Extent | null>(pathIn(namespace, 'Designer', 'Extent'), { body: view, signal });

export interface RowParameters {
  stored: boolean;
  startIndex?: string;
  endIndex?: string;
  interval?: string;
}

/**
 * The parameters for a view's rows. What its defaults leave open is taken from where the data is, so that a new view
 * has a table at once; without data either there are no rows to show.
 */
export async function rowParameters(
  namespace: string,
  view: DataView,
  wantsStored: boolean,
  signal?: AbortSignal,
): Promise<RowParameters | undefined> {
  const stored = wantsStored || !canInterpolate(view);
  const { DefaultStartIndex: start, DefaultEndIndex: end, DefaultInterval: interval } = view;
  if (start && end && (interval || stored)) return { stored };
  const extent = await fetchExtent(namespace, view, signal);
  if (!extent) return undefined;
  const parameters: RowParameters = { stored };
  if (!start) parameters.startIndex = extent.Start;
  if (!end) parameters.endIndex = extent.End;
  if (!interval) parameters.interval = extent.Interval;
  return parameters;
}
