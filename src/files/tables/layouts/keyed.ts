// The layouts in which columns say whose row it is: keyed, and long.
import type { Role } from '../../../model/import';
import { quoted } from '../../../model/text';
import { nameOf } from '../cells/table';
import { Question } from '../words/question';
import { NAMED } from '../words/vocabulary';
import { type Arrangement, type TypedColumns, columnsWith, measuredColumns, withRoles } from './arrangement';
import { keyOfOwnTimes, keysOfRepeats } from './keys';
import { type Partition, byColumn, byColumns, determines } from './partition';

/** Further names of a long table's columns. They count only once the table is known to be long. */
const LIKELY_TAG = /^_field$|name|entity|sensor|channel|measurement|^var/i;
const LIKELY_VALUE = /value|wert|valeur|^state$|amount|reading|usage/i;

const timeColumnOf = ({ index }: TypedColumns) => index.timeColumns[0]!;

/** Tells whether a column is the same in all rows of each key. */
function constancy(typed: TypedColumns, keys: readonly number[]): (column: number) => boolean {
  const { rows } = timeColumnOf(typed);
  let streams: Partition | undefined;
  return (column) => {
    streams ??= byColumns(typed.table, keys, rows);
    return determines(streams, byColumn(typed.table, column, rows));
  };
}

/** Beside a long table's tag and value, a column describes the tag, the unit or the quality, or is left out. */
function long(typed: TypedColumns, keys: readonly number[], value: number): Arrangement {
  const isConstant = constancy(typed, keys);
  const roles = [...withRoles(withRoles(typed.roles, keys, 'Key'), [value], 'Value')];
  const roleOf = (column: number): Role => {
    if (typed.isNamed(column, NAMED.unit) && !roles.includes('Unit')) return 'Unit';
    if (typed.describesValue(column)) return roles.includes('Quality') ? 'Skip' : 'Quality';
    return typed.texts.includes(column) && isConstant(column) ? 'Metadata' : 'Skip';
  };
  for (const column of typed.open) if (column !== value && !keys.includes(column)) roles[column] = roleOf(column);
  return { layout: 'long', roles };
}

/** Long where one column of values is left beside one key, and else keyed. */
function arrange(typed: TypedColumns, keys: readonly number[]): Arrangement {
  const { tag, value, table } = typed;
  const keyed: Arrangement = { layout: 'keyed', roles: withRoles(typed.roles, keys, 'Key') };
  if (table.settings.Layout === 'keyed' || keys.length > 1) return keyed;
  const isGuessed = (column: number) => typed.open.includes(column) && column !== value;
  const rest = measuredColumns(keyed.roles).filter((column) => !isGuessed(column) || !typed.describesValue(column));
  const isText = (column: number) => isGuessed(column) && typed.texts.includes(column);
  if (rest.filter((column) => !isText(column)).length > 1) return keyed;
  const isConstant = constancy(typed, keys);
  const hasNames = tag !== undefined && value !== undefined;
  const [only, ...more] = rest.filter((column) => !isText(column) || !(hasNames || isConstant(column)));
  const isLong = only !== undefined && !more.length && (only === value || typed.isNamed(keys[0]!, NAMED.tag));
  return isLong ? long(typed, keys, only) : keyed;
}

/** The keys that the user gave, else those that repeated times need, else the column that is named as a tag. */
function usualKeys(typed: TypedColumns): number[] {
  const { table, tag, value, texts, numbers, open } = typed;
  const given = columnsWith(typed.roles, 'Key');
  if (given.length) return given;
  const couldBeKey = (column: number) => column !== value && !typed.describesValue(column);
  const ranked = [...new Set([...(tag === undefined ? [] : [tag]), ...texts])].filter(couldBeKey);
  const wholes = numbers.filter((column) => couldBeKey(column) && !typed.isNamed(column, NAMED.value));
  const found = open.length > 1 ? keysOfRepeats(table, timeColumnOf(typed), ranked, wholes) : [];
  if (found.length || tag === undefined) return found;
  const isOnlyPair = open.filter((column) => !typed.describesValue(column)).length === 2;
  return value !== undefined || isOnlyPair ? [tag] : [];
}

function needsKey(layout: string): Question {
  return new Question(
    `A ${layout} table needs a column of keys or tags.`,
    'Mark one as the key: --column NAME=key.',
    'Columns',
  );
}

/** The column that is named as a value, and one that holds something before one that is empty. */
function likelyValue(typed: TypedColumns, candidates: readonly number[]): number | undefined {
  const likely = candidates.filter((column) => typed.isNamed(column, LIKELY_VALUE));
  const named = typed.value === undefined ? likely : [typed.value, ...likely];
  return named.find((column) => !typed.table.values[column]!.isEmpty) ?? named[0];
}

/** What the user means by a long table, however its columns are named. */
export function* longAsGiven(typed: TypedColumns): Generator<Arrangement, void, void> {
  const { texts, numbers, open, table } = typed;
  const given = columnsWith(typed.roles, 'Key');
  const others = texts.filter((column) => !typed.describesValue(column) && column !== typed.value);
  const tag = typed.tag ?? others.find((column) => typed.isNamed(column, /^_field$/));
  const found = tag === undefined ? usualKeys(typed) : [tag];
  const likely = others.find((column) => typed.isNamed(column, LIKELY_TAG)) ?? others[0];
  const keys = [given, found, likely === undefined ? [] : [likely]].find(({ length }) => length);
  if (!keys) throw needsKey('long');
  const rest = open.filter((column) => !keys.includes(column) && !typed.describesValue(column));
  const givenValues = measuredColumns(typed.roles).filter((column) => !open.includes(column));
  const measured =
    [givenValues, rest.filter((column) => numbers.includes(column)), rest].find(({ length }) => length) ?? [];
  const named = givenValues.length ? undefined : likelyValue(typed, rest);
  if (named === undefined && measured.length !== 1) {
    const reason = `A long table has one column of values, and this one has ${measured.length}.`;
    throw new Question(reason, 'Mark one as the value (--column NAME=value), or use --layout keyed.', 'Columns');
  }
  const value = named ?? measured[0]!;
  yield long(typed, keys, value);
  const allKeys = keysOfRepeats(
    table,
    timeColumnOf(typed),
    texts.filter((column) => column !== value),
    [],
  );
  if (!given.length)
    yield long(
      typed,
      [...new Set([...allKeys, ...keys])].sort((a, b) => a - b),
      value,
    );
}

export function* keyedOrLong(typed: TypedColumns): Generator<Arrangement, void, void> {
  const keys = usualKeys(typed);
  if (keys.length) return yield arrange(typed, keys);
  const { table, texts, numbers } = typed;
  const numbered = numbers.filter(
    (column) => typed.isNamed(column, NAMED.owner) && typed.isNamed(column, NAMED.identifier),
  );
  const candidates = [...texts.filter((column) => !typed.describesValue(column)), ...numbered];
  const own = typed.open.length > 1 ? keyOfOwnTimes(table, timeColumnOf(typed), candidates, numbers) : undefined;
  if (own !== undefined) {
    const remark = `Each value of ${quoted(nameOf(table, own))} has rows of its own, so it was taken as a key. To keep it as a column, choose the wide layout (--layout wide).`;
    return yield { ...arrange(typed, [own]), remark };
  }
  if (table.settings.Layout !== 'keyed') return;
  if (texts[0] === undefined) throw needsKey('keyed');
  yield arrange(typed, [texts[0]]);
}

/** The last resort for repeated times: a unit or any other text may tell the rows apart. */
export function* keyedByAnyText(typed: TypedColumns): Generator<Arrangement, void, void> {
  const { table, texts, value } = typed;
  const candidates = texts.filter((column) => column !== value && !typed.isNamed(column, NAMED.quality));
  const keys = columnsWith(typed.roles, 'Key').length ? [] : keysOfRepeats(table, timeColumnOf(typed), candidates, []);
  if (!keys.length) return;
  const isConstant = constancy(typed, keys);
  const facts = candidates.filter((column) => !keys.includes(column) && isConstant(column));
  yield { layout: 'keyed', roles: withRoles(withRoles(typed.roles, facts, 'Metadata'), keys, 'Key') };
}
