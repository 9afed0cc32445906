// How much a meter has risen in each window.
import { betweenOf } from '../../engine/takes/signal-block';
import { Calculation } from '../query/calculation';
import { type Expression, divided, sql, when } from '../query/expression';
import { windowsOf } from '../rows/rows';
import { addReadings } from '../view/readings';
import { type Batch, type Family, type Results, type TakenSignal, judgingOf } from './family';
import { ACROSS_START, FROM_LAST, INNER_PAIR, type Pair, addNeighbours, spanOf, totalOf } from './neighbours';

/** A fall is a restart from 0, or with a rollover the meter wrapping round. */
function riseOver({ signals }: Batch, { earlier, later }: Pair): Expression {
  const wrapped = () =>
    sql`${later.value} + ${signals.setting('rollover', 'DOUBLE', (use) => use.rollover)} - ${earlier.value}`;
  const afterFall = signals.either('wraps_round', ({ rollover }) => rollover !== undefined, wrapped, later.value);
  return when(sql`${later.value} < ${earlier.value}`, afterFall, sql`${later.value} - ${earlier.value}`);
}

const isStepped = ({ signal, between }: TakenSignal) => betweenOf(signal.property, between) === 'Earlier';

/** The part of a rise that falls into the window. */
function riseInWindow(batch: Batch, pair: Pair): Expression {
  const { earlier, later } = pair;
  const overlap = sql`greatest(0, least(${later.t}, to_t) - greatest(${earlier.t}, from_t))`;
  const atReading = () => when(sql`${later.t} > from_t AND ${later.t} <= to_t`, sql`1`);
  const share = batch.signals.either('is_stepped', isStepped, atReading, sql`(${divided(overlap, spanOf(pair))})`);
  return sql`${riseOver(batch, pair)} * ${share}`;
}

function increaseResults(batch: Batch): Results {
  const { scope, prefix, signals } = batch;
  const readings = addReadings(scope, prefix, signals, 'good');
  const aggregates = () => ({ inner_rise: sql`sum(${riseOver(batch, INNER_PAIR)})` });
  const neighbours = addNeighbours(batch, readings, windowsOf(scope), { readsPairs: true, aggregates });
  const calculation = new Calculation();
  const head = calculation.name('head_rise', riseInWindow(batch, ACROSS_START));
  const tail = calculation.name('tail_rise', riseInWindow(batch, FROM_LAST));
  const from = calculation.over(
    neighbours,
    scope.steps,
    `${prefix}_rises`,
    "The parts of the rises across the window's start and end that fall into it.",
  );
  const hasReadings = sql`coalesce(before_t, first_t) < to_t AND coalesce(after_t, last_t) > from_t`;
  const table = scope.steps.add(
    `${prefix}_takes`,
    'The increase of each row that lies between the first reading and the last.',
    {
      keep: sql`signal_no, group_no, row_time`,
      add: { the_increase: when(hasReadings, totalOf(sql`inner_rise`, head, tail)) },
      from,
    },
  );
  return { table, columnOf: () => 'the_increase' };
}

export const INCREASE: Family = {
  name: 'meter',
  purpose: 'that are meters',
  ignoresWhile: true,
  settingsOf: (feed) => ({
    ...judgingOf(feed),
    between: feed.column.signal!.rules.settings.between,
    rollover: feed.reading.parameters.rollover,
  }),
  results: increaseResults,
};
