import type { SummaryType } from '../../../model/codes';

/** A segment is the stretch between two neighbouring points; most summaries are over those, not over raw values. */
export const SUMMARY_WORDS: Record<SummaryType, { name: string; meaning: string }> = {
  None: { name: 'None', meaning: 'The value at each index, interpolated or as stored.' },
  Count: { name: 'Count', meaning: 'How many stored values lie in the interval.' },
  Minimum: { name: 'Minimum', meaning: 'The lowest stored value in the interval.' },
  Maximum: { name: 'Maximum', meaning: 'The highest stored value in the interval.' },
  Range: { name: 'Range', meaning: 'The highest stored value less the lowest.' },
  Mean: { name: 'Mean', meaning: 'The mean of the segments between events, each counted once, however long.' },
  StandardDeviation: { name: 'Standard deviation', meaning: 'The spread of the segments, taken as a sample (n − 1).' },
  PopulationStandardDeviation: {
    name: 'Population deviation',
    meaning: 'The spread of the segments, taken as all there is (n).',
  },
  Total: { name: 'Total', meaning: "Not a plain sum: it adds up each segment's average, whatever its length." },
  Skewness: { name: 'Skewness', meaning: 'How lopsided the segments are; 0 is symmetric.' },
  Kurtosis: { name: 'Kurtosis', meaning: 'How heavy the tails of the segments are; 0 is a normal distribution.' },
  WeightedMean: { name: 'Weighted mean', meaning: 'The average over time: each segment counts by its length.' },
  WeightedStandardDeviation: { name: 'Weighted deviation', meaning: 'The spread over time, taken as a sample.' },
  WeightedPopulationStandardDeviation: {
    name: 'Weighted population deviation',
    meaning: 'The spread over time, taken as all there is.',
  },
};
