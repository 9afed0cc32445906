import type { NumericKeys } from '../store/keys';
import { numberIfSafe } from '../store/read-cell';
import { type Cell, type ValueType, ZERO_GUID } from '../store/value-type';
import { TICKS_PER_MS, formatInstant, fromTicks, parseInstant, toTicks } from '../time/instant';
import { FAR, type PropertySeries, distance, seek } from './property-series';
import type { Vector } from './vector';

function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded + 0;
}

/** `along / span` as a fraction of big integers. */
function exactShare(along: number, span: number): [numerator: bigint, denominator: bigint] {
  const ticks = (length: number) => Math.round(length * TICKS_PER_MS);
  const isWhole = (length: number) => Math.abs(length * TICKS_PER_MS - ticks(length)) < 1e-6 && ticks(length) > 0;
  // Lengths on a time or integer index are whole ticks; others are scaled up until they are whole.
  if (isWhole(along) && isWhole(span) && Number.isFinite(ticks(span)))
    return [BigInt(ticks(along)), BigInt(ticks(span))];
  return [BigInt(Math.round((along / span || 0) * 2 ** 53)), 2n ** 53n];
}

/** `a + (b - a) × along / span` in big integers, rounding half to even. */
function blendBig(a: bigint, b: bigint, along: number, span: number): bigint {
  const [part, all] = exactShare(along, span);
  const scaled = a * all + (b - a) * part;
  const rest = ((scaled % all) + all) % all;
  const floor = (scaled - rest) / all;
  return rest * 2n > all || (rest * 2n === all && floor % 2n !== 0n) ? floor + 1n : floor;
}

function line(a: number, b: number, along: number, span: number): number {
  const value = a + ((b - a) * along) / span;
  // The product can overflow where the result does not.
  return Number.isFinite(value) ? value : a * (1 - along / span) + b * (along / span);
}

/** The `Continuous` value between two that are not null. */
function blend(type: ValueType, a: Cell, b: Cell, along: number, span: number): Cell {
  switch (type.family) {
    case 'double':
    case 'decimal':
      return a === b ? a : line(Number(a), Number(b), along, span);
    case 'single':
      return Math.fround(line(Number(a), Number(b), along, span));
    case 'integer':
      if (Math.abs(Number(a)) + Math.abs(Number(b)) < 2 ** 40)
        return roundHalfEven(line(Number(a), Number(b), along, span));
      return numberIfSafe(blendBig(BigInt(a as number | bigint), BigInt(b as number | bigint), along, span));
    case 'time': {
      const from = parseInstant(a as string)!;
      const to = parseInstant(b as string)!;
      const offset = type.scalar === 'DateTimeOffset' ? from.offset : undefined;
      return formatInstant(fromTicks(blendBig(toTicks(from), toTicks(to), along, span)), offset);
    }
    case 'boolean':
      return along * 2 <= span ? a : b;
    case 'enum':
      return type.members?.has(0) ? 0 : null;
    case 'guid':
      return type.nullable ? null : ZERO_GUID;
    default:
      return null;
  }
}

function between({ mode, type }: PropertySeries, a: Cell, b: Cell, along: number, span: number): Cell {
  if (mode === 'StepwiseContinuousLeading') return a;
  if (mode === 'StepwiseContinuousTrailing') return b;
  if (mode === 'Discrete') return null;
  if (a !== null && b !== null) return blend(type, a, b, along, span);
  if (mode === 'ContinuousNullableLeading') return a;
  return mode === 'ContinuousNullableTrailing' ? b : null;
}

export const extrapolates = ({ extrapolation }: PropertySeries, side: 'Backward' | 'Forward'): boolean =>
  extrapolation === 'All' || extrapolation === side;

function outside(series: PropertySeries, side: 'Backward' | 'Forward'): Cell {
  const { mode, keys, column, type } = series;
  if (!keys.length || mode === 'Discrete' || !extrapolates(series, side)) return null;
  if (mode === 'ContinuousNullableLeading' || mode === 'ContinuousNullableTrailing') return type.fallback;
  return column.get(side === 'Backward' ? 0 : keys.length - 1);
}

/** The value at `indexKeys[j]`, where `next` is the first event that is not before it. This is the whole rule. */
export function valueAt(series: PropertySeries, next: number, indexKeys: NumericKeys, j: number): Cell {
  const { keys, column } = series;
  if (next >= keys.length) return outside(series, 'Forward');
  if (distance(indexKeys, j, keys, next) === 0) return column.get(next);
  if (next === 0) return outside(series, 'Backward');
  const along = distance(keys, next - 1, indexKeys, j);
  const span = distance(keys, next - 1, keys, next);
  return between(series, column.get(next - 1), column.get(next), along, span);
}

/**
 * Fills in rows for as long as their indexes lie between two events with finite values, and leaves the cursor at the
 * first that does not. It is the common case of `valueAt`, kept free of calls and branches on modes.
 *
 * On irregular events, a plain loop spends most of its time mispredicting how many events it will pass. So the first
 * two steps add the result of a comparison, which needs no branch. The loop makes no call, as one would push its
 * variables out of registers. When the next event is more than `FAR` away it stops, and the caller seeks.
 */
function fillLinearRows(
  keys: NumericKeys,
  data: Float64Array,
  indexKeys: NumericKeys,
  out: Float64Array,
  at: Cursor,
): void {
  const { hi: times, lo: ticks, length } = keys;
  const { hi: indexes, lo: indexTicks } = indexKeys;
  const last = times[length - 1]!;
  const hasTicks = ticks !== undefined || indexTicks !== undefined;
  const { known } = at;
  let next = at.next | 0;
  let row = at.row | 0;
  for (const end = out.length; row < end; row++) {
    const index = indexes[row]!;
    if (index >= last) break;
    if (known !== undefined) next = known[row]!;
    else {
      next += +(times[next]! < index);
      next += +(times[next]! < index);
    }
    let after = times[next]!;
    if (after < index) {
      if (next + FAR < length && times[next + FAR]! < index) break;
      do {
        next++;
        after = times[next]!;
      } while (after < index);
    }
    const before = times[next - 1]!;
    let along = index - before;
    let span = after - before;
    if (hasTicks) {
      if (after === index) break;
      const start = ticks ? ticks[next - 1]! : 0;
      along += ((indexTicks ? indexTicks[row]! : 0) - start) / TICKS_PER_MS;
      span += ((ticks ? ticks[next]! : 0) - start) / TICKS_PER_MS;
    }
    const a = data[next - 1]!;
    const b = data[next]!;
    const value = after === index ? b : a + ((b - a) * along) / span;
    // This is `!Number.isFinite(value)` without a call.
    if (value - value !== 0) break;
    out[row] = value;
  }
  at.next = next;
  at.row = row;
}

/**
 * `fillLinearRows` for whole milliseconds, which is the commonest case. Each row first leaps over nearly as many events as
 * the stream has for a row on average. It then looks at the next two at once, as neither look needs the other's answer.
 */
function fillPlainRows(
  { hi: times, length }: NumericKeys,
  data: Float64Array,
  indexes: Float64Array,
  out: Float64Array,
  at: Cursor,
): void {
  const final = (length - 1) | 0;
  const last = times[final]!;
  const { leap } = at;
  let next = at.next | 0;
  let row = at.row | 0;
  for (const end = out.length; row < end; row++) {
    const index = indexes[row]!;
    if (index >= last) break;
    if (leap > 0 && next + leap <= final && times[next + leap - 1]! < index) next += leap;
    next += +(times[next]! < index) + +(times[next < final ? next + 1 : next]! < index);
    let after = times[next]!;
    if (after < index) {
      if (next + FAR < length && times[next + FAR]! < index) break;
      do {
        next++;
        after = times[next]!;
      } while (after < index);
    }
    const before = times[next - 1]!;
    const a = data[next - 1]!;
    const b = data[next]!;
    const value = after === index ? b : a + ((b - a) * (index - before)) / (after - before);
    if (value - value !== 0) break;
    out[row] = value;
  }
  at.next = next;
  at.row = row;
}

/** One less than the number of events between two rows, if the events were evenly spread. */
function leapBetween({ hi: times, length }: NumericKeys, { hi: indexes }: NumericKeys): number {
  const eventsForRow = ((indexes[1]! - indexes[0]!) * (length - 1)) / (times[length - 1]! - times[0]!);
  return eventsForRow < length ? (Math.round(eventsForRow) - 1) | 0 : 0;
}

interface Cursor {
  /** The first event that is not before the index of `row`, or one before that. */
  next: number;
  row: number;
  /** `next` for every row, where the caller has found it already. */
  known: Int32Array | undefined;
  /** A guess at how many events a row may pass over. */
  leap: number;
}

const isLinear = ({ mode, type: { family } }: PropertySeries) =>
  mode.startsWith('Continuous') && (family === 'double' || family === 'single');

export function interpolate(series: PropertySeries, indexKeys: NumericKeys, known?: Int32Array): Vector {
  const { keys, column, type } = series;
  const at: Cursor = { next: 0, row: 0, known, leap: leapBetween(keys, indexKeys) };
  const step = () => {
    const { row } = at;
    at.next = seek(keys, at.next, indexKeys, row);
    at.row = row + 1;
    return valueAt(series, at.next, indexKeys, row);
  };
  const boxed = () => ({ form: 'cells' as const, type, cells: Array.from({ length: indexKeys.length }, step) });
  if (!(column.numbers instanceof Float64Array)) return boxed();
  const values = new Float64Array(indexKeys.length);
  const linear = isLinear(series);
  const isPlain = !known && !keys.lo && !indexKeys.lo;
  while (at.row < indexKeys.length) {
    const { row } = at;
    const cell = step();
    if (cell !== null && (typeof cell !== 'number' || Number.isNaN(cell))) {
      // Infinities of opposite sign blend to NaN, which an array of numbers would read as null.
      at.next = 0;
      at.row = 0;
      return boxed();
    }
    values[row] = cell ?? NaN;
    if (!linear || at.next === 0) continue;
    if (isPlain) fillPlainRows(keys, column.numbers, indexKeys.hi, values, at);
    else fillLinearRows(keys, column.numbers, indexKeys, values, at);
  }
  if (type.family === 'single') for (let i = 0; i < values.length; i++) values[i] = Math.fround(values[i]!);
  return { form: 'numbers', type, values };
}
