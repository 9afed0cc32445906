// Records and events as plain data, for the browser's database and for workspace files. Both formats depend on it.
import { type JsonObject, exactJson, isObject, parseJson } from '../../model/json';
import { type Layout, emptySeries, layoutOf } from './stream-layout';
import type { StoredType, Stream } from './records';
import type { Series, SeriesData } from './series';
import { streamLayout } from './stream-writes';
import type { Cell } from './value-type';
import type { CollectionName, Namespace } from './workspace';

/** A record without what can be worked out again, and without its events. */
export function savedRecord(collection: CollectionName, record: object): object {
  if (collection === 'types') {
    const { definition, dates, access } = record as StoredType;
    return { definition, dates, access };
  }
  if (collection !== 'streams') return record;
  const { definition, dates, metadata, tags, access, series } = record as Stream;
  return { definition, dates, metadata, tags, access, series: series.id };
}

export type SavedStream = Omit<Stream, 'namespaceId' | 'layout' | 'series'> & { series: string };

/** A saved record as the store holds it. A stream keeps the series that it had, or gets an empty one. */
export function revivedRecord(namespace: Namespace, collection: CollectionName, saved: object): object {
  if (collection === 'types') return { ...saved, layout: layoutOf((saved as StoredType).definition) };
  if (collection !== 'streams') return saved;
  const stream = saved as SavedStream;
  const layout = streamLayout(namespace.types.get(stream.definition.TypeId), stream.definition);
  const before = namespace.streams.find(stream.definition.Id)?.series;
  const series = before?.id === stream.series ? before : emptySeries(layout, stream.series);
  const { definition, dates, metadata, tags, access } = stream;
  return { namespaceId: namespace.id, definition, dates, metadata, tags, access, layout, series } satisfies Stream;
}

/** A cell that JSON can hold: what it cannot is wrapped in an object. */
export type SavedCell = string | number | null | { int: string } | { number: string } | { json: string };

function savedCell(cell: Cell): SavedCell {
  if (typeof cell === 'bigint') return { int: String(cell) };
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : { number: String(cell) };
  return typeof cell === 'string' || cell === null ? cell : { json: exactJson(cell) };
}

function revivedCell(cell: SavedCell): Cell {
  if (!isObject(cell)) return cell;
  if ('int' in cell) return BigInt(cell.int);
  if ('number' in cell) return Number(cell.number);
  return parseJson(cell.json, true) as JsonObject;
}

export interface SavedEvents {
  length: number;
  /** The two parts of the index, then each property; null where every value is the default. */
  columns: (Float64Array | Uint16Array | SavedCell[] | null)[];
}

export function savedEvents(series: Series): SavedEvents {
  const { length, columns } = series.toData();
  return { length, columns: columns.map((data) => (Array.isArray(data) ? data.map(savedCell) : (data ?? null))) };
}

export function revivedEvents(layout: Layout, { length, columns }: SavedEvents): Series {
  const data: SeriesData = {
    length,
    columns: columns.map((saved) => (Array.isArray(saved) ? saved.map(revivedCell) : (saved ?? undefined))),
  };
  return emptySeries(layout).adopt(data);
}
