import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';

const MAX_COLUMNS = 16_384;

/** Stands before a number that a workbook or JSON held as a number, whose decimal mark is therefore not in doubt. */
export const NATIVE = '\x01';
export const plain = (cell: string): string => (cell[0] === NATIVE ? cell.slice(1) : cell);

interface Chunk {
  firstRow: number;
  text: string;
  /** Where each cell starts in `text`, and last where the text ends. */
  offsets: Uint32Array;
  /** Each row's first cell, and last the number of cells. */
  starts: Uint32Array;
  lines: Uint32Array;
}

function trimmed(cell: string): string {
  // Fixed-width exports pad with null characters.
  const text = (cell[cell.length - 1] === '\0' ? cell.slice(0, cell.indexOf('\0')) : cell).trim();
  // Quotes are left on a cell that has a space before them, and ="007" is how Excel is told to keep text.
  return text[text.length - 1] === '"' ? text.replace(/^=?"([^"]*)"$/, '$1') : text;
}

/**
 * A table as text, without its empty rows. A string for each cell would take many times the file's size, so the cells
 * of a chunk of rows share one.
 */
export class Cells {
  rowCount = 0;
  /** Up to the last column that has anything in it. */
  width = 0;
  private readonly chunks: Chunk[] = [];
  private recent: Chunk | undefined;

  /** `lineOf` gives the line of the file on which each row starts. */
  append(rows: readonly (readonly string[])[], lineOf: (row: number) => number): void {
    const offsets = new Uint32Array(rows.reduce((sum, { length }) => sum + length, 1));
    const [starts, lines] = [new Uint32Array(rows.length + 1), new Uint32Array(rows.length)];
    const parts: string[] = [];
    let kept = 0;
    rows.forEach((row, r) => {
      const first = parts.length;
      let filled = 0;
      for (let c = 0; c < row.length; c++) {
        const cell = trimmed(row[c]!);
        offsets[parts.length + 1] = offsets[parts.length]! + cell.length;
        parts.push(cell);
        if (cell) filled = c + 1;
      }
      if (filled > MAX_COLUMNS) {
        throw invalid(
          `Line ${lineOf(r)} has ${formatCount(filled)} columns; a table may have ${formatCount(MAX_COLUMNS)}.`,
          'Split the table.',
        );
      }
      if (!filled) return void (parts.length = first);
      this.width = Math.max(this.width, filled);
      lines[kept] = lineOf(r);
      starts[++kept] = parts.length;
    });
    if (kept)
      this.chunks.push({
        firstRow: this.rowCount,
        text: parts.join(''),
        offsets,
        starts,
        lines: lines.subarray(0, kept),
      });
    this.rowCount += kept;
  }

  get(row: number, column: number): string {
    const { firstRow, text, offsets, starts } = this.chunkOf(row);
    const cell = starts[row - firstRow]! + column;
    return cell < starts[row - firstRow + 1]! ? text.slice(offsets[cell], offsets[cell + 1]) : '';
  }

  /** Shows each cell of a column that is not empty as a stretch of a longer text, which spares making a string of it. */
  visit(column: number, fromRow: number, see: (row: number, text: string, start: number, end: number) => void): void {
    for (const { firstRow, text, offsets, starts, lines } of this.chunks) {
      for (let r = Math.max(0, fromRow - firstRow); r < lines.length; r++) {
        const cell = starts[r]! + column;
        if (cell < starts[r + 1]! && offsets[cell]! < offsets[cell + 1]!)
          see(firstRow + r, text, offsets[cell]!, offsets[cell + 1]!);
      }
    }
  }

  /** How many cells the row was written with, empty ones included. */
  length(row: number): number {
    const { firstRow, starts } = this.chunkOf(row);
    return starts[row - firstRow + 1]! - starts[row - firstRow]!;
  }

  row(row: number): string[] {
    return Array.from({ length: Math.min(this.width, this.length(row)) }, (_, column) => this.get(row, column));
  }

  line(row: number): number {
    const { firstRow, lines } = this.chunkOf(row);
    return lines[row - firstRow]!;
  }

  /** The first row on or after a line. */
  rowAtLine(line: number): number {
    let row = 0;
    while (row < this.rowCount && this.line(row) < line) row++;
    return row;
  }

  private chunkOf(row: number): Chunk {
    const { recent } = this;
    if (recent && row >= recent.firstRow && row < recent.firstRow + recent.lines.length) return recent;
    return (this.recent = this.chunks.findLast(({ firstRow }) => firstRow <= row)!);
  }
}
