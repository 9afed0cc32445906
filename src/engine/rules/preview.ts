import { faultOf } from '../../model/fault';
import type { RuleInput, RulePreview } from '../../model/rule';
import { fold, sortedBy } from '../../model/text';
import { overlaid } from '../assets/ownership';
import type { Namespace } from '../store/workspace';
import { type Contribution, assemble, contributionsOf } from './assemble';
import { fieldReader } from './paths';
import { type Miss, checkExpressions, checkRule, matcher } from './rule';
import { splitter } from './split';

const SHOWN = 100;

function exampleOf(namespace: Namespace, { Expressions }: RuleInput, streamId: string): RulePreview['Example'] {
  const stream = namespace.streams.find(streamId);
  return Expressions.map(({ Field, Specifications }) => {
    let Text: string | undefined;
    faultOf(() => (Text = stream && fieldReader(Field)(namespace, stream)));
    const split = Text === undefined || Specifications.length > 200 ? undefined : splitter(Specifications)(Text);
    return { Text, Pieces: split && 'pieces' in split ? split.pieces : undefined };
  });
}

/** What a rule would do by itself, and to the assets that people have made. It yields its progress. */
export function* previewRule(namespace: Namespace, rule: RuleInput, exampleId: string): Generator<number, RulePreview> {
  const fault = faultOf(() => checkRule(rule));
  const streams = faultOf(() => checkExpressions(rule.Expressions)) ? [] : namespace.streams.sorted();
  const captured = new Map<string, Set<string>>();
  const match = matcher(streams.length ? rule.Expressions : [], (name, text) => {
    const texts = captured.get(name) ?? new Set();
    if (texts.size < SHOWN) captured.set(name, texts.add(text));
  });
  let ExampleId = exampleId;
  const misses: (Miss & { id: string })[] = [];
  const byAsset = new Map<string, Contribution[]>();
  for (const [i, stream] of streams.entries()) {
    if (i % 256 === 0) yield i / streams.length / 2;
    const result = match(namespace, stream);
    if (result instanceof Map) ExampleId ||= stream.definition.Id;
    if (!(result instanceof Map)) misses.push({ ...result, id: stream.definition.Id });
    else if (!fault) {
      for (const contribution of contributionsOf(rule, stream.definition.Id, result)) {
        const key = fold(contribution.assetId);
        byAsset
          .set(key, byAsset.get(key) ?? [])
          .get(key)!
          .push(contribution);
      }
    }
  }
  const [assets, conflicts] = [[] as RulePreview['Assets'], [] as string[]];
  for (const [i, [id, contributions]] of sortedBy(byAsset, ([key]) => key).entries()) {
    if (i % 256 === 0) yield 0.5 + i / byAsset.size / 2;
    const own = namespace.assets.find(id)?.own;
    const { made, objections } = assemble(namespace, contributions, own);
    if (made) assets.push(overlaid(made, own)!);
    for (const { details } of objections) conflicts.push(details);
  }
  misses.sort((a, b) => b.progress - a.progress);
  return {
    Refusal: fault && `${fault.message} ${fault.resolution}`,
    MatchedCount: streams.length - misses.length,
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
