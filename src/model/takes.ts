/** What a row can show of a signal, each in a line. */
export const TAKE_MEANINGS = {
  Value: "The value at the row's index",
  Average: "The plain average of the window's events",
  TimeAverage: 'The average in which each value counts for as long as it lasted',
  Minimum: 'The lowest event',
  Maximum: 'The highest event',
  Integral: 'The area under the curve: energy from power, volume from flow',
  Duration: 'The hours in which a condition is true, such as run hours',
  Increase: 'How much a meter has risen, through restarts',
  Sum: 'The events added up',
  Count: 'How many events there are',
  First: 'The first event',
  Last: 'The last event',
  Median: 'The middle event by size',
  Percentile: 'The value that a given percentage of the events lie below',
  StandardDeviation: 'The spread of the events, with n − 1',
  Direction: 'The mean of angles in degrees, right across north',
  Starts: 'How often a condition turns from false to true',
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

/** All takes, the most used first. */
export const TAKE_ORDER = Object.keys(TAKE_MEANINGS) as Take[];
