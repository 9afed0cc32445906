import { invalid } from '../../../model/fault';
import { formatCount } from '../../../model/text';
import { MAX_CELLS, MAX_COLUMNS } from '../../formats/limits';
import { CellColumn, type Expectation } from './cell-column';

const GROWTH = 1.5;

/** Which rows of a file to keep, and how. */
export interface GridRequest {
  firstLine: number;
  lastLine: number;
  maxRows: number;
  expectation: (position: number) => Expectation;
}

/** The rows of a table that have anything in them, in columns. A reader starts a row, hands in its cells, and ends it. */
export class Grid {
  rowCount = 0;
  /** Whether the file has more rows than were read. */
  isSample = false;
  /** Whether the rows that were asked for have all come. */
  isFull = false;
  /** Whether the current row has had a cell. */
  isRowFilled = false;
  /** For each row, the line on which it starts, and how many cells it was written with. */
  lines: Uint32Array;
  lengths: Uint16Array;
  private readonly columns: CellColumn[] = [];
  private line = 0;

  constructor(
    private readonly request: GridRequest,
    private capacity: number,
  ) {
    this.lines = new Uint32Array(capacity);
    this.lengths = new Uint16Array(capacity);
  }

  /** Up to the last column that has anything in it. */
  get width(): number {
    return this.columns.length;
  }

  /** One past the table's width is empty. */
  column(position: number): CellColumn {
    return this.columns[position] ?? new CellColumn(position, 'words', this.rowCount);
  }

  /** False if the row is not wanted. Its cells must then not be handed in. */
  startRow(line: number): boolean {
    const { firstLine, lastLine, maxRows } = this.request;
    this.line = line;
    this.isRowFilled = false;
    if (line > lastLine || this.rowCount >= maxRows) {
      this.isFull = true;
      this.isSample = line <= lastLine;
      return false;
    }
    if (this.rowCount === this.capacity) this.grow();
    return line >= firstLine;
  }

  /** The column that takes a cell of the current row, which is row `rowCount`. */
  columnToFill(position: number): CellColumn {
    this.isRowFilled = true;
    return position < this.columns.length ? this.columns[position]! : this.addColumns(position + 1);
  }

  endRow(length: number): void {
    if (!this.isRowFilled) return;
    this.lines[this.rowCount] = this.line;
    this.lengths[this.rowCount] = Math.min(length, MAX_COLUMNS);
    this.rowCount++;
  }

  rowTexts(row: number): string[] {
    return this.columns.slice(0, this.lengths[row]).map((column) => column.textAt(row));
  }

  private addColumns(width: number): CellColumn {
    if (width > MAX_COLUMNS) {
      throw invalid(
        `Line ${this.line} has ${formatCount(width)} columns; a table may have ${formatCount(MAX_COLUMNS)}.`,
        'Split the table.',
      );
    }
    this.checkSize(width, this.capacity);
    for (let position = this.columns.length; position < width; position++) {
      this.columns.push(new CellColumn(position, this.request.expectation(position), this.capacity));
    }
    return this.columns[width - 1]!;
  }

  private grow(): void {
    const { lines, lengths } = this;
    this.capacity = Math.ceil(this.capacity * GROWTH) + 1;
    this.checkSize(this.width, this.capacity);
    this.lines = new Uint32Array(this.capacity);
    this.lines.set(lines);
    this.lengths = new Uint16Array(this.capacity);
    this.lengths.set(lengths);
    for (const column of this.columns) column.grow(this.capacity);
  }

  private checkSize(width: number, rows: number): void {
    if (width * rows <= MAX_CELLS * GROWTH) return;
    throw invalid(
      `With the ${formatCount(width)} columns that it has by line ${this.line}, the table has more than ${formatCount(MAX_CELLS)} cells.`,
      'Split the table.',
    );
  }
}
