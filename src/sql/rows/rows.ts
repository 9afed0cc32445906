// Where a table's rows lie, for each kind of row.
import { isSignal } from '../../engine/resolve/targets';
import type { Stamp } from '../../model/options';
import { type Expression, call, sql } from '../query/expression';
import { addStreams } from '../view/readings';
import type { Scope } from '../view/scope';
import { calendarRows, calendarWindows } from './calendar-steps';
import { evenRows, evenWindows } from './even-steps';
import { eventRows, eventWindows } from './event-rows';
import type { Windows } from './slices';

function storedRows(scope: Scope): Expression {
  const { steps, groups, plan, range, source } = scope;
  const mappings = new Set(
    plan.columns.flatMap((column) => (column.role === 'view' && column.signal ? [column.mapping] : [])),
  );
  const uses = groups.rows.flatMap((slots) =>
    Array.from(mappings, (mapping) => slots.target(mapping))
      .filter(isSignal)
      .map((signal) => ({ group: slots.group, signal })),
  );
  const streams = addStreams(scope, 'row_signals', 'The streams that make the rows, each with its group.', uses);
  streams.column('group_no', 'BIGINT', ({ group }) => group + 1);
  const time = call('microsOf', sql`time`);
  return steps.add('table_rows', 'The rows of each group: wherever one of its streams has an event in the range.', {
    distinct: true,
    keep: sql`group_no`,
    add: { row_time: time },
    from: source,
    joins: [sql`JOIN ${streams.name} USING (stream, property)`],
    where: sql`${time} BETWEEN ${range.start} AND ${range.end}`,
  });
}

/** A table with `group_no` and `row_time`. */
export function rowsOf(scope: Scope): Expression {
  const { step } = scope.range;
  if (typeof step === 'bigint') return evenRows(scope, step);
  if (step) return calendarRows(scope, step);
  return scope.plan.rows === 'Stored' ? scope.once('stored rows', () => storedRows(scope)) : eventRows(scope);
}

/** Stored rows have none. Only the service's summaries, which need steps, ask for another stamp than the view's. */
export const windowsOf = (scope: Scope, stamp: Stamp = scope.plan.stamp): Windows =>
  scope.once(`windows ${stamp}`, () => {
    const { step } = scope.range;
    if (typeof step === 'bigint') return evenWindows(scope, step, stamp);
    return step ? calendarWindows(scope, step, stamp) : eventWindows(scope);
  });
