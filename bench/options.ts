// Takes, formulas and filters over 1,000 streams of 10,000 events, from the definition to the last cell.
import type { DuckDBConnection } from '@duckdb/node-api';
import type { Engine } from '../src/cli/engine';
import { readDefinition } from '../src/engine/definition/definition';
import { designedTable } from '../src/engine/options/designed-table';
import { withOptions } from '../src/engine/options/request';
import { resolve } from '../src/engine/resolve/resolve';
import type { RowSource } from '../src/engine/table/row-source';
import { type Block, cellOf } from '../src/engine/table/vector';
import type { ViewOptions } from '../src/model/options';
import type { Take } from '../src/model/takes';
import { FILTER, FORMULA, bareFormula, bareTakes } from './bare-loops';
import { duckDbWith, numbersFrom } from './duckdb';
import { type Row, against, atLeast, atMost, checkSame, race, reported } from './measure';
import { AREAS, MAX_GAP, type Queries, ROWS, STEP, byWindow, prepareWindows } from './option-queries';
import { type Events, STREAMS, engineWith, iso, plantStreams, rangeOf, viewOf } from './plant';

const ALL_ROWS = STREAMS * ROWS;
const PAGE_ROWS = 100_000;
/** After the index and the stream's id. */
const FIRST_DATA_COLUMN = 2;

interface Sides {
  engine: Engine;
  database: DuckDBConnection;
  streams: readonly Events[];
}

let tablesMade = 0;

/** Reads, resolves and plans a view. Each has a query of its own, so that no step is cached. */
function plannedTable({ namespace }: Engine, Designer: ViewOptions): RowSource {
  const Queries = [{ Id: 'q', Value: `s* AND NOT x${tablesMade++}` }];
  const view = readDefinition({ ...viewOf(['None']), Queries, Designer });
  const resolution = resolve({ tenantId: 'default', namespace }, view);
  return designedTable(resolution, withOptions(view, rangeOf(ROWS, STEP)));
}

function countedTable(engine: Engine, options: ViewOptions): RowSource {
  const table = plannedTable(engine, options);
  Array.from(table.count());
  return table;
}

/** Computes every cell of these blocks, and returns how many rows there were. */
function compute(blocks: Iterable<Block>): number {
  let count = 0;
  for (const { length } of blocks) count += length;
  return count;
}

/** One column's cells, for checking. The index is in milliseconds, and null is NaN. */
function columnOf(table: RowSource, position: number, from?: number, to?: number): number[] {
  const numbers: number[] = [];
  for (const { vectors, length } of table.blocks(from, to)) {
    const vector = vectors[position]!;
    for (let row = 0; row < length; row++) {
      numbers.push(Number(vector.form === 'keys' ? vector.keys.hi[row] : (cellOf(vector, row) ?? NaN)));
    }
  }
  return numbers;
}

const threeColumns = () =>
  [new Float64Array(ALL_ROWS), new Float64Array(ALL_ROWS), new Float64Array(ALL_ROWS)] as const;

const taking = (takes: readonly Take[]): ViewOptions => ({
  Columns: takes.map((take) => ({ From: 'Value', Label: take, Take: take })),
});

/** A side for each form of the query. A sum makes DuckDB compute every value, and spares it storing them. */
function duckDbSides(database: DuckDBConnection, takes: readonly Take[], { hashed, joined }: Queries) {
  const sums = takes.map((take) => `sum(${take})`).join();
  return {
    hashed: () => database.run(`SELECT ${sums} FROM (${hashed})`),
    joined: () => database.run(`SELECT ${sums} FROM (${joined})`),
  };
}

async function checkAgainstDuckDb(
  database: DuckDBConnection,
  table: RowSource,
  takes: readonly Take[],
  queries: Queries,
) {
  for (const [i, take] of takes.entries()) {
    const ours = columnOf(table, FIRST_DATA_COLUMN + i);
    for (const query of [queries.hashed, queries.joined]) {
      checkSame(`DuckDB's ${take}`, ours, await numbersFrom(database, `SELECT ${take} FROM (${query}) ORDER BY s, w`));
    }
  }
}

async function* plainTakes({ engine, database, streams }: Sides): AsyncGenerator<Row> {
  const takes: Take[] = ['Average', 'Minimum', 'Maximum'];
  const queries = byWindow('avg(v) AS Average, min(v) AS Minimum, max(v) AS Maximum');
  const floor = threeColumns();
  const { ours, bare, hashed, joined } = await race(11, {
    ours: () => compute(plannedTable(engine, taking(takes)).allBlocks()),
    bare: () => streams.forEach((stream, s) => bareTakes(stream, ROWS, STEP, floor, s * ROWS)),
    ...duckDbSides(database, takes, queries),
  });
  const table = countedTable(engine, taking(takes));
  takes.forEach((take, i) => checkSame(`The bare loop's ${take}`, columnOf(table, FIRST_DATA_COLUMN + i), floor[i]!));
  await checkAgainstDuckDb(database, table, takes, queries);
  const duck = Math.min(hashed, joined);
  const name = 'Average, Minimum and Maximum';
  yield atLeast(5, `${name}: times as fast as DuckDB`, duck / ours, against(ours, duck));
  yield atMost(2, `${name}: times the bare loop's time`, ours / bare, against(ours, bare));
}

/** Our time and that of DuckDB's quicker query. */
async function raceDuckDb(
  { engine, database }: Sides,
  takes: readonly Take[],
  settings: ViewOptions,
  queries: Queries,
) {
  const options = { ...taking(takes), ...settings };
  const { ours, hashed, joined } = await race(5, {
    ours: () => compute(plannedTable(engine, options).allBlocks()),
    ...duckDbSides(database, takes, queries),
  });
  await checkAgainstDuckDb(database, countedTable(engine, options), takes, queries);
  return { ours, duck: Math.min(hashed, joined) };
}

async function curveTakes(sides: Sides): Promise<Row> {
  const MaxGap = iso(MAX_GAP).slice(11, 19);
  const { ours, duck } = await raceDuckDb(sides, ['TimeAverage', 'Integral'], { MaxGap }, AREAS);
  return atLeast(
    5,
    'TimeAverage and Integral with a MaxGap: times as fast as DuckDB',
    duck / ours,
    against(ours, duck),
  );
}

async function medians(sides: Sides): Promise<Row> {
  const { ours, duck } = await raceDuckDb(sides, ['Median'], {}, byWindow('median(v) AS Median'));
  return atLeast(1, 'Median: times as fast as DuckDB', duck / ours, against(ours, duck));
}

async function* filtering({ engine, streams }: Sides): AsyncGenerator<Row> {
  const options: ViewOptions = { Columns: [{ From: 'Value' }, { Label: 'Result', Formula: FORMULA }], Filter: FILTER };
  const floor = threeColumns();
  let kept = 0;
  const { ours, twice, bare } = await race(21, {
    ours: () => compute(plannedTable(engine, options).allBlocks()),
    twice: () => compute(countedTable(engine, options).allBlocks()),
    bare: () => (kept = streams.reduce((first, stream) => bareFormula(stream, ROWS, STEP, floor, first), 0)),
  });
  const table = countedTable(engine, options);
  const checkRows = (what: string, from: number, to: number) =>
    [0, FIRST_DATA_COLUMN, FIRST_DATA_COLUMN + 1].forEach((position, i) =>
      checkSame(what, columnOf(table, position, from, to), floor[i]!.subarray(from, Math.min(to, kept))),
    );
  checkRows('The filtered rows', 0, Infinity);
  yield atMost(
    3,
    "A formula and a filter over 1,000,000 rows: times the bare loop's time",
    ours / bare,
    against(ours, bare),
  );
  yield reported(
    "Counting its rows first, then reading: times the bare loop's time",
    twice / bare,
    against(twice, bare),
  );

  const { first, last } = await race(41, {
    first: () => compute(table.blocks(0, PAGE_ROWS)),
    last: () => compute(table.blocks(kept - PAGE_ROWS, kept)),
  });
  checkRows('The first page', 0, PAGE_ROWS);
  checkRows('The last page', kept - PAGE_ROWS, kept);
  yield atMost(
    1.5,
    `Last page of the ${kept.toLocaleString('en')} kept rows over the first`,
    last / first,
    against(last, first),
  );
}

export async function* options(): AsyncGenerator<Row> {
  const streams = plantStreams();
  const sides = { engine: await engineWith(streams), database: await duckDbWith(streams), streams };
  await prepareWindows(sides.database);
  yield* plainTakes(sides);
  yield await curveTakes(sides);
  yield await medians(sides);
  yield* filtering(sides);
}
