// Pure edits of an expression's specifications, guided by the pieces that they take of an example.
import type { Expression, Specification } from '../../../model/rule';
import { freeName } from '../../../model/text';

const DELIMITERS = /([-_.:/\\|\s])/;
/** Runs of digits, and of letters up to the next capital that starts a word. */
const RUNS = /\p{Nd}+|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|[^\p{L}\p{Nd}]+/gu;

export const tokensOf = (expressions: readonly Expression[]): string[] =>
  expressions.flatMap(({ Specifications }) =>
    Specifications.flatMap(({ Type, Name }) => (Name && (Type === 'Group' || Type === 'Wildcard') ? [Name] : [])),
  );

export function tokenNamer(taken: readonly string[]): (wanted?: string) => string {
  const used = [...taken];
  return (wanted = 'part') => {
    const name = freeName(wanted.replace(/[^\p{L}\p{Nd}_]/gu, '').replace(/^\p{Nd}+/u, '') || 'part', used, '');
    used.push(name);
    return name;
  };
}

type Namer = ReturnType<typeof tokenNamer>;

export const splitAtDelimiters = (text: string, name: Namer): Specification[] =>
  text
    .split(DELIMITERS)
    .filter(Boolean)
    .map((piece) => (DELIMITERS.test(piece) ? { Type: 'Delimiter', Value: piece } : { Type: 'Group', Name: name() }));

export const canSplit = (piece: string): boolean => (piece.match(RUNS)?.length ?? 0) > 1;

/** `Tank01Level` as three groups. Two runs of letters side by side can only be told apart by length. */
export function splitFurther(piece: string, name: Namer): Specification[] {
  if (DELIMITERS.test(piece)) return splitAtDelimiters(piece, name);
  const runs = piece.match(RUNS) ?? [];
  return runs.map((run, i) => {
    if (!/[\p{L}\p{Nd}]/u.test(run)) return { Type: 'Literal', Value: run };
    if (/\p{Nd}/u.test(run)) return { Type: 'Group', Name: name(), CharacterType: 'Digit' };
    const CharacterLength = /\p{L}/u.test(runs[i + 1] ?? '') ? Array.from(run).length : undefined;
    return { Type: 'Group', Name: name(), CharacterType: 'Letter', CharacterLength };
  });
}

export function markedAs(
  specification: Specification,
  Type: Specification['Type'],
  piece: string,
  name: Namer,
): Specification {
  if (Type === 'Literal' || Type === 'Delimiter') return { Type, Value: piece };
  return {
    Type,
    Name: specification.Name ?? name(),
    ValueMappings: specification.ValueMappings,
    StrictValueMappings: specification.StrictValueMappings,
  };
}

/** A token's new name, in every text of a template. */
export const renameToken = <T>(template: T, from: string, to: string): T =>
  JSON.parse(JSON.stringify(template), (_, value: unknown) =>
    typeof value === 'string' ? value.split(`{${from}}`).join(`{${to}}`) : value,
  ) as T;
