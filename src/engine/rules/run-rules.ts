import type { Asset } from '../../model/asset';
import { sameJson } from '../../model/json';
import { addToList } from '../../model/multimap';
import type { AssetSources, Rule, RuleError } from '../../model/rule';
import { fold, sameText, sortedBy } from '../../model/text';
import { withEnteredPart } from '../assets/ownership';
import { datesAfterChange } from '../store/ids';
import type { Namespace } from '../store/workspace';
import { now } from '../time/instant';
import { type Contribution, type Objection, assemble, contributionsOf, inRunOrder } from './assemble';
import { matcher } from './match';

/**
 * What each stream contributes to each asset, so that a change to one stream redoes only the assets that it touches.
 */
class ContributionIndex {
  private rules: readonly Rule[] | undefined;
  private types: unknown;
  private matchers: { rule: Rule; match: ReturnType<typeof matcher> }[] = [];
  private readonly byStream = new Map<string, Contribution[]>();
  private readonly byAsset = new Map<string, Set<Contribution>>();
  /** Assets to assemble again, by folded id. */
  readonly stale = new Set<string>();
  readonly objections = new Map<string, { time: string; list: Objection[] }>();

  constructor(private readonly namespace: Namespace) {}

  /** Matches the streams that have changed, or all when the rules have. It yields its progress. */
  *match(): Generator<number> {
    const { streams, rules, assetTypes } = this.namespace;
    if (rules.sorted() !== this.rules) this.useRules(rules.sorted());
    if (assetTypes.sorted() !== this.types) for (const id of this.byAsset.keys()) this.stale.add(id);
    this.types = assetTypes.sorted();
    const waiting = streams.changedIds!;
    const total = waiting.size;
    for (const id of waiting) {
      waiting.delete(id);
      this.rematch(id);
      if (waiting.size % 256 === 255) yield 1 - waiting.size / total;
    }
  }

  assemble(id: string, own: Asset | undefined) {
    return assemble(this.namespace, [...(this.byAsset.get(fold(id)) ?? [])].sort(inRunOrder), own);
  }

  /** The folded ids of the assets that a rule has an output for. */
  assetsNamedBy(ruleId: string): string[] {
    const isOfRule = (contribution: Contribution) => sameText(contribution.ruleId, ruleId);
    return [...this.byAsset].filter(([, contributions]) => [...contributions].some(isOfRule)).map(([id]) => id);
  }

  /** Other rules may match any stream differently, and change any asset that is not wholly a person's. */
  private useRules(rules: readonly Rule[]): void {
    const { streams, assets } = this.namespace;
    this.rules = rules;
    this.matchers = rules
      .filter(({ State }) => State !== 'Stopped')
      .map((rule) => ({ rule, match: matcher(rule.Expressions) }));
    const mayMatchNow = this.matchers.length ? Array.from(streams.entries(), ([id]) => id) : [];
    streams.changedIds = new Set([...this.byStream.keys(), ...mayMatchNow]);
    for (const [id, { definition, own }] of assets.entries()) {
      if (!sameJson(definition, own)) this.stale.add(id);
    }
  }

  private rematch(id: string): void {
    const stream = this.namespace.streams.find(id);
    const before = this.byStream.get(id) ?? [];
    const after = this.matchers.flatMap(({ rule, match }) => {
      const tokens = stream && match(this.namespace, stream);
      return tokens instanceof Map ? contributionsOf(rule, stream!.definition.Id, tokens) : [];
    });
    for (const { assetId } of [...before, ...after]) this.stale.add(fold(assetId));
    for (const contribution of before) this.byAsset.get(fold(contribution.assetId))!.delete(contribution);
    for (const contribution of after) {
      const key = fold(contribution.assetId);
      const contributions = this.byAsset.get(key) ?? new Set();
      contributions.add(contribution);
      this.byAsset.set(key, contributions);
    }
    if (after.length) this.byStream.set(id, after);
    else this.byStream.delete(id);
  }
}

const indexes = new WeakMap<Namespace, ContributionIndex>();

function indexOf(namespace: Namespace): ContributionIndex {
  if (!indexes.has(namespace)) indexes.set(namespace, new ContributionIndex(namespace));
  return indexes.get(namespace)!;
}

function upToDateIndex(namespace: Namespace): ContributionIndex {
  const index = indexOf(namespace);
  const work = index.match();
  while (!work.next().done);
  return index;
}

/** Has the next run look at an asset that a person has changed or deleted. */
export function markForRules(namespace: Namespace, id: string): void {
  indexes.get(namespace)?.stale.add(fold(id));
}

export const madeByRules = (namespace: Namespace, id: string): Asset | undefined =>
  namespace.rules.size ? upToDateIndex(namespace).assemble(id, namespace.assets.find(id)?.own).made : undefined;

/** Brings the assets to what a full run would make of them. It yields its progress, and may be paused there. */
export function* runRules(namespace: Namespace): Generator<number> {
  const index = indexOf(namespace);
  for (const share of index.match()) yield share / 2;
  const { stale, objections } = index;
  const total = stale.size;
  for (const id of stale) {
    stale.delete(id);
    const stored = namespace.assets.find(id);
    const { made, objections: list } = index.assemble(id, stored?.own);
    const definition = withEnteredPart(made, stored?.own);
    if (list.length) objections.set(id, { time: now(), list });
    else objections.delete(id);
    if (!sameJson(definition, stored?.definition)) {
      const version = (stored?.version ?? 0) + 1;
      const record = definition && {
        ...stored,
        definition,
        own: stored?.own,
        version,
        dates: datesAfterChange(stored?.dates),
      };
      namespace.assets.set(id, record);
    }
    if (stale.size % 256 === 255) yield 1 - stale.size / total / 2;
  }
}

/** For each output of a rule, the folded ids of the assets that it has made or added to. It yields its progress. */
export function* assetsByOutput(namespace: Namespace, rule: Rule): Generator<number, Set<string>[]> {
  const index = upToDateIndex(namespace);
  const byOutput = rule.Outputs.map(() => new Set<string>());
  const ids = index.assetsNamedBy(rule.Id);
  for (const [i, id] of ids.entries()) {
    if (i % 256 === 0) yield i / ids.length;
    const { accepted } = index.assemble(id, namespace.assets.find(id)?.own);
    for (const { ruleId, output } of accepted) if (sameText(ruleId, rule.Id)) byOutput[output]?.add(id);
  }
  return byOutput;
}

/** The rules whose outputs went into an asset. One whose every output was refused is not among them. */
export function* sourcesOf(namespace: Namespace, id: string): Generator<number, AssetSources> {
  // After a reload nothing has been matched yet, which takes a while in a large namespace.
  yield* indexOf(namespace).match();
  const { own } = namespace.assets.get(id);
  const streamsByRule = new Map<string, string[]>();
  for (const { ruleId, streamId } of upToDateIndex(namespace).assemble(id, own).accepted) {
    addToList(streamsByRule, ruleId, streamId);
  }
  const rules = Array.from(streamsByRule, ([Id, streamIds]) => ({ Id, StreamCount: new Set(streamIds).size }));
  return { Rules: sortedBy(rules, ({ Id }) => Id), HasEnteredPart: !!own };
}

export function errorsOf(namespace: Namespace, ruleId: string): RuleError[] {
  const index = upToDateIndex(namespace);
  for (const id of index.stale)
    index.objections.set(id, { time: now(), list: index.assemble(id, namespace.assets.find(id)?.own).objections });
  return [...index.objections.values()]
    .flatMap(({ time, list }) =>
      list.filter((objection) => sameText(objection.ruleId, ruleId)).map((objection) => ({ ...objection, time })),
    )
    .sort(inRunOrder)
    .map(({ ruleId, streamId, output, time, details, kind }) => ({
      Id: `${streamId}#${output}`,
      RuleId: ruleId,
      TimeGenerated: time,
      ErrorDetails: details,
      ErrorMessageType: kind,
    }));
}
