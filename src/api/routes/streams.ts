import { streamCatalog } from '../../engine/search/streams';
import { agreedId } from '../../engine/store/ids';
import type { Stream } from '../../engine/store/records';
import { resolvedType } from '../../engine/store/resolved-type';
import { amendStream, putStream, readMetadata, readTags, removeStream } from '../../engine/store/streams';
import { unitOf } from '../../engine/units/units';
import type { Namespace } from '../../engine/store/workspace';
import { Fault } from '../../model/fault';
import { readAs } from '../../model/lenient';
import { sdsStreamSchema } from '../../model/stream';
import { quoted, sameText } from '../../model/text';
import type { Call, Route } from '../http/call';
import { STORED_FIELDS, list, matchingQuery } from '../http/lists';
import { json, noContent } from '../http/respond';
import { describeType, withModeNumbers } from './types';

const describe = ({ definition, dates }: Stream) => ({
  ...withModeNumbers(definition),
  PropertyOverrides: definition.PropertyOverrides?.map(withModeNumbers),
  ...dates,
});

export const streamOf = ({ namespace, id }: Call): Stream => namespace.streams.get(id);
const metadataOf = (call: Call) => Object.fromEntries(streamOf(call).metadata);

function search(call: Call): Response {
  const found = matchingQuery(call, call.namespace.streams.sorted(), streamCatalog);
  return list(call, found, describe, { ...STORED_FIELDS, TypeId: ({ definition }) => definition.TypeId });
}

/** The stream with its type as the stream uses it. That type has names for its enums, and ids for its units. */
export function describeResolvedStream(namespace: Namespace, id: string): object {
  const stream = namespace.streams.get(id);
  const { definition, dates } = resolvedType(namespace, stream);
  const Properties = definition.Properties?.map((property) => ({ ...property, Uom: unitOf(property.Uom)?.id }));
  return { ...describe(stream), Resolved: true, Type: { ...definition, Properties, ...dates } };
}

function put(call: Call, replace: boolean): Response {
  const stream = readAs(sdsStreamSchema, call.json());
  const outcome = putStream(call.namespace, { ...stream, Id: agreedId(call.id, stream.Id) }, replace);
  if (replace && outcome !== 'created') return noContent();
  return json(describe(streamOf(call)), outcome === 'created' ? 201 : 200);
}

function setMetadata(call: Call, input: unknown): Response {
  amendStream(call.namespace, call.id, { metadata: readMetadata(input) });
  return json(metadataOf(call));
}

function metadataValue(call: Call): Response {
  const key = call.segment('key');
  const entry = streamOf(call).metadata.find(([name]) => sameText(name, key));
  if (!entry) throw new Fault(404, `The stream ${quoted(call.id)} has no metadata ${quoted(key)}.`, 'Check the key.');
  return json(entry[1]);
}

function setTags(call: Call): Response {
  amendStream(call.namespace, call.id, { tags: readTags(call.json()) });
  return json(streamOf(call).tags);
}

const removing = (remove: (call: Call) => void) => (call: Call) => {
  remove(call);
  return noContent();
};

export const streamRoutes: Route[] = [
  ['GET', 'Streams', search],
  ['GET', 'Streams/:id', (call) => json(describe(streamOf(call)))],
  ['POST', 'Streams/:id', (call) => put(call, false)],
  ['PUT', 'Streams/:id', (call) => put(call, true)],
  ['DELETE', 'Streams/:id', removing(({ namespace, id }) => removeStream(namespace, id))],
  ['GET', 'Streams/:id/Type', (call) => json(describeType(call.namespace.types.get(streamOf(call).definition.TypeId)))],
  ['GET', 'Streams/:id/Resolved', ({ namespace, id }) => json(describeResolvedStream(namespace, id))],
  ['GET', 'Streams/:id/Metadata', (call) => json(metadataOf(call))],
  ['GET', 'Streams/:id/Metadata/:key', metadataValue],
  ['PUT', 'Streams/:id/Metadata', (call) => setMetadata(call, call.json())],
  [
    'PATCH',
    'Streams/:id/Metadata',
    async (call) => setMetadata(call, (await import('../http/patch')).patched(metadataOf(call), call.json())),
  ],
  ['DELETE', 'Streams/:id/Metadata', removing(({ namespace, id }) => amendStream(namespace, id, { metadata: [] }))],
  ['GET', 'Streams/:id/Tags', (call) => json(streamOf(call).tags)],
  ['PUT', 'Streams/:id/Tags', setTags],
  ['DELETE', 'Streams/:id/Tags', removing(({ namespace, id }) => amendStream(namespace, id, { tags: [] }))],
];
