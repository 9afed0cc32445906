// Rows at the good events of one column, or at its changes.
import { isSignal } from '../../engine/resolve/targets';
import { type Expression, sql } from '../query/expression';
import { type Readings, addReadings, addSignals } from '../view/readings';
import type { Scope } from '../view/scope';
import { withLatest } from './latest';
import { WINDOW_WORDS, type Windows, edgesOf } from './slices';

const IN_ORDER = sql`PARTITION BY group_no ORDER BY t`;

function changesIn({ steps }: Scope, { table, hasText }: Readings): Expression {
  const differs = sql`value IS DISTINCT FROM lag(value) OVER in_order`;
  return steps.add('row_changes', 'Whether each differs from the one before.', {
    keep: sql`group_no, t`,
    add: { is_change: hasText ? sql`(${differs}) OR (text IS DISTINCT FROM lag(text) OVER in_order)` : differs },
    from: table,
    windows: { in_order: IN_ORDER },
  });
}

function addRows(scope: Scope): Expression {
  const { steps, range, groups, plan } = scope;
  const uses = groups.rows.flatMap((slots) => {
    const signal = plan.rowsOf && slots.target(plan.rowsOf);
    return isSignal(signal) ? [{ group: slots.group, signal, judging: plan.judging }] : [];
  });
  const readings = addReadings(scope, 'row', addSignals(scope, 'row', 'that make the rows', uses), 'good');
  const onlyChanges = plan.rows === 'Changes';
  const neighbours = steps.add('row_neighbours', 'Each that makes a row, with the one before and the one after.', {
    keep: sql`group_no`,
    add: { row_time: sql`t`, earlier_time: sql`lag(t) OVER in_order`, later_time: sql`lead(t) OVER in_order` },
    from: onlyChanges ? changesIn(scope, readings) : readings.table,
    where: onlyChanges ? sql`is_change` : undefined,
    windows: { in_order: IN_ORDER },
  });
  return steps.add('table_rows', 'The rows of each group: those that lie in the range.', {
    keep: sql`*`,
    from: neighbours,
    where: sql`row_time BETWEEN ${range.start} AND ${range.end}`,
  });
}

export const eventRows = (scope: Scope): Expression => scope.once('event rows', () => addRows(scope));

export function eventWindows(scope: Scope): Windows {
  const { steps, range } = scope;
  const { stamp } = scope.plan;
  const time = sql`row_time`;
  const edges =
    stamp === 'Start'
      ? {
          from_t: time,
          to_t: sql`coalesce(later_time, ${range.end})`,
          opens: time,
          closes: sql`coalesce(later_time, ${range.end} + 1)`,
        }
      : {
          from_t: sql`coalesce(earlier_time, ${range.start})`,
          to_t: time,
          opens: sql`coalesce(earlier_time + 1, ${range.start})`,
          closes: sql`row_time + 1`,
        };
  const comment = `${WINDOW_WORDS[stamp]} Where there is no such row, the edge of the range stands in, and is included.`;
  const table = steps.add('row_windows', comment, {
    keep: sql`group_no, row_time`,
    add: { slice: time, ...edges },
    from: eventRows(scope),
  });
  const windows = { table, stamp, opens: sql`opens`, closes: sql`closes` };
  return {
    ...windows,
    assign(events) {
      const marks = { table: edgesOf(scope, windows), opens: sql`opens`, order: sql`opened`, found: sql`opened` };
      return withLatest(scope, events, marks, 'the edges of the windows');
    },
  };
}
