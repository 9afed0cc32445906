// What a pull will bring, found before any event is read.
import { readDefinition } from '../engine/definition/definition';
import { MAX_MS, MIN_MS, formatInstant, fromTicks, parseInstant, toTicks } from '../engine/time/instant';
import { parseSpan } from '../engine/time/span';
import { invalid, within } from '../model/fault';
import { isList, isObject, member } from '../model/json';
import type { PullSize, Remote } from '../model/remote';
import { fold, quoted } from '../model/text';
import { type DataView, type Query, type SavedView, dataViewSchema, isSummarised } from '../model/view';
import { type Address, siblingOf } from './address';
import { listAll } from './list-all';
import { Omissions } from './omissions';
import type { Resource, Service } from './service';

/** What comes from one namespace. Both maps are by folded id. */
export interface NamespaceSurvey {
  address: Address;
  /** A stream that only an asset names has nothing but its id yet. */
  streams: Map<string, Resource>;
  assets: Map<string, Resource>;
  /** Whether the types that no stream uses come too. */
  wantsAllTypes: boolean;
  /** Whether the asset types that no asset uses come too. */
  wantsAllAssetTypes: boolean;
}

export interface Survey {
  view: SavedView | undefined;
  window: [string, string];
  /** The first is of the namespace that was named. */
  slices: NamespaceSurvey[];
  omissions: Omissions;
}

/** A summary in the last row looks one interval past the end, or backwards in the first row one before the start. */
function marginsOf(view: DataView | undefined): [string | undefined, string | undefined] {
  const summaries = view?.DataFieldSets.flatMap(({ DataFields }) => DataFields).filter(isSummarised) ?? [];
  const margin = (direction: string) =>
    summaries.some(({ SummaryDirection }) => SummaryDirection === direction) ? view?.DefaultInterval : undefined;
  return [margin('Backward'), margin('Forward')];
}

function checkWindow({ Start, End }: Remote): void {
  const start = parseInstant(Start.trim());
  const end = parseInstant(End.trim());
  const isNumber = (text: string) => /^\s*-?\d+(\.\d+)?(e[+-]?\d+)?\s*$/i.test(text);
  if (!(start && end) && !(isNumber(Start) && isNumber(End))) {
    const isStartValid = !!start || isNumber(Start);
    throw invalid(
      isStartValid ? `The end cannot be ${quoted(End)}.` : `The start cannot be ${quoted(Start)}.`,
      'Give two times such as 2024-06-03T00:00:00Z, or for a number index two numbers.',
    );
  }
  const isReversed = start && end ? toTicks(start) > toTicks(end) : Number(Start) > Number(End);
  if (isReversed) throw invalid(`The end ${End} is before the start ${Start}.`, 'Swap them.');
}

/** A time or a number, moved back or on by a margin. */
function shifted(text: string, sign: -1 | 1, margin: string | undefined): string {
  const instant = parseInstant(text.trim());
  if (!instant) return margin ? String(Number(text) + sign * Number(margin)) : text.trim();
  const { hi, lo } = fromTicks(toTicks(instant) + BigInt(sign) * (margin ? parseSpan(margin) : 0n));
  return formatInstant({ hi: Math.max(MIN_MS, Math.min(MAX_MS, hi)), lo });
}

/** The indexes between which events are pulled: those asked for, with the margins that the view's summaries need. */
function windowOf(remote: Remote, view: DataView | undefined): [string, string] {
  const { Start, End } = remote;
  if (view?.IndexTypeCode === 'String' || view?.IndexTypeCode === 'Guid') return [Start, End];
  checkWindow(remote);
  const isTimeWindow = !!parseInstant(Start.trim());
  const isTimeView = view?.IndexTypeCode.startsWith('DateTime');
  const [before, after] = isTimeWindow === isTimeView ? marginsOf(view) : [];
  return [shifted(Start, -1, before), shifted(End, 1, after)];
}

function referredStreamIds(asset: Resource): string[] {
  const references = member(asset, 'StreamReferences');
  if (!isList(references)) return [];
  const ids = references.filter(isObject).map((reference) => member(reference, 'StreamId'));
  return ids.filter((id) => typeof id === 'string').filter((id) => id.trim());
}

async function readView(service: Service, id: string, omissions: Omissions): Promise<SavedView> {
  const definition = await service.resource(service.address, 'DataViews', id);
  const view = within(`The view ${quoted(id)}`, () => readDefinition(definition));
  omissions.addUnknownProperties(`view ${quoted(id)}`, dataViewSchema, definition);
  return { Id: id, Name: id, ...view };
}

const emptySlice = (address: Address): NamespaceSurvey => ({
  address,
  streams: new Map(),
  assets: new Map(),
  wantsAllTypes: false,
  wantsAllAssetTypes: false,
});

/** Adds to a slice what a query finds. Without a query, that is every stream or every asset. */
async function search(
  service: Service,
  slice: NamespaceSurvey,
  { Kind, Value }: Query,
  omissions: Omissions,
): Promise<void> {
  const { resources, isComplete } = await listAll(service, slice.address, `${Kind}s`, Value);
  const found = Kind === 'Stream' ? slice.streams : slice.assets;
  for (const resource of resources) found.set(fold(resource.Id), resource);
  if (!isComplete) omissions.add(`Some ${Kind.toLowerCase()}s that ${quoted(Value ?? '*')} finds`, 'Changing');
  if (Kind === 'Asset') slice.wantsAllAssetTypes = true;
}

function addReferredStreams({ streams, assets }: NamespaceSurvey): void {
  for (const Id of [...assets.values()].flatMap(referredStreamIds)) {
    if (!streams.has(fold(Id))) streams.set(fold(Id), { Id });
  }
}

export async function survey(service: Service, remote: Remote): Promise<Survey> {
  const { ViewId, Query, AssetQuery } = remote;
  const omissions = new Omissions(service);
  const view = ViewId ? await readView(service, ViewId, omissions) : undefined;
  const window = windowOf(remote, view);
  const everything = !view && Query === undefined && AssetQuery === undefined;
  const queries: Query[] = [
    { Id: '', Kind: 'Stream', Value: Query },
    { Id: '', Kind: 'Asset', Value: AssetQuery },
    ...(view?.Queries ?? []),
  ];
  const named = { ...emptySlice(service.address), wantsAllTypes: everything || Query?.trim() === '*' };
  const slices = new Map([[fold(service.address.namespaceId), named]]);
  for (const query of queries) {
    const { Id, Value, SourceKind, SourceId = '' } = query;
    if (SourceKind === 'Community') {
      omissions.add(`What the query ${quoted(Id)} finds`, 'Unsupported', 'It searches a community');
      continue;
    }
    const address = SourceKind === 'Namespace' ? siblingOf(service.address, SourceId) : service.address;
    const slice = slices.get(fold(address.namespaceId)) ?? emptySlice(address);
    slices.set(fold(address.namespaceId), slice);
    // In a view a blank query finds nothing, while the service would list everything for it.
    if (Value?.trim() || everything) await search(service, slice, query, omissions);
  }
  for (const slice of slices.values()) addReferredStreams(slice);
  return { view, window, slices: [...slices.values()], omissions };
}

export const pullSizeOf = ({ slices }: Survey): PullSize => ({
  StreamCount: slices.reduce((sum, { streams }) => sum + streams.size, 0),
  AssetCount: slices.reduce((sum, { assets }) => sum + assets.size, 0),
});
