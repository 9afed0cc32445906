// What each of a view's options means, in the way of definition-help.ts.
import type { HelpFor } from './definition-help';
import type { Between, ColumnEntry, RowKind, SignalOptions, Stamp, ViewOptions } from './options';
import { TAKE_MEANINGS, TAKE_ORDER, type Take } from './takes';

/** What the one line in the menu of takes leaves unsaid. */
const TAKE_DETAILS: Partial<Record<Take, string>> = {
  Value: 'It is read off the curve, and is empty where `While` is not true',
  TimeAverage: 'It is the mean height of the curve',
  Integral: 'It is the area under the curve, with time in hours',
  Duration: 'It counts the hours in which the curve has a value and `While` is true',
  Increase: 'See `Rollover` for a meter that wraps to 0',
  Percentile: "It needs `Percent`, and agrees with Excel's `PERCENTILE.INC`",
  StandardDeviation: "It agrees with Excel's `STDEV.S`, so it is empty for a single reading",
  Direction: 'It runs from 0 up to 360, and is empty if the directions cancel out',
  Starts: 'The condition is `While`, which it needs. A change from empty to true does not count',
  Coverage: 'It runs from 0 to 1, and `"Unit": "%"` makes it a percentage',
};

const takeHelp = (take: Take) => [TAKE_MEANINGS[take], TAKE_DETAILS[take]].filter(Boolean).join('. ');

const BETWEEN: Record<Between, string> = {
  Line: 'A straight line joins them, if they are no more than `MaxGap` apart. There is no value after the last reading',
  Earlier: 'The earlier value holds for up to `MaxGap`, as a state does. It also holds after the last reading',
  Later: 'The later value holds for up to `MaxGap` before it. There is no value after the last reading',
  Nothing: 'There is no value between readings, or after the last one',
};

export const SIGNAL_HELP: HelpFor<SignalOptions> = {
  Take: {
    meaning: 'What a row shows of the readings, such as their average.',
    byDefault: '`Value`',
    values: Object.fromEntries(TAKE_ORDER.map((take) => [take, takeHelp(take)])),
  },
  Valid: {
    meaning: 'Readings outside this range are bad, and are left out. The range applies before any unit is converted.',
  },
  BadQuality: {
    meaning:
      'Readings with one of these qualities are bad, and are left out. Write each as text, such as `["Bad", "True"]`. Capitals do not matter.',
  },
  Between: {
    meaning: 'What value the column has between two readings.',
    byDefault: "as the stream's interpolation mode says",
    values: BETWEEN,
  },
  MaxGap: {
    meaning:
      'The longest gap between readings to fill in. Write `[d.]hh:mm:ss`, or a number if the index is a number. In a column, `""` turns off the default.',
  },
  StopAtDataEnd: {
    meaning: 'Holds no value beyond the latest reading in the whole view.',
    byDefault: '`false`',
  },
  While: {
    meaning:
      'A formula, such as `[Pump] > 0`. Only the readings and the time at which it is true count. In a column, `""` turns off the default.',
  },
  MinCoverage: {
    meaning:
      "A share from 0 to 1. A cell is empty if the column has a value for less than this share of the row's time. The takes `Value` and `Coverage` ignore it.",
  },
};

export const VALID_RANGE_HELP: HelpFor<NonNullable<SignalOptions['Valid']>> = {
  Min: { meaning: 'The lowest value that is still good.' },
  Max: { meaning: 'The highest value that is still good.' },
};

export const COLUMN_HELP: HelpFor<ColumnEntry> = {
  From: {
    meaning:
      'The data column to show, by the name that it has without options. Several entries may name the same one. If it is missing, the column stays in the table and is empty.',
  },
  Label: { meaning: "The column's name in the table. No other column may have it.", byDefault: 'the `From`' },
  Formula: {
    meaning:
      'Works the column out from others, such as `[Energy] / [Run time]`. The entry then needs a `Label`, and has no `From`.',
  },
  ...SIGNAL_HELP,
  Percent: { meaning: 'For the take `Percentile`: which one to give, from 0 to 100.' },
  Rollover: { meaning: 'For the take `Increase`: the reading at which the meter wraps to 0.' },
  FromUnit: { meaning: 'The unit that the readings are really in, if the stream has none or a wrong one.' },
  Unit: { meaning: "Converts the result to this unit. A formula is not converted, and only gets the unit's name." },
  Hidden: { meaning: 'Leaves the column out of the table. Formulas can still use it.', byDefault: '`false`' },
};

const ROWS: Record<RowKind, string> = {
  Interpolated: "At even steps. The service's summaries have values only in these rows",
  Stored: 'Wherever any column has a reading, even a hidden column',
  Events: 'At each good reading of the column `RowsOf`, such as each lab sample',
  Changes: 'At the first good reading of the column `RowsOf`, and then at each that differs from the good one before',
};

const STAMPS: Record<Stamp, string> = {
  Start: 'A row covers the time from its own index to just before the next row',
  End: 'A row covers the time from just after the previous row to its own index',
};

export const OPTIONS_HELP: HelpFor<ViewOptions> = {
  TimeZone: {
    meaning:
      'The IANA name of a zone, such as `Europe/Berlin`. Times are shown in it, and read in it if they have no offset.',
    byDefault: '`UTC`',
  },
  CalendarInterval: {
    meaning:
      'A step on the calendar, which replaces `DefaultInterval`. `P1D` is a day, `P1W` a week, `P1M` a month, `P1Y` a year, and `PT8H` a shift on the wall clock. Other numbers work too.',
  },
  Rows: { meaning: 'Where the rows lie.', byDefault: '`Interpolated`', values: ROWS },
  RowsOf: { meaning: 'The column that decides the rows, when `Rows` is `Events` or `Changes`.' },
  Stamp: {
    meaning: "Whether a row's index is the start or the end of the time that it covers.",
    byDefault: '`Start`',
    values: STAMPS,
  },
  ...SIGNAL_HELP,
  OnlyListed: { meaning: 'Leaves out the data columns that no entry of `Columns` names.', byDefault: '`false`' },
  Columns: {
    meaning:
      "Up to 1,000 columns, in order. They come after the index and the grouping columns, and before the view's other columns.",
  },
  Filter: {
    meaning:
      'A formula, such as `[Power] > 0`. Only the rows in which it is true stay. Row counts and pages count only those.',
  },
};
