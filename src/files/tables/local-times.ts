import type { TimeZone } from '../../engine/time/zone';
import type { Times } from './times';

const HOURS_APART = 3 * 3_600_000;

/**
 * The instants of one stream's rows. In the hour that autumn repeats, rows belong to the first pass until the clock
 * steps back, and from there to the second; in a file that runs backwards it is the other way round.
 */
export function instantsOf({ hi, local }: Times, rows: Int32Array, zone: TimeZone | undefined) {
  const instants = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) instants[i] = hi[rows[i]!]!;
  let [skipped, repeated] = [0, 0];
  if (!zone) return { instants, skipped, repeated };
  const backwards = instants[0]! > instants.at(-1)!;
  let previous = NaN;
  let pass = 0;
  for (let step = 0; step < rows.length; step++) {
    const i = backwards ? rows.length - 1 - step : step;
    if (!local[rows[i]!]) continue;
    const shown = instants[i]!;
    const options = zone.instantsAt(shown);
    if (options.length === 2) {
      pass = !(Math.abs(shown - previous) < HOURS_APART) ? 0 : shown <= previous ? 1 : pass;
      previous = shown;
      repeated++;
    }
    if (!options.length) skipped++;
    instants[i] = options[options.length === 2 ? pass : 0] ?? zone.instantAt(shown);
  }
  return { instants, skipped, repeated };
}
