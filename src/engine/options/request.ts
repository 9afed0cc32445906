// What a view's options and its data say about the rows, where the request says nothing.
import type { RangeInForce } from '../../model/designer';
import { within } from '../../model/fault';
import type { RowKind } from '../../model/options';
import { type Paced, atOnce, listPaced } from '../../model/paced';
import type { DataView } from '../../model/view';
import type { Resolution } from '../resolve/resolve';
import { streamsBehindColumns } from '../resolve/signals';
import { type Key, compareKeys, keyAt } from '../store/keys';
import { Memo } from '../store/memo';
import type { Stream } from '../store/records';
import { isTime, valueType } from '../store/value-type';
import { isCalendarInterval } from '../table/calendar';
import { boundsOf, roundInterval, streamsOf } from '../table/extent';
import { type RowRequest, rangeOf, readIndex, withDefaults } from '../table/range';
import { canInterpolate } from '../table/steps';
import { indexText, stepAt } from '../table/whole-steps';
import { zoneNamed } from '../time/zone';

const streamLists = new Memo<Resolution, Stream[]>(1);

/** A request for the table with options. Rows at events or changes need no interval, and so count as `stored`. */
export interface DesignedRequest extends RowRequest {
  rows: RowKind;
}

export function rowKindOf(view: DataView, stored?: boolean): RowKind {
  if (stored !== undefined) return stored ? 'Stored' : 'Interpolated';
  return canInterpolate(valueType(view.IndexTypeCode)) ? (view.Designer?.Rows ?? 'Interpolated') : 'Stored';
}

/** The request, with the view's options and defaults for what it leaves out. Zones and calendars need a time index. */
export function withOptions(view: DataView, request: RowRequest): DesignedRequest {
  const { TimeZone, CalendarInterval } = (isTime(valueType(view.IndexTypeCode)) && view.Designer) || {};
  const rows = rowKindOf(view, request.stored);
  const asked = {
    ...request,
    stored: rows !== 'Interpolated',
    timeZone: request.timeZone ?? (TimeZone || undefined),
    interval: request.interval ?? CalendarInterval,
  };
  return { ...withDefaults(view, asked), rows };
}

/** Whether any column needs to know where the view's data ends. */
export const stopsAtDataEnd = ({ Designer }: DataView): boolean =>
  !!Designer && [Designer, ...(Designer.Columns ?? [])].some(({ StopAtDataEnd }) => StopAtDataEnd);

export function isComplete({ stored, startIndex, endIndex, interval, countPerGroup }: RowRequest): boolean {
  const hasEnd = endIndex !== undefined || countPerGroup !== undefined;
  return startIndex !== undefined && hasEnd && (stored === true || interval !== undefined);
}

function* findRangeStreams(resolution: Resolution): Paced<Stream[]> {
  const behindColumns = yield* listPaced(streamsBehindColumns(resolution));
  return behindColumns.length ? behindColumns : yield* listPaced(streamsOf(resolution.found));
}

/** The streams whose events decide a range that is left open: those of the columns, or without any all that were found. */
export const rangeStreamsPaced = (resolution: Resolution): Paced<readonly Stream[]> =>
  streamLists.getPaced(resolution, null, () => findRangeStreams(resolution));

export const rangeStreams = (resolution: Resolution): readonly Stream[] => atOnce(rangeStreamsPaced(resolution));

const indexIn = (view: DataView, { timeZone }: RowRequest, text: string) =>
  readIndex(text, valueType(view.IndexTypeCode), timeZone ? zoneNamed(timeZone) : undefined);

/** The index, or the request's end if that comes first. */
function notPast(index: Key, view: DataView, request: RowRequest): Key {
  const { endIndex } = request;
  const end = endIndex ? within('endIndex', () => indexIn(view, request, endIndex)) : index;
  return compareKeys(end, index) < 0 ? end : index;
}

/** The index, or the request's start if that comes later. */
function notBefore(index: Key, view: DataView, request: RowRequest): Key {
  const start = within('startIndex', () => indexIn(view, request, request.startIndex!));
  return compareKeys(start, index) > 0 ? start : index;
}

/** The step from `startIndex` on whose window holds an index: the last that is not after it, or the first not before. */
function stepHolding(view: DataView, request: RowRequest, index: Key): string {
  const type = valueType(view.IndexTypeCode);
  const steps = rangeOf(view, { ...request, endIndex: indexText(index, type), countPerGroup: undefined }).steps!;
  const around = steps.slice(steps.count - 1, steps.count + 1);
  const endsLater = view.Designer?.Stamp === 'End' && compareKeys(keyAt(around, 0), index) < 0;
  return indexText(keyAt(around, endsLater ? 1 : 0), type);
}

function wholeStart(view: DataView, request: RowRequest, first: Key): string {
  const zone = request.timeZone ? zoneNamed(request.timeZone) : undefined;
  const startIndex = within('interval', () => stepAt(first, request.interval!, valueType(view.IndexTypeCode), zone));
  if (view.Designer?.Stamp !== 'End') return startIndex;
  const holding = stepHolding(view, { ...request, startIndex }, first);
  const liesPastEnd =
    request.endIndex && compareKeys(indexIn(view, request, holding), indexIn(view, request, request.endIndex)) > 0;
  return liesPastEnd ? startIndex : holding;
}

/**
 * Fills in from the data what a request with its options still leaves open: a round interval, and whole steps from the
 * one whose window holds the first event to the one that holds the last. Undefined when there is no data to go by.
 */
export function completeFromData(resolution: Resolution, request: DesignedRequest): DesignedRequest | undefined {
  const { view } = resolution;
  const type = valueType(view.IndexTypeCode);
  const bounds = boundsOf(rangeStreams(resolution));
  if (!bounds) return undefined;
  const first = notPast(bounds.first, view, request);
  if (request.stored || !canInterpolate(type)) {
    const started = { ...request, startIndex: request.startIndex ?? indexText(first, type) };
    return { ...started, endIndex: request.endIndex ?? indexText(notBefore(bounds.last, view, started), type) };
  }
  const stepped = { ...request, interval: request.interval ?? roundInterval(bounds, type) };
  const started = { ...stepped, startIndex: request.startIndex ?? wholeStart(view, stepped, first) };
  return {
    ...started,
    endIndex: request.endIndex ?? stepHolding(view, started, notBefore(bounds.last, view, started)),
  };
}

/** A complete request's range. Its ends are instants, which mean the same where the zone is not known. */
export function describeRange(view: DataView, request: DesignedRequest): RangeInForce {
  const { rows, startIndex = '', endIndex = '', interval, timeZone } = request;
  const type = valueType(view.IndexTypeCode);
  // Calendar steps need the zone anyway, and their start may be a clock time that has no instant.
  const keepsText = !timeZone || isCalendarInterval(interval ?? '');
  const spelled = (text: string) => (keepsText ? text : indexText(indexIn(view, request, text), type));
  return {
    Stored: rows === 'Stored',
    Start: spelled(startIndex),
    End: spelled(endIndex),
    Interval: interval,
    TimeZone: timeZone,
  };
}
