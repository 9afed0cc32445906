import type { ResolvedStreamAnswer, StreamAnswer } from '../../contract/parts/answers';
import type { JsonPatch, StreamBody } from '../../contract/parts/bodies';
import type { ListQuery } from '../../contract/parts/queries';
import { streamCatalog } from '../../engine/search/stream-catalog';
import { type Outcome, idFromPathAndBody } from '../../engine/store/ids';
import type { Stream } from '../../engine/store/records';
import { resolvedType } from '../../engine/store/resolved-type';
import { amendStream, putStream, readMetadata, readTags, removeStream } from '../../engine/store/stream-writes';
import { unitOf } from '../../engine/units/units';
import type { Namespace } from '../../engine/store/workspace';
import { Fault } from '../../model/fault';
import { sdsStreamSchema } from '../../model/stream';
import { quoted, sameText } from '../../model/text';
import type { Call, CallById } from '../http/call';
import type { CallTo, Handlers } from '../http/handler';
import { STORED_FIELDS, list, matchingQuery } from '../http/lists';
import { type Reply, json, noContent } from '../http/respond';
import { describeType, withModeNumbers } from './types';

const describe = ({ definition, dates }: Stream): StreamAnswer => ({
  ...withModeNumbers(definition),
  PropertyOverrides: definition.PropertyOverrides?.map(withModeNumbers),
  ...dates,
});

export const streamOf = ({ namespace, path: { id } }: CallById): Stream => namespace.streams.get(id);
const metadataOf = (call: CallById) => Object.fromEntries(streamOf(call).metadata);

function search(call: Call<ListQuery>): Reply<StreamAnswer[]> {
  const found = matchingQuery(call, call.namespace.streams.sorted(), streamCatalog);
  return list(call, found, describe, { ...STORED_FIELDS, TypeId: ({ definition }) => definition.TypeId });
}

/** The stream with its type as the stream uses it. That type has names for its enums, and ids for its units. */
export function describeResolvedStream(namespace: Namespace, id: string): ResolvedStreamAnswer {
  const stream = namespace.streams.get(id);
  const { definition, dates } = resolvedType(namespace, stream);
  const Properties = definition.Properties?.map((property) => ({ ...property, Uom: unitOf(property.Uom)?.id }));
  return { ...describe(stream), Resolved: true, Type: { ...definition, Properties, ...dates } };
}

function store(call: CallById<unknown, StreamBody>, { replace }: { replace: boolean }): Outcome {
  const stream = call.bodyAs(sdsStreamSchema);
  return putStream(call.namespace, { ...stream, Id: idFromPathAndBody(call.path.id, stream.Id) }, replace);
}

function create(call: CallById<unknown, StreamBody>): Reply<StreamAnswer> {
  const outcome = store(call, { replace: false });
  return json(describe(streamOf(call)), outcome === 'created' ? 201 : 200);
}

function put(call: CallById<unknown, StreamBody>): Reply<StreamAnswer | null> {
  const outcome = store(call, { replace: true });
  return outcome === 'created' ? json(describe(streamOf(call)), 201) : noContent();
}

function setMetadata(call: CallById, input: unknown): Reply<Record<string, string>> {
  amendStream(call.namespace, call.path.id, { metadata: readMetadata(input) });
  return json(metadataOf(call));
}

async function patchMetadata(call: CallById<unknown, JsonPatch>): Promise<Reply<Record<string, string>>> {
  const { patched } = await import('../http/patch');
  return setMetadata(call, patched(metadataOf(call), call.json()));
}

function metadataValue(call: CallTo<'GET Streams/:id/Metadata/:key'>): Reply<string> {
  const { id, key } = call.path;
  const entry = streamOf(call).metadata.find(([name]) => sameText(name, key));
  if (!entry) throw new Fault(404, `The stream ${quoted(id)} has no metadata ${quoted(key)}.`, 'Check the key.');
  return json(entry[1]);
}

function setTags(call: CallById<unknown, string[]>): Reply<readonly string[]> {
  amendStream(call.namespace, call.path.id, { tags: readTags(call.json()) });
  return json(streamOf(call).tags);
}

const removing = (remove: (call: CallById) => void) => (call: CallById) => {
  remove(call);
  return noContent();
};

export const streamRoutes = {
  'GET Streams': search,
  'GET Streams/:id': (call) => json(describe(streamOf(call))),
  'POST Streams/:id': create,
  'PUT Streams/:id': put,
  'DELETE Streams/:id': removing(({ namespace, path: { id } }) => removeStream(namespace, id)),
  'GET Streams/:id/Type': (call) => json(describeType(call.namespace.types.get(streamOf(call).definition.TypeId))),
  'GET Streams/:id/Resolved': ({ namespace, path: { id } }) => json(describeResolvedStream(namespace, id)),
  'GET Streams/:id/Metadata': (call) => json(metadataOf(call)),
  'GET Streams/:id/Metadata/:key': metadataValue,
  'PUT Streams/:id/Metadata': (call) => setMetadata(call, call.json()),
  'PATCH Streams/:id/Metadata': patchMetadata,
  'DELETE Streams/:id/Metadata': removing(({ namespace, path: { id } }) =>
    amendStream(namespace, id, { metadata: [] }),
  ),
  'GET Streams/:id/Tags': (call) => json(streamOf(call).tags),
  'PUT Streams/:id/Tags': setTags,
  'DELETE Streams/:id/Tags': removing(({ namespace, path: { id } }) => amendStream(namespace, id, { tags: [] })),
} satisfies Partial<Handlers>;
