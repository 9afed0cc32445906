import { type Asset, type AssetInput, type Metadata, type Reference, assetSchema } from '../../model/asset';
import { Fault, outcomeOf } from '../../model/fault';
import { type JsonObject, member, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import type { RuleError, RuleInput } from '../../model/rule';
import { compareText, distinct, fold, quoted, sameText } from '../../model/text';
import { completeAsset } from '../assets/complete-asset';
import { hash } from '../../model/hash';
import type { Namespace } from '../store/workspace';
import { fillTemplate } from './check-rule';

/** One output of one rule for one stream. */
export interface Contribution {
  ruleId: string;
  streamId: string;
  output: number;
  assetId: string;
  asset: JsonObject;
}

/** Why a contribution, or a part of it, could not be added to its asset. */
export interface Objection extends Pick<Contribution, 'ruleId' | 'streamId' | 'output'> {
  kind: RuleError['ErrorMessageType'];
  details: string;
}

export const inRunOrder = (a: Omit<Objection, 'kind' | 'details'>, b: typeof a): number =>
  compareText(a.streamId, b.streamId) || compareText(a.ruleId, b.ruleId) || a.output - b.output;

export const contributionsOf = (
  { Id = '', Outputs }: RuleInput,
  streamId: string,
  tokens: ReadonlyMap<string, string>,
): Contribution[] =>
  Outputs.map(({ Value }, output) => {
    const asset = fillTemplate(Value, (name) => tokens.get(fold(name)) ?? '') as JsonObject;
    return { ruleId: Id, streamId, output, assetId: `${member(asset, 'Id') as string}`, asset };
  });

/** The same GUID for the same entry in every run. */
function stableGuid(assetId: string, name: string): string {
  const digits = [1, 2, 3, 4]
    .map((salt) =>
      hash([salt, fold(assetId), salt, fold(name), salt])
        .toString(16)
        .padStart(8, '0'),
    )
    .join('');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

function metadataContradiction(known: Metadata, entry: Metadata): string | undefined {
  if (entry.Value === undefined || sameJson(known.Value, entry.Value)) return undefined;
  return `the metadata ${quoted(known.Name)} is ${quoted(known.Value)}, not ${quoted(entry.Value)}`;
}

function referenceContradiction(known: Reference, entry: Reference): string | undefined {
  if (!sameText(known.StreamId, entry.StreamId)) {
    return `the reference ${quoted(known.Name)} is to ${quoted(known.StreamId)}, not ${quoted(entry.StreamId)}`;
  }
  if (sameText(known.Id, entry.Id) || sameText(known.Name, entry.Name)) return undefined;
  return `${quoted(entry.StreamId)} is referred to as ${quoted(known.Name)} already`;
}

/** A list of metadata or references, indexed by id, name and stream so that a new entry is checked in constant time. */
class Entries<T extends Metadata | Reference> {
  readonly all: T[] = [];
  private readonly known = new Map<string, T>();

  constructor(entries: readonly T[] = []) {
    entries.forEach((entry) => this.add(entry));
  }

  add(entry: T): void {
    if (this.find(entry)) return;
    this.all.push(entry);
    for (const key of keysOf(entry)) this.known.set(key, entry);
  }

  find(entry: T): T | undefined {
    return keysOf(entry)
      .map((key) => this.known.get(key))
      .find(Boolean);
  }
}

const keysOf = (entry: Metadata | Reference) => [
  `i${fold(entry.Id)}`,
  `n${fold(entry.Name)}`,
  ...('StreamId' in entry ? [`s${fold(entry.StreamId)}`] : []),
];

/** The metadata and references of one asset. */
class AssetEntries {
  readonly metadata: Entries<Metadata>;
  readonly references: Entries<Reference>;

  constructor(asset?: Asset) {
    this.metadata = new Entries(asset?.Metadata);
    this.references = new Entries(asset?.StreamReferences);
  }

  add({ Metadata, StreamReferences }: Asset): void {
    for (const entry of Metadata) this.metadata.add(entry);
    for (const entry of StreamReferences) this.references.add(entry);
  }

  /** In words, the first entry of `asset` that contradicts these. */
  contradiction({ Metadata, StreamReferences }: Asset): string | undefined {
    for (const entry of Metadata) {
      const known = this.metadata.find(entry);
      const contradiction = known && metadataContradiction(known, entry);
      if (contradiction) return contradiction;
    }
    for (const entry of StreamReferences) {
      const known = this.references.find(entry);
      const contradiction = known && referenceContradiction(known, entry);
      if (contradiction) return contradiction;
    }
    return undefined;
  }
}

function objectionTo(contribution: Contribution, kind: Objection['kind'], cause: string): Objection {
  const { ruleId, streamId, output, assetId } = contribution;
  const details = `The stream ${quoted(streamId)}, for the asset ${quoted(assetId)}: ${cause}`;
  return { ruleId, streamId, output, kind, details };
}

/**
 * A contribution as a checked asset. If the asset has a type already, `typeId` takes the place of the contribution's.
 */
function contributedAsset(namespace: Namespace, { assetId, asset }: Contribution, typeId: string | undefined): Asset {
  const input: AssetInput = readAs(assetSchema, asset);
  const AssetTypeId = typeId ?? input.AssetTypeId;
  return completeAsset(namespace, { ...input, AssetTypeId }, undefined, (name) => stableGuid(assetId, name));
}

/** Fills in the description, type and status that the contributions so far have left unset. */
function withMissingParts(made: Asset, next: Asset): Asset {
  return {
    ...made,
    Description: made.Description ?? next.Description,
    AssetTypeId: next.AssetTypeId,
    Status: made.Status ?? next.Status,
  };
}

/** What rules make of one asset from its contributions, which are in run order, and what they could not add. */
export function assemble(namespace: Namespace, contributions: readonly Contribution[], own: Asset | undefined) {
  const entries = new AssetEntries();
  const ownEntries = own && new AssetEntries(own);
  const tags: string[] = [];
  const accepted: Contribution[] = [];
  const objections: Objection[] = [];
  let made: Asset | undefined;
  for (const contribution of contributions) {
    const typeId = own?.AssetTypeId ?? made?.AssetTypeId;
    const next = outcomeOf(() => contributedAsset(namespace, contribution, typeId));
    if (next instanceof Fault) {
      objections.push(objectionTo(contribution, 'InvalidAsset', next.message));
      continue;
    }
    const contradiction = entries.contradiction(next);
    if (contradiction) {
      objections.push(objectionTo(contribution, 'Conflict', `${contradiction}.`));
      continue;
    }
    // A person's entry wins, and the rest of the output still counts: one edit must not undo a rule's other work.
    const overruled = ownEntries?.contradiction(next);
    if (overruled) objections.push(objectionTo(contribution, 'Conflict', `${overruled}, as someone has entered it.`));
    entries.add(next);
    tags.push(...next.Tags);
    accepted.push(contribution);
    made = made ? withMissingParts(made, next) : next;
  }
  const { metadata, references } = entries;
  return {
    made: made && { ...made, Metadata: metadata.all, StreamReferences: references.all, Tags: distinct(tags) },
    accepted,
    objections,
  };
}
