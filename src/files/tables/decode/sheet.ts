import type { Encoding, Separator } from '../../../model/import';
import type { Job } from '../../staging/input';
import type { Grid, GridRequest } from '../cells/grid';

/** A row near the top of a file, as text. */
export interface HeadRow {
  line: number;
  /** As many as were written, but none past the last column that has anything. */
  cells: string[];
}

/** The rows of a file or of one of its sheets, of whatever format, before it is known where its table is. */
export interface Sheet {
  head: readonly HeadRow[];
  /** Whether its first row is known to hold the names. */
  startsWithNames?: boolean;
  /** Only delimited text has these. */
  encoding?: Encoding;
  separator?: Separator;
  remarks: readonly string[];
  read(request: GridRequest, job: Job): Promise<Grid>;
}

/** The data must start within so many rows, unless the user says where. */
const HEAD_ROWS = 1200;

export const HEAD_REQUEST: GridRequest = {
  firstLine: 1,
  lastLine: Infinity,
  maxRows: HEAD_ROWS,
  expectation: () => 'words',
};

export const headOf = (grid: Grid): HeadRow[] =>
  Array.from({ length: grid.rowCount }, (_, row) => ({ line: grid.lines[row]!, cells: grid.rowTexts(row) }));
