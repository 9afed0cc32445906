import { assetSchema } from '../../model/asset';
import { invalid, within } from '../../model/fault';
import { isList, isObject, member } from '../../model/json';
import { readAs } from '../../model/lenient';
import type { Expression, RuleInput, Specification } from '../../model/rule';
import { fold, quoted, sameText } from '../../model/text';
import { fieldReader } from './paths';

const MAX_SPECIFICATIONS = 200;
const NAME = /^[\p{L}_][\p{L}\p{Nd}_]*$/u;
export const TOKEN = /\{([\p{L}_][\p{L}\p{Nd}_]*)\}/gu;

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
export function fillTemplate(template: unknown, valueOf: (name: string) => string): unknown {
  if (typeof template === 'string')
    return template.includes('{') ? template.replace(TOKEN, (_, name: string) => valueOf(name)) : template;
  if (isList(template)) return template.map((inner) => fillTemplate(inner, valueOf));
  return isObject(template)
    ? Object.fromEntries(Object.entries(template).map(([name, inner]) => [name, fillTemplate(inner, valueOf)]))
    : template;
}

export function checkRule({ Expressions, Outputs }: RuleInput): void {
  const names = checkExpressions(Expressions);
  if (!Outputs.length) throw invalid('Outputs: The rule has none.', 'Add one with the Field Asset.');
  Outputs.forEach(({ Field, Value }, o) =>
    within(`Outputs[${o}]`, () => {
      if (!sameText(Field, 'Asset')) throw invalid(`The Field cannot be ${quoted(Field)}.`, 'Use Asset.');
      if (!isObject(Value) || !member(Value, 'Id'))
        throw invalid('The asset has no Id.', 'Give it one, with the tokens that tell one asset from the next.');
      const sample = fillTemplate(Value, (name) => {
        // A token may stand for a type code too. 18 is that of String, and is also valid as text and as a number.
        if (names.has(fold(name))) return '18';
        throw invalid(`Nothing captures the token {${name}}.`, 'Name a Group or Wildcard so, or remove the token.');
      });
      readAs(assetSchema, sample);
    }),
  );
}
