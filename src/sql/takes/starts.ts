// How often a `While` turns from false to true in each window.
import { sql, when } from '../query/expression';
import { slicesWhile } from '../rows/conditions';
import type { Family } from './family';

export const STARTS: Family = {
  name: 'start',
  purpose: 'whose columns count starts',
  settingsOf: () => ({ judging: {} }),
  results({ scope, prefix, signals, condition }) {
    const keep = sql`signal_no, group_no, row_time`;
    const slices = slicesWhile(scope, condition!);
    const table = scope.steps.add(`${prefix}_takes`, 'The starts in each window.', {
      keep,
      add: { the_starts: sql`CAST(count(${when(sql`is_start`, sql`1`)}) AS DOUBLE)` },
      from: signals.name,
      joins: [sql`JOIN ${slices.table} USING (group_no)`],
      where: sql`row_time IS NOT NULL`,
      groupBy: keep,
    });
    return { table, columnOf: () => 'the_starts' };
  },
};
