// Turns the parts of tag names into metadata, and groups views by it.
import { type Resolution, resolve } from '../../engine/resolve/resolve';
import type { Viewer } from '../../engine/resolve/query-sources';
import type { Stream } from '../../engine/store/records';
import { amendStream } from '../../engine/store/stream-writes';
import type { Namespace } from '../../engine/store/workspace';
import { streamsOf } from '../../engine/table/extent';
import { invalid } from '../../model/fault';
import { groupByTagParts } from '../../model/group-by-tag-parts';
import { type TagParts, type TagPattern, isIdentifiedByTag } from '../../model/import';
import { distinct, fold, freeName, sameText } from '../../model/text';
import type { DataView } from '../../model/view';
import type { Stage } from '../staging/stage';
import { metadataOf, sourcesOf, streamsOfSources } from './metadata';
import { type SplitTag, findTagPattern, splitTags } from './tag-pattern';

const tagOf = (stream: Stream) => metadataOf(stream, 'Measurement') ?? '';

export const tagPatternOf = (streams: readonly Stream[]): TagPattern | undefined =>
  findTagPattern(distinct(streams.map(tagOf)));

/** The first field set of an ungrouped view whose columns are imported tags with a pattern. */
export function findGroupableSet({ view, sets }: Resolution) {
  if (view.GroupingFields.length) return undefined;
  for (const [setIndex, { query, found }] of sets.entries()) {
    if (query.Kind !== 'Stream' || query.SourceId || !isIdentifiedByTag(view.DataFieldSets[setIndex]!)) continue;
    const streams = [...streamsOf([found])];
    const pattern = streams.every((stream) => metadataOf(stream, 'Source')) ? tagPatternOf(streams) : undefined;
    if (pattern) return { setIndex, streams, pattern };
  }
  return undefined;
}

/** A tag that belongs to no unit keeps its whole name. */
function writeParts(namespace: Namespace, stream: Stream, { UnitKey, RestKey }: TagParts, split: SplitTag | undefined) {
  const metadata = stream.metadata.filter(([key]) => !sameText(key, UnitKey) && !sameText(key, RestKey));
  if (split) metadata.push([UnitKey, split.unit]);
  metadata.push([RestKey, split?.rest ?? tagOf(stream)]);
  amendStream(namespace, stream.definition.Id, { metadata });
}

function newParts(streams: readonly Stream[], Position: number): TagParts {
  const taken = distinct(streams.flatMap(({ metadata }) => metadata.map(([key]) => key)));
  return { Position, UnitKey: freeName('Unit', taken), RestKey: freeName('Signal', taken) };
}

/** Stores the parts of the view's tags as metadata, has their sources remember it, and gives the view grouped by unit. */
export function groupTags(viewer: Viewer, view: DataView): DataView {
  const { namespace } = viewer;
  const resolution = resolve(viewer, { ...view, Shape: 'Standard' });
  const groupable = findGroupableSet(resolution);
  if (!groupable) throw invalid("The names of the view's tags have no part that repeats.", 'Group by other metadata.');
  const { setIndex, pattern } = groupable;
  const sources = sourcesOf(groupable.streams);
  const streams = streamsOfSources(namespace, sources);
  const known = sources.map((name) => namespace.sources.find(name)?.TagParts).find(Boolean);
  const parts = { ...(known ?? newParts(streams, pattern.Position)), Position: pattern.Position };
  const splits = splitTags(distinct(streams.map(tagOf)), parts.Position);
  for (const stream of streams) writeParts(namespace, stream, parts, splits.get(tagOf(stream)));
  for (const Id of sources) {
    const source = namespace.sources.find(Id) ?? { Id, Headings: [], Settings: {}, Shown: {} };
    namespace.sources.set(Id, { ...source, TagParts: parts });
  }

  const newNames = new Map<string, string>();
  for (const { label, slot, setIndex: own } of resolution.dataMappings) {
    const tag = own === setIndex ? resolution.sets[setIndex]!.slots.values[slot!]! : '';
    const split = splits.get(tag);
    if (split) newNames.set(fold(label), label.split(tag).join(split.rest));
  }
  return groupByTagParts(view, parts, setIndex, newNames);
}

/** Gives the new tags of a source the metadata that its earlier ones have. */
export function stageTagParts(stage: Stage, streams: readonly Stream[], parts: TagParts): void {
  const stored = streamsOfSources(stage.target, sourcesOf(streams));
  const splits = splitTags(distinct([...stored, ...streams].map(tagOf)), parts.Position);
  for (const stream of streams) {
    const isNew = metadataOf(stream, parts.RestKey) === undefined && tagOf(stream);
    if (isNew) writeParts(stage.namespace, stream, parts, splits.get(tagOf(stream)));
  }
}
