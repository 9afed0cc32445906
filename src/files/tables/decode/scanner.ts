import { type Fault, invalid } from '../../../model/fault';
import { SEPARATORS, type Separator } from '../../../model/import';
import type { Grid } from '../cells/grid';
import { NO_MATCH, QUICK_ROOM, QuickCells } from './quick-cells';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
/** Stands for a position where the bytes end before the row does. */
const UNFINISHED = -1;

const quoteFault = (line: number, cause: string) =>
  invalid(`Line ${line}: ${cause}.`, 'Close the quote, and write a quote inside a cell as two.');

/** For a row that the file ends in, or that goes on for too long. */
export const endlessRow = (line: number, row: Uint8Array): Fault =>
  row.includes(QUOTE)
    ? quoteFault(line, 'a quote is opened and never closed')
    : invalid(`Line ${line} is longer than 16 MB.`, 'Check that the file is a table with a row on each line.');

/** A quoted cell's content with one quote for two, and one kind of line end. */
function unescaped(content: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(content.length);
  let length = 0;
  for (let at = 0; at < content.length; at++) {
    const byte = content[at]!;
    bytes[length++] = byte === CR ? LF : byte;
    if (byte === QUOTE || (byte === CR && content[at + 1] === LF)) at++;
  }
  return bytes.subarray(0, length);
}

/** Cuts UTF-8 text into cells and hands them to a grid. With `space`, any run of blanks is one separator. */
export class Scanner {
  /** Of the row that comes next. */
  line = 1;
  /** 1 for each byte that ends a cell, and for each that is passed over before one. */
  private readonly stops = new Uint8Array(256);
  private readonly blanks = new Uint8Array(256);
  private readonly splitsAtBlanks: boolean;
  /** By column, once it has had a cell. */
  private readonly quick: (QuickCells | undefined)[] = [];
  private keepsRow = false;
  private breaksInRow = 0;

  constructor(
    separator: Separator,
    private readonly grid: Grid,
  ) {
    this.splitsAtBlanks = separator === 'space';
    for (const byte of [LF, CR, SEPARATORS[separator].charCodeAt(0)]) this.stops[byte] = 1;
    if (this.splitsAtBlanks) this.stops[TAB] = 1;
    this.blanks[SPACE] = 1;
    if (separator !== 'tab') this.blanks[TAB] = 1;
  }

  /** Reads rows up to `end`, before which a line ends. It gives the start of a row whose quote is still open, or `end`. */
  scan(bytes: Uint8Array, end: number): number {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = 0;
    while (at < end && !this.grid.isFull) {
      const next = this.scanRow(bytes, view, at, end);
      if (next === UNFINISHED) return at;
      at = next;
    }
    return end;
  }

  private scanRow(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const { stops, blanks, grid, quick } = this;
    this.keepsRow = grid.startRow(this.line);
    this.breaksInRow = 0;
    const row = grid.rowCount;
    const quickWidth = this.keepsRow ? quick.length : 0;
    const lastQuick = bytes.length - QUICK_ROOM;
    let at = start;
    for (let position = 0; ; position++) {
      while (blanks[bytes[at]!] === 1) at++;
      const from = at;
      const quoted = bytes[from] === QUOTE ? 1 : 0;
      const guesser = position < quickWidth && from < lastQuick ? quick[position] : undefined;
      at = guesser === undefined ? NO_MATCH : guesser.read(bytes, view, from + quoted, row);
      if (at !== NO_MATCH && (quoted === 0 || bytes[at] === QUOTE) && stops[bytes[at + quoted]!] === 1) {
        at += quoted;
        grid.isRowFilled = true;
      } else at = this.scanCell(bytes, from, end, position);
      if (at === UNFINISHED) return UNFINISHED;
      const stop = bytes[at]!;
      if (stop === LF || stop === CR) {
        grid.endRow(this.splitsAtBlanks && at === from ? position : position + 1);
        this.line += 1 + this.breaksInRow;
        return stop === CR && at + 1 < end && bytes[at + 1] === LF ? at + 2 : at + 1;
      }
      at++;
    }
  }

  /** Gives the position of the byte that ends the cell. */
  private scanCell(bytes: Uint8Array, from: number, end: number, position: number): number {
    const { stops } = this;
    let at = bytes[from] === QUOTE ? this.scanQuoted(bytes, from, end, position) : from;
    if (at !== from) return at;
    while (stops[bytes[at]!] === 0) at++;
    this.take(position, bytes, from, at);
    return at;
  }

  /** Gives the position of the byte that ends the cell, or `open` if the quotes turn out to be part of a plain cell. */
  private scanQuoted(bytes: Uint8Array, open: number, end: number, position: number): number {
    let breaks = 0;
    let isPlain = true;
    let close = open + 1;
    for (; close < end; close++) {
      const byte = bytes[close]!;
      if (byte > QUOTE) continue;
      if (byte === QUOTE && bytes[close + 1] !== QUOTE) break;
      if (byte === QUOTE) close++;
      if (byte === QUOTE || byte === CR) isPlain = false;
      if (byte === LF || (byte === CR && bytes[close + 1] !== LF)) breaks++;
    }
    if (close >= end) return UNFINISHED;
    let after = close + 1;
    while (this.stops[bytes[after]!] === 0 && bytes[after]! <= SPACE) after++;
    if (this.stops[bytes[after]!] === 0) {
      // Across lines, it is more likely that a quote was left open and has swallowed rows.
      if (breaks) throw quoteFault(this.line + this.breaksInRow, 'a quoted cell goes on after its closing quote');
      return open;
    }
    this.breaksInRow += breaks;
    const content = isPlain ? bytes : unescaped(bytes.subarray(open + 1, close));
    let from = isPlain ? open + 1 : 0;
    const to = isPlain ? close : content.length;
    while (from < to && content[from]! <= SPACE) from++;
    this.take(position, content, from, to);
    return after;
  }

  private take(position: number, bytes: Uint8Array, from: number, end: number): void {
    let to = end;
    while (to > from && bytes[to - 1]! <= SPACE) to--;
    if (to === from || !this.keepsRow) return;
    const { grid, quick } = this;
    const column = grid.columnToFill(position);
    column.take(grid.rowCount, bytes, from, to);
    while (quick.length <= position) quick.push(undefined);
    quick[position] ??= new QuickCells(column, this.stops);
    quick[position].learn(bytes, from, to, grid.rowCount);
  }
}
