import { SUMMARIES } from '../../model/codes';
import type { Plot } from '../../model/designer';
import { invalid, notFound } from '../../model/fault';
import type { EventSummary, EventValue, StreamEvent } from '../../model/stream';
import { fold } from '../../model/text';
import { canInterpolate } from './steps';
import { extrapolates, valueAt } from './interpolate';
import { MinMaxDownsampler, axisPosition } from './downsampler';
import { canSummarise, summariser } from './summarise';
import { seek, propertySeriesOf } from './property-series';
import { cellOf } from './vector';
import { type Point, fromTicks, toTicks } from '../time/instant';
import { cellAt } from '../store/batch';
import { type Key, type NumericKeys, cellOfKey, isLong, keyAt } from '../store/keys';
import type { Property } from '../store/stream-layout';
import type { Stream } from '../store/records';
import { type Cell, isTime } from '../store/value-type';
import { cellJson } from '../store/write-cell';

function eventJson({ layout }: Stream, verbose: boolean, cellFor: (property: Property) => Cell): StreamEvent {
  const entries: [string, EventValue][] = [];
  for (const property of layout.properties) {
    const cell = cellFor(property);
    if (verbose || property.isKey || cell !== property.type.fallback)
      entries.push([property.id, cellJson(cell, property.type)]);
  }
  return Object.fromEntries(entries);
}

/** The stored event at a position. Default values are left out unless `verbose`. */
export const storedEvent = (stream: Stream, at: number, verbose: boolean): StreamEvent =>
  eventJson(stream, verbose, (property) => cellAt(stream.series, stream.layout, property, at));

/** The stream's index property, if it has just one and there are values between any two of its own. */
function steppableIndex({ layout: { keys } }: Stream): Property | undefined {
  return keys.length === 1 && (canInterpolate(keys[0]!.type) || keys[0]!.type.family === 'span') ? keys[0] : undefined;
}

const keysOf = (keys: readonly Key[]): NumericKeys => ({
  hi: Float64Array.from(keys, ({ hi }) => Number(hi)),
  lo: Uint16Array.from(keys, ({ lo }) => lo),
  length: keys.length,
});

/** The event at an index, stored or computed; undefined where the stream has no value. */
export function interpolatedEvent(stream: Stream, key: Key, verbose: boolean): StreamEvent | undefined {
  const stored = stream.series.find(key);
  if (stored >= 0) return storedEvent(stream, stored, verbose);
  const index = steppableIndex(stream);
  if (!index || !stream.series.length) return undefined;
  const indexKeys = keysOf([key]);
  const series = propertySeriesOf(stream, index);
  const next = seek(series.keys, 0, indexKeys, 0);
  if (next === 0 && !extrapolates(series, 'Backward')) return undefined;
  if (next === series.keys.length && !extrapolates(series, 'Forward')) return undefined;
  if (stream.layout.properties.every(({ isKey, mode }) => isKey || mode === 'Discrete')) return undefined;
  return eventJson(stream, verbose, (property) =>
    property.isKey
      ? cellOfKey(key, property.type)
      : (valueAt(propertySeriesOf(stream, property), next, indexKeys, 0) ?? property.type.fallback),
  );
}

/** `count` indexes evenly spread from `start` to `end`. */
export function evenlySpacedKeys(stream: Stream, start: Key, end: Key, count: number): Key[] {
  const type = steppableIndex(stream)?.type;
  if (!type) throw invalid('This index has nothing between its values.', 'Read the stored events of a window.');
  const steps = Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => {
    if (isTime(type) || isLong(type) || type.family === 'span') {
      const from = toTicks(start as Point);
      const to = toTicks(end as Point);
      return fromTicks(from + ((to - from) * BigInt(i)) / BigInt(steps));
    }
    const hi = i === steps ? Number(end.hi) : Number(start.hi) + ((Number(end.hi) - Number(start.hi)) * i) / steps;
    if (type.family === 'integer') return { hi: Math.round(hi), lo: 0 };
    return { hi: type.family === 'single' ? Math.fround(hi) : hi, lo: 0 };
  });
}

/** Every summary of every property that has them, over `count` equal windows. */
export function summaries(stream: Stream, start: Key, end: Key, count: number, verbose: boolean): EventSummary[] {
  const edges = keysOf(evenlySpacedKeys(stream, start, end, count + 1));
  const index = stream.layout.keys[0]!;
  const edge = (at: number) => {
    const key = keyAt(edges, at);
    return interpolatedEvent(stream, key, verbose) ?? { [index.id]: cellJson(cellOfKey(key, index.type), index.type) };
  };
  const columns = SUMMARIES.map((summary) => ({
    summary,
    vectors: stream.layout.properties
      .filter((property) => !property.isKey && canSummarise(property, summary))
      .map((property) => ({ id: property.id, vector: summariser(propertySeriesOf(stream, property), edges)(summary) })),
  }));
  return Array.from({ length: count }, (_, w) => ({
    Start: edge(w),
    End: edge(w + 1),
    Summaries: Object.fromEntries(
      columns.map(({ summary, vectors }) => [
        summary,
        Object.fromEntries(vectors.map(({ id, vector }) => [id, cellJson(cellOf(vector, w), vector.type)])),
      ]),
    ),
  }));
}

/** One property over the whole stream, in at most `count` stretches of events. */
export function plotOf(stream: Stream, propertyId: string, count: number): Plot {
  const property = stream.layout.byId.get(fold(propertyId));
  if (!property) throw notFound('property', propertyId);
  const downsampler = new MinMaxDownsampler(stream.series.length / count);
  const index = steppableIndex(stream);
  if (index) {
    const { keys, column } = propertySeriesOf(stream, property);
    for (let i = 0; i < keys.length; i++) downsampler.add(axisPosition(keyAt(keys, i), index.type), column.get(i));
  }
  return downsampler.finish();
}
