// Importing CSV as whole processes: the built command line against DuckDB's `read_csv`, on one thread and on all.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type CsvFile, type CsvLayout, writeCsv } from './csv-files';
import { type Row, against, atMost, checkSame, median, reported } from './measure';

const BYTES = 200_000_000;
const ROUNDS = 5;

/** It says when the table stands, and only then works out what we check. */
const DUCKDB_SCRIPT = `
  import { DuckDBInstance } from '@duckdb/node-api';
  const database = await (await DuckDBInstance.create(':memory:', { threads: process.argv[2] })).connect();
  await database.run('CREATE TABLE t AS FROM read_csv($path)', { path: process.argv[1] });
  console.log('ready');
  const values = "(UNPIVOT (SELECT COLUMNS('^(s[0-9]+|Value)$') FROM t) ON COLUMNS(*) INTO NAME n VALUE v)";
  const result = await database.runAndReadAll('SELECT count(v), sum(round(v * 1000)) FROM ' + values);
  console.log('holds', result.getRows()[0].join());`;

interface Run {
  ms: number;
  peakBytes: number;
}

/** Runs Node until its output matches `ready`, and then lets `check` look at it. Peak memory is known only on Linux. */
async function timeProcess(
  args: string[],
  ready: RegExp,
  check: (said: () => string, ended: Promise<unknown>) => Promise<void>,
): Promise<Run> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  let said = '';
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (text: Buffer) => {
      said += text.toString();
      if (ready.test(said)) resolve();
    });
    void ended.then(() => reject(new Error(`A process ended before it was ready: ${said}`)));
  });
  const ms = performance.now() - start;
  const status = process.platform === 'linux' ? readFileSync(`/proc/${child.pid}/status`, 'utf8') : '';
  try {
    await check(() => said, ended);
  } finally {
    child.kill();
    await ended;
  }
  return { ms, peakBytes: Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024 };
}

/** Counts and sums all events through the view that the import made. */
async function checkOurs(origin: string, { events, sum }: CsvFile): Promise<void> {
  const address = `${origin}/api/v1/Tenants/default/Namespaces/default`;
  const [view] = (await (await fetch(`${address}/DataViews`)).json()) as object[];
  const totalOf = async (Take: string) => {
    const body = JSON.stringify({ ...view, Designer: { Take } });
    const range = 'startIndex=2024-01-01&endIndex=2024-01-01&interval=3650.00:00:00&form=table';
    const answer = await fetch(`${address}/Designer/Rows?${range}`, { method: 'POST', body });
    const { Rows } = (await answer.json()) as { Rows: number[][] };
    return Rows[0]!.slice(1).reduce((a, b) => a + b);
  };
  checkSame('The imported events', [await totalOf('Count'), Math.round((await totalOf('Sum')) * 1000)], [events, sum]);
}

const ours = (file: CsvFile, checks: boolean) =>
  timeProcess(['build/cli.js', 'api', file.path, '--port', '0'], /http:\/\/\S+\s/, async (said) => {
    if (checks) await checkOurs(/http:\/\/[^/\s]+/.exec(said())![0], file);
  });

const duckDb = (file: CsvFile, checks: boolean, threads: number) =>
  timeProcess(
    ['--input-type=module', '--eval', DUCKDB_SCRIPT, file.path, String(threads)],
    /ready/,
    async (said, ended) => {
      if (!checks) return;
      await ended;
      checkSame("DuckDB's table", /holds (.*)/.exec(said())![1]!.split(',').map(Number), [file.events, file.sum]);
    },
  );

async function* importing(folder: string, layout: CsvLayout): AsyncGenerator<Row> {
  const file = writeCsv(join(folder, `${layout}.csv`), layout, BYTES);
  const tenth = writeCsv(join(folder, `${layout}-tenth.csv`), layout, BYTES / 10);
  const runs: Record<'ours' | 'duck' | 'allCores' | 'tenth', Run[]> = { ours: [], duck: [], allCores: [], tenth: [] };
  for (let round = 0; round < ROUNDS; round++) {
    runs.ours.push(await ours(file, round === 0));
    runs.duck.push(await duckDb(file, round === 0, 1));
    runs.allCores.push(await duckDb(file, false, availableParallelism()));
    runs.tenth.push(await ours(tenth, round === 0));
  }
  const time = (side: keyof typeof runs) => median(runs[side].map(({ ms }) => ms));
  const peak = Math.max(...runs.ours.map(({ peakBytes }) => peakBytes));
  const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`;
  const name = `Importing a ${layout} CSV of 200 MB`;
  yield atMost(1.5, `${name}: times DuckDB's time`, time('ours') / time('duck'), against(time('ours'), time('duck')));
  yield reported(
    `${name}: times DuckDB's time on all cores`,
    time('ours') / time('allCores'),
    against(time('ours'), time('allCores')),
  );
  if (peak)
    yield atMost(
      3,
      `${name}: peak memory over its size`,
      peak / file.bytes,
      `${megabytes(peak)} for ${megabytes(file.bytes)}`,
    );
  yield atMost(
    11,
    `${name}: times the time for a tenth`,
    time('ours') / time('tenth'),
    against(time('ours'), time('tenth')),
  );
}

export async function* csvImports(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'designer-bench-'));
  try {
    yield* importing(folder, 'wide');
    yield* importing(folder, 'long');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
