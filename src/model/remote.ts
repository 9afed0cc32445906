// What passes between the page and the client of the service.
import * as z from 'zod/mini';

const text = z.optional(z.string());

/** What to pull. A pulled namespace keeps this, which is why it has no place for a token. */
export const remoteSchema = z.object({
  Address: z.string(),
  ViewId: text,
  Query: text,
  AssetQuery: text,
  Start: z.string(),
  End: z.string(),
});
export type Remote = z.output<typeof remoteSchema>;

export interface RemoteView {
  Id: string;
  Name?: string;
  DefaultStartIndex?: string;
  DefaultEndIndex?: string;
}

export interface PullSize {
  StreamCount: number;
  AssetCount: number;
}

/** `Theirs` and `Ours` are the two definitions, written alike. */
export interface Pushed {
  Outcome: 'Created' | 'Replaced' | 'Same' | 'Missing' | 'Different';
  Theirs: string;
  Ours: string;
}

export interface Comparison {
  RowCount: number;
  CellCount: number;
  /** Columns and rows that one side lacks, and differences in order. */
  Remarks: string[];
  /** Each column that has differing cells. */
  Columns: { Name: string; Count: number }[];
  /** The first of those cells, with their values as JSON. */
  Cells: { Row: string; Column: string; Here: string; There: string }[];
}

export const agrees = ({ Remarks, Columns }: Comparison): boolean => !Remarks.length && !Columns.length;

export const TOLERANCE = {
  double: 1e-9,
  single: 1e-6,
  absolute: 1e-12,
  words:
    'Floats count as equal within one part in a billion (a million for Single), or within 1e-12; all else must match exactly.',
};
