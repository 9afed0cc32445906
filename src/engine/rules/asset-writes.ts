import type { Asset, AssetInput, AssetType, AssetTypeInput } from '../../model/asset';
import { conflict, invalid } from '../../model/fault';
import { sameJson } from '../../model/json';
import { counted, quoted, sameText } from '../../model/text';
import { madeByRules, markForRules } from './run-rules';
import { type Outcome, checkId, datesAfterChange } from '../store/ids';
import type { StoredAsset, Versioned } from '../store/records';
import type { Namespace } from '../store/workspace';
import { MAX_TEXT_LENGTH, checkText, checkedStatus, typedMetadata } from '../assets/asset-checks';
import { withIdsAndNames, completeAsset, completeCopiedAsset, referencesOf } from '../assets/complete-asset';
import { enteredPart } from '../assets/ownership';

const idTaken = (kind: string, id: string) =>
  conflict(`A different ${kind} with the id ${quoted(id)} exists.`, 'Use another id, or replace it.');

const nextVersion = (stored: Versioned | undefined): Versioned => ({
  version: (stored?.version ?? 0) + 1,
  dates: datesAfterChange(stored?.dates),
});

/** Stores an asset that a person has sent. */
export function putAsset(namespace: Namespace, input: AssetInput, replace: boolean): Outcome {
  const stored = namespace.assets.find(checkId(input.Id, MAX_TEXT_LENGTH));
  return storeAsset(namespace, completeAsset(namespace, input, stored?.definition), stored, replace);
}

/** Stores an asset that a pull or an import brings, in place of any with its id. */
export function putCopiedAsset(namespace: Namespace, input: AssetInput): Outcome {
  const stored = namespace.assets.find(checkId(input.Id, MAX_TEXT_LENGTH));
  return storeAsset(namespace, completeCopiedAsset(namespace, input, stored?.definition), stored, true);
}

function storeAsset(
  namespace: Namespace,
  definition: Asset,
  stored: StoredAsset | undefined,
  replace: boolean,
): Outcome {
  if (stored && sameJson(stored.definition, definition)) return 'same';
  if (stored && !replace) throw idTaken('asset', definition.Id);
  const own = enteredPart(definition, stored ? madeByRules(namespace, definition.Id) : undefined, stored?.own);
  namespace.assets.set(definition.Id, { ...stored, ...nextVersion(stored), definition, own });
  markForRules(namespace, definition.Id);
  return stored ? 'replaced' : 'created';
}

export function removeAsset(namespace: Namespace, id: string): void {
  namespace.assets.get(id);
  namespace.assets.set(id, undefined);
  markForRules(namespace, id);
}

/** Checks an asset type, and completes it against what is stored of it. */
export function completeAssetType(input: AssetTypeInput, stored?: AssetType): AssetType {
  const Id = stored?.Id ?? checkId(input.Id, MAX_TEXT_LENGTH);
  checkText('Id', Id);
  checkText('Name', input.Name || undefined);
  const nameless = input.Metadata.findIndex(({ Name }) => !Name);
  if (nameless >= 0) throw invalid(`Metadata[${nameless}] has no Name.`, "An asset type's metadata needs one.");
  const references = input.TypeReferences.map(({ StreamReferenceId, StreamReferenceName, ...rest }) => ({
    ...rest,
    Id: StreamReferenceId,
    Name: StreamReferenceName,
  }));
  for (const { TypeId } of references) checkText('TypeId', TypeId, 250);
  return {
    Id,
    Name: input.Name || Id,
    Description: input.Description,
    Metadata: withIdsAndNames('Metadata', input.Metadata, [], stored?.Metadata).map((entry) => typedMetadata(entry)),
    TypeReferences: withIdsAndNames('TypeReferences', references, [], referencesOf(stored)).map(
      ({ Id, Name, ...rest }) => ({
        StreamReferenceId: Id,
        StreamReferenceName: Name,
        ...rest,
      }),
    ),
    Status: checkedStatus(input.Status),
  };
}

const assetsOfType = (namespace: Namespace, id: string) =>
  namespace.assets.sorted().filter(({ definition }) => sameText(definition.AssetTypeId ?? '', id));

/** An asset's entries under a changed type: they take its new names, and keep their type code when it drops them. */
function adaptedToType(asset: Asset, before: AssetType, after: AssetType): Asset {
  const withId = <T extends { Id: string }>(entries: readonly T[], id: string) =>
    entries.find(({ Id }) => sameText(Id, id));
  return {
    ...asset,
    Metadata: asset.Metadata.map((entry) => {
      const old = withId(before.Metadata, entry.Id);
      const now = withId(after.Metadata, entry.Id);
      return now
        ? { ...entry, Name: now.Name, SdsTypeCode: undefined }
        : { ...entry, SdsTypeCode: entry.SdsTypeCode ?? old?.SdsTypeCode };
    }),
    StreamReferences: asset.StreamReferences.map((entry) => ({
      ...entry,
      Name: withId(referencesOf(after), entry.Id)?.Name ?? entry.Name,
    })),
  };
}

export function putAssetType(namespace: Namespace, input: AssetTypeInput, replace: boolean): Outcome {
  const stored = namespace.assetTypes.find(checkId(input.Id, MAX_TEXT_LENGTH));
  const definition = completeAssetType(input, stored?.definition);
  if (stored && sameJson(stored.definition, definition)) return 'same';
  if (stored && !replace) throw idTaken('asset type', definition.Id);
  namespace.assetTypes.set(definition.Id, { ...stored, ...nextVersion(stored), definition });
  if (!stored) return 'created';
  const adapted = (asset: Asset) => adaptedToType(asset, stored.definition, definition);
  for (const asset of assetsOfType(namespace, definition.Id)) {
    const changed = { ...asset, definition: adapted(asset.definition), own: asset.own && adapted(asset.own) };
    if (!sameJson(changed.definition, asset.definition)) namespace.assets.set(asset.definition.Id, changed);
  }
  return 'replaced';
}

export function removeAssetType(namespace: Namespace, id: string, withAssets: boolean): void {
  namespace.assetTypes.get(id);
  const users = assetsOfType(namespace, id);
  if (users.length && !withAssets) {
    throw conflict(
      `The asset type ${quoted(id)} is in use by ${counted(users.length, 'asset')}.`,
      'Delete them first, or with it by deleteAssets=true.',
    );
  }
  for (const { definition } of users) removeAsset(namespace, definition.Id);
  namespace.assetTypes.set(id, undefined);
}
