// The curve of a signal: its value at any index, and the time and area that it has in each window.
import type { Between } from '../../model/options';
import { isGood } from './good-events';

/** Events on an axis, with what lies between them. They reach one event beyond the windows where the stream does. */
export interface Curve {
  places: Float64Array;
  values: Float64Array;
  between: Between;
  maxGap: number;
  /** `maxGap` with room for rounding, for asking whether a length is within it. */
  reach: number;
  /** It has no value after this. */
  end: number;
}

export interface CurveSums {
  /** For each window, the length in which the curve has a value, and the area under it. */
  lengths: Float64Array;
  areas: Float64Array;
}

/**
 * Adds to window `w` the lines from event `first` on, while they end inside it and join good events. It returns the event
 * at which it stopped. This is the common case of `sumCurve`, without its cutting and without a branch on gaps.
 */
function addWholeLines(
  { places, values, reach }: Curve,
  first: number,
  limit: number,
  sums: CurveSums,
  w: number,
): number {
  const last = places.length - 1;
  let length = 0;
  let area = 0;
  let i = first;
  for (; i < last && places[i + 1]! < limit; i++) {
    const height = values[i]! + (values[i + 1]! - values[i]!) / 2;
    if (!isGood(height)) break;
    const span = places[i + 1]! - places[i]!;
    const covered = span * +(span <= reach);
    length += covered;
    area += covered * height;
  }
  sums.lengths[w]! += length;
  sums.areas[w]! += area;
  return i;
}

/** One pass over the events and the windows together. Each event begins at most one straight piece of the curve. */
export function sumCurve(curve: Curve, edges: Float64Array): CurveSums {
  const { places, values, between, maxGap, reach, end } = curve;
  const windowCount = edges.length - 1;
  const lengths = new Float64Array(windowCount);
  const areas = new Float64Array(windowCount);
  const sums = { lengths, areas };
  const last = places.length - 1;
  const isLine = between === 'Line';
  const isLater = between === 'Later';
  // Only a held value goes on after the last event.
  const pieceCount = between === 'Nothing' ? 0 : last + Number(between === 'Earlier');
  let w = 0;
  for (let i = 0; i < pieceCount && w < windowCount; i++) {
    while (w + 1 < windowCount && edges[w + 1]! <= places[i]!) w++;
    if (isLine && places[i]! >= edges[w]!) i = addWholeLines(curve, i, Math.min(edges[w + 1]!, end), sums, w);
    if (i === pieceCount) break;
    let from = places[i]!;
    let to = i < last ? places[i + 1]! : Infinity;
    const height = isLater ? values[i + 1]! : values[i]!;
    if (!isGood(height)) continue;
    let slope = 0;
    const isWithinReach = to - from <= reach;
    if (isLine && isGood(values[i + 1]!)) {
      if (!isWithinReach) continue;
      slope = (values[i + 1]! - height) / (to - from);
    } else if (!isWithinReach) {
      if (isLater) from = to - maxGap;
      else to = from + maxGap;
    }
    if (to > end) to = end;
    while (w < windowCount) {
      const windowEnd = edges[w + 1]!;
      const left = from > edges[w]! ? from : edges[w]!;
      const right = to < windowEnd ? to : windowEnd;
      if (right > left) {
        lengths[w]! += right - left;
        areas[w]! += (right - left) * (height + (slope * (left - from + (right - from))) / 2);
      }
      if (windowEnd > to) break;
      w++;
    }
  }
  return sums;
}

/** The event whose value holds at a place that lies before event `next` and after the one before it, or -1. */
function heldEvent({ places, values, between, reach }: Curve, next: number, place: number): number {
  const hasNext = next < places.length;
  if (next === 0 || between === 'Nothing') return -1;
  if (between === 'Later') return hasNext && places[next]! - place <= reach ? next : -1;
  // A line holds its value only on the way to a bad event.
  if (between === 'Line' && (!hasNext || isGood(values[next]!))) return -1;
  return place - places[next - 1]! <= reach ? next - 1 : -1;
}

/** The curve at each place: its value, and the event that this is taken from unchanged, or -1. */
export function curveAt(curve: Curve, at: Float64Array): { values: Float64Array; events: Int32Array } {
  const { places, values, between, reach, end } = curve;
  const result = { values: new Float64Array(at.length).fill(NaN), events: new Int32Array(at.length).fill(-1) };
  let next = 0;
  for (let row = 0; row < at.length && at[row]! <= end; row++) {
    const place = at[row]!;
    while (next < places.length && places[next]! < place) next++;
    const event = places[next] === place ? next : heldEvent(curve, next, place);
    if (event >= 0) {
      if (!isGood(values[event]!)) continue;
      result.events[row] = event;
      result.values[row] = values[event]!;
    } else if (between === 'Line' && next > 0 && next < places.length) {
      const span = places[next]! - places[next - 1]!;
      const value = values[next - 1]! + ((values[next]! - values[next - 1]!) * (place - places[next - 1]!)) / span;
      if (span <= reach && isGood(value)) result.values[row] = value;
    }
  }
  return result;
}
