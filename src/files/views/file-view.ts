// The view that shows the streams of one table as the file has them.
import { fillLabel } from '../../engine/resolve/labels';
import { inQuotes } from '../../engine/search/complete';
import type { Stream } from '../../engine/store/records';
import { MAX_COLUMNS } from '../../engine/table/row-source';
import type { TypeCode } from '../../model/codes';
import { addToList } from '../../model/multimap';
import { fold } from '../../model/text';
import { type DataView, type SavedView, metadataField, newField, newView } from '../../model/view';
import { metadataOf, sourcesOf } from './metadata';
import { type SignalColumn, withReadyOptions } from './ready-options';
import type { StreamSignal } from './sampling';

const MAX_QUERY_LENGTH = 10_000;
const MOST_SOURCES_NAMED = 30;
const MOST_IDS_NAMED = 100;
const COLUMN_LABEL = '{IdentifyingValue}';

export interface FileStreams {
  source: string;
  /** In the order of the file's columns. */
  streams: readonly Stream[];
  /** The metadata that says whose row it is. */
  keys: readonly string[];
  index: TypeCode;
  TimeZone: string | undefined;
}

export const sourceTerm = (source: string): string => `Source:${inQuotes(source)}`;

/** Tags that were stored before the import, and not by one, have neither `Source` nor `Measurement`. */
const isUnmarked = (stream: Stream) => metadataOf(stream, 'Source') === undefined;

function queryFor(streams: readonly Stream[]): string {
  const unmarked = streams.filter(isUnmarked).slice(0, MOST_IDS_NAMED);
  const query = [
    ...sourcesOf(streams).slice(0, MOST_SOURCES_NAMED).map(sourceTerm),
    ...unmarked.map(({ definition }) => `Id:${inQuotes(definition.Id)}`),
  ].join(' OR ');
  return query.length > MAX_QUERY_LENGTH ? '*' : query;
}

function columnsOf({ streams, keys, index }: FileStreams, byId: boolean): SignalColumn[] {
  const byValue = new Map<string, StreamSignal[]>();
  for (const stream of streams) {
    const value = byId ? stream.definition.Id : (metadataOf(stream, 'Measurement') ?? '');
    addToList(byValue, value, { stream, property: stream.layout.byId.get('VALUE')! });
  }
  const labelOf = (IdentifyingValue: string) => fillLabel(COLUMN_LABEL, { IdentifyingValue });
  const labels = [index === 'DateTime' ? 'Timestamp' : 'Index', ...keys, ...[...byValue.keys()].map(labelOf)];
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(fold(label), (uses.get(fold(label)) ?? 0) + 1);
  // An entry cannot name a column whose label another has too.
  return Array.from(byValue, ([value, signals]) => {
    const label = labelOf(value);
    return { name: uses.get(fold(label)) === 1 ? label : undefined, signals };
  });
}

export const viewIdFor = (name: string): string =>
  Array.from(name.replaceAll('/', '_')).slice(0, 45).join('').trim().replace(/^\.*$/, 'table');

export const viewNameFor = ({ source, streams }: FileStreams): string => sourcesOf(streams)[0] ?? source;

export function fileView(file: FileStreams): DataView & Pick<SavedView, 'Id' | 'Name'> {
  const { streams, keys, index, TimeZone } = file;
  const byId = streams.some(isUnmarked);
  const measurement = byId ? newField('Id', { Label: 'Id' }) : metadataField('Measurement');
  const columns = columnsOf(file, byId);
  const isTooWide = columns.length + keys.length >= MAX_COLUMNS;
  const value = newField('PropertyId', { Keys: ['Value'], Label: isTooWide ? 'Value' : COLUMN_LABEL });
  const Name = viewNameFor(file);
  const Id = viewIdFor(Name);
  const view = newView(Id, {
    Queries: [{ Id: 'streams', Kind: 'Stream', Value: queryFor(streams) }],
    GroupingFields: [...keys.map(metadataField), ...(isTooWide ? [measurement] : [])],
    DataFieldSets: [{ QueryId: 'streams', IdentifyingField: isTooWide ? undefined : measurement, DataFields: [value] }],
    IndexTypeCode: index,
    Designer: TimeZone && TimeZone !== 'UTC' && index === 'DateTime' ? { TimeZone } : undefined,
  });
  const shown = isTooWide ? [{ name: 'Value', signals: columns.flatMap(({ signals }) => signals) }] : columns;
  return { ...withReadyOptions(view, shown), Id, Name };
}
