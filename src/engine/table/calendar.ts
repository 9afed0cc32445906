import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { MS_PER_DAY, type Point, daysInMonth } from '../time/instant';
import type { Zone } from '../time/zone';
import type { Grid } from './grid';

const DAYS = { D: 1, W: 7, M: 30.44, Y: 365.25 };

export const isCalendarInterval = (text: string): boolean => /^\s*P/i.test(text);

/** A day that the month lacks becomes its last. */
function plusMonths(local: number, months: number): number {
  const date = new Date(local);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months, 1);
  return date.setUTCDate(Math.min(day, daysInMonth(date.getUTCFullYear(), date.getUTCMonth() + 1)));
}

/** Steps of whole days, weeks, months or years on a zone's calendar. Each is counted from the start, so none drifts. */
export function calendarGrid(start: Point, end: Point, interval: string, zone: Zone | undefined): Grid {
  const [, digits, letter] = /^P(\d{1,4})([DWMY])$/.exec(interval.trim().toUpperCase()) ?? [];
  const [size, unit] = [Number(digits), letter as keyof typeof DAYS];
  if (!(size > 0))
    throw invalid(
      `${quoted(interval)} is not a calendar interval.`,
      'Write P1D, P1W, P1M or P1Y, with a count from 1 to 9999.',
    );
  const local = start.hi + (zone?.offsetAt(start.hi) ?? 0) * 60_000;
  const at = (k: number) => {
    const shown =
      unit === 'D' || unit === 'W'
        ? local + k * size * DAYS[unit] * MS_PER_DAY
        : plusMonths(local, k * size * (unit === 'Y' ? 12 : 1));
    return k === 0 ? start.hi : (zone?.instantAt(shown) ?? shown);
  };
  const fits = (k: number) => at(k) < end.hi || (at(k) === end.hi && start.lo <= end.lo);
  let last = Math.floor((end.hi - start.hi) / (size * DAYS[unit] * MS_PER_DAY));
  while (last > 0 && !fits(last)) last--;
  while (fits(last + 1)) last++;
  return {
    count: last + 1,
    slice(from, to) {
      const length = to - from;
      return {
        hi: new Float64Array(length).map((_, i) => at(from + i)),
        lo: start.lo ? new Uint16Array(length).fill(start.lo) : undefined,
        length,
      };
    },
  };
}
