// The `Designer` property of a definition: what a view needs and the service cannot say.
import * as z from 'zod/mini';
import { named, strict } from './lenient';
import { TAKE_ORDER } from './takes';

const optionalText = z.optional(z.string());
const optionalNumber = z.optional(z.number());
const optionalFlag = z.optional(z.boolean());

export const validRangeSchema = strict(z.object({ Min: optionalNumber, Max: optionalNumber }));

/** What may stand in a column's entry, and in `Designer` itself as the default for all signals. */
const signalSettings = {
  Take: z.optional(named(TAKE_ORDER)),
  Valid: z.optional(validRangeSchema),
  BadQuality: z.optional(z.array(z.string())),
  Between: z.optional(named(['Line', 'Earlier', 'Later', 'Nothing'])),
  MaxGap: optionalText,
  StopAtDataEnd: optionalFlag,
  While: optionalText,
  MinCoverage: optionalNumber,
};

export const columnEntrySchema = strict(
  z.object({
    From: optionalText,
    Label: optionalText,
    Formula: optionalText,
    ...signalSettings,
    Percent: optionalNumber,
    Rollover: optionalNumber,
    FromUnit: optionalText,
    Unit: optionalText,
    Hidden: optionalFlag,
  }),
);

export const viewOptionsSchema = strict(
  z.object({
    TimeZone: optionalText,
    CalendarInterval: optionalText,
    Rows: z.optional(named(['Interpolated', 'Stored', 'Events', 'Changes'])),
    RowsOf: optionalText,
    Stamp: z.optional(named(['Start', 'End'])),
    ...signalSettings,
    OnlyListed: optionalFlag,
    Columns: z.optional(z.array(columnEntrySchema)),
    Filter: optionalText,
  }),
);

export type ViewOptions = z.output<typeof viewOptionsSchema>;
export type ColumnEntry = z.output<typeof columnEntrySchema>;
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
