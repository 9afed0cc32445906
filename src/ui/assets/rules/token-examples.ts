// What a rule's tokens stand for in its example stream.
import type { Expression, RulePreview } from '../../../model/rule';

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
