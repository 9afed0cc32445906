import { type Asset, type AssetInput, type Metadata, type Reference, assetSchema } from '../../model/asset';
import { faultOf } from '../../model/fault';
import { type JsonObject, member, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import type { RuleError, RuleInput } from '../../model/rule';
import { compareText, distinct, fold, quoted, sameText } from '../../model/text';
import { completeAsset } from '../assets/concordance';
import { hash } from '../../model/hash';
import type { Namespace } from '../store/workspace';
import { filled } from './rule';

/** One output of one rule for one stream. */
export interface Contribution {
  ruleId: string;
  streamId: string;
  output: number;
  assetId: string;
  asset: JsonObject;
}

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
    const asset = filled(Value, (name) => tokens.get(fold(name)) ?? '') as JsonObject;
    return { ruleId: Id, streamId, output, assetId: `${member(asset, 'Id') as string}`, asset };
  });

/** The same GUID for the same entry in every run. */
function steadyGuid(assetId: string, name: string): string {
  const digits = [1, 2, 3, 4]
    .map((salt) =>
      hash([salt, fold(assetId), salt, fold(name), salt])
        .toString(16)
        .padStart(8, '0'),
    )
    .join('');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}

/** An asset's entries as they gather, so that each new one is checked in constant time. */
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

  contradiction(entry: T): string | undefined {
    const there = this.find(entry);
    if (!there) return undefined;
    if (!('StreamId' in there && 'StreamId' in entry)) {
      const [was, is] = [(there as Metadata).Value, (entry as Metadata).Value];
      return is === undefined || sameJson(was, is)
        ? undefined
        : `the metadata ${quoted(there.Name)} is ${quoted(was)}, not ${quoted(is)}`;
    }
    if (!sameText(there.StreamId, entry.StreamId))
      return `the reference ${quoted(there.Name)} is to ${quoted(there.StreamId)}, not ${quoted(entry.StreamId)}`;
    return sameText(there.Id, entry.Id) || sameText(there.Name, entry.Name)
      ? undefined
      : `${quoted(entry.StreamId)} is referred to as ${quoted(there.Name)} already`;
  }

  private find(entry: T): T | undefined {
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

/** What rules make of one asset from its contributions, which are in run order, and what they could not add. */
export function assemble(namespace: Namespace, contributions: readonly Contribution[], own: Asset | undefined) {
  const objections: Objection[] = [];
  const [metadata, references] = [new Entries<Metadata>(), new Entries<Reference>()];
  const [ownMetadata, ownReferences] = [new Entries(own?.Metadata), new Entries(own?.StreamReferences)];
  const tags: string[] = [];
  const accepted: Contribution[] = [];
  let made: Asset | undefined;
  for (const contribution of contributions) {
    const { ruleId, streamId, output, assetId, asset } = contribution;
    const object = (kind: Objection['kind'], cause: string) =>
      objections.push({
        ruleId,
        streamId,
        output,
        kind,
        details: `The stream ${quoted(streamId)}, for the asset ${quoted(assetId)}: ${cause}`,
      });
    let next!: Asset;
    const fault = faultOf(() => {
      const input: AssetInput = readAs(assetSchema, asset);
      const AssetTypeId = own?.AssetTypeId ?? made?.AssetTypeId ?? input.AssetTypeId;
      next = completeAsset(namespace, { ...input, AssetTypeId }, undefined, (name) => steadyGuid(assetId, name));
    });
    if (fault) {
      object('InvalidAsset', fault.message);
      continue;
    }
    const against = (inMetadata: Entries<Metadata>, inReferences: Entries<Reference>) =>
      [
        ...next.Metadata.map((entry) => inMetadata.contradiction(entry)),
        ...next.StreamReferences.map((entry) => inReferences.contradiction(entry)),
      ].find(Boolean);
    const contradiction = against(metadata, references);
    if (contradiction) {
      object('Conflict', `${contradiction}.`);
      continue;
    }
    // A person's entry wins, and the rest of the output still counts: one edit must not undo a rule's other work.
    const overruled = own && against(ownMetadata, ownReferences);
    if (overruled) object('Conflict', `${overruled}, as someone has entered it.`);
    for (const entry of next.Metadata) metadata.add(entry);
    for (const entry of next.StreamReferences) references.add(entry);
    tags.push(...next.Tags);
    accepted.push(contribution);
    made = !made
      ? next
      : {
          ...made,
          Description: made.Description ?? next.Description,
          AssetTypeId: next.AssetTypeId,
          Status: made.Status ?? next.Status,
        };
  }
  return {
    made: made && { ...made, Metadata: metadata.all, StreamReferences: references.all, Tags: distinct(tags) },
    accepted,
    objections,
  };
}
