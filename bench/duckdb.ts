import { availableParallelism } from 'node:os';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { type Events, START } from './plant';

export const openDuckDb = async (): Promise<DuckDBConnection> =>
  (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

/** Runs a query as DuckDB would by default, and then goes back to the one thread that the engine has too. */
export async function onAllCores(database: DuckDBConnection, query: string): Promise<void> {
  await database.run(`SET threads = ${availableParallelism()}; ${query}; SET threads = 1`);
}

/** The first column of a query's answer. */
export async function numbersFrom(database: DuckDBConnection, query: string): Promise<number[]> {
  const result = await database.stream(query);
  const numbers: number[] = [];
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) {
    for (const value of chunk.getColumnValues(0)) numbers.push(Number(value));
  }
  return numbers;
}

/** The table `events` has each event's stream `s`, its milliseconds `t` since `START`, and its value `v`. */
export async function duckDbWith(streams: readonly Events[]): Promise<DuckDBConnection> {
  const database = await openDuckDb();
  await database.run('CREATE TABLE events (s INTEGER, t INTEGER, v DOUBLE)');
  const appender = await database.createAppender('events');
  streams.forEach(({ times, values }, s) =>
    times.forEach((time, i) => {
      appender.appendInteger(s);
      appender.appendInteger(time - START);
      appender.appendDouble(values[i]!);
      appender.endRow();
    }),
  );
  appender.closeSync();
  return database;
}

/** Each event with the next. An empty window streams over rows that are stored in order, and spares DuckDB a sort. */
export const PAIRS = `SELECT * FROM (SELECT s, t, v, lead(t) OVER () AS t2, lead(v) OVER () AS v2 FROM events) WHERE t2 > t`;
