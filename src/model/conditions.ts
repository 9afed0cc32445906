// Simple conditions, which are picked on the screen and kept as the text of a formula.
import { nameInReference, referenceTo, splitAt, textLiteral, unwrapped } from './formula-text';
import { sameText } from './text';

export const COMPARISONS = ['>=', '>', '<=', '<', '=', '<>'] as const;
export type Comparison = (typeof COMPARISONS)[number];
export type Literal = number | string | boolean;

/** A column compared with a value. With `=` there may be several values, of which one must match. */
export interface Condition {
  column: string;
  comparison: Comparison;
  values: readonly Literal[];
  keepsEmpty: boolean;
}

const REFERENCE = String.raw`\[(?:[^\]]|\]\])*\]`;
const LITERAL = String.raw`-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|"(?:[^"]|"")*"|TRUE|FALSE`;
const COMPARED = new RegExp(String.raw`^(${REFERENCE})\s*(${COMPARISONS.join('|')})\s*(${LITERAL})$`, 'i');
const IS_EMPTY = new RegExp(String.raw`^ISNULL\(\s*(${REFERENCE})\s*\)$`, 'i');

const literalText = (value: Literal) => (typeof value === 'string' ? textLiteral(value) : String(value).toUpperCase());

function readLiteral(text: string): Literal {
  if (text.startsWith('"')) return text.slice(1, -1).replaceAll('""', '"');
  return /^(true|false)$/i.test(text) ? sameText(text, 'true') : Number(text);
}

export function conditionText({ column, comparison, values, keepsEmpty }: Condition): string {
  const reference = referenceTo(column);
  const tests = values.map((value) => `${reference} ${comparison} ${literalText(value)}`);
  return [...tests, ...(keepsEmpty ? [`ISNULL(${reference})`] : [])].join(' OR ');
}

/** Undefined for a formula that is more than a simple condition. */
export function readCondition(formula: string): Condition | undefined {
  const tests = splitAt('OR', unwrapped(formula));
  const compared = tests.map((test) => COMPARED.exec(test)).filter((match) => match !== null);
  const empties = tests.map((test) => IS_EMPTY.exec(test)).filter((match) => match !== null);
  if (compared.length + empties.length < tests.length) return undefined;
  const columns = [...compared, ...empties].map((match) => nameInReference(match[1]!));
  if (!columns.every((column) => sameText(column, columns[0]!))) return undefined;
  if (compared.length > 1 && compared.some((match) => match[2] !== '=')) return undefined;
  return {
    column: columns[0]!,
    comparison: COMPARISONS.find((comparison) => comparison === compared[0]?.[2]) ?? '=',
    values: compared.map((match) => readLiteral(match[3]!)),
    keepsEmpty: empties.length > 0,
  };
}

const hasAlternatives = (formula: string) => splitAt('OR', formula).length > 1;

/** The parts of a filter that must all be true. */
function requirementsOf(filter = ''): string[] {
  const text = unwrapped(filter);
  if (!text) return [];
  return hasAlternatives(text) ? [text] : splitAt('AND', text).map(unwrapped);
}

function allOf(requirements: readonly string[]): string | undefined {
  if (requirements.length < 2) return requirements[0];
  return requirements.map((text) => (hasAlternatives(text) ? `(${text})` : text)).join(' AND ');
}

/** A filter's simple conditions on a column. */
export const conditionsOn = (filter: string | undefined, column: string): Condition[] =>
  requirementsOf(filter)
    .flatMap((text) => readCondition(text) ?? [])
    .filter((condition) => sameText(condition.column, column));

export const withCondition = (filter: string | undefined, condition: Condition): string | undefined =>
  allOf([...requirementsOf(filter), conditionText(condition)]);

/** The filter with its first simple condition on a column replaced, added or, without a new one, taken out. */
export function withConditionOn(filter: string | undefined, column: string, condition: Condition | undefined) {
  const requirements = requirementsOf(filter);
  const at = requirements.findIndex((text) => {
    const found = readCondition(text);
    return !!found && sameText(found.column, column);
  });
  const replacement = condition ? [conditionText(condition)] : [];
  return allOf(at < 0 ? [...requirements, ...replacement] : requirements.toSpliced(at, 1, ...replacement));
}
