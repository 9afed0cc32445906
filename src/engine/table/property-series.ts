import type { ExtrapolationMode, InterpolationMode } from '../../model/codes';
import type { Column } from '../store/column';
import type { NumericKeys } from '../store/keys';
import type { Property } from '../store/stream-layout';
import type { Stream } from '../store/records';
import type { ValueType } from '../store/value-type';
import { TICKS_PER_MS } from '../time/instant';

/** The events of one property on a time or number index, with the modes that apply to it. */
export interface PropertySeries {
  keys: NumericKeys;
  column: Column;
  type: ValueType;
  mode: InterpolationMode;
  extrapolation: ExtrapolationMode;
}

export const propertySeriesOf = ({ series, layout }: Stream, { position, type, mode }: Property): PropertySeries => ({
  keys: series.keys as NumericKeys,
  column: series.columns[position]!,
  type,
  mode,
  extrapolation: layout.extrapolation,
});

/** From `a[i]` to `b[j]`, in units of `hi`. The parts are subtracted first, so that ticks survive far from 1970. */
export const distance = (a: NumericKeys, i: number, b: NumericKeys, j: number): number =>
  b.hi[j]! - a.hi[i]! + ((b.lo ? b.lo[j]! : 0) - (a.lo ? a.lo[i]! : 0)) / TICKS_PER_MS;

/** Over fewer events than this, stepping is quicker than `seek`. */
export const FAR = 32;

/** The first event from `from` on that is not before `indexKeys[j]`. It gallops, so far-apart indexes skip the events between. */
export function seek(events: NumericKeys, from: number, indexKeys: NumericKeys, j: number): number {
  const { hi, lo, length } = events;
  const target = indexKeys.hi[j]!;
  let low = from;
  let stride = 1;
  for (; low + stride <= length && hi[low + stride - 1]! < target; stride *= 2) low += stride;
  for (let high = Math.min(low + stride - 1, length); low < high;) {
    const middle = (low + high) >>> 1;
    if (hi[middle]! < target) low = middle + 1;
    else high = middle;
  }
  if (indexKeys.lo) while (low < length && hi[low] === target && (lo ? lo[low]! : 0) < indexKeys.lo[j]!) low++;
  return low;
}

/**
 * The first event from `from` on that is not before `index`, where that is at most `FAR` away and some events follow it.
 * A window mostly holds about as many events as the one before. Leaping nearly that far, and then adding the results of
 * comparisons, spares the loop whose end the processor would mispredict.
 */
export function stepTo(times: Float64Array, from: number, leap: number, index: number): number {
  let next = leap > 0 && leap < FAR && times[from + leap - 1]! < index ? from + leap : from;
  next += +(times[next]! < index) + +(times[next + 1]! < index);
  next += +(times[next]! < index) + +(times[next + 1]! < index);
  while (times[next]! < index) next++;
  return next;
}
