// The cells that come from events, as one long table: group, row, column, and a number or a text.
import type { ViewColumn } from '../../engine/options/planned-column';
import { isSignal } from '../../engine/resolve/targets';
import type { ValueType } from '../../engine/store/value-type';
import { TAKES } from '../../engine/takes/takes';
import { Calculation } from '../query/calculation';
import { type Expression, finite, nullOf, own, sql } from '../query/expression';
import type { Lookup } from '../query/lookup';
import { type Select, union } from '../query/query';
import { CURVE } from '../takes/curve';
import type { Feed } from '../takes/family';
import { familyOf } from '../takes/takes';
import { asText, asWritten, formOf, isTextColumn, needsText } from '../view/forms';
import type { Scope } from '../view/scope';
import { type ComputedBatch, type Work, addBatches } from './batches';

export interface Cells {
  /** Its columns are `group_no`, `row_time`, `column_no`, `number` and `text`. A cell that it lacks is null. */
  table: Expression;
  /** The columns that have any. */
  columns: ReadonlySet<ViewColumn>;
  /** Those whose numbers may be infinite. */
  unchecked: ReadonlySet<ViewColumn>;
}

function feedsOf({ groups }: Scope, columns: ReadonlyMap<ViewColumn, number>): Feed[] {
  return groups.rows.flatMap((slots) =>
    [...columns].flatMap(([column, columnNumber]) => {
      const signal = slots.target(column.mapping);
      if (!isSignal(signal)) return [];
      return [
        { column, columnNumber, group: slots.group, signal, reading: column.readingFor(signal.type, signal.unit) },
      ];
    }),
  );
}

function workFor(scope: Scope, feed: Feed): Work[] {
  const family = familyOf(scope, feed);
  if (!family) return [];
  return [{ feed, family, condition: family.ignoresWhile ? undefined : feed.column.signal?.rules.condition }];
}

/** For a cell with a `MinCoverage`, the coverage of its signal. That ignores `While`, so it joins any curve that is there. */
function coverageFor({ feed, family, condition }: Work): Work[] {
  const { method, take } = feed.reading;
  const isLimited = method === 'take' && take !== 'Value' && take !== 'Coverage';
  if (!isLimited || feed.column.signal!.options.MinCoverage === undefined) return [];
  const coverage = { ...feed, reading: { ...feed.reading, take: 'Coverage' as const } };
  return [{ feed: coverage, family: CURVE, condition: family === CURVE ? condition : undefined }];
}

/** The type of a feed's results before their unit is converted. */
const resultType = ({ signal, reading }: Feed): ValueType =>
  reading.method === 'take' ? TAKES[reading.take].typeFor(signal.type) : signal.type;

const givesText = (feed: Feed) => formOf(resultType(feed)) === 'text';

function converted(feeds: Lookup<Feed>, number: Expression): Expression {
  const conversionOf = ({ reading }: Feed) => reading.conversion;
  const scale = feeds.setting('unit_scale', 'DOUBLE', (feed) => conversionOf(feed)?.scale);
  const isShifted = feeds.rows.some((feed) => conversionOf(feed)?.shift);
  const shift = isShifted && feeds.setting('unit_shift', 'DOUBLE', (feed) => conversionOf(feed)?.shift);
  const forward = shift ? sql`${number} * ${scale} + ${shift}` : sql`${number} * ${scale}`;
  const backward = () => (shift ? sql`(${number} - ${shift}) / ${scale}` : sql`${number} / ${scale}`);
  return feeds.either('unit_divides', (feed) => conversionOf(feed)?.isInverse, backward, forward);
}

function numberOf({ family, columnOf }: ComputedBatch, feeds: Lookup<Feed>, calculation: Calculation): Expression {
  const picked = feeds.choose('number_from', (feed) => (givesText(feed) ? undefined : columnOf(feed)), own);
  if (!picked) return nullOf('DOUBLE');
  const result = calculation.short('result', picked, 'The result that each column shows.');
  const isSingle = (feed: Feed) => resultType(feed).family === 'single';
  const written = calculation.short(
    'written',
    feeds.either('is_single', isSingle, () => asWritten(result), result),
  );
  const inUnit = () => finite(calculation.name('in_unit', converted(feeds, written), "The same in the column's unit."));
  return feeds.either(
    'converts',
    ({ reading }) => !!reading.conversion,
    inUnit,
    family.keepsInfinities ? written : finite(written),
  );
}

function addCellsOf(scope: Scope, batch: ComputedBatch, shown: readonly Feed[]): Expression {
  const { steps } = scope;
  const { prefix, table, columnOf } = batch;
  const feeds = batch.list('columns', 'Which signal feeds which column, and how its unit is converted.', shown);
  const calculation = new Calculation();
  let number = numberOf(batch, feeds, calculation);
  const travelsAsText = scope.resolution.view.Shape === 'Narrow' ? needsText : isTextColumn;
  const formIn = (feed: Feed) => (travelsAsText(feed.column) ? formOf(feed.reading.type) : undefined);
  if (shown.some((feed) => formIn(feed) && !givesText(feed))) number = calculation.short('finished', number);
  const pickedText = feeds.choose('text_from', (feed) => (givesText(feed) ? columnOf(feed) : undefined), own);
  const text = asText(feeds, formIn, { number, text: pickedText ?? nullOf('STRING') });
  const placed = steps.add(`${prefix}_placed`, 'Each result in each column that shows it.', {
    keep: sql`*`,
    from: table,
    joins: [sql`JOIN ${feeds.name} USING (signal_no)`],
  });
  const from = calculation.over(placed, steps, `${prefix}_results`, 'The same as the table writes it.');
  return steps.add(`${prefix}_cells`, 'The cells that these signals fill.', {
    keep: CELL_PLACE,
    add: { number, text },
    from,
  });
}

const CELL_PLACE = sql`group_no, row_time, column_no`;

function addThinCellsOf(scope: Scope, batch: ComputedBatch, limited: readonly Feed[]): Expression {
  const limits = batch.list('limits', 'The columns that have a MinCoverage.', limited);
  const least = limits.setting('min_coverage', 'DOUBLE', ({ column }) => column.signal!.options.MinCoverage);
  const coverage = own(batch.columnOf(limited[0]!));
  return scope.steps.add(`${batch.prefix}_thin`, 'The cells whose window the curve covers too little of.', {
    keep: CELL_PLACE,
    from: batch.table,
    joins: [sql`JOIN ${limits.name} USING (signal_no)`],
    where: sql`${coverage} IS NULL OR ${coverage} < ${least}`,
  });
}

function together({ steps }: Scope, name: string, comment: string, tables: readonly Expression[]): Expression {
  if (tables.length === 1) return tables[0]!;
  return steps.add(name, comment, union(...tables.map((from): Select => ({ keep: sql`*`, from }))));
}

/** `columns` has the number of each. There is no table where no stream feeds any of them. */
export function addCells(scope: Scope, columns: ReadonlyMap<ViewColumn, number>): Cells | undefined {
  const works = feedsOf(scope, columns).flatMap((feed) => workFor(scope, feed));
  if (!works.length) return undefined;
  const coverages = works.flatMap(coverageFor);
  const limits = new Set(coverages.map(({ feed }) => feed));
  const parts = addBatches(scope, [...works, ...coverages], (batch) => {
    const shown = batch.feeds.filter((feed) => !limits.has(feed));
    const limited = batch.feeds.filter((feed) => limits.has(feed));
    return {
      cells: shown.length ? [addCellsOf(scope, batch, shown)] : [],
      thin: limited.length ? [addThinCellsOf(scope, batch, limited)] : [],
    };
  });
  let table = together(
    scope,
    'all_cells',
    'All cells.',
    parts.flatMap(({ cells }) => cells),
  );
  if (limits.size) {
    const thin = together(
      scope,
      'thin_cells',
      'All cells that are covered too little.',
      parts.flatMap((part) => part.thin),
    );
    const joins = [sql`ANTI JOIN ${thin} USING (${CELL_PLACE})`];
    table = scope.steps.add('covered_cells', 'The cells that are covered well enough.', {
      keep: sql`*`,
      from: table,
      joins,
    });
  }
  const columnsOf = (some: readonly Work[]) => new Set(some.map(({ feed }) => feed.column));
  return {
    table,
    columns: columnsOf(works),
    unchecked: columnsOf(works.filter(({ family }) => family.keepsInfinities)),
  };
}
