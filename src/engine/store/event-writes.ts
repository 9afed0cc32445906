import { Fault, conflict, invalid } from '../../model/fault';
import { fold, quoted } from '../../model/text';
import { indexForMessage, parseIndexParameter, readBatch } from './batch';
import { type Key, compareKeys, keyAt, lowerBound } from './keys';
import type { Stream } from './records';
import type { Series } from './series';
import type { Namespace } from './workspace';

const notStored = (index: string) =>
  new Fault(404, `There is no event at the index ${index}.`, 'Nothing was changed. Check the index.', { Index: index });

/** For each event of a batch, where the stream has one with its index, or -1. */
function storedPositions({ series }: Stream, batch: Series): number[] {
  const { keys } = batch;
  return Array.from({ length: batch.length }, (_, i) => series.find(keyAt(keys, i)));
}

/** Inserts or replaces the events of a batch in any order. The last of two equal indexes wins. */
export function updateEvents(namespace: Namespace, stream: Stream, batch: Series): void {
  if (batch.length) namespace.workspace.changeEvents(stream, { merge: batch.sorted().series });
}

export function insertEvents(namespace: Namespace, stream: Stream, batch: Series): void {
  const { series, repeated } = batch.sorted();
  const advice = 'Nothing was inserted. Use an update (PUT) to replace events.';
  if (repeated.length)
    throw conflict(`The index ${indexForMessage(batch, stream.layout, repeated[0]!)} comes twice.`, advice);
  const appends = !series.length || lowerBound(stream.series.keys, keyAt(series.keys, 0)) === stream.series.length;
  const taken = appends ? -1 : storedPositions(stream, series).findIndex((at) => at >= 0);
  if (taken >= 0)
    throw conflict(`An event is stored at ${indexForMessage(series, stream.layout, taken)} already.`, advice);
  updateEvents(namespace, stream, series);
}

function requireStored(stream: Stream, batch: Series): number[] {
  const positions = storedPositions(stream, batch);
  if (positions.includes(-1)) throw notStored(indexForMessage(batch, stream.layout, positions.indexOf(-1)));
  return positions;
}

export function replaceEvents(namespace: Namespace, stream: Stream, batch: Series): void {
  requireStored(stream, batch);
  updateEvents(namespace, stream, batch);
}

/** Changes only the selected properties of stored events. */
export function patchEvents(namespace: Namespace, stream: Stream, events: unknown, select: readonly string[]): void {
  const only = select.map((id) => {
    const property = stream.layout.byId.get(fold(id));
    if (property) return property;
    throw invalid(`select: The stream has no property ${quoted(id)}.`, 'Name properties of its type.');
  });
  const batch = readBatch(events, stream.layout, { only });
  const patched = stream.series.pick(requireStored(stream, batch));
  for (const { position, isKey } of only) {
    if (!isKey) patched.columns[position]!.copy(0, batch.columns[position]!, 0, batch.length);
  }
  updateEvents(namespace, stream, patched);
}

/** Removes the events with these indexes, passing over those that are not stored. */
export function removeKeys(namespace: Namespace, stream: Stream, keys: readonly Key[]): void {
  const sorted = keys.toSorted(compareKeys).filter((key, i, all) => i === 0 || compareKeys(all[i - 1]!, key) !== 0);
  namespace.workspace.changeEvents(stream, { remove: sorted.map((key) => [key, key]) });
}

export function removeEvents(namespace: Namespace, stream: Stream, indexes: readonly string[]): void {
  const keys = indexes.map((index) => parseIndexParameter('index', index, stream.layout));
  const missing = keys.findIndex((key) => stream.series.find(key) < 0);
  if (missing >= 0) throw notStored(indexes[missing]!);
  removeKeys(namespace, stream, keys);
}

export function readWindow({ layout }: Stream, startIndex: string, endIndex: string): [Key, Key] {
  const start = parseIndexParameter('startIndex', startIndex, layout, 'start');
  const end = parseIndexParameter('endIndex', endIndex, layout, 'end');
  if (compareKeys(start, end) > 0) {
    throw invalid(`The endIndex ${endIndex} is before the startIndex ${startIndex}.`, 'Swap them.');
  }
  return [start, end];
}

export function removeWindow(namespace: Namespace, stream: Stream, startIndex: string, endIndex: string): void {
  namespace.workspace.changeEvents(stream, { remove: [readWindow(stream, startIndex, endIndex)] });
}
