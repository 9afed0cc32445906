import type { Asset, AssetInput, AssetType, Reference } from '../../model/asset';
import { invalid, within } from '../../model/fault';
import { distinct, fold, newGuid, quoted, sameText } from '../../model/text';
import { checkId } from '../store/ids';
import { MAX_ID_LENGTH } from '../store/type-writes';
import type { Namespace } from '../store/workspace';
import { MAX_TEXT_LENGTH, checkEntries, checkText, checkUnique, checkedStatus, typedMetadata } from './asset-checks';

interface Entry {
  Id: string;
  Name: string;
}

/** Finds metadata entries or stream references by id or by name, in any case. */
export function entryFinder<T extends Entry>(entries: readonly T[] = []) {
  const by = (part: keyof Entry) => {
    const map = new Map(entries.map((entry) => [fold(entry[part]), entry]));
    return (text: string | undefined) => (text === undefined ? undefined : map.get(fold(text)));
  };
  return { byId: by('Id'), byName: by('Name') };
}

/**
 * Gives each entry both an id and a name. They come from the asset type's matching entry, or else from the stored one.
 * Failing that, a missing id is made by `newId`, and a missing name is the id.
 */
export function withIdsAndNames<T extends Partial<Entry>>(
  list: string,
  entries: readonly T[],
  ofType: readonly Entry[] = [],
  stored: readonly Entry[] = [],
  newId: (name: string) => string = newGuid,
) {
  const type = entryFinder(ofType);
  const before = entryFinder(stored);
  const completed = entries.map((entry, i): T & Entry => {
    const Id = entry.Id || undefined;
    const Name = entry.Name || undefined;
    const typeEntryById = type.byId(Id);
    const typeEntryByName = type.byName(Name);
    if (Id === undefined && Name === undefined)
      throw invalid(`${list}[${i}] has neither an Id nor a Name.`, 'Give it one.');
    if (Id !== undefined && Name !== undefined && typeEntryById !== typeEntryByName) {
      const known = (typeEntryById ?? typeEntryByName)!;
      throw invalid(
        `${list}[${i}]: The asset type has the Id ${quoted(known.Id)} with the Name ${quoted(known.Name)}, not ${quoted(Id)} with ${quoted(Name)}.`,
        'Give only the id or only the name.',
      );
    }
    const known = typeEntryById ?? typeEntryByName;
    if (known) return { ...entry, Id: known.Id, Name: known.Name };
    return { ...entry, Id: Id ?? before.byName(Name)?.Id ?? newId(Name!), Name: Name ?? before.byId(Id)?.Name ?? Id! };
  });
  checkEntries(list, completed);
  return completed;
}

export const referencesOf = (type: AssetType | undefined): Entry[] =>
  type?.TypeReferences.map(({ StreamReferenceId, StreamReferenceName }) => ({
    Id: StreamReferenceId,
    Name: StreamReferenceName,
  })) ?? [];

/** Checks an asset that is made here, by a request or a rule. It must not refer to a stream twice. */
export function completeAsset(
  namespace: Namespace,
  input: AssetInput,
  stored?: Asset,
  newId?: (name: string) => string,
): Asset {
  const asset = completeCopiedAsset(namespace, input, stored, newId);
  // An asset that came with repeats can still be edited, so only new references must not repeat a stream.
  const isStored = ({ Id, StreamId }: Reference) =>
    stored?.StreamReferences.some((old) => sameText(old.Id, Id) && sameText(old.StreamId, StreamId));
  const kept = asset.StreamReferences.filter(isStored).map(({ StreamId }) => StreamId);
  const added = asset.StreamReferences.filter((reference) => !isStored(reference)).map(({ StreamId }) => StreamId);
  const streamIds = [...distinct(kept), ...added];
  within('StreamReferences', () => checkUnique('stream', streamIds));
  return asset;
}

/**
 * Checks an asset, and completes it against its type and what is stored of it.
 * It may refer to a stream twice, as assets that come from the service do.
 */
export function completeCopiedAsset(
  namespace: Namespace,
  input: AssetInput,
  stored?: Asset,
  newId?: (name: string) => string,
): Asset {
  const Id = stored?.Id ?? checkId(input.Id, MAX_TEXT_LENGTH);
  checkText('Id', Id);
  checkText('Name', input.Name || undefined);
  const type = input.AssetTypeId ? namespace.assetTypes.find(input.AssetTypeId)?.definition : undefined;
  if (input.AssetTypeId && !type)
    throw invalid(`AssetTypeId: There is no asset type ${quoted(input.AssetTypeId)}.`, 'Create the type first.');
  const inherited = entryFinder(type?.Metadata);
  const references = withIdsAndNames(
    'StreamReferences',
    input.StreamReferences,
    referencesOf(type),
    stored?.StreamReferences,
    newId,
  );
  within('StreamReferences', () => {
    for (const { StreamId } of references) checkText('StreamId', StreamId, MAX_ID_LENGTH);
  });
  if (input.Tags.some((tag) => !tag.trim())) throw invalid('Tags: A tag is blank.', 'Remove it.');
  return {
    Id,
    Name: input.Name || Id,
    Description: input.Description,
    AssetTypeId: type?.Id,
    Metadata: withIdsAndNames('Metadata', input.Metadata, type?.Metadata, stored?.Metadata, newId).map((entry) =>
      typedMetadata(entry, inherited.byId(entry.Id)),
    ),
    StreamReferences: references.map(({ Id, Name, Description, StreamId }) => ({ Id, Name, Description, StreamId })),
    Tags: distinct(input.Tags),
    Status: checkedStatus(input.Status),
  };
}
