// Interpolation and summaries over 1,000 streams of 10,000 events, through the row source that the routes read from.
import type { DuckDBConnection } from '@duckdb/node-api';
import type { Engine } from '../src/cli/engine';
import { resolvePreview } from '../src/engine/resolve/cache';
import { readDefinition } from '../src/engine/definition/definition';
import { serviceTable } from '../src/engine/table/service-table';
import type { SummaryType } from '../src/model/codes';
import { PAIRS, duckDbWith, numbersFrom, onAllCores } from './duckdb';
import { type Row, against, atLeast, atMost, checkSame, race, reported } from './measure';
import { byWindow, prepareWindows } from './option-queries';
import { COVERED, type Events, SPAN, START, STREAMS, engineWith, plantStreams, rangeOf, viewOf } from './plant';

/** Computes every cell. With `into`, the data columns are kept for checking. */
function compute(
  { namespace }: Engine,
  summaries: SummaryType[],
  rows: number,
  step: number,
  into?: Float64Array[],
): void {
  const resolution = resolvePreview({ tenantId: 'default', namespace }, readDefinition(viewOf(summaries)));
  let row = 0;
  for (const { vectors, length } of serviceTable(resolution, { stored: false, ...rangeOf(rows, step) }).blocks()) {
    into?.forEach((column, c) => {
      const vector = vectors[c + 2]!;
      if (vector.form === 'numbers') column.set(vector.values, row);
    });
    row += length;
  }
}

function bareLoop({ times, values }: Events, points: number, step: number, out: Float64Array, first: number): void {
  for (let k = 0, next = 1; k < points; k++) {
    const index = START + k * step;
    while (times[next]! < index) next++;
    const before = times[next - 1]!;
    out[first + k] =
      values[next - 1]! + ((values[next]! - values[next - 1]!) * (index - before)) / (times[next]! - before);
  }
}

/** The same with the engine's way of finding the next event, which trusts that events are about evenly spread. */
function leapingLoop({ times, values }: Events, points: number, step: number, out: Float64Array, first: number): void {
  const leap = Math.round(times.length / points) - 1;
  const final = times.length - 1;
  for (let k = 0, next = 1; k < points; k++) {
    const index = START + k * step;
    if (leap > 0 && next + leap <= final && times[next + leap - 1]! < index) next += leap;
    next += +(times[next]! < index) + +(times[next < final ? next + 1 : next]! < index);
    while (times[next]! < index) next++;
    const before = times[next - 1]!;
    out[first + k] =
      values[next - 1]! + ((values[next]! - values[next - 1]!) * (index - before)) / (times[next]! - before);
  }
}

/** Whatever can be is worked out once for each segment, which measured twice as fast as unnesting the indexes. */
const interpolated = (step: number) => `
  SELECT s, first, k, y + slope * k AS y FROM (
    SELECT s, first, v + (v2 - v) * (first * ${step} - t) / (t2 - t) AS y, (v2 - v) * ${step} / (t2 - t) AS slope,
      unnest(range(last - first + 1)) AS k
    FROM (SELECT *, (t + ${step}) // ${step} AS first, t2 // ${step} AS last FROM (${PAIRS}))
    WHERE first <= last)`;

async function* interpolation(
  engine: Engine,
  database: DuckDBConnection,
  streams: Events[],
  points: number,
): AsyncGenerator<Row> {
  const step = SPAN / points;
  const floor = new Float64Array(STREAMS * points);
  const leapt = new Float64Array(STREAMS * points);
  const kept = new Float64Array(STREAMS * points);
  const interpolating = () => compute(engine, ['None'], points, step);
  const { ours, bare, leaping, fresh } = await race(11, {
    ours: interpolating,
    bare: () => streams.forEach((stream, s) => bareLoop(stream, points, step, floor, s * points)),
    leaping: () => streams.forEach((stream, s) => leapingLoop(stream, points, step, leapt, s * points)),
    // The engine hands each block to its reader, so it cannot write into memory that it already has.
    fresh: () => streams.forEach((stream) => leapingLoop(stream, points, step, new Float64Array(points), 0)),
  });
  // DuckDB has a race of its own. A collection follows its long run, and would slow only the one loop that comes next.
  const { ourTime, duck } = await race(11, {
    ourTime: interpolating,
    // A sum makes DuckDB compute every value, and spares it storing them.
    duck: () => database.run(`SELECT sum(y) FROM (${interpolated(step)})`),
  });
  compute(engine, ['None'], points, step, [kept]);
  checkSame('The bare loop', kept, floor);
  checkSame('The leaping loop', kept, leapt);
  checkSame('DuckDB', kept, await numbersFrom(database, `SELECT y FROM (${interpolated(step)}) ORDER BY s, first, k`));
  const name = `Interpolating onto ${points.toLocaleString('en')} points`;
  yield atLeast(10, `${name}: times as fast as DuckDB`, duck / ourTime, against(ourTime, duck));
  yield atMost(1.25, `${name}: times the bare loop's time`, ours / bare, against(ours, bare));
  yield reported(`${name}: times that of a bare loop that leaps too`, ours / leaping, against(ours, leaping));
  yield reported(`${name}: times that of one that also takes new memory`, ours / fresh, against(ours, fresh));
}

async function* summaries(engine: Engine, database: DuckDBConnection, streams: Events[]): AsyncGenerator<Row> {
  const windows = 1000;
  const names: SummaryType[] = ['Count', 'Minimum', 'Maximum', 'Mean'];
  const step = COVERED / windows;
  const { hashed, joined } = byWindow('count(v) AS n, min(v) AS least, max(v) AS most, avg(v) AS mean');
  const summing = (query: string) => `SELECT sum(n), sum(least), sum(most), sum(mean) FROM (${query})`;
  await prepareWindows(database);
  const { ours, allCores, ...forms } = await race(11, {
    ours: () => compute(engine, names, windows, step),
    hashed: () => database.run(summing(hashed)),
    joined: () => database.run(summing(joined)),
    allCores: () => onAllCores(database, summing(joined)),
  });
  const duck = Math.min(forms.hashed, forms.joined);
  const kept = names.map(() => new Float64Array(STREAMS * windows));
  compute(engine, names, windows, step, kept);
  const theirs: number[][] = [];
  for (const column of ['n', 'least', 'most', 'mean'])
    theirs.push(await numbersFrom(database, `SELECT ${column} FROM (${joined}) ORDER BY s, w`));
  // The service's mean also takes in half of the value at each edge. DuckDB is spared that; it is added here, untimed.
  const edges = new Float64Array(STREAMS * (windows + 1));
  streams.forEach((stream, s) => bareLoop(stream, windows + 1, step, edges, s * (windows + 1)));
  theirs[3] = theirs[3]!.map((mean, w) => {
    const [count, edge] = [theirs[0]![w]!, w + Math.floor(w / windows)];
    return (mean * count + (edges[edge]! + edges[edge + 1]!) / 2) / (count + 1);
  });
  names.forEach((name, c) => checkSame(name, kept[c]!, theirs[c]!));
  yield atLeast(3, 'Four summaries over 1,000 windows: times as fast as DuckDB', duck / ours, against(ours, duck));
  yield reported(
    'Four summaries over 1,000 windows: times as fast as DuckDB on all cores',
    allCores / ours,
    against(ours, allCores),
  );
}

export async function* kernels(): AsyncGenerator<Row> {
  const streams = plantStreams();
  const [engine, database] = [await engineWith(streams), await duckDbWith(streams)];
  yield* interpolation(engine, database, streams, 1000);
  yield* interpolation(engine, database, streams, 10_000);
  yield* summaries(engine, database, streams);
}
