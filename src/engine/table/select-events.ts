// Which events of a stream a read selects: by index, by range or by window.
import { type Key, compareKeys, lowerBound, upperBound } from '../store/keys';
import type { Stream } from '../store/records';
import { interpolatedEvent } from './reads';

/** In the order of the service's numbers for them. */
export const BOUNDARY_TYPES = ['Exact', 'Inside', 'Outside', 'ExactOrCalculated'] as const;
export type BoundaryType = (typeof BOUNDARY_TYPES)[number];

/** In the order of the service's numbers for them. */
export const SEARCH_MODES = ['Exact', 'ExactOrNext', 'Next', 'ExactOrPrevious', 'Previous'] as const;
export type SearchMode = (typeof SEARCH_MODES)[number];

export interface Boundary {
  key: Key;
  type: BoundaryType;
}

/** The position of a stored event, or the index of one that is to be calculated. */
export type SelectedEvent = number | Key;

function searchPosition({ series }: Stream, key: Key, mode: SearchMode): number {
  switch (mode) {
    case 'Exact':
      return series.find(key);
    case 'ExactOrNext':
      return lowerBound(series.keys, key);
    case 'Next':
      return upperBound(series.keys, key);
    case 'ExactOrPrevious':
      return upperBound(series.keys, key) - 1;
    case 'Previous':
      return lowerBound(series.keys, key) - 1;
  }
}

/** The stored event at or next to an index, as a list of one or none. */
export function selectNear(stream: Stream, key: Key, mode: SearchMode): SelectedEvent[] {
  const position = searchPosition(stream, key, mode);
  return position >= 0 && position < stream.series.length ? [position] : [];
}

/** The position of the first stored event that a lower boundary lets in. */
function firstPosition({ series }: Stream, { key, type }: Boundary): number {
  if (type === 'Inside') return upperBound(series.keys, key);
  const position = lowerBound(series.keys, key);
  return type === 'Outside' ? Math.max(0, position - 1) : position;
}

/** The position after the last stored event that an upper boundary lets in. */
function endPosition({ series }: Stream, { key, type }: Boundary): number {
  if (type === 'Inside') return lowerBound(series.keys, key);
  const position = upperBound(series.keys, key);
  return type === 'Outside' ? Math.min(series.length, position + 1) : position;
}

/** The event that a boundary has calculated, as a list of one or none. */
function calculatedAt(stream: Stream, { key, type }: Boundary): SelectedEvent[] {
  if (type !== 'ExactOrCalculated' || stream.series.find(key) >= 0) return [];
  return interpolatedEvent(stream, key, false) ? [key] : [];
}

const positions = (first: number, count: number, step = 1): SelectedEvent[] =>
  Array.from({ length: Math.max(0, count) }, (_, i) => first + i * step);

export interface RangeRead {
  start: Boundary;
  skip: number;
  count: number;
  reversed: boolean;
}

/** Up to `count` events from a boundary on. A calculated event counts towards `skip` and `count` like a stored one. */
export function selectRange(stream: Stream, { start, skip, count, reversed }: RangeRead): SelectedEvent[] {
  const calculated = calculatedAt(stream, start);
  const opening = calculated.slice(skip);
  const storedSkip = Math.max(0, skip - calculated.length);
  const storedCount = count - opening.length;
  if (reversed) {
    const last = endPosition(stream, start) - 1 - storedSkip;
    return opening.concat(positions(last, Math.min(storedCount, last + 1), -1));
  }
  const first = firstPosition(stream, start) + storedSkip;
  return opening.concat(positions(first, Math.min(storedCount, stream.series.length - first)));
}

export interface WindowRead {
  start: Boundary;
  end: Boundary;
  /** The most events to select. */
  count: number;
  /** On a later page, the index to go on from. */
  resumeAt?: Key;
}

/** The events between two boundaries. */
export function selectWindow(stream: Stream, { start, end, count, resumeAt }: WindowRead): SelectedEvent[] {
  const resumed = resumeAt ? lowerBound(stream.series.keys, resumeAt) : 0;
  const first = Math.max(firstPosition(stream, start), resumed);
  const stored = positions(first, Math.min(count, endPosition(stream, end) - first));
  const opening = resumeAt ? [] : calculatedAt(stream, start);
  const endIsStart = start.type === end.type && compareKeys(start.key, end.key) === 0;
  const closing = endIsStart ? [] : calculatedAt(stream, end);
  return opening.concat(stored, closing).slice(0, count);
}
