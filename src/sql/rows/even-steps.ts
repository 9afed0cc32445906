// Rows at steps of one length. An event's window follows from its time by arithmetic.
import type { Stamp } from '../../model/options';
import { type Branch, type Expression, call, cases, sql } from '../query/expression';
import { contentOf } from '../view/readings';
import type { Scope } from '../view/scope';
import { AFTER, BEFORE } from './latest';
import { WINDOW_WORDS, type Windows, edgesHeld } from './slices';

export const evenRows = (scope: Scope, step: bigint): Expression =>
  scope.once('even rows', () => {
    const { steps, range, groups } = scope;
    const ranges = steps.add('group_ranges', 'Each group with the range.', {
      keep: sql`group_no`,
      add: { start_us: range.start, end_us: range.end },
      from: groups.name,
    });
    return steps.add('table_rows', 'The rows of each group, at even steps from the start.', {
      keep: sql`group_no`,
      add: { row_time: call('series', sql`start_us`, sql`end_us`, sql`CAST(${step} AS BIGINT)`) },
      from: ranges,
    });
  });

/** The time of the row whose window holds `t`. */
function sliceOfEvent({ steps, range: { start, end } }: Scope, step: bigint, stamp: Stamp): Expression {
  const last = sql`${end} - (${end} - ${start}) % ${step}`;
  const add =
    stamp === 'Start'
      ? { from_us: start, to_us: sql`${last} + ${step}` }
      : { from_us: sql`${start} - ${step}`, to_us: last };
  const span = steps.add('window_span', 'Where the first window starts and the last one ends.', { add });
  const from = sql`(SELECT from_us FROM ${span})`;
  const to = sql`(SELECT to_us FROM ${span})`;
  const outside = (isBefore: Expression, isAfter: Expression): Branch[] => [
    [isBefore, sql`${BEFORE}`],
    [isAfter, sql`${AFTER}`],
  ];
  if (stamp === 'Start') return cases(outside(sql`t < ${from}`, sql`t >= ${to}`), sql`t - (t - ${from}) % ${step}`);
  return cases(outside(sql`t <= ${from}`, sql`t > ${to}`), sql`t + (${to} - t) % ${step}`);
}

export function evenWindows(scope: Scope, step: bigint, stamp: Stamp): Windows {
  const time = sql`row_time`;
  const edges =
    stamp === 'Start'
      ? { from_t: time, to_t: sql`row_time + ${step}` }
      : { from_t: sql`row_time - ${step}`, to_t: time };
  const from = evenRows(scope, step);
  const table = scope.steps.add('row_windows', WINDOW_WORDS[stamp], {
    keep: sql`group_no, row_time`,
    add: { slice: time, ...edges },
    from,
  });
  return {
    table,
    stamp,
    ...edgesHeld(stamp),
    assign: ({ readings }) => ({
      keep: sql`signal_no, ${contentOf(readings)}`,
      add: { slice: scope.once(`slice ${stamp}`, () => sliceOfEvent(scope, step, stamp)) },
      from: readings.table,
    }),
  };
}
