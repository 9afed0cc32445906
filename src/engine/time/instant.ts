/**
 * A time or a length of time, exact to 100 ns: whole milliseconds (since 1970, for a time) and the ticks left over.
 * One double cannot hold the ticks of the years 0001 to 9999, and big integers are too slow for columns of them.
 */
export interface Point {
  hi: number;
  lo: number;
}

export const TICKS_PER_MS = 10_000;
export const MS_PER_DAY = 86_400_000;
export const MIN_MS = -62_135_596_800_000;
export const MAX_MS = 253_402_300_799_999;

const BIG_TICKS_PER_MS = BigInt(TICKS_PER_MS);

export const toTicks = ({ hi, lo }: Point): bigint => BigInt(hi) * BIG_TICKS_PER_MS + BigInt(lo);

export function fromTicks(ticks: bigint): Point {
  const lo = ((ticks % BIG_TICKS_PER_MS) + BIG_TICKS_PER_MS) % BIG_TICKS_PER_MS;
  return { hi: Number((ticks - lo) / BIG_TICKS_PER_MS), lo: Number(lo) };
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Days since 1970, or NaN for a date that does not exist. Years start in March here, so that the leap day is last. */
export function daysSinceEpoch(year: number, month: number, day: number): number {
  if (!(year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return NaN;
  const y = month <= 2 ? year - 1 : year;
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return y * 365 + Math.floor(y / 4) - Math.floor(y / 100) + Math.floor(y / 400) + dayOfYear - 719_468;
}

const DASH = 45;
const COLON = 58;
const POINT = 46;
const COMMA = 44;
const SPACE = 32;
const LETTER_T = 84;
const SMALL_T = 116;
const LETTER_Z = 90;

/**
 * Stands for what is no digit. Unlike NaN it keeps the arithmetic in small integers, and it fails every range check.
 */
const NO_DIGIT = 10_000;

function digit(text: string, at: number): number {
  const value = at < text.length ? text.charCodeAt(at) - 48 : -1;
  return value >= 0 && value <= 9 ? value : NO_DIGIT;
}

const twoDigits = (text: string, at: number) => digit(text, at) * 10 + digit(text, at + 1);

/** The date that was read last, which the next event mostly shares. */
const recent = { year: 0, month: 0, day: 0, days: NaN };

function dateAtStart(text: string): number {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (year === recent.year && month === recent.month && day === recent.day) return recent.days;
  recent.year = year;
  recent.month = month;
  recent.day = day;
  recent.days = year < NO_DIGIT ? daysSinceEpoch(year, month, day) : NaN;
  return recent.days;
}

/** The zone that ends a time, in minutes: undefined when there is none, NaN when it is not a zone. */
function zoneAt(text: string, start: number): number | undefined {
  const at = text[start] === ' ' ? start + 1 : start;
  const length = text.length - at;
  if (length === 0) return undefined;
  const sign = text[at];
  if (length === 1) return sign === 'Z' || sign === 'z' ? 0 : NaN;
  const wellFormed = length === 3 || length === 5 || (length === 6 && text[at + 3] === ':');
  if (!wellFormed || (sign !== '+' && sign !== '-')) return NaN;
  const hours = twoDigits(text, at + 1);
  const minutes = length === 3 ? 0 : twoDigits(text, text.length - 2);
  if (hours > 14 || minutes > 59) return NaN;
  const size = hours * 60 + minutes;
  return sign === '-' ? -size : size;
}

export interface Instant extends Point {
  /** Minutes ahead of UTC, when the text gave a zone. */
  offset: number | undefined;
}

/** Reads ISO 8601; no zone means UTC. It scans by hand, as it runs once for each imported event. */
export function parseInstant(text: string): Instant | undefined {
  const { length } = text;
  if (length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  let ms = dateAtStart(text) * MS_PER_DAY;
  let ticks = 0;
  let at = 10;
  const between = length >= 16 && text.charCodeAt(13) === COLON ? text.charCodeAt(10) : 0;
  if (between === LETTER_T || between === SPACE || between === SMALL_T) {
    const hour = twoDigits(text, 11);
    const minute = twoDigits(text, 14);
    const hasSeconds = length > 16 && text.charCodeAt(16) === COLON;
    const second = hasSeconds ? twoDigits(text, 17) : 0;
    if (hour > 23 || minute > 59 || second > 59) return undefined;
    ms += ((hour * 60 + minute) * 60 + second) * 1000;
    at = hasSeconds ? 19 : 16;
    const mark = hasSeconds && length > 19 ? text.charCodeAt(19) : 0;
    if (mark === POINT || mark === COMMA) {
      at = 20;
      for (let weight = 1_000_000; ; weight = (weight / 10) | 0) {
        const next = digit(text, at);
        if (next === NO_DIGIT) break;
        ticks += next * weight;
        at++;
      }
      if (at === 20) return undefined;
    }
  }
  const offset = at === length - 1 && text.charCodeAt(at) === LETTER_Z ? 0 : zoneAt(text, at);
  const hi = ms + Math.floor(ticks / TICKS_PER_MS) - (offset ?? 0) * 60_000;
  return hi >= MIN_MS && hi <= MAX_MS ? { hi, lo: ticks % TICKS_PER_MS, offset } : undefined;
}

const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, '0'));

/** `2024-06-03T` for a day since 1970. */
export const datePart = (day: number): string => new Date(day * MS_PER_DAY).toISOString().slice(0, 11);

export function zonePart(offset: number | undefined): string {
  if (offset === undefined) return 'Z';
  const size = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${TWO_DIGITS[Math.floor(size / 60)]}:${TWO_DIGITS[size % 60]}`;
}

/** `hh:mm:ss`, with a fraction when there is one. */
export function clockPart(msOfDay: number, lo: number): string {
  const seconds = Math.floor(msOfDay / 1000);
  const ticks = (msOfDay % 1000) * TICKS_PER_MS + lo;
  const fraction = ticks ? `.${String(ticks).padStart(7, '0').replace(/0+$/, '')}` : '';
  const h = Math.floor(seconds / 3600);
  const m = Math.floor(seconds / 60) % 60;
  return `${TWO_DIGITS[h]}:${TWO_DIGITS[m]}:${TWO_DIGITS[seconds % 60]}${fraction}`;
}

export function formatInstant({ hi, lo }: Point, offset?: number): string {
  const local = hi + (offset ?? 0) * 60_000;
  const day = Math.floor(local / MS_PER_DAY);
  return datePart(day) + clockPart(local - day * MS_PER_DAY, lo) + zonePart(offset);
}

const clock = { hi: 0, lo: 0, text: '' };

/** The current time. Its text is kept, because bulk writes ask many times in each millisecond. */
export function now(): string {
  if (clock.hi === Date.now()) return clock.text;
  clock.hi = Date.now();
  clock.text = formatInstant(clock);
  return clock.text;
}
