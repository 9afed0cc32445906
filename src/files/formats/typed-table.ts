import type { Job } from '../staging/input';

/**
 * A finite number is one that the file held as a number. Everything else is text, which is understood as a CSV's cell
 * would be: `true`, a date as `2024-06-01`, a time as `2024-06-01T08:00:00.1` (with `Z` if it is an instant), a time of
 * day as `08:00:00`, and a whole number beyond 2^53 as its digits. A length of time is in hours.
 * A number that is shown as a percentage is a fraction.
 */
export type TypedCell = string | number | { hours: number } | { fraction: number } | null | undefined;

export interface TypedRow {
  /** From 1, as the user would find it in the file. */
  line: number;
  cells: readonly TypedCell[];
}

/** A table from a file that is not delimited text. The names of its columns are a row like any other. */
export interface TypedTable {
  /** Which sheet or part of the file it is, where a file can have several. */
  name?: string;
  /** Whether its first row is known to hold the names, and the data to start right below. */
  startsWithNames?: boolean;
  /** What the report should say about how it was read. */
  remarks?: readonly string[];
  /** Its rows in batches, from the first. It may be called again, and a caller may stop early. Empty rows may be left out. */
  rows(job: Job): AsyncIterable<readonly TypedRow[]> | Iterable<readonly TypedRow[]>;
}
