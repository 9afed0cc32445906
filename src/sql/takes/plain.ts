// The takes over the good events of a window.
import type { TakeParameters } from '../../engine/takes/takes';
import type { Take } from '../../model/takes';
import { type Expression, call, cases, divided, double, own, sql, when } from '../query/expression';
import type { Columns } from '../query/query';
import { slicesWhile } from '../rows/conditions';
import { AFTER, BEFORE } from '../rows/latest';
import { windowsOf } from '../rows/rows';
import { addReadings, isText } from '../view/readings';
import {
  type Batch,
  type Family,
  type Feed,
  IN_SLICE,
  type Results,
  judgingOf,
  resultColumns,
  resultName,
  sliced,
} from './family';

/** An aggregate over a window's events. `content` is their value, or their text. */
type Aggregate = (content: Expression, parameters: TakeParameters) => Expression;

/** Rounding must not take the average of equal values away from them. */
const ALL_EQUAL = sql`min(value) = max(value)`;

/** A mean of unit vectors that is shorter than this is only rounding, and points nowhere. */
const CANCELLED = 1e-9;

function direction(): Expression {
  const east = sql`sum(sin(radians(value)))`;
  const north = sql`sum(cos(radians(value)))`;
  const isClear = sql`sqrt(power(${east}, 2) + power(${north}, 2)) >= ${double(CANCELLED)} * count(value)`;
  // The last digits are noise, and due north must not come out as 359.99999999999994.
  const rounded = call('roundHalfEven', sql`(degrees(atan2(${east}, ${north})) + 360) * ${double(1e10)}`);
  return when(isClear, sql`${rounded} % ${double(360e10)} / ${double(1e10)}`);
}

const TIME_IF_GOOD = when(sql`value IS NOT NULL`, sql`t`);

/** These pass over events without a value, and need no step of their own, so a curve's pass can compute them too. */
export const SIMPLE_TAKES = {
  Count: () => sql`CAST(count(value) AS DOUBLE)`,
  Sum: () => sql`sum(value)`,
  Average: () => when(ALL_EQUAL, sql`min(value)`, sql`avg(value)`),
  Minimum: () => sql`min(value)`,
  Maximum: () => sql`max(value)`,
  First: (content) => call('minBy', content, TIME_IF_GOOD),
  Last: (content) => call('maxBy', content, TIME_IF_GOOD),
  Direction: direction,
} satisfies Partial<Record<Take, Aggregate>>;

/** The engines' own loses the small spread of large values, and DuckDB's stops at very large ones. */
function standardDeviation(): Expression {
  const squares = sql`sum(deviation * deviation) - sum(deviation) * sum(deviation) / count(*)`;
  return cases(
    [
      [sql`count(*) = 1`, sql`NULL`],
      [ALL_EQUAL, double(0)],
    ],
    sql`sqrt(${divided(sql`abs(${squares})`, sql`count(*) - 1`)})`,
  );
}

/** Linear between ranks. The engines' own holds all values in memory, where a sort may use the disk. */
function percentile(percent: number): Expression {
  const rankAmong = (count: Expression) => sql`${double(percent)} * (${count} - 1) / 100`;
  const rank = rankAmong(sql`event_count`);
  const below = sql`max(${when(sql`events_below <= ${rank}`, sql`value`)})`;
  const above = sql`min(${when(sql`events_below >= ${rank}`, sql`value`)})`;
  return sql`${below} + (${above} - ${below}) * (${rankAmong(sql`count(*)`)} % 1)`;
}

const RANKED_TAKES = {
  Median: () => percentile(50),
  Percentile: (_, { percent }) => percentile(percent!),
} satisfies Partial<Record<Take, Aggregate>>;

/** The aggregates that the feeds need, and the same for a table that also has the windows without events. */
export function aggregatesFor(feeds: readonly Feed[], aggregates: Partial<Record<Take, Aggregate>>) {
  const { columns, columnOf } = resultColumns(feeds, (feed) => {
    const { take, parameters } = feed.reading;
    const picksText = isText(feed) && take !== 'Count';
    return {
      name: resultName(picksText ? `${take}Text` : take),
      key: take === 'Percentile' ? parameters.percent : undefined,
      value: () => aggregates[take]!(picksText ? sql`text` : sql`value`, parameters),
    };
  });
  const inEveryRow: Columns = {};
  for (const feed of feeds) {
    const name = columnOf(feed);
    inEveryRow[name] = feed.reading.take === 'Count' ? sql`coalesce(${own(name)}, 0)` : own(name);
  }
  return { columns, columnOf, inEveryRow };
}

/** What each event must know of the others in its window before they are aggregated. */
interface Preparation {
  comment: string;
  add: Columns;
}

function plainResults(batch: Batch, aggregates: Partial<Record<Take, Aggregate>>, preparation?: Preparation): Results {
  const { scope, prefix, feeds, signals, condition } = batch;
  const { steps } = scope;
  const readings = addReadings(scope, prefix, signals, 'good');
  const windows = windowsOf(scope);
  const slices = condition ? slicesWhile(scope, condition, when(sql`is_while`, sql`row_time`)) : windows;
  const counted = { from: sliced(batch, readings, slices), where: sql`slice NOT IN (${BEFORE}, ${AFTER})` };
  const prepared = preparation && {
    from: steps.add(`${prefix}_prepared`, preparation.comment, { keep: sql`*`, add: preparation.add, ...counted }),
  };
  const { columns, columnOf, inEveryRow } = aggregatesFor(feeds, aggregates);
  const keep = sql`signal_no, slice`;
  const sums = steps.add(`${prefix}_sums`, 'The takes of each window that has events.', {
    keep,
    add: columns,
    ...(prepared ?? counted),
    groupBy: keep,
  });
  const table = steps.add(`${prefix}_takes`, 'The same for every row.', {
    keep: sql`signal_no, group_no, row_time`,
    add: inEveryRow,
    from: signals.name,
    joins: [sql`JOIN ${windows.table} USING (group_no)`, sql`LEFT JOIN ${sums} USING (signal_no, slice)`],
  });
  return { table, columnOf };
}

/** One family, under the name of each of its takes. */
function familyOf<Name extends Take>(
  name: string,
  purpose: string,
  aggregates: Record<Name, Aggregate>,
  preparation?: Preparation,
): Record<Name, Family> {
  const family: Family = {
    name,
    purpose,
    settingsOf: judgingOf,
    results: (batch) => plainResults(batch, aggregates, preparation),
  };
  return Object.fromEntries(Object.keys(aggregates).map((take) => [take, family])) as Record<Name, Family>;
}

export const PLAIN_FAMILIES = {
  ...familyOf('plain', 'whose events are counted, added up or picked', SIMPLE_TAKES),
  ...familyOf(
    'spread',
    'whose standard deviation is taken',
    { StandardDeviation: standardDeviation },
    {
      comment: "How far each lies from its window's average.",
      add: { deviation: sql`value - avg(value) OVER (${IN_SLICE})` },
    },
  ),
  ...familyOf('ranked', 'whose median or percentile is taken', RANKED_TAKES, {
    comment: 'The rank of each in its window.',
    add: {
      events_below: sql`row_number() OVER (${IN_SLICE} ORDER BY value) - 1`,
      event_count: sql`count(*) OVER (${IN_SLICE} ORDER BY value ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)`,
    },
  }),
};
