// Times that are one number: Excel's serial dates, Unix times, and digits such as 202401311030.
import { MAX_MS, MIN_MS, MS_PER_DAY, TICKS_PER_MS, daysSinceEpoch } from '../../../engine/time/instant';
import type { TimeSpelling } from '../../../model/import';
import { FORM } from '../cells/forms';
import type { Table } from '../cells/table';
import type { Values } from '../cells/values';
import { msOfClock } from '../words/clocks';
import { type TimeSource, Times } from './times';

/** Excel counts days from 30 December 1899. */
const EXCEL_EPOCH_DAYS = -25_569;
const MS_IN = { 'unix-s': 1000, 'unix-ms': 1, 'unix-us': 1e-3, 'unix-ns': 1e-6 };

type UnixSpelling = keyof typeof MS_IN;

/** The spelling that numbers of this size have, if they are times at all. */
export function spellingOfSize(least: number, most: number): TimeSpelling {
  if (least >= 20_000 && most < 80_000) return 'excel';
  const unix = Object.keys(MS_IN) as UnixSpelling[];
  return unix.find((spelling) => least * MS_IN[spelling] >= 1e11 && most * MS_IN[spelling] < 5e12) ?? 'number';
}

/** Days as milliseconds. Written with six decimals, they are good to a twentieth of a second, and are rounded to fit. */
export function msOfDays(days: number, epoch = 0): number {
  const ms = (days + epoch) * MS_PER_DAY;
  const second = Math.round(ms / 1000) * 1000;
  if (Math.abs(ms - second) <= 1) return second;
  const decimals = String(days).split('.')[1]?.length ?? 0;
  return Math.abs(ms - second) <= MS_PER_DAY / 2 / 10 ** decimals ? second : Math.round(ms);
}

/** `20240131`, with an hour, minutes and seconds or without. NaN for other numbers. */
export function compactTime(number: number): number {
  const full = number * (number < 1e8 ? 1e6 : number < 1e10 ? 1e4 : number < 1e12 ? 100 : 1);
  const part = (place: number) => Math.floor(full / place) % 100;
  const year = Math.floor(full / 1e10);
  if (!Number.isInteger(number) || year < 1800 || year > 2099) return NaN;
  return daysSinceEpoch(year, part(1e8), part(1e6)) * MS_PER_DAY + msOfClock(part(1e4), part(100), part(1));
}

function readUnix(times: Times, values: Values, row: number, spelling: UnixSpelling): void {
  // A double cannot hold all the digits of nanoseconds.
  const isLong = spelling === 'unix-ns' && values.cells.forms[row] === FORM.word;
  const digits = isLong ? /^(\d+)(\d{4})\d\d$/.exec(values.cells.textAt(row)) : null;
  const micros = Math.round(values.numberAt(row) * (MS_IN[spelling] * 1000));
  const ms = digits ? Number(digits[1]) : Math.floor(micros / 1000);
  times.hi[row] = ms;
  times.setTicks(row, digits ? Number(digits[2]) : (micros - ms * 1000) * (TICKS_PER_MS / 1000) || 0);
  times.local[row] = 0;
}

/** With the spelling `text`, the numbers are compact dates. With `number`, they are no times. */
export function numericTimes(table: Table, column: number, spelling: TimeSpelling, isDateOnly: boolean): TimeSource {
  const values = table.values[column]!;
  const read = () => {
    const times = new Times(table.grid.rowCount);
    const { hi } = times;
    if (spelling === 'number') times.local.fill(0);
    for (let row = 0; row < times.length; row++) {
      if (spelling === 'number') hi[row] = values.numberAt(row) + 0;
      else if (spelling === 'text') hi[row] = compactTime(values.numberAt(row));
      else if (spelling === 'excel') hi[row] = msOfDays(values.numberAt(row), EXCEL_EPOCH_DAYS);
      else readUnix(times, values, row, spelling);
      if (spelling !== 'number' && !(hi[row]! >= MIN_MS && hi[row]! <= MAX_MS)) hi[row] = NaN;
    }
    return times;
  };
  return { columns: [column], spelling, isDateOnly, read };
}
