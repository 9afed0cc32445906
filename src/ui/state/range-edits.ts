// The edits that the range bar makes.
import { setOptions } from '../../model/edits';
import { calendarFromSpeech, intervalFromSpeech, spokenInterval } from '../../model/interval';
import type { DataView } from '../../model/view';
import { localTime, shownTime, withOffset } from '../kit/clock';
import { zoneOf } from './range';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Takes the dates out, so that the range follows the data. */
export const followData = (view: DataView): DataView => ({
  ...view,
  DefaultStartIndex: undefined,
  DefaultEndIndex: undefined,
});

export const startAt = (view: DataView, index: string): DataView => ({ ...view, DefaultStartIndex: index });

/** A time on the wall clock as a number, for arithmetic that knows no daylight saving. */
const clockTime = (shown: string) => Date.parse(withOffset(shown, 'UTC'));
const shiftLength = ({ Designer }: DataView) => Number(/\d+/.exec(Designer?.CalendarInterval ?? '')) * HOUR;

/** When the day's first shift begins, as `06:00`, for shifts that are counted from `start`. */
export function firstShiftOf(view: DataView, start: string): string {
  const shown = shownTime(start, zoneOf(view));
  const sinceMidnight = clockTime(shown) - clockTime(shown.slice(0, 10));
  return Number.isNaN(sinceMidnight) ? '' : localTime(sinceMidnight % (shiftLength(view) || DAY), 'UTC').slice(11, 16);
}

/** Lets shifts change at a time of day. The range then begins with the shift that holds `start`. */
export function setFirstShift(view: DataView, start: string, clock: string): DataView {
  const zone = zoneOf(view);
  const shown = shownTime(start, zone);
  const change = clockTime(`${shown.slice(0, 10)} ${clock}`);
  const length = shiftLength(view) || DAY;
  const first = change + Math.floor((clockTime(shown) - change) / length) * length;
  return Number.isNaN(first) ? view : { ...view, DefaultStartIndex: withOffset(localTime(first, 'UTC'), zone) };
}

/** Sets the range to a stretch of time, with ends in whole seconds. */
export function setTimeRange(view: DataView, from: number, to: number): DataView {
  const spelled = (ms: number) => withOffset(localTime(ms, 'UTC'), 'UTC');
  return { ...view, DefaultStartIndex: spelled(from), DefaultEndIndex: spelled(to) };
}

/** The midnight that begins the day, month or year in which a shown time lies. */
function startOfUnit(time: string, calendar: string): string {
  if (calendar.endsWith('Y')) return `${time.slice(0, 4)}-01-01 00:00:00`;
  if (calendar.endsWith('M')) return `${time.slice(0, 7)}-01 00:00:00`;
  return `${time.slice(0, 10)} 00:00:00`;
}

/** Starts the range with the month in which a time lies, and lets its end follow the data. */
export function startAtMonthOf(view: DataView, time: string): DataView {
  const zone = zoneOf(view);
  return { ...followData(view), DefaultStartIndex: withOffset(startOfUnit(shownTime(time, zone), 'P1M'), zone) };
}

/** Takes an interval as people say it. Months, and days in a zone, become steps on the calendar. */
export function setTimeInterval(view: DataView, text: string): DataView {
  const zone = zoneOf(view);
  const CalendarInterval = calendarFromSpeech(text, zone !== 'UTC');
  const edited = setOptions(view, { CalendarInterval });
  if (!CalendarInterval) return { ...edited, DefaultInterval: intervalFromSpeech(text) || undefined };
  // Steps of hours keep the start that the user gave. Steps of days, months or years start at the beginning of one.
  if (!view.DefaultStartIndex || CalendarInterval.endsWith('H')) return edited;
  const start = shownTime(view.DefaultStartIndex, zone);
  const wholeStart = startOfUnit(start, CalendarInterval);
  return wholeStart === start ? edited : { ...edited, DefaultStartIndex: withOffset(wholeStart, zone) };
}

export function setTimeZone(view: DataView, zone: string): DataView {
  const CalendarInterval =
    view.Designer?.CalendarInterval ?? calendarFromSpeech(spokenInterval(view.DefaultInterval ?? ''), zone !== 'UTC');
  const edited = setOptions(view, { TimeZone: zone === 'UTC' ? undefined : zone, CalendarInterval });
  if (!CalendarInterval) return edited;
  // Days stay whole days, so the range keeps its times on the clock and not its instants.
  const moved = (index: string | undefined) => index && withOffset(shownTime(index, zoneOf(view)), zone);
  return { ...edited, DefaultStartIndex: moved(view.DefaultStartIndex), DefaultEndIndex: moved(view.DefaultEndIndex) };
}
