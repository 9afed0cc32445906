// What passes between the page and the client of the service.
import * as z from 'zod/mini';
import type { ImportReport } from './import';
import { counted } from './text';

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

/** Why a pull leaves something out: as a clause about one thing, as a heading over several, and what to do about it. */
export const OMISSION_CAUSES = {
  Forbidden: {
    reason: 'it is forbidden',
    heading: 'Forbidden',
    advice: 'Ask for read access, and pull again.',
  },
  Gone: {
    reason: 'it is not there any more',
    heading: 'Not on the service',
    advice: 'These were deleted during the pull, or an asset names them and they do not exist.',
  },
  Changing: {
    reason: 'the list changed each time it was read',
    heading: 'Perhaps incomplete',
    advice: 'The list changed each time it was read. Pull again, or narrow the query.',
  },
  OtherIndex: {
    reason: 'the window does not fit the index',
    heading: 'The window does not fit the index',
    advice: 'Pull these streams on their own, with a start and an end of their kind.',
  },
  Unstorable: {
    reason: 'it cannot be stored here',
    heading: 'Cannot be stored here',
    advice: "A table that uses these may differ from the service's. Compare shows where.",
  },
  Unsupported: {
    reason: 'the designer does not copy it',
    heading: 'Not copied by the designer',
    advice: "A table that uses these may differ from the service's. Compare shows where.",
  },
};
export type OmissionCause = keyof typeof OMISSION_CAUSES;

/** One thing that a pull left out. */
export interface Omission {
  Name: string;
  Cause: OmissionCause;
  /** The service's answer, or the value at fault. */
  Detail?: string;
  /** The cause and the detail, as one clause. */
  Reason: string;
}

export interface PullReport extends ImportReport {
  Skipped: Omission[];
}

export type PulledKind = 'stream' | 'event' | 'asset' | 'view';

/** How many of a kind a pull brought, such as "3 streams", whether or not they were here before. */
export function pulledCount({ Tallies }: PullReport, kind: PulledKind): string {
  const tally = Tallies.find(({ Kind }) => Kind.toLowerCase() === `${kind}s`);
  return counted(tally ? tally.Added + tally.Replaced + tally.Unchanged : 0, kind);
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
