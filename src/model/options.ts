// The `Designer` property of a definition: what a view needs and the service cannot say.
import * as z from 'zod/mini';
import { described, named, optionalText, strict } from './lenient';

export const viewOptionsSchema = strict(
  z.object({
    TimeZone: optionalText(
      'The zone in which times are shown and dates are read, such as Europe/Berlin. UTC by default.',
    ),
    CalendarInterval: optionalText(
      'Steps on the calendar, in place of DefaultInterval: P1D, P1W, P1M or P1Y, or PT8H for shifts on the wall clock.',
    ),
    Rows: described(
      'Where the rows lie: at even steps (Interpolated, the default), or wherever a column has an event (Stored).',
      z.optional(named(['Interpolated', 'Stored'])),
    ),
  }),
);

export type ViewOptions = z.output<typeof viewOptionsSchema>;
