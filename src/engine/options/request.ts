// What a view's options and its data say about the rows, where the request says nothing.
import type { RangeInForce } from '../../model/designer';
import { within } from '../../model/fault';
import type { DataView } from '../../model/view';
import type { Resolution } from '../resolve/resolve';
import { streamsBehindColumns } from '../resolve/signals';
import { type Key, compareKeys, keyAt } from '../store/keys';
import { Memo } from '../store/memo';
import type { Stream } from '../store/records';
import { isTime, valueType } from '../store/value-type';
import { isCalendarInterval } from '../table/calendar';
import { type DataBounds, boundsOf, roundInterval, streamsOf } from '../table/extent';
import { type RowRequest, rangeOf, readIndex, withDefaults } from '../table/range';
import { canInterpolate } from '../table/steps';
import { indexText, stepAt } from '../table/whole-steps';
import { zoneNamed } from '../time/zone';

const streamLists = new Memo<Resolution, Stream[]>(1);

/** The request, with the view's options and defaults for what it leaves out. Zones and calendars need a time index. */
export function withOptions(view: DataView, request: RowRequest): RowRequest {
  const type = valueType(view.IndexTypeCode);
  const { TimeZone, CalendarInterval, Rows } = view.Designer ?? {};
  return withDefaults(view, {
    ...request,
    stored: request.stored ?? (Rows === 'Stored' || !canInterpolate(type)),
    timeZone: request.timeZone ?? (isTime(type) ? TimeZone || undefined : undefined),
    interval: request.interval ?? (isTime(type) ? CalendarInterval : undefined),
  });
}

export function isComplete({ stored, startIndex, endIndex, interval, countPerGroup }: RowRequest): boolean {
  const hasEnd = endIndex !== undefined || countPerGroup !== undefined;
  return startIndex !== undefined && hasEnd && (stored === true || interval !== undefined);
}

/** The streams whose events decide a range that is left open: those of the columns, or without any all that were found. */
export const rangeStreams = (resolution: Resolution): readonly Stream[] =>
  streamLists.get(resolution, null, () => {
    const behindColumns = [...streamsBehindColumns(resolution)];
    return behindColumns.length ? behindColumns : [...streamsOf(resolution.found)];
  });

/** The data's bounds, moved so that neither lies beyond an end that is given. */
function boundsWithin(view: DataView, request: RowRequest, { first, last }: DataBounds): { first: Key; last: Key } {
  const zone = request.timeZone ? zoneNamed(request.timeZone) : undefined;
  const given = (name: 'startIndex' | 'endIndex') => {
    const text = request[name];
    return text ? within(name, () => readIndex(text, valueType(view.IndexTypeCode), zone)) : undefined;
  };
  const start = given('startIndex');
  const end = given('endIndex');
  return {
    first: end && compareKeys(end, first) < 0 ? end : first,
    last: start && compareKeys(start, last) > 0 ? start : last,
  };
}

/**
 * Fills in from the data what a request with its options still leaves open: a round interval, and whole steps from the
 * one that holds the first event to the one that holds the last. Undefined when there is no data to go by.
 */
export function completeFromData(resolution: Resolution, request: RowRequest): RowRequest | undefined {
  const { view } = resolution;
  const type = valueType(view.IndexTypeCode);
  const bounds = boundsOf(rangeStreams(resolution));
  if (!bounds) return undefined;
  const { first, last } = boundsWithin(view, request, bounds);
  const endIndex = request.endIndex ?? indexText(last, type);
  if (request.stored || !canInterpolate(type)) {
    return { ...request, startIndex: request.startIndex ?? indexText(first, type), endIndex };
  }
  const interval = request.interval ?? roundInterval(bounds, type);
  const zone = request.timeZone ? zoneNamed(request.timeZone) : undefined;
  const startIndex = request.startIndex ?? within('interval', () => stepAt(first, interval, type, zone));
  const upToLastEvent = { ...request, startIndex, endIndex, interval };
  if (request.endIndex) return upToLastEvent;
  const steps = rangeOf(view, { ...upToLastEvent, countPerGroup: undefined }).steps!;
  return { ...upToLastEvent, endIndex: indexText(keyAt(steps.slice(steps.count - 1, steps.count), 0), type) };
}

/** A complete request's range. Its ends are instants, which mean the same where the zone is not known. */
export function describeRange(view: DataView, request: RowRequest): RangeInForce {
  const { stored = false, startIndex = '', endIndex = '', interval, timeZone } = request;
  const type = valueType(view.IndexTypeCode);
  const zone = timeZone ? zoneNamed(timeZone) : undefined;
  // Calendar steps need the zone anyway, and their start may be a clock time that has no instant.
  const keepsText = !zone || isCalendarInterval(interval ?? '');
  const spelled = (text: string) => (keepsText ? text : indexText(readIndex(text, type, zone), type));
  return { Stored: stored, Start: spelled(startIndex), End: spelled(endIndex), Interval: interval, TimeZone: timeZone };
}
