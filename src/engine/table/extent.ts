import type { Extent } from '../../model/designer';
import type { Found } from '../resolve/items';
import { hasIndex } from '../resolve/item';
import { type Key, cellOfKey, compareKeys, keyAt } from '../store/keys';
import type { Stream } from '../store/records';
import { type ValueType, isTime } from '../store/value-type';
import { cellText } from '../store/write-cell';
import { MAX_MS, MIN_MS, TICKS_PER_MS } from '../time/instant';
import { formatSpan } from '../time/span';
import { canInterpolate } from './grid';

/** About this many rows for each group show the shape of the data and still scroll easily. */
const WANTED_ROWS = 1000;
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const ROUND_STEPS = [
  ...[1, 10, 100],
  ...[1, 2, 5, 10, 15, 30].flatMap((n) => [n * SECOND, n * MINUTE]),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 7, 30, 365].map((n) => n * DAY),
].sort((a, b) => a - b);

function roundNumber(least: number): number {
  const exponent = Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((n) => Number(`${n}e${exponent}`)).find((step) => step >= least)!;
}

/** The first and last index that the streams hold, with a round interval that suits them. */
export function extentOf(streams: Iterable<Stream>, type: ValueType): Extent | undefined {
  let first: Key | undefined;
  let last: Key | undefined;
  let most = 0;
  for (const { series } of streams) {
    const { keys, length } = series;
    if (!length) continue;
    if (!first || compareKeys(keyAt(keys, 0), first) < 0) first = keyAt(keys, 0);
    if (!last || compareKeys(keyAt(keys, length - 1), last) > 0) last = keyAt(keys, length - 1);
    most = Math.max(most, length);
  }
  if (!first || !last) return undefined;
  const text = (key: Key) => cellText(cellOfKey(key, type), type);
  const exact = { First: text(first), Last: text(last) };
  if (!canInterpolate(type)) return { ...exact, Start: exact.First, End: exact.Last };
  const [from, to] = [Number(first.hi), Number(last.hi)];
  const least = (to - from) / Math.max(1, Math.min(WANTED_ROWS, most - 1));
  if (!isTime(type)) {
    const size = (Number(exact.Last) - Number(exact.First)) / Math.max(1, Math.min(WANTED_ROWS, most - 1));
    const step = size > 0 && Number.isFinite(size) ? roundNumber(size) : 1;
    const Interval = String(type.family === 'integer' ? Math.ceil(step) : step);
    return { ...exact, Start: exact.First, End: exact.Last, Interval };
  }
  // A little slack, so that data every 10 minutes with a gap or some jitter still gets 10 minutes.
  const step = least ? (ROUND_STEPS.findLast((ms) => ms <= least * 1.2) ?? 1) : MINUTE;
  const unit = Math.min(step, DAY);
  return {
    ...exact,
    Start: text({ hi: Math.max(MIN_MS, Math.floor(from / unit) * unit), lo: 0 }),
    End: text({ hi: Math.min(MAX_MS, Math.ceil((last.lo ? to + 1 : to) / SECOND) * SECOND), lo: 0 }),
    Interval: formatSpan(BigInt(step) * BigInt(TICKS_PER_MS)),
  };
}

/** The streams behind what the queries found. */
export function* streamsOf(found: readonly Found[]): Generator<Stream> {
  for (const { eligible, indexCode } of found) {
    for (const { feeds } of eligible)
      for (const { stream } of feeds) if (hasIndex(stream.layout, indexCode)) yield stream;
  }
}
