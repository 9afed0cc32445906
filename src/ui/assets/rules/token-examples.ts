// What a rule's tokens stand for in its example stream.
import type { AssetInput } from '../../../model/asset';
import type { Expression, RulePreview } from '../../../model/rule';

const WHOLE_STREAM = '{stream}';

export interface TokenExample {
  name: string;
  /** Absent where the example does not fit the expression. */
  value?: string;
}

export function tokenExamples(
  expressions: readonly Expression[],
  example: RulePreview['Example'] = [],
): TokenExample[] {
  return expressions.flatMap(({ Specifications }, e) =>
    Specifications.flatMap(({ Type, Name, ValueMappings }, s) => {
      if (!Name || (Type !== 'Group' && Type !== 'Wildcard')) return [];
      const piece = example[e]?.Pieces?.[s];
      const mapping = Object.entries(ValueMappings ?? {}).find(([captured]) => captured === piece);
      return [{ name: Name, value: mapping?.[1] ?? piece }];
    }),
  );
}

/** An asset id made of these tokens. A number usually tells assets apart, and the word before it names their kind. */
export function likelyAssetId(tokens: readonly TokenExample[]): string {
  const numbered = tokens.findIndex(({ value = '' }) => /^\p{Nd}+$/u.test(value));
  const token = tokens[Math.max(0, numbered)];
  const kind = tokens[numbered - 1]?.value ?? 'Asset';
  return token ? `${kind} {${token.name}}` : kind;
}

/** A name for what a stream measures: the tokens that follow those of the asset's id, or else the stream's whole id. */
function likelyReferenceName(assetId: string, tokens: readonly TokenExample[]): string {
  const parts = tokens.map(({ name }) => `{${name}}`).filter((token) => token !== WHOLE_STREAM);
  const lastUsed = parts.findLastIndex((token) => assetId.includes(token));
  return (lastUsed >= 0 && parts.slice(lastUsed + 1).join(' ')) || WHOLE_STREAM;
}

/** Sets the id. A reference that the user has not named follows it, so that all assets get the same names. */
export function withAssetId(asset: AssetInput, Id: string, tokens: readonly TokenExample[]): AssetInput {
  const before = likelyReferenceName(asset.Id ?? '', tokens);
  const Name = likelyReferenceName(Id, tokens);
  const StreamReferences = asset.StreamReferences.map((reference) =>
    reference.Name === before && reference.StreamId === WHOLE_STREAM ? { ...reference, Name } : reference,
  );
  return { ...asset, Id, StreamReferences };
}
