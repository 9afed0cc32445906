import type { Stamp } from '../../model/options';
import { type Keys, type NumericKeys, keyAt, lowerBound, upperBound } from '../store/keys';
import { FAR, seek, stepTo } from '../table/property-series';

/** The windows of neighbouring rows. Each holds the edge at which its row is stamped, and not the other. */
export interface Windows {
  /** One more than there are rows. */
  edges: NumericKeys;
  stamp: Stamp;
  /** Whether the range's end (or start) stands in for a missing row there. The outermost window then holds that edge too. */
  holdsOuterEdge: boolean;
}

/** Window `w` holds the events from `bounds[w]` up to `bounds[w + 1]`. An event lies in exactly one. */
export function eventBounds(events: NumericKeys, { edges, stamp, holdsOuterEdge }: Windows): Int32Array {
  const bounds = new Int32Array(edges.length);
  const { hi: times, lo: ticks, length } = events;
  const stampsEnd = stamp === 'End';
  let next = 0;
  let leap = 0;
  for (let edge = 0; edge < edges.length; edge++) {
    const index = edges.hi[edge]!;
    const previous = next;
    const isFar = next + FAR + 1 >= length || times[next + FAR]! < index;
    if (edges.lo || isFar) next = seek(events, next, edges, edge);
    else next = stepTo(times, next, leap, index);
    leap = next - previous - 2;
    const liesOnEdge =
      stampsEnd && next < length && times[next] === index && (ticks?.[next] ?? 0) === (edges.lo?.[edge] ?? 0);
    bounds[edge] = liesOnEdge ? next + 1 : next;
  }
  const last = edges.length - 1;
  if (holdsOuterEdge && stampsEnd) bounds[0] = lowerBound(events, keyAt(edges, 0));
  else if (holdsOuterEdge) bounds[last] = upperBound(events, keyAt(edges, last));
  return bounds;
}

/** For each index, the position of the last key that is not after it, or -1. */
export function latestAt(keys: Keys, indexes: Keys): Int32Array {
  const positions = new Int32Array(indexes.length);
  let after = indexes.length ? lowerBound(keys, keyAt(indexes, 0)) : 0;
  for (let i = 0; i < indexes.length; i++) {
    const hi = indexes.hi[i]!;
    const lo = indexes.lo?.[i] ?? 0;
    while (after < keys.length && (keys.hi[after]! < hi || (keys.hi[after] === hi && (keys.lo?.[after] ?? 0) <= lo)))
      after++;
    positions[i] = after - 1;
  }
  return positions;
}
