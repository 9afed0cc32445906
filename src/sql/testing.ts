// Runs a view's SQL in a real engine, and compares every cell with the designer's. SQL_ENGINE=spark chooses Spark.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect } from 'vitest';
import { startSpark } from '../../scripts/spark-process';
import { parseInstant } from '../engine/time/instant';

export const DIALECT = process.env.SQL_ENGINE ?? 'duckdb';

/** Far from UTC and from the views' zones, and with daylight saving of its own. */
const ENGINE_ZONE = 'Pacific/Chatham';

const TYPES = {
  'TIMESTAMP WITH TIME ZONE': 'instant',
  timestamp: 'instant',
  VARCHAR: 'string',
};

async function duckDb() {
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  await connection.run(`SET TimeZone = '${ENGINE_ZONE}'`);
  const plain = (cell) => {
    if (typeof cell === 'bigint') return Number(cell);
    if (typeof cell === 'number') return Number.isFinite(cell) ? cell : String(cell);
    return cell?.micros === undefined ? cell : String(cell.micros);
  };
  async function ask({ parquet, sql }) {
    // Shuffled, since a table has no order.
    await connection.run(`CREATE OR REPLACE TABLE events AS FROM '${parquet}' ORDER BY hash(stream, time)`);
    const reader = await connection.runAndReadAll(sql);
    const rows = reader.getRows().map((row) => row.map(plain));
    return { names: reader.columnNames(), types: reader.columnTypes().map(String), rows };
  }
  return { ask, close: () => connection.closeSync() };
}

function spark() {
  const { ask, close } = startSpark(process.env.DESIGNER_SPARK_PYTHON, folder);
  const settings = {
    'spark.sql.session.timeZone': ENGINE_ZONE,
    // The tables are tiny, so partitions and compiling only cost time.
    'spark.sql.shuffle.partitions': '2',
    'spark.sql.adaptive.enabled': 'false',
    'spark.sql.codegen.wholeStage': 'false',
  };
  // Spark's own limit holds, unless the query says that it needs a higher one.
  const roundsFor = ({ sql }) => ({
    'spark.sql.analyzer.maxIterations': /^-- SET .*maxIterations = (\d+)/m.exec(sql)?.[1] ?? '100',
  });
  return { ask: (request) => ask({ ...request, settings: { ...settings, ...roundsFor(request) } }), close };
}

const folder = mkdtempSync(join(tmpdir(), 'designer-sql-'));
let engine;
let fileCount = 0;

afterAll(async () => {
  await (await engine)?.close();
  rmSync(folder, { recursive: true, force: true });
});

export async function sqlOf(client, definition, query = {}) {
  return (await client.ok('POST', 'Designer/Sql', definition, { query: { dialect: DIALECT, ...query } })).Sql;
}

/** Runs a query over all events of the client's namespace. Instants come as their microseconds. */
export async function runSql(client, sql, more = {}) {
  const parquet = join(folder, `${fileCount++}.parquet`);
  writeFileSync(parquet, (await client.send('POST', 'Designer/Events')).bytes);
  engine ??= DIALECT === 'spark' ? spark() : duckDb();
  const { types = [], ...answer } = await (await engine).ask({ parquet, sql, ...more });
  return { ...answer, types: types.map((type) => TYPES[type] ?? type.toLowerCase()) };
}

function microsText(time) {
  const { hi, lo } = parseInstant(time);
  return String(BigInt(hi) * 1000n + BigInt(Math.floor(lo / 10)));
}

const isNear = (a, b, tolerance) => Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(b));

/** `expected` is the designer's cell as JSON. A column of several types has one in SQL. */
function agrees(cell, expected, type, tolerance) {
  if (cell === null || expected === null) return cell === expected;
  if (type === 'instant') return cell === microsText(expected);
  if (typeof expected === 'boolean')
    return cell === { boolean: expected, double: Number(expected), string: expected ? 'True' : 'False' }[type];
  if (typeof expected !== 'number') return cell === expected;
  if (type !== 'string') return typeof cell === 'number' && isNear(cell, expected, tolerance);
  return cell === String(Number(cell)) && isNear(Number(cell), expected, tolerance);
}

/** It gives the engine's answer. `sql` stands in for the query that the view prints. */
export async function expectSameTable(client, definition, range = {}, { tolerance = 1e-9, sql = undefined } = {}) {
  const expected = await client.designed(definition, range);
  const answer = await runSql(client, sql ?? (await sqlOf(client, definition, range)));
  expect(answer.names).toEqual(expected.ids);
  const wrong = expected.rows.flatMap((cells, row) =>
    cells
      .map((cell, column) => ({
        row: cells[0],
        column: expected.ids[column],
        expected: cell,
        found: answer.rows[row]?.[column],
      }))
      .filter((one, column) => !agrees(one.found, one.expected, answer.types[column], tolerance)),
  );
  expect(wrong.slice(0, 4)).toEqual([]);
  expect(answer.rows).toHaveLength(expected.rows.length);
  return answer;
}
