// Picks the events of some signals from the source, and judges them.
import type { Signal } from '../../engine/resolve/targets';
import { isNumber } from '../../engine/store/value-type';
import { type Judging, hasSize } from '../../engine/takes/good-events';
import { quoted } from '../../model/text';
import { type Expression, allOf, call, double, joined, own, sql, text, when } from '../query/expression';
import { Lookup } from '../query/lookup';
import { noSql } from '../query/refusal';
import { asSingle } from './forms';
import type { Scope } from './scope';

/** A property of a stream, as one group reads it. */
export interface SignalUse {
  group: number;
  signal: Signal;
  judging: Judging;
}

/** The columns are `signal_no`, `group_no`, `t` and `value`, which is 1 for text. Text itself is in `text`. */
export interface Readings {
  table: Expression;
  hasText: boolean;
}

export const isText = ({ signal }: Pick<SignalUse, 'signal'>): boolean => !hasSize(signal.property);

/** The columns of readings that say what an event holds. */
export const contentOf = ({ hasText }: Readings): Expression => (hasText ? sql`t, value, text` : sql`t, value`);

export function addStreams<Use extends Pick<SignalUse, 'signal'>>(
  scope: Scope,
  name: string,
  comment: string,
  uses: readonly Use[],
): Lookup<Use> {
  const streams = new Lookup(scope.steps, name, comment, uses);
  streams.column('stream', 'STRING', ({ signal }) => signal.stream.definition.Id);
  streams.column('property', 'STRING', ({ signal }) => signal.property.id);
  return streams;
}

/** A signal's number is its position in `uses`, counted from 1. */
export function addSignals<Use extends SignalUse>(
  scope: Scope,
  prefix: string,
  purpose: string,
  uses: readonly Use[],
): Lookup<Use> {
  const numbers = new Map(uses.map((use, position) => [use, position + 1]));
  const signals = addStreams(scope, `${prefix}_signals`, `The streams ${purpose}, each with its group.`, uses);
  signals.column('signal_no', 'BIGINT', (use) => numbers.get(use)!);
  signals.column('group_no', 'BIGINT', ({ group }) => group + 1);
  return signals;
}

function checkOneQuality({ signal: { stream }, judging }: SignalUse): void {
  if (!judging.badQuality || stream.layout.properties.filter(({ isQuality }) => isQuality).length <= 1) return;
  throw noSql(
    `BadQuality over several quality properties, as the stream ${quoted(stream.definition.Id)} has`,
    'The table of events has one quality. Mark only one property as a quality, or leave BadQuality out.',
  );
}

function hasGoodQuality<Use extends SignalUse>(signals: Lookup<Use>): Expression | undefined {
  signals.rows.forEach(checkOneQuality);
  const keyOf = ({ judging }: Use) => JSON.stringify([...(judging.badQuality ?? [])]);
  const lists = new Map(signals.rows.map((use) => [keyOf(use), [...(use.judging.badQuality ?? [])]]));
  if (![...lists.values()].some(({ length }) => length)) return undefined;
  const keys = [...lists.keys()];
  return signals.choose(
    'bad_quality_list',
    (use) => String(keys.indexOf(keyOf(use)) + 1),
    (number) => {
      const list = lists.get(keys[Number(number) - 1]!)!;
      if (!list.length) return sql`TRUE`;
      return sql`coalesce(${call('upper', sql`quality`)} NOT IN (${joined(list.map(text), ', ')}), TRUE)`;
    },
  );
}

function isValid<Use extends SignalUse>(signals: Lookup<Use>, side: 'Min' | 'Max'): Expression | undefined {
  const limitOf = ({ signal, judging }: Use) => (isNumber(signal.property.type) ? judging.valid?.[side] : undefined);
  if (signals.rows.every((use) => limitOf(use) === undefined)) return undefined;
  const none = side === 'Min' ? -Infinity : Infinity;
  const limit = signals.setting(`valid_${side.toLowerCase()}`, 'DOUBLE', (use) => limitOf(use) ?? none);
  return sql`number ${own(side === 'Min' ? '>=' : '<=')} ${limit}`;
}

/** `stored` takes events as they are, `judged` makes the bad ones null, and `good` leaves those out. */
type Selection = 'stored' | 'judged' | 'good';

const COMMENTS: Record<Selection, string> = {
  stored: 'Their events.',
  judged: 'Their events. A bad one has no value.',
  good: 'Their good events.',
};

interface Content {
  value: Expression;
  text: Expression;
  where?: Expression;
}

const HAS_TEXT = sql`text IS NOT NULL`;

function storedContent<Use extends SignalUse>(signals: Lookup<Use>): Content {
  // The service computes with a Single as it is stored, and not as it is written.
  const isSingle = ({ signal }: Use) => signal.property.type.family === 'single';
  const number = signals.either(
    'is_single',
    isSingle,
    () => sql`CAST(${asSingle(sql`number`)} AS DOUBLE)`,
    sql`number`,
  );
  return { value: signals.either('is_text', isText, () => when(HAS_TEXT, double(1)), number), text: sql`text` };
}

function judgedContent<Use extends SignalUse>(signals: Lookup<Use>, selection: 'judged' | 'good'): Content {
  const isGoodNumber = allOf(call('isFinite', sql`number`), isValid(signals, 'Min'), isValid(signals, 'Max'))!;
  const isGood = allOf(
    signals.either('is_text', isText, () => HAS_TEXT, isGoodNumber),
    hasGoodQuality(signals),
  )!;
  const value = signals.either('is_text', isText, () => double(1), sql`number`);
  if (selection === 'good') return { value, text: sql`text`, where: isGood };
  return { value: when(isGood, value), text: when(isGood, sql`text`) };
}

export function addReadings<Use extends SignalUse>(
  scope: Scope,
  prefix: string,
  signals: Lookup<Use>,
  selection: Selection,
): Readings {
  const hasText = signals.rows.some(isText);
  const {
    value,
    text: ownText,
    where,
  } = selection === 'stored' ? storedContent(signals) : judgedContent(signals, selection);
  const query = {
    keep: sql`signal_no, group_no`,
    add: { t: call('microsOf', sql`time`), value, text: hasText && ownText },
    from: scope.source,
    joins: [sql`JOIN ${signals.name} USING (stream, property)`],
    where,
  };
  return { table: scope.steps.add(`${prefix}_events`, COMMENTS[selection], query, { isLarge: true }), hasText };
}
