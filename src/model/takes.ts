/** What a row can show of a signal, each in a line. */
export const TAKE_MEANINGS = {
  Value: "The value at the row's index",
  Average: "The plain average of the window's events",
  Minimum: 'The lowest event',
  Maximum: 'The highest event',
  Sum: 'The events added up',
  Count: 'How many events there are',
  First: 'The first event',
  Last: 'The last event',
  Median: 'The middle event by size',
  Percentile: 'The value that Percent of the events lie below',
  StandardDeviation: 'The spread of the events, with n − 1',
  Direction: 'The mean of angles in degrees, right across north',
  TimeAverage: 'The average in which each value counts for as long as it lasted',
  Integral: 'The area under the curve: kW gives kWh, and m3/h gives m3',
  Increase: 'How much a meter has risen, through restarts',
  Duration: 'The hours in which there is a value and While is true',
  Starts: 'How often While turns from false to true',
  Coverage: 'The share of the window in which there is a value',
};

export type Take = keyof typeof TAKE_MEANINGS;

/** The takes as the screen names them. */
export const TAKE_NAMES: Record<Take, string> = {
  Value: 'Value',
  Average: 'Average',
  Minimum: 'Minimum',
  Maximum: 'Maximum',
  Sum: 'Sum',
  Count: 'Count',
  First: 'First',
  Last: 'Last',
  Median: 'Median',
  Percentile: 'Percentile',
  StandardDeviation: 'Standard deviation',
  Direction: 'Mean direction',
  TimeAverage: 'Time average',
  Integral: 'Integral',
  Increase: 'Increase',
  Duration: 'Duration',
  Starts: 'Starts',
  Coverage: 'Coverage',
};
