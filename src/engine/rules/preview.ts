import { Fault, faultOf, outcomeOf } from '../../model/fault';
import { addToList } from '../../model/multimap';
import type { RuleInput, RulePreview } from '../../model/rule';
import { fold, sortedBy } from '../../model/text';
import { withEnteredPart } from '../assets/ownership';
import type { Namespace } from '../store/workspace';
import { type Contribution, assemble, contributionsOf } from './assemble';
import { fieldReader } from './paths';
import { checkExpressions, checkRule } from './check-rule';
import { type Miss, matcher } from './match';
import { splitter } from './split';

const SHOWN = 100;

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
    if (texts.size < SHOWN) texts.add(text);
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

/** What a rule would do by itself, and to the assets that people have made. It yields its progress. */
export function* previewRule(namespace: Namespace, rule: RuleInput, exampleId: string): Generator<number, RulePreview> {
  const fault = faultOf(() => checkRule(rule));
  const { matchedCount, firstMatchedId, misses, captured, byAsset } = yield* matchStreams(namespace, rule, !fault);
  const { assets, conflicts } = yield* assembleAssets(namespace, byAsset);
  const ExampleId = exampleId || firstMatchedId;
  return {
    Refusal: fault && `${fault.message} ${fault.resolution}`,
    MatchedCount: matchedCount,
    AssetCount: assets.length,
    Assets: assets
      .slice(0, SHOWN)
      .map((asset) => ({ ...asset, StreamReferences: asset.StreamReferences.slice(0, SHOWN) })),
    ConflictCount: conflicts.length,
    Conflicts: conflicts.slice(0, SHOWN),
    UnmatchedCount: misses.length,
    Unmatched: misses
      .slice(0, SHOWN)
      .map(({ id, text, offset, reason }) => ({ StreamId: id, Text: text, Offset: offset, Reason: reason })),
    Captured: Array.from(captured, ([name, texts]) => [name, sortedBy(texts, (text) => text)]),
    ExampleId,
    Example: exampleOf(namespace, rule, ExampleId),
  };
}
