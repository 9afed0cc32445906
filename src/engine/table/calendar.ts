// Steps on a zone's calendar and wall clock, which have no fixed length.
import { invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { MS_PER_DAY, type Point, daysInMonth } from '../time/instant';
import type { TimeZone } from '../time/zone';
import type { Steps } from './steps';

/** Months and years have only a usual length, which serves to estimate how many fit in a range. */
const MS_IN = { H: MS_PER_DAY / 24, D: MS_PER_DAY, W: 7 * MS_PER_DAY, M: 30.44 * MS_PER_DAY, Y: 365.25 * MS_PER_DAY };

export interface CalendarInterval {
  size: number;
  unit: keyof typeof MS_IN;
}

export const isCalendarInterval = (text: string): boolean => /^\s*P/i.test(text);

export function readCalendarInterval(text: string): CalendarInterval {
  const [, digits, letter] = /^P(?:(?=\d+[DWMY])|T(?=\d+H))(\d{1,4})(\w)$/.exec(text.trim().toUpperCase()) ?? [];
  const size = Number(digits);
  if (size > 0) return { size, unit: letter as CalendarInterval['unit'] };
  throw invalid(
    `${quoted(text)} is not a calendar interval.`,
    'Write P1D, P1W, P1M, P1Y or, for shifts, PT8H, with a count from 1 to 9999.',
  );
}

/** A day that the month lacks becomes its last. */
function plusMonths(clock: number, months: number): number {
  const date = new Date(clock);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months, 1);
  return date.setUTCDate(Math.min(day, daysInMonth(date.getUTCFullYear(), date.getUTCMonth() + 1)));
}

/** What the clock shows `count` steps after it showed `origin`. */
export function clockAfter(origin: number, count: number, { size, unit }: CalendarInterval): number {
  if (unit === 'M') return plusMonths(origin, count * size);
  if (unit === 'Y') return plusMonths(origin, count * size * 12);
  return origin + count * size * MS_IN[unit];
}

/**
 * The numbers of the steps that are left out, in rising order. A step in the time that spring skips moves forward by the
 * jump. Where that takes it onto a later step or past one, it is dropped, so that the indexes keep rising.
 */
function droppedSteps(origin: number, interval: CalendarInterval, zone: TimeZone, from: number, to: number): number[] {
  const length = interval.size * MS_IN[interval.unit];
  const dropped: number[] = [];
  if (length > MS_PER_DAY) return dropped;
  for (const [first, end] of zone.skippedClockTimes(from, to)) {
    const nextThatExists = Math.ceil((end - origin) / length);
    for (let step = Math.ceil((first - origin) / length); step < nextThatExists; step++) {
      if (step * length + (end - first) >= nextThatExists * length) dropped.push(step);
    }
  }
  return dropped;
}

/** The number of a row's step, given those that are dropped. Row 0 is step 0, and rows before it count backwards. */
function stepOfRow(row: number, dropped: readonly number[]): number {
  let step = row;
  if (row >= 0) {
    for (const one of dropped) if (one > 0 && one <= step) step++;
  } else {
    for (const one of dropped.toReversed()) if (one < 0 && one >= step) step--;
  }
  return step;
}

/**
 * Each step is counted from the start, so none drifts. `startClock` is what the clock was meant to show at the start,
 * which differs from what it did show when that time was skipped.
 */
export function calendarSteps(
  { start, end, startClock }: { start: Point; end: Point; startClock?: number },
  interval: CalendarInterval,
  zone: TimeZone | undefined,
): Steps {
  const origin = startClock ?? zone?.clockAt(start.hi) ?? start.hi;
  const margin = 3 * MS_PER_DAY;
  const dropped = zone ? droppedSteps(origin, interval, zone, start.hi - margin, end.hi + margin) : [];
  // A skipped start that has moved onto a later step is that step, and no index repeats.
  if (dropped.includes(0)) return calendarSteps({ start, end }, interval, zone);
  const instantOf = (row: number) => {
    if (row === 0) return start.hi;
    const clock = clockAfter(origin, stepOfRow(row, dropped), interval);
    return zone?.instantAt(clock) ?? clock;
  };
  const fits = (row: number) => instantOf(row) < end.hi || (instantOf(row) === end.hi && start.lo <= end.lo);
  let last = Math.floor((end.hi - start.hi) / (interval.size * MS_IN[interval.unit]));
  while (last > 0 && !fits(last)) last--;
  while (fits(last + 1)) last++;
  return {
    count: last + 1,
    slice(from, to) {
      const length = to - from;
      return {
        hi: new Float64Array(length).map((_, i) => instantOf(from + i)),
        lo: start.lo ? new Uint16Array(length).fill(start.lo) : undefined,
        length,
      };
    },
  };
}

/** The longest that so many steps can last. */
export const longestSpan = (count: number, { size, unit }: CalendarInterval): number =>
  count * size * MS_IN[unit] * 1.1 + 3 * MS_PER_DAY;
