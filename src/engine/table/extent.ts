import type { Extent } from '../../model/designer';
import type { ViewOptions } from '../../model/options';
import { type Paced, atOnce, forEachPaced } from '../../model/paced';
import type { QueryResult } from '../resolve/query-results';
import { hasIndex } from '../items/item';
import { type Key, compareKeys, keyAt } from '../store/keys';
import type { Stream } from '../store/records';
import { type ValueType, isTime } from '../store/value-type';
import { MAX_MS, TICKS_PER_MS } from '../time/instant';
import { formatSpan } from '../time/span';
import { zoneNamed } from '../time/zone';
import { canInterpolate } from './steps';
import { indexText, stepAt } from './whole-steps';

/** About this many rows for each group show the shape of the data and still scroll easily. */
const WANTED_ROWS = 1000;
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const ROUND_STEPS = [
  ...[1, 10, 100],
  ...[1, 2, 5, 10, 15, 30].flatMap((n) => [n * SECOND, n * MINUTE]),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 7, 30, 365].map((n) => n * DAY),
].sort((a, b) => a - b);

/** The longest round length of time that about fits into this one, in milliseconds. */
export const roundTimeStep = (ms: number): number =>
  // A little slack, so that data every 10 minutes with a gap or some jitter still gets 10 minutes.
  ROUND_STEPS.findLast((step) => step <= ms * 1.2) ?? 1;

/** The first of 1, 2, 5, 10, 20 and so on that is at least this. */
export function roundNumber(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((n) => Number(`${n}e${exponent}`)).find((step) => step >= least)!;
}

/** Where the events of some streams lie. */
export interface DataBounds {
  first: Key;
  last: Key;
  /** How many events the fullest stream has. */
  mostEvents: number;
}

export function* boundsOfPaced(streams: Iterable<Stream>): Paced<DataBounds | undefined> {
  let bounds: DataBounds | undefined;
  yield* forEachPaced(streams, ({ series }) => {
    const { keys, length } = series;
    if (!length) return;
    const first = keyAt(keys, 0);
    const last = keyAt(keys, length - 1);
    bounds ??= { first, last, mostEvents: length };
    if (compareKeys(first, bounds.first) < 0) bounds.first = first;
    if (compareKeys(last, bounds.last) > 0) bounds.last = last;
    bounds.mostEvents = Math.max(bounds.mostEvents, length);
  });
  return bounds;
}

export const boundsOf = (streams: Iterable<Stream>): DataBounds | undefined => atOnce(boundsOfPaced(streams));

/** A round interval that shows the shape of the data. */
export function roundInterval({ first, last, mostEvents }: DataBounds, type: ValueType): string {
  const stepCount = Math.max(1, Math.min(WANTED_ROWS, mostEvents - 1));
  if (!isTime(type)) {
    const size = (Number(indexText(last, type)) - Number(indexText(first, type))) / stepCount;
    const step = size > 0 && Number.isFinite(size) ? roundNumber(size) : 1;
    return String(type.family === 'integer' ? Math.ceil(step) : step);
  }
  const size = (Number(last.hi) - Number(first.hi)) / stepCount;
  const step = size ? roundTimeStep(size) : MINUTE;
  return formatSpan(BigInt(step) * BigInt(TICKS_PER_MS));
}

/** The first and last index that the streams hold, with a range around them that suits a view with these options. */
export function* extentOf(
  streams: Iterable<Stream>,
  type: ValueType,
  options?: ViewOptions,
): Paced<Extent | undefined> {
  const bounds = yield* boundsOfPaced(streams);
  if (!bounds) return undefined;
  const { first, last } = bounds;
  const First = indexText(first, type);
  const Last = indexText(last, type);
  if (!canInterpolate(type)) return { First, Last, Start: First, End: Last };
  const Interval = roundInterval(bounds, type);
  if (!isTime(type)) return { First, Last, Start: First, End: Last, Interval };
  const zone = options?.TimeZone ? zoneNamed(options.TimeZone) : undefined;
  const nextSecond = Math.ceil((Number(last.hi) + (last.lo ? 1 : 0)) / SECOND) * SECOND;
  const Start = stepAt(first, options?.CalendarInterval || Interval, type, zone);
  return { First, Last, Start, End: indexText({ hi: Math.min(MAX_MS, nextSecond), lo: 0 }, type), Interval };
}

/** The streams behind what the queries found. */
export function* streamsOf(found: readonly QueryResult[]): Generator<Stream> {
  for (const { eligible, indexCode } of found) {
    for (const { feeds } of eligible)
      for (const { stream } of feeds) if (hasIndex(stream.layout, indexCode)) yield stream;
  }
}
