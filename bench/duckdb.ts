import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';

export const openDuckDb = async (): Promise<DuckDBConnection> =>
  (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

/** The first column of a query's answer. */
export async function numbersFrom(database: DuckDBConnection, query: string): Promise<number[]> {
  const result = await database.stream(query);
  const numbers: number[] = [];
  for (let chunk = await result.fetchChunk(); chunk?.rowCount; chunk = await result.fetchChunk()) {
    for (const value of chunk.getColumnValues(0)) numbers.push(Number(value));
  }
  return numbers;
}
