// The reads of one stream that a request's parameters describe. The routes of streams and of assets share them.
import type {
  BoundaryQuery,
  IndexQuery,
  InterpolatedEventsQuery,
  StoredEventsQuery,
  SummariesQuery,
  WindowQuery,
} from '../../contract/parts/queries';
import { indexForMessage, parseIndexParameter } from '../../engine/store/batch';
import type { Stream } from '../../engine/store/records';
import { readWindow } from '../../engine/store/event-writes';
import { interpolatedEvent, evenlySpacedKeys, storedEvent, summaries } from '../../engine/table/reads';
import {
  BOUNDARY_TYPES,
  type BoundaryType,
  SEARCH_MODES,
  type SelectedEvent,
  selectNear,
  selectRange,
  selectWindow,
} from '../../engine/table/select-events';
import { invalid } from '../../model/fault';
import type { EventSummary, StreamEvent } from '../../model/stream';
import type { Call } from '../http/call';

const DEFAULT_COUNT = 100;
const MAX_COUNT = 250_000;
const MAX_SUMMARY_COUNT = 10_000;

export const isVerbose = (call: Call): boolean => call.header('Accept-Verbosity')?.toLowerCase() === 'verbose';

const countOf = (call: Call<{ count: number }>) => call.integer('count', 1, MAX_COUNT) ?? DEFAULT_COUNT;
const searchModeOf = (call: Call<StoredEventsQuery>) => call.choice('searchMode', SEARCH_MODES) ?? 'Exact';
const indexesOf = (call: Call<IndexQuery>, { layout }: Stream) =>
  call.all('index').map((text) => parseIndexParameter('index', text, layout));
const windowOf = (call: Call<WindowQuery>, stream: Stream) =>
  readWindow(stream, call.required('startIndex'), call.required('endIndex'));

function boundaryTypeOf(call: Call<BoundaryQuery>, end: 'start' | 'end'): BoundaryType {
  const ofBothEnds = call.choice('boundaryType', BOUNDARY_TYPES);
  return call.choice(`${end}BoundaryType`, BOUNDARY_TYPES) ?? ofBothEnds ?? 'Exact';
}

/** For a parameter that belongs to another kind of read, and so would have no effect. */
const misplaced = (name: string, where: string) =>
  invalid(`The parameter ${name} cannot be used ${where}.`, 'Leave it out.');

function refuseSearchMode(call: Call<StoredEventsQuery>): void {
  if (searchModeOf(call) !== 'Exact') throw misplaced('searchMode', 'without index');
}

/** Whether the request names single indexes. It may not name a range or a window as well. */
export function asksForIndexes(call: Call<IndexQuery>): boolean {
  if (!call.text('index')) return false;
  const other = (['startIndex', 'endIndex'] as const).find((name) => call.text(name));
  if (other) throw misplaced(other, 'with index');
  return true;
}

/** Default values are left out unless `verbose`. An index at which the stream has no value gives no event. */
export function eventsJson(stream: Stream, selected: readonly SelectedEvent[], verbose: boolean): StreamEvent[] {
  const events = selected.map((event) =>
    typeof event === 'number' ? storedEvent(stream, event, verbose) : interpolatedEvent(stream, event, verbose),
  );
  return events.filter((event) => event !== undefined);
}

export function readIndexes(call: Call<StoredEventsQuery>, stream: Stream, verbose: boolean): StreamEvent[] {
  const mode = searchModeOf(call);
  const selected = indexesOf(call, stream).flatMap((key) => selectNear(stream, key, mode));
  return eventsJson(stream, selected, verbose);
}

export function readRange(call: Call<StoredEventsQuery>, stream: Stream, verbose: boolean): StreamEvent[] {
  refuseSearchMode(call);
  if (call.text('continuationToken')) throw misplaced('continuationToken', 'without endIndex');
  const reversed = call.flag('reversed') ?? false;
  const key = parseIndexParameter('startIndex', call.required('startIndex'), stream.layout, reversed ? 'end' : 'start');
  const start = { key, type: boundaryTypeOf(call, 'start') };
  const skip = call.integer('skip', 0) ?? 0;
  return eventsJson(stream, selectRange(stream, { start, skip, count: countOf(call), reversed }), verbose);
}

function boundariesOf(call: Call<BoundaryQuery>, stream: Stream) {
  const [start, end] = windowOf(call, stream);
  return {
    start: { key: start, type: boundaryTypeOf(call, 'start') },
    end: { key: end, type: boundaryTypeOf(call, 'end') },
  };
}

export function readWholeWindow(call: Call<BoundaryQuery>, stream: Stream, verbose: boolean): StreamEvent[] {
  return eventsJson(stream, selectWindow(stream, { ...boundariesOf(call, stream), count: Infinity }), verbose);
}

/** The token is the next event's index, so that writes between pages shift nothing. */
function tokenFor(call: Call<WindowQuery>, { series, layout }: Stream, next: SelectedEvent | undefined): string | null {
  if (next === undefined) return null;
  // The only calculated event that can follow another is the one at the end of the window.
  return typeof next === 'number' ? indexForMessage(series, layout, next) : call.required('endIndex');
}

/** One page of a window, or all of it when the request has neither `count` nor `continuationToken`. */
export function readWindowPage(call: Call<StoredEventsQuery>, stream: Stream, verbose: boolean) {
  refuseSearchMode(call);
  if (call.integer('skip', 0)) throw misplaced('skip', 'with endIndex');
  if (call.flag('reversed')) throw misplaced('reversed', 'with endIndex');
  const count = call.has('continuationToken') || call.text('count') ? countOf(call) : Infinity;
  const token = call.text('continuationToken');
  const resumeAt = token ? parseIndexParameter('continuationToken', token, stream.layout) : undefined;
  // One event more than the page holds tells whether another page follows.
  const selected = selectWindow(stream, { ...boundariesOf(call, stream), resumeAt, count: count + 1 });
  return {
    events: eventsJson(stream, selected.slice(0, count), verbose),
    token: tokenFor(call, stream, selected[count]),
  };
}

export function readInterpolated(call: Call<InterpolatedEventsQuery>, stream: Stream, verbose: boolean): StreamEvent[] {
  const keys = asksForIndexes(call)
    ? indexesOf(call, stream)
    : evenlySpacedKeys(stream, ...windowOf(call, stream), countOf(call));
  return eventsJson(stream, keys, verbose);
}

export function readSummaries(call: Call<SummariesQuery>, stream: Stream, verbose: boolean): EventSummary[] {
  const count = call.integer('count', 1, MAX_SUMMARY_COUNT) ?? 1;
  return summaries(stream, ...windowOf(call, stream), count, verbose);
}
