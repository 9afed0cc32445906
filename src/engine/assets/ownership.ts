// An asset has two parts: what rules make of it, and what a person has entered. The second takes precedence.
import type { Asset, Metadata, Reference } from '../../model/asset';
import { sameJson } from '../../model/json';
import { distinct, fold } from '../../model/text';
import { entryFinder } from './complete-asset';

/**
 * The part of `sent` that a person has entered: all that differs from `made`, which is what the rules make of the
 * asset, and all that the person had entered `before`.
 */
export function enteredPart(sent: Asset, made: Asset | undefined, before: Asset | undefined): Asset | undefined {
  if (!made) return sent;
  const part = <Name extends 'Description' | 'AssetTypeId' | 'Status'>(name: Name) => {
    const comesFromRules = sameJson(sent[name], made[name]) && !sameJson(sent[name], before?.[name]);
    return comesFromRules ? undefined : sent[name];
  };
  const entries = <T extends Metadata | Reference>(all: T[], ofRules: T[], earlier: T[] | undefined) => {
    const madeEntries = entryFinder(ofRules);
    const earlierEntries = entryFinder(earlier);
    return all.filter((entry) => earlierEntries.byId(entry.Id) ?? !sameJson(entry, madeEntries.byId(entry.Id)));
  };
  const own: Asset = {
    Id: sent.Id,
    // A name that is the id counts as none.
    Name: sent.Name === made.Name && sent.Name !== before?.Name ? sent.Id : sent.Name,
    Description: part('Description'),
    AssetTypeId: part('AssetTypeId'),
    Metadata: entries(sent.Metadata, made.Metadata, before?.Metadata),
    StreamReferences: entries(sent.StreamReferences, made.StreamReferences, before?.StreamReferences),
    Tags: sent.Tags.filter((tag) => before?.Tags.includes(tag) || !made.Tags.includes(tag)),
    Status: part('Status'),
  };
  const isEmpty = sameJson(own, { Id: sent.Id, Name: sent.Id, Metadata: [], StreamReferences: [], Tags: [] });
  if (isEmpty && !before) return undefined;
  // An entry without a type code takes it from the asset type, which must therefore outlive the rule that named it.
  return {
    ...own,
    AssetTypeId: own.Metadata.some(({ SdsTypeCode }) => !SdsTypeCode) ? sent.AssetTypeId : own.AssetTypeId,
  };
}

/** The whole asset: what the rules have `made`, with the person's `own` part taking precedence. */
export function withEnteredPart(made: Asset | undefined, own: Asset | undefined): Asset | undefined {
  if (!made || !own) return made ?? own;
  const entries = <T extends Metadata | Reference>(ofRules: T[], ofPerson: T[]) => {
    const { byId, byName } = entryFinder(ofPerson);
    return [...new Set([...ofRules.map((entry) => byId(entry.Id) ?? byName(entry.Name) ?? entry), ...ofPerson])];
  };
  const ownReferences = new Set(own.StreamReferences);
  const ownStreams = new Set(own.StreamReferences.map(({ StreamId }) => fold(StreamId)));
  return {
    Id: own.Id,
    Name: own.Name === own.Id ? made.Name : own.Name,
    Description: own.Description ?? made.Description,
    AssetTypeId: own.AssetTypeId ?? made.AssetTypeId,
    Metadata: entries(made.Metadata, own.Metadata),
    StreamReferences: entries(made.StreamReferences, own.StreamReferences).filter(
      (entry) => ownReferences.has(entry) || !ownStreams.has(fold(entry.StreamId)),
    ),
    Tags: distinct([...made.Tags, ...own.Tags]),
    Status: own.Status ?? made.Status,
  };
}
