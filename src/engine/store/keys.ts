import { fold } from '../../model/text';
import { formatInstant, fromTicks, parseInstant, toTicks } from '../time/instant';
import { formatSpan, parseSpan } from '../time/span';
import { numberIfSafe } from './read-cell';
import type { Cell, ValueType } from './value-type';

/**
 * An index, in a form that sorts by `hi` and then `lo`. Times and 64-bit integers use both parts, other numbers only
 * `hi`. Text and compound indexes are one string that sorts as they do.
 */
export interface Key {
  hi: number | string;
  lo: number;
}

/** Keys in ascending order. The arrays may be longer than `length`; `lo` is absent when it is all zeros. */
export interface Keys {
  hi: ArrayLike<number | string>;
  lo: Uint16Array | undefined;
  length: number;
}

export interface NumericKeys extends Keys {
  hi: Float64Array;
}

export function compareKeys(a: Key, b: Key): number {
  if (a.hi < b.hi) return -1;
  if (a.hi > b.hi) return 1;
  return a.lo - b.lo;
}

export const keyAt = (keys: Keys, i: number): Key => ({ hi: keys.hi[i]!, lo: keys.lo?.[i] ?? 0 });

/** The position of the first key that is not below `key`. */
export function lowerBound({ hi, lo, length }: Keys, key: Key, from = 0): number {
  let low = from;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const at = hi[middle]!;
    if (at < key.hi || (at === key.hi && (lo ? lo[middle]! : 0) < key.lo)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The position of the first key above `key`. */
export const upperBound = (keys: Keys, key: Key): number => lowerBound(keys, { hi: key.hi, lo: key.lo + 1 });

export const holdsAt = (keys: Keys, i: number, key: Key): boolean =>
  i < keys.length && keys.hi[i] === key.hi && (keys.lo?.[i] ?? 0) === key.lo;

export function sliceKeys({ hi, lo }: Keys, from: number, to: number): Keys {
  const part = hi instanceof Float64Array ? hi.subarray(from, to) : (hi as string[]).slice(from, to);
  return { hi: part, lo: lo?.subarray(from, to), length: to - from };
}

const isTextKey = ({ family }: ValueType): boolean => family === 'text' || family === 'guid';
export const isLong = ({ scalar }: ValueType): boolean => scalar === 'Int64' || scalar === 'UInt64';

/** Ends a text in a key. It sorts before any character that could follow, because a NUL inside the text is escaped. */
const END = '\0\0';
const escaped = (text: string) => text.replaceAll('\0', '\0\x01');

export function keyOf(cell: Cell, type: ValueType): Key {
  if (typeof cell === 'string') {
    if (type.family === 'time') return parseInstant(cell)!;
    if (type.family === 'span') return fromTicks(parseSpan(cell));
    if (isTextKey(type)) return { hi: escaped(fold(cell)) + END + escaped(cell) + END, lo: 0 };
  }
  // Adding 0 turns -0 into 0.
  return isLong(type) ? fromTicks(BigInt(cell as number | bigint)) : { hi: Number(cell) + 0, lo: 0 };
}

export function cellOfKey({ hi, lo }: Key, type: ValueType): Cell {
  if (typeof hi === 'string') return hi.split(END)[1]!.replaceAll('\0\x01', '\0');
  if (type.family === 'time') return formatInstant({ hi, lo });
  if (type.family === 'span') return formatSpan(toTicks({ hi, lo }));
  return isLong(type) ? numberIfSafe(toTicks({ hi, lo })) : hi;
}

const bits = new DataView(new ArrayBuffer(8));

function sortableText({ hi, lo }: Key): string {
  if (typeof hi === 'string') return hi;
  bits.setFloat64(0, hi);
  // A double sorts as its bits do once the sign is flipped, and for negative ones every other bit too.
  const flippedBits = hi < 0 ? [0xffff, 0xffff, 0xffff, 0xffff] : [0x8000, 0, 0, 0];
  const words = flippedBits.map((flipped, word) => bits.getUint16(word * 2) ^ flipped);
  return String.fromCharCode(...words, lo);
}

export const compoundKey = (parts: readonly Key[]): Key => ({ hi: parts.map(sortableText).join(''), lo: 0 });
