import { assetSchema } from '../../model/asset';
import { invalid, within } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { readAs } from '../../model/lenient';
import type { Expression, RuleInput, Specification } from '../../model/rule';
import { fold, quoted, sameText } from '../../model/text';
import type { Stream } from '../store/records';
import type { Namespace } from '../store/workspace';
import { fieldReader } from './paths';
import { splitter } from './split';

const MAX_SPECIFICATIONS = 200;
const NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;
export const TOKEN = /\{([\p{L}_][\p{L}\p{Nd}_]*)\}/gu;

const captures = ({ Type, Name }: Specification): boolean => (Type === 'Group' || Type === 'Wildcard') && !!Name;

function checkSpecification(specification: Specification, names: Set<string>): void {
  const { Type, Name, Value, CharacterLength = 0, RequiredDelimiters = [] } = specification;
  if (Type === 'Literal' || Type === 'Delimiter') {
    if (!Value) throw invalid(`The ${Type} has no Value.`, 'Give the text that must stand there.');
    return;
  }
  if (!Number.isInteger(CharacterLength) || CharacterLength < 0)
    throw invalid('The CharacterLength is not a count.', 'Give a whole number.');
  if (RequiredDelimiters.includes('') || RequiredDelimiters.length > MAX_SPECIFICATIONS)
    throw invalid('RequiredDelimiters has an empty text, or too many.', 'Remove them.');
  if (Type === 'Wildcard' && !Name) return;
  if (!NAME.test(Name ?? ''))
    throw invalid(
      Name ? `${quoted(Name)} cannot be a Name.` : 'The Name is missing.',
      'Use letters, digits and _, not starting with a digit.',
    );
  if (names.has(fold(Name!))) throw invalid(`The Name ${quoted(Name)} comes twice.`, 'Give each token its own name.');
  names.add(fold(Name!));
}

/** Checks the expressions, and gives the folded names of what they capture. */
export function checkExpressions(expressions: readonly Expression[]): Set<string> {
  const names = new Set<string>();
  expressions.forEach(({ Field, Specifications }, e) =>
    within(`Expressions[${e}]`, () => {
      fieldReader(Field);
      if (Specifications.length > MAX_SPECIFICATIONS)
        throw invalid(`It has more than ${MAX_SPECIFICATIONS} specifications.`, 'Use fewer.');
      if (Specifications.filter(({ Type }) => Type === 'Wildcard').length > 1)
        throw invalid('It has a second Wildcard.', 'Make one of them a Group.');
      Specifications.forEach((specification, s) =>
        within(`Specifications[${s}]`, () => checkSpecification(specification, names)),
      );
    }),
  );
  return names;
}

/** A template with each `{token}` in its texts replaced. */
export function filled(template: unknown, valueOf: (name: string) => string): unknown {
  if (typeof template === 'string')
    return template.includes('{') ? template.replace(TOKEN, (_, name: string) => valueOf(name)) : template;
  if (isList(template)) return template.map((inner) => filled(inner, valueOf));
  return isObject(template)
    ? Object.fromEntries(Object.entries(template).map(([name, inner]) => [name, filled(inner, valueOf)]))
    : template;
}

export function checkRule({ Expressions, Outputs }: RuleInput): void {
  const names = checkExpressions(Expressions);
  if (!Outputs.length) throw invalid('Outputs: The rule has none.', 'Add one with the Field Asset.');
  Outputs.forEach(({ Field, Value }, o) =>
    within(`Outputs[${o}]`, () => {
      if (!sameText(Field, 'Asset')) throw invalid(`The Field cannot be ${quoted(Field)}.`, 'Use Asset.');
      if (!isObject(Value) || !member(Value, 'Id'))
        throw invalid('The asset has no Id.', 'Give it one, such as Pump {number}.');
      const sample = filled(Value, (name) => {
        // A token may stand for a type code too. 18 is that of String, and is also valid as text and as a number.
        if (names.has(fold(name))) return '18';
        throw invalid(`Nothing captures the token {${name}}.`, 'Name a Group or Wildcard so, or remove the token.');
      });
      readAs(assetSchema, sample);
    }),
  );
}

/** Where and why a stream does not match a rule. */
export interface Miss {
  /** How many specifications had matched, over all expressions. */
  progress: number;
  text: string;
  offset: number;
  reason: string;
}

const CHARACTER_WORDS = { Any: 'characters', Letter: 'letters', Digit: 'digits', Alphanumeric: 'letters or digits' };

function expectation({ Type, Name, Value, CharacterType = 'Any', CharacterLength }: Specification): string {
  if (Type !== 'Group') return quoted(Value ?? '');
  const what = CHARACTER_WORDS[CharacterType];
  return `${CharacterLength ? `${CharacterLength} ` : ''}${what} for {${Name}}`;
}

type CaptureListener = (name: string, text: string) => void;

const compile = ({ Field, Specifications }: Expression) => ({
  Field,
  Specifications,
  read: fieldReader(Field),
  split: splitter(Specifications),
  mappings: Specifications.map(
    ({ ValueMappings = {} }) => new Map(Object.entries(ValueMappings).map(([from, to]) => [fold(from), to])),
  ),
});

/** Adds the named pieces to `tokens`. Gives the position of the first piece that must have a mapping and has none. */
function capture(
  { Specifications, mappings }: ReturnType<typeof compile>,
  pieces: readonly string[],
  tokens: Map<string, string>,
  onCapture: CaptureListener | undefined,
): number | undefined {
  let firstUnmapped: number | undefined;
  for (const [s, specification] of Specifications.entries()) {
    if (!captures(specification)) continue;
    const piece = pieces[s]!;
    const name = specification.Name!;
    const mapped = mappings[s]!.get(fold(piece));
    onCapture?.(name, piece);
    tokens.set(fold(name), mapped ?? piece);
    const needsMapping = mappings[s]!.size > 0 && specification.StrictValueMappings !== false;
    if (needsMapping && mapped === undefined) firstUnmapped ??= s;
  }
  return firstUnmapped;
}

/** Matches streams against checked expressions. A match gives the tokens by folded name. */
export function matcher(expressions: readonly Expression[], onCapture?: CaptureListener) {
  const compiled = expressions.map(compile);
  return (namespace: Namespace, stream: Stream): Map<string, string> | Miss => {
    const tokens = new Map<string, string>();
    let progress = 0;
    for (const expression of compiled) {
      const { Field, Specifications, read, split } = expression;
      const text = read(namespace, stream);
      if (text === undefined) return { progress, text: '', offset: 0, reason: `It has no single value for ${Field}.` };
      const result = split(text);
      if ('failed' in result) {
        const expected = Specifications[result.failed];
        const reason = `${Field}: expected ${expected ? expectation(expected) : 'the end'}.`;
        return { progress: progress + result.failed, text, offset: result.offset, reason };
      }
      progress += Specifications.length;
      const { pieces } = result;
      const unmapped = capture(expression, pieces, tokens, onCapture);
      if (unmapped !== undefined) {
        const reason = `${Field}: ${quoted(pieces[unmapped])} has no mapping for {${Specifications[unmapped]!.Name}}.`;
        return { progress, text, offset: pieces.slice(0, unmapped).join('').length, reason };
      }
    }
    return compiled.length ? tokens : { progress, text: '', offset: 0, reason: 'The rule has no expression.' };
  };
}
