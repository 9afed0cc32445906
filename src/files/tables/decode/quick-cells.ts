// Most cells are much like the one above. Trying that first reads each byte once, and most of them four at a time.
import type { CellColumn } from '../cells/cell-column';
import { FORM } from '../cells/forms';
import { POWERS, tidyForm } from '../cells/plain-number';

const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** So many digits fit a small integer. */
const MOST_DIGITS = 9;
const LONGEST = 64;
const MOST_PREDICTED_WORDS = 1 << 16;

/** How many bytes a buffer must have after its last line, as a guess may look past the end. */
export const QUICK_ROOM = LONGEST + 4;
export const NO_MATCH = -1;

/** A cell to compare others with, in which the digits of a clock match any. */
interface Pattern {
  code: number;
  length: number;
  /** The cell's first bytes, eight to a number. A double holds them as well as an integer would, unless it is NaN. */
  leading: number[];
  /** The rest, four bytes at a time: a mask, and what it must leave. */
  masked: number[];
  /** Where the digits of its clock stand. */
  digits: readonly number[];
  /** The cell that came under it last time. */
  next: Pattern | undefined;
}

function patternOf(code: number, cell: Uint8Array, digits: readonly number[]): Pattern {
  const padded = new Uint8Array(cell.length + 4);
  padded.set(cell);
  const view = new DataView(padded.buffer);
  const leading: number[] = [];
  let at = 0;
  for (; at + 8 <= (digits[0] ?? cell.length); at += 8) leading.push(view.getFloat64(at, true));
  const masked: number[] = [];
  for (; at < cell.length; at += 4) {
    let mask = 0;
    for (let i = 0; i < 4; i++) if (at + i < cell.length && !digits.includes(at + i)) mask |= 255 << (i * 8);
    masked.push(mask, view.getInt32(at, true) & mask);
  }
  return { code, length: cell.length, leading, masked, digits, next: undefined };
}

/** Reads the cells of one column by guessing. The caller checks that the cell ends where the guess does. */
export class QuickCells {
  private readonly patterns: (Pattern | undefined)[] = [];
  private latest: Pattern | undefined;
  private previous: Pattern | undefined;
  private readonly commaMark: number;

  /** `stops` has a 1 for each byte that ends a cell. */
  constructor(
    readonly column: CellColumn,
    private readonly stops: Uint8Array,
  ) {
    this.commaMark = stops[COMMA] ? POINT : COMMA;
  }

  /** Keeps the cell that starts at `from` if it is as guessed, and gives where it ends. */
  read(bytes: Uint8Array, view: DataView, from: number, row: number): number {
    this.previous = this.latest;
    if (this.column.expectsNumbers && bytes[from]! <= ZERO + 9) return this.readNumber(bytes, from, row);
    const guess = this.latest?.next;
    if (guess === undefined) return NO_MATCH;
    const { leading, masked, digits } = guess;
    let at = from;
    for (let i = 0; i < leading.length; i++, at += 8) if (view.getFloat64(at, true) !== leading[i]) return NO_MATCH;
    for (let i = 0; i < masked.length; i += 2, at += 4) {
      if ((view.getInt32(at, true) & masked[i]!) !== masked[i + 1]) return NO_MATCH;
    }
    const { column } = this;
    if (digits.length > 0) {
      let clock = 0;
      for (let i = 0; i < digits.length; i++) {
        const digit = bytes[from + digits[i]!]! - ZERO;
        if (digit >>> 0 > 9) return NO_MATCH;
        clock = clock * 10 + digit;
      }
      column.numbers[row] = clock;
    }
    column.forms[row] = digits.length > 0 ? FORM.clocked : FORM.word;
    column.codes[row] = guess.code;
    this.latest = guess;
    return from + guess.length;
  }

  /** Learns from a cell that was read the slow way. */
  learn(bytes: Uint8Array, from: number, to: number, row: number): void {
    const { forms, codes } = this.column;
    if (forms[row] !== FORM.word && forms[row] !== FORM.clocked) return;
    const code = codes[row]!;
    const pattern =
      code < this.patterns.length ? this.patterns[code] : this.addPattern(code, bytes.subarray(from, to), row);
    // A date is followed by itself for a day, and never by the next one again.
    if (this.previous && forms[row] === FORM.word) this.previous.next = pattern;
    this.latest = pattern;
  }

  private addPattern(code: number, cell: Uint8Array, row: number): Pattern | undefined {
    if (code !== this.patterns.length || code >= MOST_PREDICTED_WORDS) return undefined;
    const isPlain = cell.length <= LONGEST && !cell.some((byte) => this.stops[byte] || byte === QUOTE);
    const pattern = isPlain ? patternOf(code, cell, this.column.clockPlacesAt(row)) : undefined;
    if (pattern) pattern.next = pattern;
    this.patterns.push(pattern);
    return pattern;
  }

  private readNumber(bytes: Uint8Array, from: number, row: number): number {
    const isNegative = bytes[from] === MINUS;
    const first = isNegative ? from + 1 : from;
    let at = first;
    let digits = 0;
    let digit = bytes[at]! - ZERO;
    const startsWithZero = digit === 0;
    while (digit >>> 0 <= 9) {
      digits = (Math.imul(digits, 10) + digit) | 0;
      digit = bytes[++at]! - ZERO;
    }
    const wholeDigits = at - first;
    const mark = digit + ZERO;
    let decimals = 0;
    if (mark === POINT || mark === this.commaMark) {
      digit = bytes[++at]! - ZERO;
      while (digit >>> 0 <= 9) {
        digits = (Math.imul(digits, 10) + digit) | 0;
        digit = bytes[++at]! - ZERO;
      }
      decimals = at - first - wholeDigits - 1;
      if (decimals === 0) return NO_MATCH;
    }
    if (wholeDigits === 0 || wholeDigits + decimals > MOST_DIGITS || (startsWithZero && wholeDigits > 1))
      return NO_MATCH;
    const size = digits / POWERS[decimals]!;
    this.column.numbers[row] = isNegative ? -size : size;
    this.column.forms[row] = tidyForm(wholeDigits, decimals, startsWithZero, decimals > 0 && mark === COMMA);
    return at;
  }
}
