// Reads the numbers that nearly all cells hold straight from bytes, rounded exactly as `Number` would.
import { FORM } from './forms';

const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const SMALL_E = 101;
const TO_SMALL = 32;

/** The powers of ten that a double holds exactly. */
export const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** Below this, a whole number can take one more digit and stay exact. */
const ROOM_FOR_A_DIGIT = 9e14;
const MOST_EXACT_DIGITS = 15;
const MOST_EXTRA_DIGITS = 6;
const LONGEST = 60;
/** Splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
const ascii = new TextDecoder();

/** What rounding took from `product`, which is `a * b`. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** `(digits × shift + extra) / divisor` in twice the precision, or NaN where that is too near a tie to round. */
function longQuotient(digits: number, shift: number, extra: number, divisor: number): number {
  const high = digits * shift;
  const low = productError(digits, shift, high) + extra;
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const margin = quotient * 1e-24;
  const result = quotient + (correction - margin);
  return result === quotient + (correction + margin) ? result : NaN;
}

/** The exponent that fills the bytes from its `e` on, or NaN. */
function exponentAt(bytes: Uint8Array, from: number, to: number): number {
  if ((bytes[from]! | TO_SMALL) !== SMALL_E) return NaN;
  const sign = bytes[from + 1];
  const first = sign === MINUS || sign === PLUS ? from + 2 : from + 1;
  let exponent = first < to ? 0 : NaN;
  for (let at = first; at < to; at++) {
    const digit = bytes[at]! - ZERO;
    exponent = digit >= 0 && digit <= 9 ? exponent * 10 + digit : NaN;
  }
  return sign === MINUS ? -exponent : exponent;
}

/** The size of a number with many digits or an exponent, which starts at `from` without its sign. NaN if it is none. */
function looseSize(bytes: Uint8Array, from: number, to: number): number {
  let digits = 0;
  let extra = 0;
  let extraCount = 0;
  let markAt = -1;
  let at = from;
  for (; at < to; at++) {
    const byte = bytes[at]!;
    if (byte === POINT || byte === COMMA) {
      if (markAt >= 0) return NaN;
      markAt = at;
    } else if (byte < ZERO || byte > ZERO + 9) break;
    else if (digits < ROOM_FOR_A_DIGIT) digits = digits * 10 + (byte - ZERO);
    else {
      extra = extra * 10 + (byte - ZERO);
      extraCount++;
    }
  }
  // A long whole number keeps its digits as a word.
  if (markAt < 0 && at === to && extraCount > 0) return NaN;
  const scale = (markAt < 0 ? 0 : at - markAt - 1) - (at < to ? exponentAt(bytes, at, to) : 0);
  if (Number.isNaN(scale)) return NaN;
  if (Math.abs(scale) < POWERS.length && extraCount === 0) {
    return scale < 0 ? digits * POWERS[-scale]! : digits / POWERS[scale]!;
  }
  const isInReach = scale >= 0 && scale < POWERS.length && extraCount <= MOST_EXTRA_DIGITS;
  const size = isInReach ? longQuotient(digits, POWERS[extraCount]!, extra, POWERS[scale]!) : NaN;
  return Number.isNaN(size) ? Number(ascii.decode(bytes.subarray(from, to)).replace(',', '.')) : size;
}

/** The form of a number that is written with nothing to spare: no plus, no exponent and no zeros in front. */
export function tidyForm(wholeDigits: number, decimals: number, startsWithZero: boolean, hasComma: boolean): number {
  if (decimals === 3 && wholeDigits <= 3 && !startsWithZero) return hasComma ? FORM.doubtfulComma : FORM.doubtfulPoint;
  return (hasComma ? FORM.comma : FORM.point) + decimals;
}

/** Writes the number that the bytes spell into `numbers[row]` and gives its form, or `FORM.word` if they spell none. */
export function readPlainNumber(
  bytes: Uint8Array,
  from: number,
  to: number,
  numbers: Float64Array,
  row: number,
): number {
  const sign = bytes[from]!;
  const first = sign === MINUS || sign === PLUS ? from + 1 : from;
  let digits = 0;
  let markAt = -1;
  let at = first;
  for (; at < to; at++) {
    const byte = bytes[at]!;
    if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
    else if ((byte === POINT || byte === COMMA) && markAt < 0) markAt = at;
    else break;
  }
  const wholeDigits = (markAt < 0 ? at : markAt) - first;
  const decimals = markAt < 0 ? 0 : at - markAt - 1;
  if (wholeDigits + decimals === 0 || to - from > LONGEST) return FORM.word;
  if (at < to && (bytes[at]! | TO_SMALL) !== SMALL_E) return FORM.word;
  const hasComma = markAt >= 0 && bytes[markAt] === COMMA;
  const startsWithZero = bytes[first] === ZERO;
  const isDoubtful = at === to && decimals === 3 && wholeDigits > 0 && wholeDigits <= 3 && !startsWithZero;
  const isTidy = sign !== PLUS && wholeDigits > 0 && !(startsWithZero && wholeDigits > 1) && markAt !== to - 1;
  if (at === to && isTidy && wholeDigits + decimals <= MOST_EXACT_DIGITS) {
    const size = digits / POWERS[decimals]!;
    numbers[row] = sign === MINUS ? -size : size;
    return tidyForm(wholeDigits, decimals, startsWithZero, hasComma);
  }
  const size = isDoubtful ? NaN : looseSize(bytes, first, to);
  if (!Number.isFinite(size)) return FORM.word;
  numbers[row] = sign === MINUS ? -size : size;
  if (markAt < 0) return FORM.looseWhole;
  return hasComma ? FORM.looseComma : FORM.loosePoint;
}
