// The least that could be done for the options' answers. These loops know no nulls, modes, ticks or empty windows, and allocate nothing.
import { type Events, START } from './plant';

/** The average, minimum and maximum of each window, written from `first` on. */
export function bareTakes(
  { times, values }: Events,
  windows: number,
  step: number,
  [averages, minima, maxima]: readonly [Float64Array, Float64Array, Float64Array],
  first: number,
): void {
  let next = 0;
  while (times[next]! < START) next++;
  for (let w = 0; w < windows; w++) {
    const end = START + (w + 1) * step;
    const from = next;
    let sum = values[from]!;
    let least = from;
    let most = from;
    for (next++; times[next]! < end; next++) {
      const value = values[next]!;
      sum += value;
      // Moving the extremes' positions without a branch is quicker than `if` or `Math.min`.
      least ^= (next ^ least) & -+(value < values[least]!);
      most ^= (next ^ most) & -+(value > values[most]!);
    }
    averages[first + w] = sum / (next - from);
    minima[first + w] = values[least]!;
    maxima[first + w] = values[most]!;
  }
}

export const FORMULA = '([Value] * 1.8 + 32) * [Value] / ([Value] + 100)';
export const FILTER = '[Result] > 100';

/** The index, value and result of each row that `FILTER` keeps, written from `first` on. It returns where they end. */
export function bareFormula(
  { times, values }: Events,
  rows: number,
  step: number,
  [indexes, interpolated, results]: readonly [Float64Array, Float64Array, Float64Array],
  first: number,
): number {
  let kept = first;
  for (let row = 0, next = 1; row < rows; row++) {
    const index = START + row * step;
    while (times[next]! < index) next++;
    const before = times[next - 1]!;
    const earlier = values[next - 1]!;
    const value = earlier + ((values[next]! - earlier) * (index - before)) / (times[next]! - before);
    const result = ((value * 1.8 + 32) * value) / (value + 100);
    if (result <= 100) continue;
    indexes[kept] = index;
    interpolated[kept] = value;
    results[kept] = result;
    kept++;
  }
  return kept;
}
