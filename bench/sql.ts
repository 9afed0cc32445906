// A view's SQL on far more events than fit in memory: its time in DuckDB, and its plan in Spark.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { startSpark } from '../scripts/spark-process';
import type { SqlDialect } from '../src/model/sql';
import { type Row, against, atMost, race, reported } from './measure';
import { START, engineWith, irregular, rangeOf, viewOf } from './plant';
import { MAX_GAP_MINUTES, byHand, byHandInFileOrder, eventsQuery, hoursIn } from './sql-queries';

const STREAMS = 400;
const EVENTS = 200_000_000;
const TAKES = ['Average', 'TimeAverage', 'Integral'] as const;
const HOUR_MS = 3_600_000;

/** The view is designed on a few events of each stream, as it would be in the page. */
async function printedSql(dialect: SqlDialect, hours: number): Promise<string> {
  const engine = await engineWith(Array.from({ length: STREAMS }, (_, s) => irregular(s, 10, HOUR_MS)));
  const Columns = TAKES.map((Take) => ({ From: 'Value', Label: Take, Take }));
  const body = { ...viewOf(['None']), Designer: { MaxGap: `00:${MAX_GAP_MINUTES}:00`, Columns } };
  const query = { dialect, ...rangeOf(hours, HOUR_MS) };
  return (await engine.client.ask('POST Designer/Sql', { path: engine.path, query, body })).Sql;
}

/** Stops the benchmark unless two files hold the same table. */
async function checkSameTable(database: DuckDBConnection, ours: string, theirs: string): Promise<void> {
  const isClose = TAKES.map((take) => `abs(a."${take}" - b."${take}") <= 1e-9 * abs(b."${take}")`).join(' AND ');
  const isSame = `a."Timestamp" = b."Timestamp" AND a."Id" = b."Id" AND ${isClose}`;
  const answer = await database.runAndReadAll(
    `SELECT count(*), count_if((${isSame}) IS NOT TRUE) FROM '${ours}' a POSITIONAL JOIN '${theirs}' b`,
  );
  const [rowCount, wrongCount] = answer.getRows()[0]!.map(Number);
  if (!rowCount || wrongCount) throw new Error(`SQL: ${wrongCount} of ${rowCount} rows differ in ${theirs}.`);
}

async function timesFor(folder: string, eventCount: number, rounds: number) {
  const settings = { memory_limit: '2GB', temp_directory: join(folder, 'spill') };
  const database = await (await DuckDBInstance.create(':memory:', settings)).connect();
  const fileOf = (name: string) => join(folder, `${name}.parquet`);
  const writing = (name: string, query: string) => () => database.run(`COPY (${query}) TO '${fileOf(name)}'`);
  const eventsEach = eventCount / STREAMS;
  const hours = hoursIn(eventsEach);
  await writing('events', eventsQuery(STREAMS, eventsEach, START))();
  await database.run(`CREATE VIEW events AS FROM '${fileOf('events')}'`);
  const size = { streams: STREAMS, hours, start: START };
  const times = await race(rounds, {
    ours: writing('ours', await printedSql('duckdb', hours)),
    byHand: writing('by-hand', byHand(size)),
    inFileOrder: writing('in-file-order', byHandInFileOrder(size)),
  });
  for (const name of ['by-hand', 'in-file-order']) await checkSameTable(database, fileOf('ours'), fileOf(name));
  database.closeSync();
  return times;
}

/** How many nested-loop joins and windows without a partition Spark's plan has. */
async function unscalableSteps(folder: string): Promise<{ count: number; detail: string }> {
  const spark = startSpark(process.env.DESIGNER_SPARK_PYTHON!, folder);
  const sql = await printedSql('spark', hoursIn(EVENTS / STREAMS));
  const { plan } = await spark
    .ask({ parquet: join(folder, 'events.parquet'), sql, explain: true })
    .finally(spark.close);
  const countOf = (pattern: RegExp) => plan.match(pattern)?.length ?? 0;
  return {
    count: countOf(/NestedLoopJoin|CartesianProduct|windowspecdefinition\((?!signal_no|group_no)/g),
    detail: `of ${countOf(/\w+Join /g)} joins and ${countOf(/- Window /g)} windows`,
  };
}

export async function* sql(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'designer-bench-'));
  try {
    const tenth = await timesFor(folder, EVENTS / 10, 3);
    const { ours, ...handWritten } = await timesFor(folder, EVENTS, 1);
    const theirs = Math.min(...Object.values(handWritten));
    yield reported(`SQL in DuckDB: seconds for ${EVENTS / 1e6} million events under a limit of 2 GB`, ours / 1000);
    yield atMost(12, 'SQL in DuckDB: time for ten times the events', ours / tenth.ours, against(ours, tenth.ours));
    yield atMost(2, 'SQL in DuckDB: time against the fastest query by hand', ours / theirs, against(ours, theirs));
    const { count, detail } = await unscalableSteps(folder);
    yield atMost(0, 'SQL in Spark: nested-loop joins, and windows without a partition', count, detail);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
