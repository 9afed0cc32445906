import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeWhole } from '../src/cli/output';
import type { TableFormQuery } from '../src/contract/parts/queries';
import { numbersFrom, onAllCores, openDuckDb } from './duckdb';
import { type Row, against, atMost, checkSame, race, reported } from './measure';
import { engineWith, irregular, rangeOf, viewOf } from './plant';

const ROWS = 1_000_000;

/** A time and nine interpolated doubles, to a file. We compute the rows on the way; DuckDB has them loaded. */
export async function* csvExport(): AsyncGenerator<Row> {
  const engine = await engineWith(Array.from({ length: 9 }, (_, s) => irregular(s, 100_000, ROWS * 1000)));
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const [ourFile, theirFile, source] = ['ours.csv', 'theirs.csv', 'source.parquet'].map((name) =>
    join(folder, name),
  ) as [string, string, string];
  const write = async (form: TableFormQuery['form'], path: string) => {
    const { body } = await engine.client.askDownload('POST Designer/Export', {
      path: engine.path,
      query: { ...rangeOf(ROWS, 1000), form },
      body: viewOf(['None'], true),
    });
    await writeWhole(path, body!);
  };
  try {
    const database = await openDuckDb();
    await write('parquet', source);
    const rowsOf = (path: string) =>
      `SELECT * REPLACE (make_timestamp(epoch_us("Timestamp")) AS "Timestamp") FROM '${path}'`;
    await database.run(`CREATE TABLE rows AS ${rowsOf(source)}`);
    const { ours, duck, allCores } = await race(5, {
      ours: () => write('csvh', ourFile),
      duck: () => database.run(`COPY rows TO '${theirFile}'`),
      allCores: () => onAllCores(database, `COPY rows TO '${theirFile}'`),
    });
    const common = await numbersFrom(
      database,
      `SELECT count(*) FROM (${rowsOf(ourFile)} INTERSECT ${rowsOf(theirFile)})`,
    );
    checkSame('The rows that both files have', common, [ROWS]);
    yield atMost(1.5, "Writing 1,000,000 × 10 cells as CSV: times DuckDB's COPY", ours / duck, against(ours, duck));
    yield reported(
      "Writing 1,000,000 × 10 cells as CSV: times DuckDB's COPY on all cores",
      ours / allCores,
      against(ours, allCores),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
