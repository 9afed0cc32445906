// Splits a table's rows into the sets that share their times.
import type { CellColumn } from '../cells/cell-column';
import type { Table } from '../cells/table';
import type { Values } from '../cells/values';
import { type Arrangement, columnsWith, measuredColumns } from '../layouts/arrangement';
import { byColumns, splitRows } from '../layouts/partition';
import type { Index } from '../times/indexes';
import { Times } from '../times/times';

/** Rows whose cells become the events of one stream for each of `columns`. */
export interface RowSet {
  rows: Int32Array;
  times: Times;
  /** The first of the rows in the table, which holds their keys. */
  keyRow: number;
  columns: readonly MeasuredColumn[];
  lineOf: (row: number) => number;
}

/** The cells that a stream's events are made of. */
export interface MeasuredColumn extends Pick<Values, 'numbers' | 'holdsOnlyNumbers' | 'kindAt' | 'census'> {
  /** Its position in the table. */
  position: number;
  name: string;
  cells: Pick<CellColumn, 'textAt' | 'exactTextAt'>;
}

function measured({ values, headings }: Table, position: number): MeasuredColumn {
  const column = values[position]!;
  return {
    position,
    name: headings[position]!.name,
    cells: column.cells,
    numbers: column.numbers,
    holdsOnlyNumbers: column.holdsOnlyNumbers,
    kindAt: (row) => column.kindAt(row),
    census: (rows) => column.census(rows),
  };
}

/** The cells of a row a day, one after another, as the rows of one column. */
function unpivoted(
  table: Table,
  { rows: days, times: dates, keyRow }: RowSet,
  clocks: ReadonlyMap<number, number>,
): RowSet {
  const columns = [...clocks.keys()].map((column) => table.values[column]!);
  const offsets = [...clocks.values()];
  const dayOf = (cell: number) => days[Math.floor(cell / columns.length)]!;
  const columnOf = (cell: number) => columns[cell % columns.length]!;
  const rows = new Int32Array(days.length * columns.length).map((_, cell) => cell);
  const times = new Times(rows.length);
  for (const cell of rows) {
    times.hi[cell] = dates.hi[dayOf(cell)]! + offsets[cell % columns.length]!;
    times.local[cell] = dates.local[dayOf(cell)]!;
  }
  const value: MeasuredColumn = {
    position: columns[0]!.cells.position,
    name: 'Value',
    cells: {
      textAt: (cell) => columnOf(cell).cells.textAt(dayOf(cell)),
      exactTextAt: (cell) => columnOf(cell).cells.exactTextAt(dayOf(cell)),
    },
    numbers: Float64Array.from(rows, (cell) => columnOf(cell).numbers[dayOf(cell)]!),
    holdsOnlyNumbers: false,
    kindAt: (cell) => columnOf(cell).kindAt(dayOf(cell)),
    census: () =>
      columns
        .map((column) => column.census(days))
        .reduce((sum, counts) => sum.map((count, kind) => count + counts[kind]!)),
  };
  return { rows, times, keyRow, columns: [value], lineOf: (cell) => table.grid.lines[dayOf(cell)]! };
}

export function rowSetsOf(table: Table, { timeColumns }: Index, { roles, clocks }: Arrangement): RowSet[] {
  const keys = columnsWith(roles, 'Key');
  const lineOf = (row: number) => table.grid.lines[row]!;
  const all = new Set(measuredColumns(roles));
  const sets = timeColumns.flatMap(({ rows, times, ownColumns }) => {
    const columns = ownColumns.filter((column) => all.has(column)).map((column) => measured(table, column));
    const parts = keys.length && timeColumns.length === 1 ? splitRows(byColumns(table, keys, rows), rows) : [rows];
    return parts.map((part) => ({ rows: part, times, keyRow: part[0]!, columns, lineOf }));
  });
  return clocks ? sets.map((set) => unpivoted(table, set, clocks)) : sets;
}
