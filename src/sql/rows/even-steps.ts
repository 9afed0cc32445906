// Rows at steps of one length. An event's window follows from its time by arithmetic.
import type { Stamp } from '../../model/options';
import { type Expression, call, cases, sql } from '../query/expression';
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
function sliceAt({ range: { start, end } }: Scope, step: bigint, stamp: Stamp): Expression {
  const last = sql`${end} - (${end} - ${start}) % ${step}`;
  const [isBefore, isAfter, rowTime] =
    stamp === 'Start'
      ? [sql`t < ${start}`, sql`t >= ${last} + ${step}`, sql`t - (t - ${start}) % ${step}`]
      : [sql`t <= ${start} - ${step}`, sql`t > ${last}`, sql`t + (${last} - t) % ${step}`];
  return cases(
    [
      [isBefore, sql`${BEFORE}`],
      [isAfter, sql`${AFTER}`],
    ],
    rowTime,
  );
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
      add: { slice: sliceAt(scope, step, stamp) },
      from: readings.table,
    }),
  };
}
