/** What a row can show of a signal, each in a line. */
export const TAKE_MEANINGS = {
  Value: "The value at the row's own time",
  Average: 'The plain average of the readings, as a spreadsheet gives it',
  TimeAverage: 'Each value counts for as long as it lasted',
  Minimum: 'The lowest reading',
  Maximum: 'The highest reading: the peak',
  Integral: 'The total over time: energy from power, volume from flow',
  Duration: 'The hours in which a condition holds, such as run hours',
  Increase: 'How much a meter has risen, even if it was reset',
  Sum: 'The readings added up, whatever time they stand for',
  Count: 'How many readings there are',
  First: 'The first reading',
  Last: 'The last reading',
  Median: 'The middle reading by size',
  Percentile: 'The value that a percentage of the readings lie below',
  StandardDeviation: 'The spread of the readings, with n − 1',
  Direction: 'The mean compass direction: 350° and 10° give 0°',
  Starts: 'How often a condition turns from false to true',
  Coverage: "The share of the row's time that has a value",
};

export type Take = keyof typeof TAKE_MEANINGS;

/** The takes as the screen names them, the most used first. */
export const TAKE_NAMES: Record<Take, string> = {
  Value: 'Value',
  Average: 'Average',
  TimeAverage: 'Time average',
  Minimum: 'Minimum',
  Maximum: 'Maximum',
  Integral: 'Integral',
  Duration: 'Duration',
  Increase: 'Increase',
  Sum: 'Sum',
  Count: 'Count',
  First: 'First',
  Last: 'Last',
  Median: 'Median',
  Percentile: 'Percentile',
  StandardDeviation: 'Standard deviation',
  Direction: 'Mean direction',
  Starts: 'Starts',
  Coverage: 'Coverage',
};

/** All takes, the most used first. */
export const TAKE_ORDER = Object.keys(TAKE_NAMES) as Take[];
