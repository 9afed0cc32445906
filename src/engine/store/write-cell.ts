import { LongNumber } from '../../model/json';
import type { EventValue } from '../../model/stream';
import type { Cell, ValueType } from './value-type';

/** Powers of ten up to here are exact as doubles. */
const POWERS = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** The double with the fewest digits that identifies a `Single`: 15.482932 for 15.482932090759277. */
export function shortestSingle(single: number): number {
  if (single === 0 || !Number.isFinite(single)) return single;
  const magnitude = Math.floor(Math.log10(Math.abs(single)));
  // Any decimal of up to six digits survives as a Single, so rounding to six finds the shorter ones too.
  for (let digits = 6; digits <= 9; digits++) {
    const shift = digits - 1 - magnitude;
    const power = POWERS[Math.abs(shift)];
    if (!power) break;
    const rounded = shift >= 0 ? Math.round(single * power) / power : Math.round(single / power) * power;
    if (Math.fround(rounded) === single) return rounded;
  }
  for (let digits = 1; ; digits++) {
    const rounded = Number(single.toPrecision(digits));
    if (Math.fround(rounded) === single || digits === 9) return rounded;
  }
}

/** A cell as `exactJson` should write it. Enums are numbers here. */
export function cellJson(cell: Cell, type: ValueType): EventValue {
  if (typeof cell === 'string' && type.family === 'decimal') return new LongNumber(cell);
  if (typeof cell !== 'number') return cell;
  if (type.family === 'boolean') return cell !== 0;
  if (!Number.isFinite(cell)) return String(cell);
  return type.family === 'single' ? shortestSingle(cell) : cell;
}

/** The text of a cell that is no object or list. Enums are names here. */
export function cellText(cell: Cell, type: ValueType): string {
  if (typeof cell === 'object') return '';
  if (typeof cell !== 'number') return String(cell);
  if (type.family === 'boolean') return cell ? 'True' : 'False';
  return type.members?.get(cell) ?? String(type.family === 'single' ? shortestSingle(cell) : cell);
}
