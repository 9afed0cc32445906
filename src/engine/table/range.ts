import { invalid, within } from '../../model/fault';
import type { DataView } from '../../model/view';
import { readKey } from '../store/batch';
import { type Key, compareKeys } from '../store/keys';
import { isTime, valueType } from '../store/value-type';
import { MAX_MS, MIN_MS, type Point, parseInstant } from '../time/instant';
import type { Zone } from '../time/zone';
import { calendarGrid, isCalendarInterval } from './calendar';
import { type Grid, canInterpolate, gridOf, remembering } from './grid';

export interface RowRequest {
  stored: boolean;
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
  grid: Grid | undefined;
  countPerGroup: number;
  /** Only on a time index. */
  zone: Zone | undefined;
}

const clamp = (ms: number) => Math.max(MIN_MS, Math.min(MAX_MS, ms));

const DEFAULTS = { startIndex: 'DefaultStartIndex', endIndex: 'DefaultEndIndex', interval: 'DefaultInterval' } as const;

/** The range that a request asks for, with the view's defaults for what it leaves out. */
export function rangeOf(view: DataView, request: RowRequest, namedZone?: Zone): Range {
  const type = valueType(view.IndexTypeCode);
  const zone = isTime(type) ? namedZone : undefined;
  const readIndex = (text: string): Key => {
    const instant = zone && parseInstant(text.trim());
    return instant && instant.offset === undefined
      ? { hi: clamp(zone.instantAt(instant.hi)), lo: instant.lo }
      : readKey(text, type);
  };
  const { stored, countPerGroup = Infinity } = request;
  if (!stored && !canInterpolate(type)) {
    throw invalid(`An index of the type ${type.code} cannot be interpolated.`, 'Ask for stored rows.');
  }
  const given = (name: keyof typeof DEFAULTS) => [request[name], view[DEFAULTS[name]]].find(Boolean);
  const read = <T>(name: keyof typeof DEFAULTS, parse: (text: string) => T): T => {
    const text = given(name);
    if (text) return within(name, () => parse(text));
    throw invalid(`The ${name} is missing.`, `Give it in the request, or set the view's ${DEFAULTS[name]}.`);
  };
  const start = read('startIndex', readIndex);
  const end = request.countPerGroup === undefined ? read('endIndex', readIndex) : undefined;
  if (end && compareKeys(start, end) > 0) {
    const reason = `The endIndex ${given('endIndex')} is before the startIndex ${given('startIndex')}.`;
    throw invalid(reason, 'Move the end to the start or later.');
  }
  if (stored) return { start, end, grid: undefined, countPerGroup, zone };
  const last = end ?? { hi: type.family === 'time' ? MAX_MS : Number.MAX_VALUE, lo: 0 };
  const grid = read('interval', (text) =>
    isTime(type) && isCalendarInterval(text)
      ? calendarGrid(start as Point, last as Point, text, zone)
      : gridOf(start, last, text, type),
  );
  return { start, end, grid: remembering(grid), countPerGroup, zone };
}
