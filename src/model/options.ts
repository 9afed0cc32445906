// The `Designer` property of a definition: what a view needs and the service cannot say.
import * as z from 'zod/mini';
import { described, named, optionalText, strict } from './lenient';
import { TAKE_MEANINGS } from './takes';

const optionalNumber = (description: string) => described(description, z.optional(z.number()));
const optionalFlag = (description: string) => described(description, z.optional(z.boolean()));

/** What may stand in a column's entry, and in `Designer` itself as the default for all signals. */
const signalSettings = {
  Take: described('What a row shows of a signal. Value by default.', z.optional(named(TAKE_MEANINGS))),
  Valid: described(
    "Events outside this range are bad, and are left out. It is in the stream's own unit.",
    z.optional(
      strict(
        z.object({ Min: optionalNumber('The lowest good value.'), Max: optionalNumber('The highest good value.') }),
      ),
    ),
  ),
  BadQuality: described(
    'Events with one of these qualities are bad, and are left out.',
    z.optional(z.array(z.string())),
  ),
  Between: described(
    "What the signal does between two events. By default it follows the stream's interpolation mode.",
    z.optional(
      named({
        Line: 'A straight line from one to the next',
        Earlier: 'The earlier value holds, as a state does',
        Later: 'The later value holds, as a total for the time before does',
        Nothing: 'There is no value',
      }),
    ),
  ),
  MaxGap: optionalText(
    'Longer gaps between events stay empty: [d.]hh:mm:ss, or a number on a number index. "" turns a default off.',
  ),
  StopAtDataEnd: optionalFlag("If true, no value is held past the view's last event."),
  While: optionalText(
    'Only the time and the events at which this is true count, such as [Pump] > 0. "" turns a default off.',
  ),
  MinCoverage: optionalNumber(
    'From 0 to 1. A cell is empty when the signal has a value in less than this share of its window.',
  ),
};

const columnEntry = strict(
  z.object({
    From: optionalText('The column of the view that it shows.'),
    Label: optionalText("The column's name. It is From by default."),
    Formula: optionalText('In place of From: a formula over other columns, such as [Energy] / [Run time].'),
    ...signalSettings,
    Percent: optionalNumber('For the take Percentile: 0 to 100.'),
    Rollover: optionalNumber('For the take Increase: the reading at which the meter wraps to 0.'),
    FromUnit: optionalText("The stream's unit, where it has none or a wrong one."),
    Unit: optionalText('Converts the result to this unit. On a formula it only names the unit.'),
    Hidden: optionalFlag('If true, the column is not shown, and formulas can still use it.'),
  }),
);

export const viewOptionsSchema = strict(
  z.object({
    TimeZone: optionalText(
      'The zone in which times are shown and dates are read, such as Europe/Berlin. UTC by default.',
    ),
    CalendarInterval: optionalText(
      'Steps on the calendar, in place of DefaultInterval: P1D, P1W, P1M or P1Y, or PT8H for shifts on the wall clock.',
    ),
    Rows: described(
      'Where the rows lie.',
      z.optional(
        named({
          Interpolated: 'At even steps, which is the default',
          Stored: 'Wherever a column has an event',
          Events: 'At the good events of the column RowsOf, such as lab samples',
          Changes: 'Where the value of the column RowsOf changes, such as at each batch',
        }),
      ),
    ),
    RowsOf: optionalText('For Events and Changes: the column of the view that decides the rows.'),
    Stamp: described(
      "Which end of its window a row's index is.",
      z.optional(
        named({
          Start: 'A row covers the time up to the next, which is the default',
          End: 'A row covers the time since the one before',
        }),
      ),
    ),
    ...signalSettings,
    OnlyListed: optionalFlag("If true, the view's data columns that no entry of Columns names are left out."),
    Columns: described(
      "The table's columns in order. The view's other data columns follow them.",
      z.optional(z.array(columnEntry)),
    ),
    Filter: optionalText('Only rows where this formula is true stay, such as [Power] > 0.'),
  }),
);

export type ViewOptions = z.output<typeof viewOptionsSchema>;
export type ColumnEntry = z.output<typeof columnEntry>;
export type SignalOptions = Pick<ColumnEntry, keyof typeof signalSettings>;
export type RowKind = NonNullable<ViewOptions['Rows']>;
export type Between = NonNullable<SignalOptions['Between']>;
export type Stamp = NonNullable<ViewOptions['Stamp']>;

/** What an entry may say only of a signal. */
export const SIGNAL_SETTINGS = [...Object.keys(signalSettings), 'Percent', 'Rollover'] as (
  keyof SignalOptions | 'Percent' | 'Rollover'
)[];

/** Whether the options change more than the range, the zone and the choice between the service's two kinds of rows. */
export function reshapesTable(options: ViewOptions = {}): boolean {
  const { Rows, OnlyListed, Columns, Filter } = options;
  const hasSetting = (Object.keys(signalSettings) as (keyof SignalOptions)[]).some(
    (name) => options[name] !== undefined,
  );
  return hasSetting || Rows === 'Events' || Rows === 'Changes' || !!OnlyListed || !!Columns?.length || !!Filter?.trim();
}

export const columnName = ({ Label, From = '' }: ColumnEntry): string => (Label?.trim() ? Label : From);
