// The service's cells: its interpolated values, and those of its summaries that have SQL.
import type { Summary } from '../../model/codes';
import { Calculation } from '../query/calculation';
import { type Expression, cases, double, finite, sql, when } from '../query/expression';
import type { Columns } from '../query/query';
import { windowsOf } from '../rows/rows';
import { addReadings, isText } from '../view/readings';
import {
  type Batch,
  type Family,
  type Feed,
  type Results,
  type TakenSignal,
  resultColumns,
  resultName,
} from './family';
import { Interpolation } from './interpolate';
import { ACROSS_END, ACROSS_START, AFTER_SLICE, BEFORE_SLICE, FIRST, LAST, addNeighbours, totalOf } from './neighbours';

/** The summaries pass over NaN as they do over null. Both engines hold that NaN equals itself. */
const known = (value: Expression) => sql`nullif(${value}, ${double(NaN)})`;

interface SummarySql {
  /** Over the events of the slice. */
  aggregates: (batch: Batch) => Columns;
  result: (batch: Batch, calculation: Calculation) => Expression;
}

/** A summary's window holds both of its edges, and a slice only one. This is the value of an event on the other. */
const onOtherEdge = ({ stamp }: Batch) =>
  stamp === 'Start' ? when(sql`after_t = to_t`, AFTER_SLICE.value) : when(sql`before_t = from_t`, BEFORE_SLICE.value);

const onOwnEdge = ({ stamp }: Batch) =>
  stamp === 'Start' ? when(sql`first_t = from_t`, FIRST.value) : when(sql`last_t = to_t`, LAST.value);

const oneIfThere = (value: Expression) => sql`CAST(${value} IS NOT NULL AS INT)`;

const LEAST = { inner_least: sql`min(${known(sql`value`)})` };
const MOST = { inner_most: sql`max(${known(sql`value`)})` };
const least = (batch: Batch) => sql`least(inner_least, ${known(onOtherEdge(batch))})`;
const most = (batch: Batch) => sql`greatest(inner_most, ${known(onOtherEdge(batch))})`;

function sideOf({ signal: { property } }: TakenSignal) {
  if (property.mode.endsWith('Leading')) return 'earlier';
  return property.mode.endsWith('Trailing') ? 'later' : 'both';
}

/** A segment between two points counts with one value, for its length. Without that value, it does not count. */
function segment({ signals }: Batch, earlier: Expression, later: Expression, length: Expression) {
  const values = { earlier, later, both: sql`(${earlier} + ${later}) / 2` };
  const value = known(signals.choose('segment_value', sideOf, (side) => values[side])!);
  const weight = when(sql`${length} > 0 AND ${value} IS NOT NULL`, sql`CAST(${length} AS DOUBLE)`);
  return { weight, sum: sql`${weight} * ${value}` };
}

function weightedAggregates(batch: Batch): Columns {
  const { weight, sum } = segment(batch, sql`value`, sql`next_value`, sql`next_t - t`);
  return {
    inner_weight: sql`sum(${weight})`,
    inner_sum: sql`sum(${sum})`,
    inner_points: sql`count(${known(sql`value`)})`,
    ...MOST,
  };
}

/** The points of a window are its events, and the interpolated value at each edge. A lone point is its own mean. */
function weightedMean(batch: Batch, calculation: Calculation): Expression {
  const interpolation = new Interpolation(batch.signals, 'value');
  const left = calculation.name('start_value', known(interpolation.at(sql`from_t`, ACROSS_START)));
  const right = calculation.name('end_value', known(interpolation.at(sql`to_t`, ACROSS_END)));
  const head = segment(
    batch,
    left,
    when(sql`first_t IS NULL`, right, FIRST.value),
    sql`coalesce(first_t, to_t) - from_t`,
  );
  const tail = segment(batch, LAST.value, right, sql`to_t - last_t`);
  const weight = calculation.name('total_weight', totalOf(sql`inner_weight`, head.weight, tail.weight));
  const points = sql`coalesce(inner_points, 0) - ${oneIfThere(known(onOwnEdge(batch)))} + ${oneIfThere(left)} + ${oneIfThere(right)}`;
  const mean = cases([
    [sql`${weight} > 0`, sql`(${totalOf(sql`inner_sum`, head.sum, tail.sum)}) / ${weight}`],
    [sql`${points} = 1`, sql`coalesce(${left}, ${right}, inner_most)`],
  ]);
  return finite(calculation.name('weighted_mean', mean));
}

const SUMMARIES: Partial<Record<Summary, SummarySql>> = {
  Count: {
    aggregates: () => ({ inner_count: sql`count(value)` }),
    result: (batch) => sql`CAST(coalesce(inner_count, 0) + ${oneIfThere(onOtherEdge(batch))} AS DOUBLE)`,
  },
  Minimum: { aggregates: () => LEAST, result: least },
  Maximum: { aggregates: () => MOST, result: most },
  Range: { aggregates: () => ({ ...LEAST, ...MOST }), result: (batch) => known(sql`${most(batch)} - ${least(batch)}`) },
  WeightedMean: { aggregates: weightedAggregates, result: weightedMean },
};

export const COVERED_SUMMARIES = Object.keys(SUMMARIES);

const summaryOf = ({ column }: Feed) => column.mapping.field!.SummaryType;

function serviceResults(batch: Batch): Results {
  const { scope, prefix, feeds, signals, stamp } = batch;
  const summaries = [...new Set(feeds.map(summaryOf))].filter((summary) => summary !== 'None');
  const readings = addReadings(scope, prefix, signals, 'stored');
  const aggregates = () =>
    Object.assign({}, ...summaries.map((summary) => SUMMARIES[summary]!.aggregates(batch))) as Columns;
  const inside = { readsPairs: summaries.includes('WeightedMean'), aggregates };
  const neighbours = addNeighbours(batch, readings, windowsOf(scope, stamp), inside);
  const calculation = new Calculation();
  const { columns, columnOf } = resultColumns(feeds, (feed) => {
    const summary = summaryOf(feed);
    if (summary !== 'None')
      return { name: resultName(summary), value: () => SUMMARIES[summary]!.result(batch, calculation) };
    const part = isText(feed) ? 'text' : 'value';
    const pair = stamp === 'Start' ? ACROSS_START : ACROSS_END;
    return { name: `the_${part}`, value: () => new Interpolation(signals, part).at(sql`row_time`, pair) };
  });
  const from = calculation.over(
    neighbours,
    scope.steps,
    `${prefix}_means`,
    'The values at the edges of each window, and the mean over its segments.',
  );
  const comment = "The service's cell in each row, by the stream's modes of interpolation and extrapolation.";
  return {
    table: scope.steps.add(`${prefix}_takes`, comment, {
      keep: sql`signal_no, group_no, row_time`,
      add: columns,
      from,
    }),
    columnOf,
  };
}

export const SERVICE: Family = {
  name: 'service',
  purpose: 'that are read as the service reads them',
  keepsInfinities: true,
  ignoresWhile: true,
  settingsOf: () => ({ judging: {} }),
  results: serviceResults,
};
