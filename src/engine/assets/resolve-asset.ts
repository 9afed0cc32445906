import type { Asset, AssetType, LastStatus, Metadata, ResolvedAsset } from '../../model/asset';
import type { Dated } from '../../model/stream';
import { fold, quoted, sameText } from '../../model/text';
import type { Item } from '../items/item';
import { cellAt } from '../store/batch';
import { tryCell } from '../store/read-cell';
import type { Stream } from '../store/records';
import { unitOf } from '../units/units';
import { valueType } from '../store/value-type';
import type { Namespace } from '../store/workspace';
import { cellJson, cellText } from '../store/write-cell';
import { entryFinder, referencesOf } from './complete-asset';

const cellOf = ({ Value, SdsTypeCode }: Metadata) => tryCell(Value ?? null, valueType(SdsTypeCode ?? 'String')) ?? null;

/** An asset merged with its type. */
export function resolveAsset(namespace: Namespace, asset: Asset): ResolvedAsset {
  const type = asset.AssetTypeId === undefined ? undefined : namespace.assetTypes.find(asset.AssetTypeId)?.definition;
  const own = entryFinder(asset.Metadata);
  const inherited = entryFinder(type?.Metadata);
  const filled = entryFinder(asset.StreamReferences);
  const merged = (type?.Metadata ?? []).map((entry) => {
    const mine = own.byId(entry.Id);
    return { ...entry, Description: mine?.Description ?? entry.Description, Value: mine?.Value ?? entry.Value };
  });
  const { StreamReferences, ...rest } = asset;
  const missing = StreamReferences.filter(({ StreamId }) => !namespace.streams.find(StreamId));
  const typeHasReference = entryFinder(referencesOf(type)).byId(type?.Status?.Definition?.StreamReferenceId);
  return {
    ...rest,
    Description: asset.Description ?? type?.Description,
    AssetTypeName: type?.Name,
    Metadata: [...merged, ...asset.Metadata.filter(({ Id }) => !inherited.byId(Id))],
    Streams: StreamReferences.filter(({ StreamId }) => namespace.streams.find(StreamId)),
    UnresolvedStreams: [
      ...missing.map(({ Id, Name, StreamId }) => ({ Id, Name, Reason: `There is no stream ${quoted(StreamId)}.` })),
      ...referencesOf(type)
        .filter(({ Id }) => !filled.byId(Id))
        .map((entry) => ({ ...entry, Reason: 'The asset type has this reference, and the asset gives it no stream.' })),
    ],
    Status: typeHasReference ? type?.Status : (asset.Status ?? type?.Status),
  };
}

/** Metadata as JSON has it: 64-bit integers with every digit. */
export const metadataJson = (entry: Metadata): Metadata =>
  entry.SdsTypeCode === 'Int64' && entry.Value !== undefined
    ? { ...entry, Value: cellOf(entry) ?? entry.Value }
    : entry;

/** An asset or an asset type as the routes answer with it. */
export function assetJson<T extends Asset | AssetType>({
  definition,
  dates,
}: {
  definition: T;
  dates: Dated;
}): T & Dated {
  const exact: T = { ...definition, Metadata: definition.Metadata.map(metadataJson) };
  return { ...exact, ...dates };
}

export const metadataText = (entry: Metadata): string =>
  cellText(cellOf(entry), valueType(entry.SdsTypeCode ?? 'String'));

/** Whether text stands for the entry's value: `1.50` does for the number 1.5, and text matches in any case. */
export function hasMetadataValue(entry: Metadata, text: string): boolean {
  return cellOf(entry) !== null && sameText(metadataText(entry), metadataText({ ...entry, Value: text }));
}

/** The asset as views and search see it, with only the streams that `sees` allows. */
export function assetItem(namespace: Namespace, asset: Asset, sees: (stream: Stream) => boolean): Item {
  const { Id, Name, Description, AssetTypeId, AssetTypeName, Tags, Metadata, Streams } = resolveAsset(namespace, asset);
  return {
    kind: 'Asset',
    id: Id,
    name: Name,
    description: Description,
    typeId: AssetTypeId,
    typeName: AssetTypeName,
    namespaceId: namespace.id,
    tags: Tags,
    metadata: Metadata.map((entry) => ({
      key: entry.Name,
      value: cellOf(entry),
      type: valueType(entry.SdsTypeCode ?? 'String'),
      unit: unitOf(entry.Uom),
      description: entry.Description,
    })),
    feeds: Streams.map(({ Name, StreamId }) => ({ reference: Name, stream: namespace.streams.get(StreamId) })).filter(
      ({ stream }) => sees(stream),
    ),
  };
}

export function statusStream(namespace: Namespace, { Status, Streams }: ResolvedAsset): Stream | undefined {
  const reference = Streams.find(({ Id }) => sameText(Id, Status?.Definition?.StreamReferenceId ?? ''));
  return reference && namespace.streams.find(reference.StreamId);
}

export function lastStatus(namespace: Namespace, asset: ResolvedAsset): LastStatus {
  const definition = asset.Status?.Definition;
  const stream = statusStream(namespace, asset);
  const property = stream?.layout.byId.get(fold(definition?.StreamPropertyId ?? ''));
  if (!stream?.series.length || !property) return { AssetId: asset.Id, Status: 'Unknown' };
  const cell = cellAt(stream.series, stream.layout, property, stream.series.length - 1);
  const mapping = definition?.ValueStatusMappings?.find(({ Value }) => tryCell(Value, property.type) === cell);
  return {
    AssetId: asset.Id,
    Status: mapping?.Status ?? 'Unknown',
    DisplayName: mapping?.DisplayName,
    Value: cellJson(cell, property.type) ?? undefined,
  };
}
