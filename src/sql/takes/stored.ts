// The cells of stored rows, each of which is its event.
import { sql, when } from '../query/expression';
import { changesOf } from '../rows/conditions';
import { withLatest } from '../rows/latest';
import { addReadings, isText } from '../view/readings';
import { type Batch, type Family, type Results, judgingOf } from './family';

function storedResults({ scope, prefix, signals, condition }: Batch, selection: 'stored' | 'good'): Results {
  const { steps, range } = scope;
  const readings = addReadings(scope, prefix, signals, selection);
  const kept = {
    keep: sql`signal_no, group_no`,
    add: { row_time: sql`t`, the_value: sql`value`, the_text: readings.hasText && sql`text` },
    from: readings.table,
    where: sql`t BETWEEN ${range.start} AND ${range.end}`,
  };
  const columnOf: Results['columnOf'] = (feed) => (isText(feed) ? 'the_text' : 'the_value');
  if (!condition) return { table: steps.add(`${prefix}_takes`, 'Those that lie in the range.', kept), columnOf };
  const time = sql`change_t`;
  const marks = { table: changesOf(scope, condition), opens: time, order: time, found: when(sql`is_on`, sql`1`) };
  const latest = withLatest(scope, { prefix, signals: signals.name, readings }, marks, 'the changes of the While');
  const table = steps.add(`${prefix}_takes`, 'Those that lie in the range, where the While is true.', {
    ...kept,
    from: steps.add(`${prefix}_states`, 'The events again. Their slice is 1 where the While is true.', latest),
    joins: [sql`JOIN ${signals.name} USING (signal_no)`],
    where: sql`slice = 1 AND ${kept.where}`,
  });
  return { table, columnOf };
}

export const STORED: Family = {
  name: 'stored',
  purpose: 'whose events are shown as they are stored',
  keepsInfinities: true,
  ignoresWhile: true,
  settingsOf: () => ({ judging: {} }),
  results: (batch) => storedResults(batch, 'stored'),
};

export const STORED_IF_GOOD: Family = {
  name: 'judged',
  purpose: 'whose events are shown where they are good',
  settingsOf: judgingOf,
  results: (batch) => storedResults(batch, 'good'),
};
