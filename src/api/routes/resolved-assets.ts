// The routes that see an asset merged with its type: its resolved form, its status and the events of its streams.
import type {
  AssetData,
  ReferenceErrors,
  ResolvedAssetAnswer,
  ResolvedReference,
  ResolvedStatus,
} from '../../contract/parts/answers';
import type { ReferenceQuery } from '../../contract/routes/assets';
import { lastStatus, metadataJson, resolveAsset, statusStream } from '../../engine/assets/resolve-asset';
import type { Stream } from '../../engine/store/records';
import { resolvedType } from '../../engine/store/resolved-type';
import type { Namespace } from '../../engine/store/workspace';
import type { LastStatus, Reference, ResolvedAsset } from '../../model/asset';
import { Fault, invalid, outcomeOf } from '../../model/fault';
import type { StreamEvent } from '../../model/stream';
import { counted, fold, newGuid, quoted, sameText } from '../../model/text';
import type { Call, CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { eventsJson, isVerbose, readInterpolated, readSummaries, readWholeWindow } from './event-reads';
import { type Reply, errorBody, json } from '../http/respond';
import { describeType } from './types';

export const resolvedAssetOf = (namespace: Namespace, id: string): ResolvedAsset =>
  resolveAsset(namespace, namespace.assets.get(id).definition);

function describeReference(namespace: Namespace, reference: Reference): ResolvedReference {
  const stream = namespace.streams.get(reference.StreamId);
  return {
    ...reference,
    StreamReferenceName: reference.Name,
    Type: describeType(resolvedType(namespace, stream)),
    PropertyMaps: stream.layout.properties.map(({ id }) => ({ Id: id, SourcePropertyId: id })),
  };
}

/** The status as it is defined, with the stream and property that it reads, or with the reason why it has none. */
function describeStatus(namespace: Namespace, asset: ResolvedAsset): ResolvedStatus {
  const definition = asset.Status?.Definition;
  if (!definition) return { StatusDefinitionType: 'Unspecified' };
  const StatusDefinitionType = 'StreamPropertyMapping';
  const stream = statusStream(namespace, asset);
  const property = stream?.layout.byId.get(fold(definition.StreamPropertyId ?? ''));
  if (stream && property) {
    const Status = { ...asset.Status, StreamId: stream.definition.Id, SourcePropertyId: property.id };
    return { StatusDefinitionType, Status };
  }
  const Reason = stream
    ? `The stream ${quoted(stream.definition.Id)} has no property ${quoted(definition.StreamPropertyId)}.`
    : `The reference ${quoted(definition.StreamReferenceId)} leads to no stream.`;
  return { StatusDefinitionType, UnresolvedStatus: { Reason } };
}

export function describeResolvedAsset(namespace: Namespace, id: string): ResolvedAssetAnswer {
  const asset = resolvedAssetOf(namespace, id);
  return {
    ...asset,
    Resolved: true,
    Metadata: asset.Metadata.map(metadataJson),
    UnresolvedMetadata: [],
    Streams: asset.Streams.map((reference) => describeReference(namespace, reference)),
    ...describeStatus(namespace, asset),
    ...namespace.assets.get(id).dates,
  };
}

/** Loads the events that give these assets their status. Unknown ids are skipped. */
export async function loadStatusStreams(call: Call, ids: readonly string[]): Promise<void> {
  const { namespace } = call;
  const known = ids.filter((id) => namespace.assets.find(id));
  await call.load(known.flatMap((id) => statusStream(namespace, resolvedAssetOf(namespace, id)) ?? []));
}

async function status(call: CallById): Promise<Reply<LastStatus>> {
  await loadStatusStreams(call, [call.path.id]);
  return json(lastStatus(call.namespace, resolvedAssetOf(call.namespace, call.path.id)));
}

/** The names of the references that `stream` asks for. Without it, those of all that resolve. */
function wantedReferences(call: Call<ReferenceQuery>, asset: ResolvedAsset): string[] {
  if (!call.text('stream')) return asset.Streams.map(({ Name }) => Name);
  const names = [...asset.Streams, ...asset.UnresolvedStreams].map(({ Name }) => Name);
  const known = (text: string) => names.find((name) => sameText(name, text));
  // The vendor's Python library joins the names with commas, which a name may also hold.
  const texts = call.all('stream').flatMap((text) => (known(text) ? [text] : text.split(',')));
  const wanted = texts.map((text) => {
    const name = known(text);
    if (name) return name;
    throw invalid(
      `The parameter stream names ${quoted(text)}, and the asset ${quoted(asset.Id)} has no such reference.`,
      "Use the names of the asset's stream references.",
    );
  });
  return [...new Set(wanted)];
}

function referencedStream(namespace: Namespace, asset: ResolvedAsset, name: string): Stream {
  const reference = asset.Streams.find(({ Name }) => Name === name);
  if (reference) return namespace.streams.get(reference.StreamId);
  throw new Fault(404, `The reference ${quoted(name)} leads to no stream.`, 'Give it a stream that exists.');
}

function describeErrors(faults: ReadonlyMap<string, Fault>): ReferenceErrors | null {
  if (!faults.size) return null;
  return {
    OperationId: newGuid(),
    Error: 'Some streams could not be read.',
    Reason: `${counted(faults.size, 'stream reference')} failed. ChildErrors says why.`,
    ChildErrors: Object.fromEntries(Array.from(faults, ([name, fault]) => [name, errorBody(fault)])),
  };
}

type StreamRead<Query, Entry> = (call: Call<Query>, stream: Stream, verbose: boolean) => Entry[];

/** Makes the same read of each wanted stream. It fails as a whole only when it fails for every one. */
function readingStreams<Query, Entry>(read: StreamRead<Query, Entry>) {
  return async (call: CallById<Query & ReferenceQuery>): Promise<Reply<AssetData<Entry>>> => {
    const { namespace } = call;
    const asset = resolvedAssetOf(namespace, call.path.id);
    const names = wantedReferences(call, asset);
    const references = asset.Streams.filter(({ Name }) => names.includes(Name));
    await call.load(references.map(({ StreamId }) => namespace.streams.get(StreamId)));
    const results = new Map<string, Entry[]>();
    const faults = new Map<string, Fault>();
    for (const name of names) {
      const events = outcomeOf(() => read(call, referencedStream(namespace, asset, name), isVerbose(call)));
      if (events instanceof Fault) faults.set(name, events);
      else results.set(name, events);
    }
    const [firstFault] = faults.values();
    if (firstFault && !results.size) throw firstFault;
    return json({ Results: Object.fromEntries(results), Errors: describeErrors(faults) });
  };
}

const readLast: StreamRead<unknown, StreamEvent> = (_, stream, verbose) => {
  const { length } = stream.series;
  return eventsJson(stream, length ? [length - 1] : [], verbose);
};

export const resolvedAssetRoutes = {
  'GET Assets/:id/Resolved': ({ namespace, path: { id } }) => json(describeResolvedAsset(namespace, id)),
  'GET Assets/:id/Status/Last': status,
  'GET Assets/:id/Data': readingStreams(readWholeWindow),
  'GET Assets/:id/Data/Last': readingStreams(readLast),
  'GET Assets/:id/Data/Interpolated': readingStreams(readInterpolated),
  'GET Assets/:id/Data/Summaries': readingStreams(readSummaries),
} satisfies Partial<Handlers>;
