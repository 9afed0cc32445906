// What a few rows show of each column. The ways of spelling time are recognised by this.
import { type Table, givenRole } from '../cells/table';
import { KIND } from '../cells/values';

const FIRST_ROWS = 100;
const SPREAD_ROWS = 100;
/** A total may close the table, so a long one's last rows are not looked at. */
const CLOSING_SHARE = 0.05;

export class ColumnSample {
  /** Its heading without brackets. */
  readonly name: string;
  /** Its cells that are neither empty nor NA, and the numbers among them. */
  readonly texts: string[] = [];
  readonly numbers: number[] = [];
  readonly least: number;
  readonly most: number;

  constructor(
    table: Table,
    readonly column: number,
    rows: readonly number[],
  ) {
    const values = table.values[column]!;
    this.name = table.headings[column]!.written.replace(/^#+|\s*[([].*[)\]]$/g, '').trim();
    for (const row of rows) {
      const kind = values.kindAt(row);
      if (kind === KIND.empty || kind === KIND.absent) continue;
      this.texts.push(values.cells.textAt(row));
      if (kind === KIND.number) this.numbers.push(values.numbers[row]!);
    }
    this.least = Math.min(...this.numbers);
    this.most = Math.max(...this.numbers);
  }

  mostly(test: (text: string) => boolean): boolean {
    // Most columns fail at once, and a table may have thousands.
    if (!this.texts.slice(0, 8).some(test)) return false;
    return this.texts.filter(test).length * 2 > this.texts.length;
  }

  get isNumeric(): boolean {
    return this.numbers.length * 2 > this.texts.length;
  }

  isWithin(least: number, most: number): boolean {
    return this.isNumeric && this.least >= least && this.most <= most;
  }

  isWholeWithin(least: number, most: number): boolean {
    return this.isWithin(least, most) && this.numbers.every(Number.isInteger);
  }

  get varies(): boolean {
    return this.texts.some((text) => text !== this.texts[0]);
  }
}

export class TableSample {
  readonly rows: number[];
  readonly columns: ColumnSample[];
  /** The columns that the user has given no role. */
  readonly free: ColumnSample[];

  constructor(readonly table: Table) {
    const { rowCount } = table.grid;
    const rest = Math.floor((rowCount - FIRST_ROWS) * (1 - CLOSING_SHARE));
    const spread = Math.max(0, Math.min(SPREAD_ROWS, rest));
    this.rows = [
      ...Array.from({ length: Math.min(rowCount, FIRST_ROWS) }, (_, row) => row),
      // An odd step keeps the sample from meeting the same hour of each day.
      ...Array.from({ length: spread }, (_, i) => FIRST_ROWS + Math.floor(((i + ((i * 0.618) % 1)) * rest) / spread)),
    ];
    this.columns = table.values.map((_, column) => new ColumnSample(table, column, this.rows));
    this.free = this.columns.filter(({ column }) => !givenRole(table, column));
  }

  /** A column that can be part of a time: one with no role, or with that of a clock. */
  companion(column: number): ColumnSample | undefined {
    return (givenRole(this.table, column) ?? 'Clock') === 'Clock' ? this.columns[column] : undefined;
  }

  /** Whether some of the first rows agree in all of these columns. */
  repeatIn(columns: readonly number[]): boolean {
    const first = this.rows.slice(0, FIRST_ROWS);
    const keys = first.map((row) => columns.map((column) => this.table.values[column]!.cells.textAt(row)).join());
    return (first.length - new Set(keys).size) * 4 > first.length;
  }
}
