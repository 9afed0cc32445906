// Where a range starts when it follows the data: at a round place, so that days are whole days and hours whole hours.
import { type Key, cellOfKey, compareKeys, isLong, keyAt } from '../store/keys';
import { type ValueType, isTime } from '../store/value-type';
import { cellText } from '../store/write-cell';
import { MIN_MS, MS_PER_DAY, type Point, formatInstant, fromTicks, toTicks } from '../time/instant';
import type { TimeZone } from '../time/zone';
import { type CalendarInterval, clockAfter, isCalendarInterval, readCalendarInterval } from './calendar';
import { stepsOf } from './steps';

/** Day 0, 1 January 1970, was a Thursday. */
const DAYS_FROM_MONDAY = 3;

export const indexText = (key: Key, type: ValueType): string => cellText(cellOfKey(key, type), type);

/** The clock time from which steps of this unit are counted: the midnight, Monday or 1 January before `clock`. */
function originBefore(clock: number, unit: CalendarInterval['unit']): number {
  const day = Math.floor(clock / MS_PER_DAY);
  if (unit === 'M' || unit === 'Y') return new Date(day * MS_PER_DAY).setUTCMonth(0, 1);
  const daysBack = unit === 'W' ? (((day + DAYS_FROM_MONDAY) % 7) + 7) % 7 : 0;
  return (day - daysBack) * MS_PER_DAY;
}

function calendarStepAt(index: Point, interval: CalendarInterval, zone: TimeZone | undefined): string {
  const instantAt = (clock: number) => zone?.instantAt(clock) ?? clock;
  const origin = originBefore(zone?.clockAt(index.hi) ?? index.hi, interval.unit);
  let count = 0;
  while (instantAt(clockAfter(origin, count + 1, interval)) <= index.hi) count++;
  const clock = clockAfter(origin, count, interval);
  const exists = !zone || zone.instantsAt(clock).length > 0;
  // A time that the clocks skip has no offset. Left without one, it keeps the later steps on the right clock time.
  return exists ? formatInstant({ hi: instantAt(clock), lo: 0 }) : formatInstant({ hi: clock, lo: 0 }).slice(0, -1);
}

/** The last step from `origin` on that is not after `index`. */
function lastStepUpTo(origin: Key, index: Key, interval: string, type: ValueType): Key {
  const steps = stepsOf(origin, index, interval, type);
  return keyAt(steps.slice(steps.count - 1, steps.count), 0);
}

const negated = (key: Key, type: ValueType): Key =>
  isLong(type) ? fromTicks(-toTicks(key as Point)) : { hi: 0 - Number(key.hi), lo: 0 };

/** Steps on a number index are counted from 0, in both directions. */
function numberStepAt(index: Key, interval: string, type: ValueType): Key {
  const zero = { hi: 0, lo: 0 };
  if (compareKeys(index, zero) >= 0) return lastStepUpTo(zero, index, interval, type);
  const steps = stepsOf(zero, negated(index, type), interval, type);
  const around = steps.slice(steps.count - 1, steps.count + 1);
  const nearer = negated(keyAt(around, 0), type);
  return compareKeys(nearer, index) <= 0 ? nearer : negated(keyAt(around, 1), type);
}

/** The start of the whole step in which an index lies, as a range spells it. */
export function stepAt(index: Key, interval: string, type: ValueType, zone: TimeZone | undefined): string {
  if (!isTime(type)) return indexText(numberStepAt(index, interval, type), type);
  const instant = index as Point;
  if (isCalendarInterval(interval)) return calendarStepAt(instant, readCalendarInterval(interval), zone);
  const midnight = originBefore(zone?.clockAt(instant.hi) ?? instant.hi, 'D');
  const origin = { hi: Math.max(MIN_MS, zone?.instantAt(midnight) ?? midnight), lo: 0 };
  return indexText(lastStepUpTo(origin, index, interval, type), type);
}
