// How much a meter has risen in each window.
import { isGood } from './good-events';

export interface Meter {
  /** Its readings on an axis. They reach one good event beyond the windows where the stream has one. */
  places: Float64Array;
  values: Float64Array;
  /** Whether a rise counts at the moment of its reading, or is spread over the time since the one before. */
  isStepped: boolean;
  rollover: number | undefined;
}

/** A fall is a restart from 0, or with a rollover the meter wrapping round. */
function riseFrom(before: number, value: number, rollover: number | undefined): number {
  if (value >= before) return value - before;
  return rollover === undefined ? value : value + rollover - before;
}

export function increases({ places, values, isStepped, rollover }: Meter, edges: Float64Array): Float64Array {
  const results = new Float64Array(edges.length - 1);
  const first = values.findIndex(isGood);
  if (first < 0) return results.fill(NaN);
  let before = first;
  let w = 0;
  for (let i = first + 1; i < values.length; i++) {
    if (!isGood(values[i]!)) continue;
    const rise = riseFrom(values[before]!, values[i]!, rollover);
    const from = places[before]!;
    const to = places[i]!;
    before = i;
    while (w < results.length) {
      const start = edges[w]!;
      const end = edges[w + 1]!;
      if (isStepped) results[w]! += to > start && to <= end ? rise : 0;
      else results[w]! += rise * (Math.max(0, Math.min(to, end) - Math.max(from, start)) / (to - from));
      if (end >= to) break;
      w++;
    }
  }
  const isOutside = (window: number) => edges[window + 1]! <= places[first]! || edges[window]! >= places[before]!;
  return results.map((result, window) => (isOutside(window) || !isGood(result) ? NaN : result));
}
