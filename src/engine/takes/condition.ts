// Where a `While` is true, over the stretch of one block of rows.
import type { Keys, NumericKeys } from '../store/keys';
import { type Curve, type CurveSums, sumCurve } from './curve';
import { type Windows, eventBounds, latestAt } from './windows';

export interface Condition {
  /** The indexes at which it may change. */
  keys: Keys;
  /** Its state before the first of them, and then from each on: 1 for true, 0 for false and NaN for null. */
  states: Float64Array;
}

/** The values, with those at whose index the condition is not true made null. */
export function onlyWhile(values: Float64Array, indexes: Keys, { keys, states }: Condition): Float64Array {
  const latest = latestAt(keys, indexes);
  const kept = new Float64Array(values.length);
  for (let i = 0; i < kept.length; i++) kept[i] = states[latest[i]! + 1] === 1 ? values[i]! : NaN;
  return kept;
}

/** How often the condition turns directly from false to true in each window. */
export function startsIn({ keys, states }: Condition, windows: Windows): Float64Array {
  const bounds = eventBounds(keys as NumericKeys, windows);
  return new Float64Array(bounds.length - 1).map((_, w) => {
    let count = 0;
    for (let i = bounds[w]!; i < bounds[w + 1]!; i++) count += Number(states[i] === 0 && states[i + 1] === 1);
    return count;
  });
}

/** As `sumCurve`, over only the time in which the condition is true. `changes` are its keys on the curve's axis. */
export function sumCurveWhile(
  curve: Curve,
  edges: Float64Array,
  changes: Float64Array,
  states: Float64Array,
): CurveSums {
  // The windows are cut wherever the state changes, and each part then counts for its window or not at all.
  const cuts = new Float64Array(edges.length + changes.length);
  const owners = new Int32Array(cuts.length);
  let cutCount = 0;
  let passed = 0;
  for (let w = 0; w < edges.length; w++) {
    const cutAt = (place: number) => {
      while (passed < changes.length && changes[passed]! <= place) passed++;
      owners[cutCount] = states[passed] === 1 ? w : -1;
      cuts[cutCount++] = place;
    };
    cutAt(edges[w]!);
    while (w + 1 < edges.length && passed < changes.length && changes[passed]! < edges[w + 1]!) cutAt(changes[passed]!);
  }
  const parts = sumCurve(curve, cuts.subarray(0, cutCount));
  const sums = { lengths: new Float64Array(edges.length - 1), areas: new Float64Array(edges.length - 1) };
  for (let part = 0; part < cutCount - 1; part++) {
    const owner = owners[part]!;
    if (owner < 0) continue;
    sums.lengths[owner]! += parts.lengths[part]!;
    sums.areas[owner]! += parts.areas[part]!;
  }
  return sums;
}
