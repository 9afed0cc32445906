import { invalid, within } from '../../model/fault';
import type { DataView } from '../../model/view';
import { readKey } from '../store/batch';
import { type Key, compareKeys } from '../store/keys';
import { type ValueType, isTime, valueType } from '../store/value-type';
import { MAX_MS, MIN_MS, type Point, parseInstant } from '../time/instant';
import { type TimeZone, zoneNamed } from '../time/zone';
import { calendarSteps, isCalendarInterval, longestSpan, readCalendarInterval } from './calendar';
import { type Steps, canInterpolate, withCachedSlices, stepsOf } from './steps';

/** The parameters of the data routes. */
export interface RowRequest {
  stored?: boolean;
  startIndex?: string;
  endIndex?: string;
  interval?: string;
  timeZone?: string;
  /** Only the first groups. */
  groupCount?: number;
  /** Only each group's first indexes. No end is needed then. */
  countPerGroup?: number;
}

export interface Range {
  start: Key;
  end: Key | undefined;
  /** Absent for stored rows. */
  steps: Steps | undefined;
  groupCount: number;
  countPerGroup: number;
  zone: TimeZone | undefined;
}

const DEFAULTS = { startIndex: 'DefaultStartIndex', endIndex: 'DefaultEndIndex', interval: 'DefaultInterval' } as const;

/** The request, with the view's defaults for what it leaves out. */
export const withDefaults = (view: DataView, request: RowRequest): RowRequest => ({
  ...request,
  startIndex: request.startIndex || view.DefaultStartIndex || undefined,
  endIndex: request.endIndex || view.DefaultEndIndex || undefined,
  interval: request.stored ? undefined : request.interval || view.DefaultInterval || undefined,
});

/** A time that gives no offset, as the clock shows it. */
function clockTimeIn(text: string): Point | undefined {
  const instant = parseInstant(text.trim());
  return instant?.offset === undefined ? instant : undefined;
}

/** A time without an offset is read in the zone. */
export function readIndex(text: string, type: ValueType, zone: TimeZone | undefined): Key {
  const clock = zone && isTime(type) && clockTimeIn(text);
  if (!clock) return readKey(text, type);
  return { hi: Math.max(MIN_MS, Math.min(MAX_MS, zone.instantAt(clock.hi))), lo: clock.lo };
}

function required<T>(request: RowRequest, name: keyof typeof DEFAULTS, parse: (text: string) => T): T {
  const text = request[name];
  if (text) return within(name, () => parse(text));
  throw invalid(`The ${name} is missing.`, `Give it in the request, or set the view's ${DEFAULTS[name]}.`);
}

function stepsIn({ start, end, zone, countPerGroup }: Range, request: RowRequest, type: ValueType): Steps {
  return required(request, 'interval', (text) => {
    if (!isTime(type)) return stepsOf(start, end ?? { hi: Number.MAX_VALUE, lo: 0 }, text, type);
    if (!isCalendarInterval(text)) return stepsOf(start, end ?? { hi: MAX_MS, lo: 0 }, text, type);
    const interval = readCalendarInterval(text);
    const farEnough = { hi: Math.min(MAX_MS, Number(start.hi) + longestSpan(countPerGroup, interval)), lo: 0 };
    const startClock = clockTimeIn(request.startIndex!)?.hi;
    return calendarSteps({ start: start as Point, end: (end ?? farEnough) as Point, startClock }, interval, zone);
  });
}

/** The range that a request asks for, with the view's defaults for what it leaves out. */
export function rangeOf(view: DataView, given: RowRequest): Range {
  const request = withDefaults(view, given);
  const type = valueType(view.IndexTypeCode);
  const zone = request.timeZone ? zoneNamed(request.timeZone) : undefined;
  if (!request.stored && !canInterpolate(type)) {
    throw invalid(`An index of the type ${type.code} cannot be interpolated.`, 'Ask for stored rows.');
  }
  const parse = (text: string) => readIndex(text, type, zone);
  const start = required(request, 'startIndex', parse);
  const end = request.countPerGroup === undefined ? required(request, 'endIndex', parse) : undefined;
  if (end && compareKeys(start, end) > 0) {
    const reason = `The endIndex ${request.endIndex} is before the startIndex ${request.startIndex}.`;
    throw invalid(reason, 'Move the end to the start or later.');
  }
  const { groupCount = Infinity, countPerGroup = Infinity } = request;
  const range: Range = { start, end, steps: undefined, groupCount, countPerGroup, zone };
  return request.stored ? range : { ...range, steps: withCachedSlices(stepsIn(range, request, type)) };
}
