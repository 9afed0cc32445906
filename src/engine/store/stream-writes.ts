import { conflict, invalid } from '../../model/fault';
import { sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type SdsStream, metadataSchema, tagsSchema } from '../../model/stream';
import { distinct, fold, quoted, sameText } from '../../model/text';
import { type Outcome, checkId, datesAfterChange } from './ids';
import { type Layout, emptySeries, layoutOf } from './stream-layout';
import type { MetadataEntries, StoredType, Stream } from './records';
import { MAX_ID_LENGTH } from './type-writes';
import type { Namespace } from './workspace';

/** Streams that override nothing share their type's layout. */
export function streamLayout(type: StoredType, stream: SdsStream): Layout {
  const overrides = stream.InterpolationMode ?? stream.ExtrapolationMode ?? stream.PropertyOverrides?.length;
  return overrides ? layoutOf(type.definition, stream) : type.layout;
}

function typeFor(namespace: Namespace, stream: SdsStream): StoredType {
  const type = namespace.types.find(stream.TypeId);
  if (!type) throw invalid(`TypeId: There is no type ${quoted(stream.TypeId)}.`, 'Create the type first.');
  if (!type.layout.keys.length) {
    throw invalid(`TypeId: The type ${quoted(stream.TypeId)} has no index.`, 'Use a type with a key property.');
  }
  const unknown = stream.PropertyOverrides?.find((override) => !type.layout.byId.has(fold(override.SdsTypePropertyId)));
  if (unknown) {
    throw invalid(
      `PropertyOverrides: The type ${quoted(stream.TypeId)} has no property ${quoted(unknown.SdsTypePropertyId)}.`,
      'Name one of its properties.',
    );
  }
  return type;
}

/** Creates a stream. A different one with its id is replaced if `replace` says so, and keeps its events. */
export function putStream(namespace: Namespace, stream: SdsStream, replace: boolean): Outcome {
  checkId(stream.Id, MAX_ID_LENGTH);
  const stored = namespace.streams.find(stream.Id);
  if (stored && !sameText(stored.definition.TypeId, stream.TypeId)) {
    throw conflict(
      `The stream ${quoted(stream.Id)} exists with the type ${quoted(stored.definition.TypeId)}.`,
      "A stream's type cannot be changed; delete the stream first, or use another id.",
    );
  }
  const type = typeFor(namespace, stream);
  const definition = Object.assign({}, stream, { Id: stored?.definition.Id ?? stream.Id, TypeId: type.definition.Id });
  if (stored && sameJson(stored.definition, definition)) return 'same';
  if (stored && !replace) {
    throw conflict(`A different stream with the id ${quoted(stream.Id)} exists.`, 'Use another id, or replace it.');
  }
  const layout = streamLayout(type, definition);
  const { metadata = [], tags = [], access, series = emptySeries(layout) } = stored ?? {};
  namespace.streams.set(stream.Id, {
    namespaceId: namespace.id,
    definition,
    dates: datesAfterChange(stored?.dates),
    metadata,
    tags,
    access,
    layout,
    series,
  });
  return stored ? 'replaced' : 'created';
}

export function removeStream(namespace: Namespace, id: string): void {
  namespace.streams.get(id);
  namespace.streams.set(id, undefined);
}

export function amendStream(
  namespace: Namespace,
  id: string,
  change: Partial<Pick<Stream, 'metadata' | 'tags' | 'access'>>,
): void {
  namespace.streams.set(id, { ...namespace.streams.get(id), ...change });
}

export function readMetadata(input: unknown): MetadataEntries {
  const entries = Object.entries(readAs(metadataSchema, input));
  const seen = new Set<string>();
  for (const [key] of entries) {
    if (!key.trim()) throw invalid('A metadata key is blank.', 'Give each value a key.');
    if (seen.has(fold(key))) {
      throw invalid(`The metadata key ${quoted(key)} comes twice.`, 'Keys match in any case; keep one of them.');
    }
    seen.add(fold(key));
  }
  return entries;
}

export const readTags = (input: unknown): string[] => distinct(readAs(tagsSchema, input));
