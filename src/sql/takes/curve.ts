// The takes over a signal's curve: its value, and the time and area that it has in a window.
import type { TakeParameters } from '../../engine/takes/takes';
import type { Take } from '../../model/takes';
import { Calculation } from '../query/calculation';
import { type Expression, divided, double, own, sql, when } from '../query/expression';
import type { Columns } from '../query/query';
import { slicesWhile } from '../rows/conditions';
import { windowsOf } from '../rows/rows';
import { HOUR } from '../time/clock';
import { addReadings, isText } from '../view/readings';
import { CurvePieces } from './curve-pieces';
import { type Batch, type Family, type Feed, type Results, judgingOf, resultColumns, resultName } from './family';
import {
  ACROSS_END,
  ACROSS_START,
  FROM_LAST,
  INNER_PAIR,
  type Pair,
  addNeighbours,
  spanOf,
  totalOf,
} from './neighbours';
import { SIMPLE_TAKES, aggregatesFor } from './plain';

/** What is known of a window. Lengths are in microseconds, and all but `covered` and `whole` count only while `While` is true. */
type Sums = Record<'whole' | 'covered' | 'length' | 'area' | 'value' | 'text', Expression>;

const ifCovered = ({ covered }: Sums, value: Expression) => when(sql`${covered} > 0`, value);

const CURVE_TAKES = {
  Value: (sums, _, feed) => (isText(feed) ? sums.text : sums.value),
  Coverage: ({ covered, whole }) => divided(covered, whole),
  Duration: (sums) => ifCovered(sums, sql`${sums.length} / ${HOUR}`),
  Integral: (sums, { seconds }) => ifCovered(sums, sql`${sums.area} / ${seconds ? seconds * 1e6 : HOUR}`),
  TimeAverage: ({ area, length }) => divided(area, length),
} satisfies Partial<Record<Take, (sums: Sums, parameters: TakeParameters, feed: Feed) => Expression>>;

type CurveTake = keyof typeof CURVE_TAKES;

function needsOf(feeds: readonly Feed[]) {
  const values = feeds.filter(({ reading }) => reading.take === 'Value');
  return {
    value: values.some((feed) => !isText(feed)),
    text: values.some(isText),
    length: values.length < feeds.length,
    area: feeds.some(({ reading }) => reading.take === 'Integral' || reading.take === 'TimeAverage'),
  };
}

function innerSums(pieces: CurvePieces, withArea: boolean): Columns {
  const { start, stop } = pieces.covered(INNER_PAIR, { mayBeLast: false });
  const length = sql`CAST(${stop} - ${start} AS DOUBLE)`;
  return {
    inner_length: sql`sum(${length})`,
    inner_area: withArea && sql`sum(${length} * ${pieces.height(INNER_PAIR, double(0.5))})`,
  };
}

/** The part of a piece of the curve that lies inside the slice. */
function clipped(pieces: CurvePieces, pair: Pair, calculation: Calculation, name: string) {
  const covered = pieces.covered(pair, { mayBeLast: true });
  const comment =
    'Where the curve has a value in the piece across the start of the slice (head), and in that across its end (tail).';
  const stop = calculation.name(`${name}_stop`, covered.stop, comment);
  const left = calculation.name(`${name}_left`, sql`greatest(${covered.start}, from_t)`);
  const right = sql`least(${stop}, to_t)`;
  const inside = when(sql`${stop} > ${left} AND to_t > ${left}`, sql`CAST(${right} - ${left} AS DOUBLE)`);
  const length = calculation.name(`${name}_length`, inside, 'The length of each inside the slice.');
  const share = sql`(${divided(sql`(${left} + ${right} - 2 * ${pair.earlier.t})`, sql`2 * ${spanOf(pair)}`)})`;
  const height = () => calculation.name(`${name}_height`, pieces.height(pair, share), 'Its average height there.');
  const area = () => sql`${length} * ${height()}`;
  return { length, area };
}

function addSliceSums(batch: Batch, feeds: readonly Feed[], otherAggregates: Columns): Expression {
  const { scope, prefix, signals, condition, stamp } = batch;
  const needs = needsOf(feeds);
  const pieces = new CurvePieces(batch);
  const readings = addReadings(scope, prefix, signals, 'judged');
  const slices = condition ? slicesWhile(scope, condition) : windowsOf(scope);
  const aggregates = () => ({ ...(needs.length && innerSums(pieces, needs.area)), ...otherAggregates });
  const neighbours = addNeighbours(batch, readings, slices, { readsPairs: needs.length, aggregates });
  const calculation = new Calculation();
  const aroundRowTime = stamp === 'Start' ? ACROSS_START : ACROSS_END;
  for (const part of ['value', 'text'] as const) {
    if (needs[part])
      calculation.name(`curve_${part}`, pieces.atRowTime(aroundRowTime, stamp, part), "The curve at the row's time.");
  }
  if (needs.length) {
    const head = clipped(pieces, ACROSS_START, calculation, 'head');
    const tail = clipped(pieces, FROM_LAST, calculation, 'tail');
    calculation.name('curve_length', totalOf(sql`inner_length`, head.length, tail.length));
    if (needs.area) calculation.name('curve_area', totalOf(sql`inner_area`, head.area(), tail.area()));
  }
  const comment =
    'The time in which the curve has a value, and the area under it: inside the slice, and at its head and tail.';
  return calculation.over(neighbours, scope.steps, `${prefix}_pieces`, comment);
}

const OF_WINDOW: Sums = {
  whole: sql`to_t - from_t`,
  covered: sql`curve_length`,
  length: sql`curve_length`,
  area: sql`curve_area`,
  value: sql`curve_value`,
  text: sql`curve_text`,
};

const sumWhile = (column: string) => sql`sum(${when(sql`is_while`, own(column), sql`0`)})`;
const atRowTime = (column: string) => sql`max(${when(sql`is_while AND holds_row_time`, own(column))})`;

const OF_SLICES: Sums = {
  whole: sql`max(to_t) - min(from_t)`,
  covered: sql`sum(curve_length)`,
  length: sumWhile('curve_length'),
  area: sumWhile('curve_area'),
  value: atRowTime('curve_value'),
  text: atRowTime('curve_text'),
};

export const isSimple = ({ reading }: Feed): boolean => reading.method === 'take' && reading.take in SIMPLE_TAKES;

function curveResults(batch: Batch): Results {
  const { scope, prefix, condition } = batch;
  const feeds = batch.feeds.filter((feed) => !isSimple(feed));
  const simple = aggregatesFor(batch.feeds.filter(isSimple), SIMPLE_TAKES);
  const from = addSliceSums(batch, feeds, simple.columns);
  const { columns, columnOf } = resultColumns(feeds, (feed) => {
    const { take, parameters } = feed.reading;
    return {
      name: resultName(take === 'Value' && isText(feed) ? 'Text' : take),
      key: take === 'Integral' ? parameters.seconds : undefined,
      value: () => CURVE_TAKES[take as CurveTake](condition ? OF_SLICES : OF_WINDOW, parameters, feed),
    };
  });
  const keep = sql`signal_no, group_no, row_time`;
  const comment = condition ? 'The takes of each row, from its slices.' : 'The takes of each row.';
  const add = { ...columns, ...simple.inEveryRow };
  return {
    table: scope.steps.add(`${prefix}_takes`, comment, { keep, add, from, groupBy: condition && keep }),
    columnOf: (feed) => (isSimple(feed) ? simple.columnOf(feed) : columnOf(feed)),
  };
}

/** Without a `While`, it can also compute the simple takes over events. */
export const CURVE: Family = {
  name: 'curve',
  purpose: 'that are drawn as a curve',
  settingsOf(feed) {
    const { settings, stopsAtDataEnd } = feed.column.signal!.rules;
    return { ...judgingOf(feed), between: settings.between, maxGap: settings.maxGap, stopsAtDataEnd };
  },
  results: curveResults,
};

export const CURVE_FAMILIES = Object.fromEntries(Object.keys(CURVE_TAKES).map((take) => [take, CURVE])) as Record<
  CurveTake,
  Family
>;
