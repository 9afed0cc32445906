// What a line through a signal's events needs to know of each slice: its own first and last event, and the nearest
// beyond each end. The events are reduced to these first, so that everything later is only as large as the table.
import { type Expression, call, own, sql, when } from '../query/expression';
import type { Columns } from '../query/query';
import type { Slices } from '../rows/slices';
import type { Readings } from '../view/readings';
import { type Batch, IN_SLICE, sliced } from './family';

/** An event. Where there is none, `t` is null. */
export type Point = Record<'t' | 'value' | 'text', Expression>;

/** Two events with none between them. */
export interface Pair {
  earlier: Point;
  later: Point;
}

const pointNamed = (prefix: string): Point => ({
  t: own(`${prefix}t`),
  value: own(`${prefix}value`),
  text: own(`${prefix}text`),
});

/** An event with the next one of its slice. */
export const INNER_PAIR: Pair = { earlier: pointNamed(''), later: pointNamed('next_') };
export const BEFORE_SLICE = pointNamed('before_');
export const FIRST = pointNamed('first_');
export const LAST = pointNamed('last_');
export const AFTER_SLICE = pointNamed('after_');

/** The pairs that lie across the slice's start and end. In a slice without events they are the same. */
export const ACROSS_START: Pair = { earlier: BEFORE_SLICE, later: pointNamed('head_') };
export const ACROSS_END: Pair = { earlier: pointNamed('tail_'), later: AFTER_SLICE };

/** From the slice's last event on. In a slice without events, `ACROSS_START` has covered that time. */
export const FROM_LAST: Pair = { earlier: LAST, later: AFTER_SLICE };

/** Aggregates over the events of a slice. */
export interface Inside {
  /** Whether they read `INNER_PAIR`, which needs a sort. */
  readsPairs: boolean;
  aggregates: () => Columns;
}

function pointColumns(
  prefix: string,
  hasText: boolean,
  t: Expression,
  contentOf: (part: 'value' | 'text') => Expression,
): Columns {
  return {
    [`${prefix}_t`]: t,
    [`${prefix}_value`]: contentOf('value'),
    [`${prefix}_text`]: hasText && contentOf('text'),
  };
}

function addSums(batch: Batch, readings: Readings, slices: Slices, { readsPairs, aggregates }: Inside): Expression {
  const { scope, prefix, signals } = batch;
  let from = sliced(batch, readings, slices);
  if (readsPairs) {
    from = scope.steps.add(`${prefix}_pairs`, 'Each with the next event of its slice.', {
      keep: sql`*`,
      add: { next_t: sql`lead(t) OVER in_order`, next_value: sql`lead(value) OVER in_order` },
      from,
      windows: { in_order: sql`${IN_SLICE} ORDER BY t` },
    });
  }
  const keep = sql`signal_no, slice`;
  const { made, join } = signals.joinedOn(sql`signal_no`, aggregates);
  const add = {
    ...pointColumns('first', readings.hasText, sql`min(t)`, (part) => call('minBy', own(part), sql`t`)),
    ...pointColumns('last', readings.hasText, sql`max(t)`, (part) => call('maxBy', own(part), sql`t`)),
    ...made,
  };
  const comment = `For each slice that has events: its first and its last${readsPairs ? ', and what lies between them' : ''}.`;
  return scope.steps.add(`${prefix}_sums`, comment, { keep, add, from, joins: [join], groupBy: keep });
}

const SO_FAR = sql`ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING`;

/** A row for each signal and slice, with the columns of both, the points above and the aggregates. */
export function addNeighbours(batch: Batch, readings: Readings, slices: Slices, inside: Inside): Expression {
  const { scope, prefix, signals, condition } = batch;
  const { steps } = scope;
  const { hasText } = readings;
  const sums = addSums(batch, readings, slices, inside);
  const every = steps.add(`${prefix}_slices`, 'Every slice of every signal, with or without events.', {
    keep: sql`signal_no, slice, row_time, from_t, to_t${condition ? sql`, is_while, holds_row_time` : sql``}`,
    from: signals.name,
    joins: [sql`JOIN ${slices.table} USING (group_no)`],
  });
  const around = steps.add(`${prefix}_around`, 'The nearest event before each slice, and the nearest after it.', {
    keep: sql`*`,
    add: {
      ...pointColumns(
        'before',
        hasText,
        sql`max(last_t) OVER earlier`,
        (part) => sql`${call('maxBy', LAST[part], LAST.t)} OVER earlier`,
      ),
      ...pointColumns(
        'after',
        hasText,
        sql`min(first_t) OVER later`,
        (part) => sql`${call('minBy', FIRST[part], FIRST.t)} OVER later`,
      ),
    },
    from: every,
    joins: [sql`FULL JOIN ${sums} USING (signal_no, slice)`],
    windows: {
      earlier: sql`PARTITION BY signal_no ORDER BY slice ${SO_FAR}`,
      later: sql`PARTITION BY signal_no ORDER BY slice DESC ${SO_FAR}`,
    },
  });
  const firstOf = (name: string, within: Point, beyond: Point) =>
    pointColumns(name, hasText, sql`coalesce(${within.t}, ${beyond.t})`, (part) =>
      when(sql`${within.t} IS NULL`, beyond[part], within[part]),
    );
  return steps.add(
    `${prefix}_neighbours`,
    "For the rows' slices: the head is the first event from its start on, and the tail the last up to its end.",
    {
      keep: sql`*`,
      add: { ...firstOf('head', FIRST, AFTER_SLICE), ...firstOf('tail', LAST, BEFORE_SLICE) },
      from: around,
      joins: [sql`JOIN ${signals.name} USING (signal_no)`],
      where: sql`row_time IS NOT NULL`,
    },
  );
}

export const spanOf = ({ earlier, later }: Pair): Expression => sql`(${later.t} - ${earlier.t})`;

/** The straight line through a pair, at a time. It counts milliseconds as the designer does, so that both round alike. */
export function lineAt(pair: Pair, time: Expression): Expression {
  const { earlier, later } = pair;
  const along = sql`((${time} - ${earlier.t}) / 1000)`;
  return sql`${earlier.value} + (${later.value} - ${earlier.value}) * ${along} / nullif(${spanOf(pair)} / 1000, 0)`;
}

/** The sum of parts, each of which may be null. */
export const totalOf = (inner: Expression, head: Expression, tail: Expression): Expression =>
  sql`coalesce(${inner}, 0) + coalesce(${head}, 0) + coalesce(${tail}, 0)`;
