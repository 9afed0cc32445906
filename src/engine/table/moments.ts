import type { Summary } from '../../model/codes';

/** The samples of one window, each with a weight. The arrays are reused from window to window. */
export class Samples {
  values = new Float64Array(64);
  weights = new Float64Array(64);
  count = 0;

  reset(capacity: number): void {
    this.count = 0;
    if (capacity <= this.values.length) return;
    this.values = new Float64Array(capacity * 2);
    this.weights = new Float64Array(capacity * 2);
  }

  add(value: number, weight: number): void {
    this.values[this.count] = value;
    this.weights[this.count] = weight;
    this.count++;
  }
}

/** Not finite where the summary is undefined. Plain samples all have the weight 1. */
export function momentOf(summary: Summary, { values, weights, count }: Samples): number {
  if (!count) return NaN;
  if (summary === 'Total') {
    let total = 0;
    for (let i = 0; i < count; i++) total += values[i]!;
    return total;
  }
  // Measuring from the first sample keeps the spread of large values precise, and that of equal values exactly 0.
  const origin = values[0]!;
  let sum = 0;
  let weight = 0;
  for (let i = 0; i < count; i++) {
    sum += (values[i]! - origin) * weights[i]!;
    weight += weights[i]!;
  }
  const mean = sum / weight;
  if (summary === 'Mean' || summary === 'WeightedMean') return origin + mean;
  let m2 = 0;
  let m3 = 0;
  let m4 = 0;
  for (let i = 0; i < count; i++) {
    const deviation = values[i]! - origin - mean;
    const square = (deviation * deviation * weights[i]!) / weight;
    m2 += square;
    m3 += square * deviation;
    m4 += square * deviation * deviation;
  }
  if (summary === 'Skewness') return m3 / m2 ** 1.5;
  if (summary === 'Kurtosis') return m4 / (m2 * m2) - 3;
  const ofPopulation = summary === 'PopulationStandardDeviation' || summary === 'WeightedPopulationStandardDeviation';
  return Math.sqrt(ofPopulation ? m2 : (m2 * count) / (count - 1));
}
