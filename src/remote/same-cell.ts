import { tryCell } from '../engine/store/read-cell';
import type { Cell, ValueType } from '../engine/store/value-type';
import { parseInstant, toTicks } from '../engine/time/instant';
import { TOLERANCE } from '../model/remote';

/** Whether a value from the service is this cell. It may be spelled otherwise: an enum by number, a time with zeros. */
export function isSameCell(cell: Cell, type: ValueType, value: unknown): boolean {
  if (cell === null || value === null) return cell === value;
  const theirs = tryCell(value, type);
  if (theirs === undefined || theirs === null) return false;
  if (Object.is(cell, theirs)) return true;
  if (type.family === 'time')
    return toTicks(parseInstant(cell as string)!) === toTicks(parseInstant(theirs as string)!);
  if (type.family !== 'double' && type.family !== 'single' && type.family !== 'decimal') return cell === theirs;
  const a = Number(cell);
  const b = Number(theirs);
  const share = type.family === 'single' ? TOLERANCE.single : TOLERANCE.double;
  return (
    Number.isFinite(a - b) &&
    Math.abs(a - b) <= Math.max(TOLERANCE.absolute, share * Math.max(Math.abs(a), Math.abs(b)))
  );
}
