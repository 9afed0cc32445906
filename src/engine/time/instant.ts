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

/** The number in `count` digits at `at`, or NaN. */
function digits(text: string, at: number, count: number): number {
  let value = 0;
  for (let i = at; i < at + count; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = value * 10 + digit;
  }
  return value;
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
  const hours = digits(text, at + 1, 2);
  const minutes = length === 3 ? 0 : digits(text, text.length - 2, 2);
  return hours <= 14 && minutes <= 59 ? (sign === '-' ? -1 : 1) * (hours * 60 + minutes) : NaN;
}

export interface Instant extends Point {
  /** Minutes ahead of UTC, when the text gave a zone. */
  offset: number | undefined;
}

/** Reads ISO 8601; no zone means UTC. It scans by hand, as it runs once for each imported event. */
export function parseInstant(text: string): Instant | undefined {
  if (text[4] !== '-' || text[7] !== '-') return undefined;
  let ms = daysSinceEpoch(digits(text, 0, 4), digits(text, 5, 2), digits(text, 8, 2)) * MS_PER_DAY;
  let ticks = 0;
  let at = 10;
  if ((text[10] === 'T' || text[10] === ' ' || text[10] === 't') && text[13] === ':') {
    const [hour, minute] = [digits(text, 11, 2), digits(text, 14, 2)];
    const hasSeconds = text[16] === ':';
    const second = hasSeconds ? digits(text, 17, 2) : 0;
    if (!(hour <= 23 && minute <= 59 && second <= 59)) return undefined;
    ms += ((hour * 60 + minute) * 60 + second) * 1000;
    at = hasSeconds ? 19 : 16;
    if (hasSeconds && (text[19] === '.' || text[19] === ',')) {
      let weight = 1_000_000;
      for (at = 20; digits(text, at, 1) >= 0; at++, weight = Math.floor(weight / 10)) {
        ticks += digits(text, at, 1) * weight;
      }
      if (at === 20) return undefined;
    }
  }
  const offset = zoneAt(text, at);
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
  const [h, m] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${TWO_DIGITS[h]}:${TWO_DIGITS[m]}:${TWO_DIGITS[seconds % 60]}${fraction}`;
}

export function formatInstant({ hi, lo }: Point, offset?: number): string {
  const local = hi + (offset ?? 0) * 60_000;
  const day = Math.floor(local / MS_PER_DAY);
  return datePart(day) + clockPart(local - day * MS_PER_DAY, lo) + zonePart(offset);
}

export const now = (): string => formatInstant({ hi: Date.now(), lo: 0 });
