// Which view next month's file ends on, and how that view takes in the new data.
import { itemsOf } from '../../engine/resolve/resolve';
import { type Key, compareKeys } from '../../engine/store/keys';
import type { Stream } from '../../engine/store/records';
import { isTime, valueType } from '../../engine/store/value-type';
import type { Namespace } from '../../engine/store/workspace';
import { boundsOf, extentOf } from '../../engine/table/extent';
import { readIndex } from '../../engine/table/range';
import { stepAt } from '../../engine/table/whole-steps';
import { zoneNamed } from '../../engine/time/zone';
import { Fault, outcomeOf } from '../../model/fault';
import { atOnce } from '../../model/paced';
import { fold } from '../../model/text';
import type { DataView, SavedView } from '../../model/view';
import type { Stage } from '../staging/stage';
import { sourceTerm } from './file-view';
import { metadataOf, sourcesOf } from './metadata';

/** Whether a view's queries find any stream that `isWanted` picks. A query that is refused finds none. */
function findsAny(namespace: Namespace, view: DataView, isWanted: (stream: Stream) => boolean): boolean {
  return view.Queries.some((query) => {
    const found = outcomeOf(() => itemsOf({ tenantId: 'default', namespace }, query, view.IndexTypeCode));
    return (
      !(found instanceof Fault) && found.eligible.some(({ feeds }) => feeds.some(({ stream }) => isWanted(stream)))
    );
  });
}

/**
 * A stored view over these streams or others of their source: the first such among `preferredIds`, else any. For a new
 * source it is a view that has been waiting for them, as one from a link does: it finds them, and so far nothing.
 */
export function viewOver(
  stage: Stage,
  streams: readonly Stream[],
  preferredIds: readonly string[],
): SavedView | undefined {
  const { target } = stage;
  const ids = new Set(streams.map(({ definition }) => fold(definition.Id)));
  const sources = new Set(sourcesOf(streams).map(fold));
  const isOfSource = (stream: Stream) =>
    ids.has(fold(stream.definition.Id)) || sources.has(fold(metadataOf(stream, 'Source') ?? ''));
  const index = streams[0]?.layout.keys[0]?.type.code;
  const preferred = preferredIds.flatMap((id) => target.views.find(id) ?? []);
  const views = [...new Set([...preferred, ...target.views.sorted()])].filter((view) => view.IndexTypeCode === index);
  const isContinued = [...target.streams.values()].some(isOfSource);
  if (isContinued) return views.find((view) => findsAny(target, view, isOfSource));
  return views.find((view) => findsAny(stage.namespace, view, isOfSource) && !findsAny(target, view, () => true));
}

/** A range that is left open follows the data anyway. A date that would shut out new events is moved. */
function withRangeOver(view: SavedView, streams: readonly Stream[]): SavedView {
  const type = valueType(view.IndexTypeCode);
  const bounds = boundsOf(streams);
  const extent = atOnce(extentOf(streams, type, view.Designer));
  if (!bounds || !extent) return view;
  const { TimeZone, CalendarInterval, Stamp } = view.Designer ?? {};
  const zone = TimeZone ? zoneNamed(TimeZone) : undefined;
  const order = (text: string, key: Key) => compareKeys(readIndex(text, type, zone), key);
  const widened = { ...view };
  if (view.DefaultStartIndex && order(view.DefaultStartIndex, bounds.first) > 0) {
    const interval = isTime(type) && (CalendarInterval || view.DefaultInterval);
    widened.DefaultStartIndex = interval ? stepAt(bounds.first, interval, type, zone) : extent.Start;
  }
  if (view.DefaultEndIndex && order(view.DefaultEndIndex, bounds.last) < 0) {
    // A row that is stamped at its end lies after the last event, and an open range finds it.
    widened.DefaultEndIndex = Stamp === 'End' ? undefined : extent.End;
  }
  return widened;
}

/** The new tags of a long table have the new file's name as their source. A query that only lists sources gains it. */
function withSources(view: SavedView, streams: readonly Stream[]): SavedView {
  const terms = sourcesOf(streams).map(sourceTerm);
  const listOf = (query: string | undefined) => (query ?? '').split(' OR ');
  const named = new Set(view.Queries.flatMap(({ Value }) => listOf(Value)));
  const missing = terms.filter((term) => !named.has(term));
  const at = view.Queries.findIndex(({ Value }) => listOf(Value).some((term) => terms.includes(term)));
  const query = view.Queries[at];
  if (!query || !missing.length) return view;
  return { ...view, Queries: view.Queries.with(at, { ...query, Value: [query.Value, ...missing].join(' OR ') }) };
}

export const withNewData = (view: SavedView, streams: readonly Stream[]): SavedView =>
  withRangeOver(withSources(view, streams), streams);
