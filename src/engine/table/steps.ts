import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { Memo } from '../store/memo';
import { type Key, type NumericKeys, isLong } from '../store/keys';
import { type ValueType, isNumber, isTime } from '../store/value-type';
import { shortestSingle } from '../store/write-cell';
import { type Point, TICKS_PER_MS, fromTicks, toTicks } from '../time/instant';
import { parseSpan } from '../time/span';

/** The evenly stepped indexes of interpolated rows. */
export interface Steps {
  /** How many lie between the start and the end. */
  count: number;
  /** Indexes `from` to `to`, the last left out. They may lie beyond either end, as summary windows do. */
  slice: (from: number, to: number) => NumericKeys;
}

/** A number as `digits × 10^-scale`. */
function decimalOf(number: number): { digits: bigint; scale: number } {
  const [mantissa = '', exponent] = number.toExponential().split('e');
  const fraction = mantissa.split('.')[1] ?? '';
  return { digits: BigInt(mantissa.replace('.', '')), scale: fraction.length - Number(exponent) };
}

export const canInterpolate = (type: ValueType): boolean => isTime(type) || isNumber(type);

/** The interval in ticks on a time index, else as a number. */
export function readInterval(text: string, type: ValueType): bigint | number {
  const isWholeStep = type.family === 'integer' && /^\s*\d+\s*$/.test(text);
  let step: bigint | number;
  if (isTime(type)) step = parseSpan(text);
  else step = isWholeStep ? BigInt(text) : Number(text);
  if (typeof step === 'number' && (!Number.isFinite(step) || /^\s*(0[box]|$)/i.test(text))) {
    throw invalid(`${quoted(text)} is not a number.`, `On an index of the type ${type.code} the interval is a number.`);
  }
  if (step <= 0) throw invalid(`${quoted(text)} is not above zero.`, 'Give an interval above zero.');
  if (typeof step === 'bigint' || type.family !== 'integer') return step;
  if (Number.isInteger(step)) return BigInt(step);
  throw invalid(`${quoted(text)} is fractional, and the index is of the type ${type.code}.`, 'Give a whole number.');
}

export function checkInterval(text: string, type: ValueType): void {
  if (canInterpolate(type)) readInterval(text, type);
  else throw invalid(`An index of the type ${type.code} has no intervals.`, 'Leave the interval out; use stored rows.');
}

/** Steps in whole ticks. Only the first index of a slice needs big integers; the rest are two additions each. */
function tickSteps(start: Point, end: Point, step: bigint): Steps {
  const first = toTicks(start);
  const { hi: stepHi, lo: stepLo } = fromTicks(step);
  return {
    count: Number((toTicks(end) - first) / step) + 1,
    slice(from, to) {
      const length = to - from;
      let { hi, lo } = fromTicks(first + BigInt(from) * step);
      const keys = { hi: new Float64Array(length), lo: lo || stepLo ? new Uint16Array(length) : undefined, length };
      for (let i = 0; i < length; i++) {
        keys.hi[i] = hi;
        if (keys.lo) keys.lo[i] = lo;
        hi += stepHi;
        lo += stepLo;
        if (lo < TICKS_PER_MS) continue;
        hi++;
        lo -= TICKS_PER_MS;
      }
      return keys;
    },
  };
}

/** Steps in decimal, as the numbers were written, so that 0.1 three times is 0.3. */
function decimalSteps(start: number, end: number, step: number, round: (index: number) => number): Steps {
  const decimals = [start, end, step].map(decimalOf);
  const scale = Math.max(0, ...decimals.map((decimal) => decimal.scale));
  const [first = 0n, last = 0n, size = 1n] = decimals.map((d) => d.digits * 10n ** BigInt(scale - d.scale));
  const exact = (k: number) => first + BigInt(k) * size;
  return {
    count: Number((last - first) / size) + 1,
    slice(from, to) {
      const base = Number(exact(from));
      const stride = Number(size);
      const power = Number(`1e${scale}`);
      const fitsDouble = scale <= 22 && Math.abs(base) + (to - from) * stride <= Number.MAX_SAFE_INTEGER;
      const at = (i: number) => (fitsDouble ? (base + i * stride) / power : Number(`${exact(from + i)}e-${scale}`));
      return { hi: new Float64Array(to - from).map((_, i) => round(at(i))), lo: undefined, length: to - from };
    },
  };
}

export function stepsOf(start: Key, end: Key, interval: string, type: ValueType): Steps {
  const step = readInterval(interval, type);
  if (isTime(type) || isLong(type)) return tickSteps(start as Point, end as Point, BigInt(step));
  const first = Number(start.hi);
  const last = Number(end.hi);
  if (type.family === 'single')
    return decimalSteps(shortestSingle(first), shortestSingle(last), Number(step), Math.fround);
  return decimalSteps(first, last, Number(step), (index) => index);
}

/** Caches the latest slices, since every group and column asks for the same indexes of rows and of summary windows. */
export function withCachedSlices({ count, slice }: Steps): Steps {
  const slices = new Memo<object, NumericKeys>(3);
  return { count, slice: (from, to) => slices.get(slices, [from, to], () => slice(from, to)) };
}
