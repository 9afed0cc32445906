import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Engine } from '../src/cli/engine';
import { csvImports } from './csv-imports';
import { numbersFrom, onAllCores, openDuckDb } from './duckdb';
import { type Row, against, atMost, checkSame, race, reported } from './measure';
import { TYPE, digestOf, digestOfEvents, irregular, iso, streamId } from './plant';

/** Times the whole import, from bytes to stored events. `JSON.parse` is handed the text, and DuckDB the columns' types. */
async function* bulkJson(folder: string): AsyncGenerator<Row> {
  const streams = Array.from({ length: 20 }, (_, s) => irregular(s, 100_000, 1e10));
  const texts = streams.map(({ times, values }) =>
    JSON.stringify(Array.from(times, (time, i) => ({ Timestamp: iso(time), Value: values[i] }))),
  );
  const contents = {
    'sdstype.json': JSON.stringify([TYPE]),
    'sdsstream.json': JSON.stringify(streams.map((_, s) => ({ Id: streamId(s), TypeId: TYPE.Id }))),
    ...Object.fromEntries(texts.map((text, s) => [`sdsdata${streamId(s)}.json`, text])),
  };
  const files = Object.entries(contents).map(([name, text]) => ({ name, blob: new Blob([text]) }));
  texts.forEach((text, s) => writeFileSync(join(folder, `${s}.json`), text));
  const database = await openDuckDb();
  const reading = `CREATE OR REPLACE TABLE events AS
    FROM read_json('${join(folder, '*.json')}', format = 'array', columns = { Timestamp: 'TIMESTAMP', Value: 'DOUBLE' })`;
  let engine = new Engine();
  const { ours, parse, duck, allCores } = await race(9, {
    parse: { before: () => (engine = new Engine()), run: () => texts.forEach((text) => void JSON.parse(text)) },
    duck: () => database.run(reading),
    allCores: () => onAllCores(database, reading),
    ours: () =>
      engine.client.ask('POST Designer/Imports', { path: engine.path, query: { apply: true }, body: {}, files }),
  });
  const digest = digestOfEvents(streams);
  checkSame('The imported events', digestOf(engine), digest);
  checkSame("DuckDB's events", await numbersFrom(database, 'SELECT count(*) FROM events'), [digest[0]!]);
  const name = 'Importing 2,000,000 events of bulk-upload JSON';
  yield atMost(2, `${name}: times JSON.parse's time`, ours / parse, against(ours, parse));
  yield reported(`${name}: times DuckDB's time`, ours / duck, against(ours, duck));
  yield reported(`${name}: times DuckDB's time on all cores`, ours / allCores, against(ours, allCores));
}

export async function* imports(): AsyncGenerator<Row> {
  yield* csvImports();
  const folder = mkdtempSync(join(tmpdir(), 'designer-bench-'));
  try {
    yield* bulkJson(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
