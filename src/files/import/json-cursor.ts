// Reads the numbers and times of JSON from its bytes. The usual spellings need no string; the others get one.
import { MS_PER_DAY, type Point, TICKS_PER_MS, daysSinceEpoch, parseInstant } from '../../engine/time/instant';
import { POWERS } from '../tables/cells/plain-number';

const codeOf = (character: string) => character.charCodeAt(0);
const ZERO = codeOf('0');
const QUOTE = codeOf('"');
const MINUS = codeOf('-');
const POINT = codeOf('.');
const COLON = codeOf(':');
const LETTER_T = codeOf('T');
const LETTER_Z = codeOf('Z');

/** So many digits are exact in a double, so one division gives the nearest double to the number. */
const EXACT_DIGITS = 15;
const LONGEST_VALUE = 64;
const OTHER_NUMBER = /^(?:null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)/;
const OTHER_TIME = /^"([ -!#-[\]-~]*)"/;

/** Fails every check of a range, and keeps the arithmetic in small integers. */
const NO_DIGIT = 10_000;

export class JsonCursor {
  /** What `readTime` has read. */
  readonly time: Point = { hi: 0, lo: 0 };
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  private date = -1;
  private days = NaN;

  constructor(
    private readonly bytes: Uint8Array,
    private position: number,
  ) {}

  get share(): number {
    return this.position / this.bytes.length;
  }

  /** All that follows, unless it is longer than `limit`. */
  rest(limit: number): string | undefined {
    return this.bytes.length - this.position > limit ? undefined : this.textAhead(limit);
  }

  /** Passes over these bytes, if they come next. */
  skip(expected: Uint8Array): boolean {
    const { bytes, position } = this;
    for (let i = 0; i < expected.length; i++) if (bytes[position + i] !== expected[i]) return false;
    this.position = position + expected.length;
    return true;
  }

  /** A finite number or null. Undefined for anything else. */
  readNumber(): number | null | undefined {
    const { bytes } = this;
    const isNegative = bytes[this.position] === MINUS;
    const first = this.position + Number(isNegative);
    let end = first;
    let digits = 0;
    for (; this.digitAt(end) !== NO_DIGIT; end++) digits = digits * 10 + this.digitAt(end);
    const wholeCount = end - first;
    const hasPoint = bytes[end] === POINT;
    if (hasPoint) for (end++; this.digitAt(end) !== NO_DIGIT; end++) digits = digits * 10 + this.digitAt(end);
    const decimals = hasPoint ? end - first - wholeCount - 1 : 0;
    const isWellFormed = (wholeCount === 1 || (wholeCount > 1 && bytes[first] !== ZERO)) && hasPoint === decimals > 0;
    const hasExponent = ((bytes[end] ?? 0) | 32) === codeOf('e');
    if (!isWellFormed || hasExponent || wholeCount + decimals > EXACT_DIGITS) return this.readOtherNumber();
    this.position = end;
    return (isNegative ? -digits : digits) / POWERS[decimals]!;
  }

  /** Reads a time in quotes into `time`, and says whether there was one. */
  readTime(): boolean {
    const { bytes, position: at } = this;
    const hasDate = bytes[at] === QUOTE && bytes[at + 5] === MINUS && bytes[at + 8] === MINUS;
    const hasClock = bytes[at + 11] === LETTER_T && bytes[at + 14] === COLON && bytes[at + 17] === COLON;
    const hour = this.pairAt(at + 12);
    const minute = this.pairAt(at + 15);
    const second = this.pairAt(at + 18);
    if (!hasDate || !hasClock || hour > 23 || minute > 59 || second > 59) return this.readOtherTime();
    let end = at + 20;
    let ticks = 0;
    if (bytes[end] === POINT && this.digitAt(end + 1) !== NO_DIGIT) {
      let weight = 1_000_000;
      for (end++; this.digitAt(end) !== NO_DIGIT; end++) {
        ticks += this.digitAt(end) * weight;
        weight = (weight / 10) | 0;
      }
    }
    const days = this.daysAt(at + 1);
    if (bytes[end] !== LETTER_Z || bytes[end + 1] !== QUOTE || Number.isNaN(days)) return this.readOtherTime();
    this.time.hi = days * MS_PER_DAY + ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(ticks / TICKS_PER_MS);
    this.time.lo = ticks % TICKS_PER_MS;
    this.position = end + 2;
    return true;
  }

  private digitAt(position: number): number {
    const digit = (this.bytes[position] ?? 0) - ZERO;
    return digit >= 0 && digit <= 9 ? digit : NO_DIGIT;
  }

  private pairAt(position: number): number {
    return this.digitAt(position) * 10 + this.digitAt(position + 1);
  }

  /** NaN for a date that does not exist. Most events share the date of the one before. */
  private daysAt(position: number): number {
    const year = this.pairAt(position) * 100 + this.pairAt(position + 2);
    const month = this.pairAt(position + 5);
    const day = this.pairAt(position + 8);
    if (year >= NO_DIGIT || month > 12 || day > 31) return NaN;
    const date = (year * 100 + month) * 100 + day;
    if (date !== this.date) this.days = daysSinceEpoch(year, month, day);
    this.date = date;
    return this.days;
  }

  private textAhead(length: number): string {
    return this.decoder.decode(this.bytes.subarray(this.position, this.position + length));
  }

  /** Of a number that is longer than what is looked at, digits are left over, and what must follow it is then not found. */
  private readOtherNumber(): number | null | undefined {
    const written = OTHER_NUMBER.exec(this.textAhead(LONGEST_VALUE))?.[0];
    if (written === undefined) return undefined;
    this.position += written.length;
    if (written === 'null') return null;
    return Number.isFinite(Number(written)) ? Number(written) : undefined;
  }

  private readOtherTime(): boolean {
    const [written, text = ''] = OTHER_TIME.exec(this.textAhead(LONGEST_VALUE)) ?? [];
    const instant = parseInstant(text);
    if (!written || !instant) return false;
    this.time.hi = instant.hi;
    this.time.lo = instant.lo;
    this.position += written.length;
    return true;
  }
}
