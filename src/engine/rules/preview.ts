import type { Asset } from '../../model/asset';
import { Fault, faultOf, outcomeOf } from '../../model/fault';
import { addToList } from '../../model/multimap';
import { PREVIEWED_ENTRIES, type RuleInput, type RulePreview } from '../../model/rule';
import { fold, sortedBy } from '../../model/text';
import { withEnteredPart } from '../assets/ownership';
import type { Namespace } from '../store/workspace';
import { type Contribution, assemble, contributionsOf } from './assemble';
import { fieldReader } from './paths';
import { checkExpressions, checkRule } from './check-rule';
import { type Miss, matcher } from './match';
import { splitter } from './split';

function exampleOf(namespace: Namespace, { Expressions }: RuleInput, streamId: string): RulePreview['Example'] {
  const stream = namespace.streams.find(streamId);
  return Expressions.map(({ Field, Specifications }) => {
    const read = outcomeOf(() => stream && fieldReader(Field)(namespace, stream));
    const Text = read instanceof Fault ? undefined : read;
    const split = Text === undefined || Specifications.length > 200 ? undefined : splitter(Specifications)(Text);
    return { Text, Pieces: split && 'pieces' in split ? split.pieces : undefined };
  });
}

/** Matches every stream, which is the first half of the progress. Only a valid rule's outputs are filled in. */
function* matchStreams(namespace: Namespace, rule: RuleInput, isValid: boolean) {
  const canMatch = !faultOf(() => checkExpressions(rule.Expressions));
  const streams = canMatch ? namespace.streams.sorted() : [];
  const captured = new Map<string, Set<string>>();
  const match = matcher(streams.length ? rule.Expressions : [], (name, text) => {
    const texts = captured.get(name) ?? new Set();
    if (texts.size < PREVIEWED_ENTRIES) texts.add(text);
    captured.set(name, texts);
  });
  const misses: (Miss & { id: string })[] = [];
  const byAsset = new Map<string, Contribution[]>();
  let firstMatchedId = '';
  for (const [i, stream] of streams.entries()) {
    if (i % 256 === 0) yield i / streams.length / 2;
    const id = stream.definition.Id;
    const result = match(namespace, stream);
    if (!(result instanceof Map)) {
      misses.push({ ...result, id });
      continue;
    }
    firstMatchedId ||= id;
    if (!isValid) continue;
    for (const contribution of contributionsOf(rule, id, result)) {
      addToList(byAsset, fold(contribution.assetId), contribution);
    }
  }
  misses.sort((a, b) => b.progress - a.progress);
  return { matchedCount: streams.length - misses.length, firstMatchedId, misses, captured, byAsset };
}

/** Assembles the assets without storing them, which is the second half of the progress. */
function* assembleAssets(namespace: Namespace, byAsset: Map<string, Contribution[]>) {
  const assets: RulePreview['Assets'] = [];
  const conflicts: string[] = [];
  for (const [i, [id, contributions]] of sortedBy(byAsset, ([key]) => key).entries()) {
    if (i % 256 === 0) yield 0.5 + i / byAsset.size / 2;
    const own = namespace.assets.find(id)?.own;
    const { made, objections } = assemble(namespace, contributions, own);
    if (made) assets.push(withEnteredPart(made, own)!);
    for (const { details } of objections) conflicts.push(details);
  }
  return { assets, conflicts };
}

function* tryRule(namespace: Namespace, rule: RuleInput) {
  const fault = faultOf(() => checkRule(rule));
  const { byAsset, ...matched } = yield* matchStreams(namespace, rule, !fault);
  return { fault, ...matched, ...(yield* assembleAssets(namespace, byAsset)) };
}

type Trial = ReturnType<typeof tryRule> extends Generator<number, infer Result> ? Result : never;

/** The latest trial in each namespace, so that searching its lists does not match every stream again. */
const trials = new WeakMap<Namespace, { key: string; trial: Trial }>();

function* trialOf(namespace: Namespace, rule: RuleInput): Generator<number, Trial> {
  const { streams, types, assets, assetTypes } = namespace;
  const key = JSON.stringify([rule, streams.version, types.version, assets.version, assetTypes.version]);
  const latest = trials.get(namespace);
  if (latest?.key === key) return latest.trial;
  const trial = yield* tryRule(namespace, rule);
  trials.set(namespace, { key, trial });
  return trial;
}

/** The entries that have the sought text in one of their own. */
function* entriesWith<T>(sought: string, entries: readonly T[], textsOf: (entry: T) => string[]) {
  if (!sought) return entries;
  const found: T[] = [];
  for (const [i, entry] of entries.entries()) {
    if (i % 1024 === 0) yield 1;
    if (textsOf(entry).some((text) => fold(text).includes(sought))) found.push(entry);
  }
  return found;
}

const textsOfAsset = ({ Id, Name, StreamReferences, Metadata }: Asset) => [
  Id,
  Name,
  ...StreamReferences.flatMap((reference) => [reference.Name, reference.StreamId]),
  ...Metadata.map(
    ({ Name: key, Value }) => `${key}: ${typeof Value === 'string' ? Value : JSON.stringify(Value ?? '')}`,
  ),
];

/**
 * What a rule would do by itself, and to the assets that people have made. The lists hold the first entries that have
 * `find` in them. It yields its progress.
 */
export function* previewRule(
  namespace: Namespace,
  rule: RuleInput,
  exampleId: string,
  find: string,
): Generator<number, RulePreview> {
  const trial = yield* trialOf(namespace, rule);
  const { fault } = trial;
  const sought = fold(find.trim());
  const assets = yield* entriesWith(sought, trial.assets, textsOfAsset);
  const conflicts = yield* entriesWith(sought, trial.conflicts, (conflict) => [conflict]);
  const misses = yield* entriesWith(sought, trial.misses, ({ id, text, reason }) => [id, text, reason]);
  const ExampleId = exampleId || trial.firstMatchedId;
  return {
    Refusal: fault && `${fault.message} ${fault.resolution}`,
    MatchedCount: trial.matchedCount,
    AssetCount: trial.assets.length,
    Assets: assets
      .slice(0, PREVIEWED_ENTRIES)
      .map((asset) => ({ ...asset, StreamReferences: asset.StreamReferences.slice(0, PREVIEWED_ENTRIES) })),
    ConflictCount: trial.conflicts.length,
    Conflicts: conflicts.slice(0, PREVIEWED_ENTRIES),
    UnmatchedCount: trial.misses.length,
    Unmatched: misses
      .slice(0, PREVIEWED_ENTRIES)
      .map(({ id, text, offset, reason }) => ({ StreamId: id, Text: text, Offset: offset, Reason: reason })),
    Found: { AssetCount: assets.length, ConflictCount: conflicts.length, UnmatchedCount: misses.length },
    Captured: Array.from(trial.captured, ([name, texts]) => [name, sortedBy(texts, (text) => text)]),
    ExampleId,
    Example: exampleOf(namespace, rule, ExampleId),
  };
}
