// Takes over events. Each gets their values and the windows' bounds, and passes over what is not good.
import { isGood } from './good-events';

/** Window `w` has the values from `bounds[w]` up to `bounds[w + 1]`. */
export interface WindowedValues {
  values: Float64Array;
  bounds: Int32Array;
}

export type Tally = Record<'count' | 'sum' | 'average' | 'minimum' | 'maximum', Float64Array>;

/** The five results of `size` windows lie in one array, one result after another. */
interface TallyParts {
  all: Float64Array;
  size: number;
}

function writeTally(
  { all, size }: TallyParts,
  w: number,
  count: number,
  sum: number,
  least: number,
  most: number,
): void {
  all[w] = count;
  all[size + w] = sum;
  // Rounding must not take the average of equal values away from them.
  all[size * 2 + w] = least === most ? least : sum / count;
  all[size * 3 + w] = least;
  all[size * 4 + w] = most;
}

/** Tallies one window, whatever it holds. */
function tallyWindow({ values, bounds }: WindowedValues, w: number, parts: TallyParts): void {
  let count = 0;
  let sum = 0;
  let least = Infinity;
  let most = -Infinity;
  for (let i = bounds[w]!, end = bounds[w + 1]!; i < end; i++) {
    const value = values[i]!;
    if (!isGood(value)) continue;
    count++;
    sum += value;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (count) writeTally(parts, w, count, isGood(sum) ? sum : NaN, least, most);
  else writeTally(parts, w, 0, NaN, NaN, NaN);
}

/**
 * Tallies the windows from `from` on while they hold only good events, and returns the first that is empty or has a bad
 * one. A processor cannot predict which value is a new extreme, so their positions move by a mask and not by a branch.
 * Each move waits for the one before, so a pair of events is compared first, and makes one move.
 */
function tallyGoodWindows({ values, bounds }: WindowedValues, from: number, parts: TallyParts): number {
  const size = bounds.length - 1;
  for (let w = from; w < size; w++) {
    const first = bounds[w]!;
    const end = bounds[w + 1]!;
    if (first >= end || !isGood(values[first]!)) return w;
    // The events go in pairs, and an odd one comes first. Adding 0 turns -0 into 0.
    const odd = (end - first) & 1;
    let sum = values[first]! * odd + 0;
    let leastAt = first;
    let mostAt = first;
    for (let i = first + odd; i < end; i += 2) {
      const a = values[i]!;
      const b = values[i + 1]!;
      sum += a;
      sum += b;
      const lowerAt = i + +(b < a);
      const higherAt = i + +(b > a);
      leastAt ^= (lowerAt ^ leastAt) & -+(values[lowerAt]! < values[leastAt]!);
      mostAt ^= (higherAt ^ mostAt) & -+(values[higherAt]! > values[mostAt]!);
    }
    if (!isGood(sum)) return w;
    writeTally(parts, w, end - first, sum, values[leastAt]!, values[mostAt]!);
  }
  return size;
}

/** Windows are short, so entering and leaving them costs more than their events do. One pass therefore finds all five. */
export function tally(windowed: WindowedValues): Tally {
  const size = windowed.bounds.length - 1;
  const all = new Float64Array(size * 5);
  const parts = { all, size };
  let w = tallyGoodWindows(windowed, 0, parts);
  while (w < size) {
    tallyWindow(windowed, w, parts);
    w = tallyGoodWindows(windowed, w + 1, parts);
  }
  const part = (number: number) => all.subarray(size * number, size * (number + 1));
  return { count: part(0), sum: part(1), average: part(2), minimum: part(3), maximum: part(4) };
}

/** For each window, the position of the good event that `isBetter` prefers to all before it, or -1. */
export function bestEvents(
  { values, bounds }: WindowedValues,
  isBetter: (event: number, best: number) => boolean,
): Int32Array {
  return new Int32Array(bounds.length - 1).map((_, w) => {
    let best = -1;
    for (let i = bounds[w]!; i < bounds[w + 1]!; i++) {
      if (isGood(values[i]!) && (best < 0 || isBetter(i, best))) best = i;
    }
    return best;
  });
}

/** Gives `compute` each window's good values as the first `count` of an array that it may reorder. An empty window is null. */
function perWindow(
  { values, bounds }: WindowedValues,
  compute: (good: Float64Array, count: number) => number,
): Float64Array {
  const results = new Float64Array(bounds.length - 1);
  let good = new Float64Array(64);
  for (let w = 0; w < results.length; w++) {
    const end = bounds[w + 1]!;
    if (end - bounds[w]! > good.length) good = new Float64Array((end - bounds[w]!) * 2);
    let count = 0;
    for (let i = bounds[w]!; i < end; i++) if (isGood(values[i]!)) good[count++] = values[i]!;
    const result = count ? compute(good, count) : NaN;
    results[w] = isGood(result) ? result : NaN;
  }
  return results;
}

/** Working from the first value keeps the small spread of large ones, and makes that of equal ones exactly 0. */
export const standardDeviations = (windowed: WindowedValues): Float64Array =>
  perWindow(windowed, (good, count) => {
    const origin = good[0]!;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += good[i]! - origin;
    const mean = sum / count;
    let squares = 0;
    for (let i = 0; i < count; i++) squares += (good[i]! - origin - mean) ** 2;
    return Math.sqrt(squares / (count - 1));
  });

/** Up to here, sorting by insertion beats the call of the built-in sort. */
const SHORT_LIST = 24;

function sortStart(values: Float64Array, count: number): void {
  if (count > SHORT_LIST) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i]!;
    let place = i;
    for (; place > 0 && values[place - 1]! > value; place--) values[place] = values[place - 1]!;
    values[place] = value;
  }
}

/** Linear between ranks, as a spreadsheet's PERCENTILE.INC. */
export const percentiles = (windowed: WindowedValues, percent: number): Float64Array =>
  perWindow(windowed, (good, count) => {
    sortStart(good, count);
    const rank = (percent * (count - 1)) / 100;
    const below = Math.floor(rank);
    return rank === below ? good[below]! : good[below]! + (good[below + 1]! - good[below]!) * (rank - below);
  });

const RADIANS_IN_DEGREE = Math.PI / 180;
/** A mean of unit vectors that is shorter than this is only rounding, and points nowhere. */
const CANCELLED = 1e-9;

/** The direction of the sum of unit vectors, from 0 up to 360. */
export const directions = (windowed: WindowedValues): Float64Array =>
  perWindow(windowed, (good, count) => {
    let east = 0;
    let north = 0;
    for (let i = 0; i < count; i++) {
      east += Math.sin(good[i]! * RADIANS_IN_DEGREE);
      north += Math.cos(good[i]! * RADIANS_IN_DEGREE);
    }
    if (Math.hypot(east, north) < CANCELLED * count) return NaN;
    const degrees = Math.atan2(east, north) / RADIANS_IN_DEGREE + 360;
    // The last digits are noise, and due north must not come out as 359.99999999999994.
    return (Math.round(degrees * 1e10) % 360e10) / 1e10;
  });
