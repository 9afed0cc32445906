// The imported files whose columns can join a view, and the view with one of them joined.
import { draftPlan } from '../../engine/options/plan';
import type { Viewer } from '../../engine/resolve/query-sources';
import { resolve } from '../../engine/resolve/resolve';
import type { Stream } from '../../engine/store/records';
import { valueType } from '../../engine/store/value-type';
import type { Namespace } from '../../engine/store/workspace';
import { streamsOf } from '../../engine/table/extent';
import { readInterval } from '../../engine/table/steps';
import { setOptions } from '../../model/edits';
import { invalid, notFound } from '../../model/fault';
import type { ImportedFile } from '../../model/import';
import { joinFile } from '../../model/join-file';
import { addToList } from '../../model/multimap';
import { distinct, fold, quoted, sameText } from '../../model/text';
import type { DataView } from '../../model/view';
import { type FileStreams, fileView } from './file-view';
import { metadataOf, sourcesOf, streamsOfSources } from './metadata';

const measurementOf = (stream: Stream) => metadataOf(stream, 'Measurement') ?? '';
const isFromTable = (stream: Stream) => stream.definition.TypeId.startsWith('Table.') && !!measurementOf(stream);
const indexOf = ({ layout }: Stream) => layout.keys[0]!.type.code;

export const streamsOfFile = (namespace: Namespace, source: string): Stream[] =>
  streamsOfSources(namespace, [source]).filter(isFromTable);

export function listFiles(viewer: Viewer, view: DataView): ImportedFile[] {
  const bySource = new Map<string, Stream[]>();
  for (const stream of viewer.namespace.streams.sorted()) {
    const source = isFromTable(stream) && metadataOf(stream, 'Source');
    if (source) addToList(bySource, source, stream);
  }
  if (!bySource.size) return [];
  const inView = new Set(sourcesOf([...streamsOf(resolve(viewer, view).found)]).map(fold));
  return Array.from(bySource, ([Source, streams]) => ({
    Source,
    ColumnCount: distinct(streams.map(measurementOf)).length,
    IndexTypeCode: indexOf(streams[0]!),
    IsInView: inView.has(fold(Source)),
  }));
}

/** For a source that does not remember its keys: the metadata that tells apart streams of one measurement. */
function likelyKeys(streams: readonly Stream[]): string[] {
  const alike = streams.filter((stream) => measurementOf(stream) === measurementOf(streams[0]!));
  const keys = streams[0]!.metadata.map(([key]) => key);
  return keys.filter((key) => new Set(alike.map((stream) => metadataOf(stream, key))).size > 1);
}

function storedFile(namespace: Namespace, source: string): FileStreams {
  const streams = streamsOfFile(namespace, source);
  if (!streams.length) throw notFound('imported file', source);
  const { Headings = [], Keys = likelyKeys(streams), Settings } = namespace.sources.find(source) ?? {};
  const positions = new Map(Headings.map((name, position) => [fold(name), position]));
  const positionOf = (stream: Stream) => positions.get(fold(measurementOf(stream))) ?? Headings.length;
  streams.sort((a, b) => positionOf(a) - positionOf(b));
  return { source, streams, keys: Keys, index: indexOf(streams[0]!), TimeZone: Settings?.TimeZone };
}

/** While rows are stored, nobody has chosen a take yet. The file with the closer events then has the one that matters. */
function withTakeOfCloser(view: DataView, file: DataView): DataView {
  if (view.Designer?.Rows !== 'Stored' || !view.DefaultInterval || !file.DefaultInterval) return view;
  const lengthOf = (interval: string) => Number(readInterval(interval, valueType(view.IndexTypeCode)));
  const isCloser = lengthOf(file.DefaultInterval) < lengthOf(view.DefaultInterval);
  return isCloser && view.Designer.Take?.endsWith('Average') ? setOptions(view, { Take: file.Designer?.Take }) : view;
}

/** The view with the columns of a source, whose events must be in memory. A view that has them already stays as it is. */
export function withFileJoined(viewer: Viewer, view: DataView, source: string): DataView {
  const file = storedFile(viewer.namespace, source);
  if (file.index !== view.IndexTypeCode) {
    throw invalid(`${quoted(source)} has another kind of index than the view.`, 'Give it a view of its own.');
  }
  const resolution = resolve(viewer, view);
  if (sourcesOf([...streamsOf(resolution.found)]).some((name) => sameText(name, source))) return view;
  const { standard, columns } = draftPlan(resolution, 'Stored');
  const labels = standard.map(({ label }) => label);
  const unlisted = columns.filter(({ role, entry }) => role === 'view' && !entry).map(({ id }) => id);
  const own = fileView(file);
  return joinFile(withTakeOfCloser(view, own), own, { labels, unlisted });
}
