// DuckDB's queries for the takes. Each gives a stream `s`, a window `w`, and a column named for each take.
import type { DuckDBConnection } from '@duckdb/node-api';
import { PAIRS } from './duckdb';
import { COVERED } from './plant';

/** In each stream. */
export const ROWS = 1000;
export const STEP = COVERED / ROWS;
/** About one gap in eight is longer. */
export const MAX_GAP = 90_000;
const HOUR = 3_600_000;

/** The two quickest forms of a query. Which of them wins depends on the take and the machine, so both are timed. */
export interface Queries {
  hashed: string;
  /** A join with `windows` tells DuckDB how few keys there are, so that it groups in an array. */
  joined: string;
}

export async function prepareWindows(database: DuckDBConnection): Promise<void> {
  await database.run(`CREATE TABLE windows AS SELECT range::INTEGER AS w FROM range(${ROWS + 1})`);
  await database.run('SET perfect_ht_threshold = 22');
}

const inBothForms = (query: (join: string) => string): Queries => ({
  hashed: query(''),
  joined: query('JOIN windows USING (w)'),
});

export const byWindow = (aggregates: string): Queries =>
  inBothForms(
    (join) => `
      SELECT s, w, ${aggregates}
      FROM (SELECT s, t // ${STEP} AS w, v FROM events WHERE t >= 0 AND t < ${COVERED}) ${join}
      GROUP BY s, w`,
  );

/** Each segment with the window of its start, counted from 1, and how far it juts into the next. None reaches a third. */
const SEGMENTS = `
  SELECT *, greatest(t2 - w * ${STEP}, 0) AS jut
  FROM (SELECT *, (t + ${STEP}) // ${STEP} AS w FROM (${PAIRS}) WHERE t2 - t <= ${MAX_GAP})`;

/** A window's sum, less what juts out of it, and with what juts in. A stream's last window gives nothing to the next row. */
const trimmed = (sum: string) =>
  `${sum} - jut_${sum} + lag(CASE WHEN w < ${ROWS} THEN jut_${sum} ELSE 0 END, 1, 0) OVER (ORDER BY s, w) AS ${sum}`;

/** Summing whole segments and then moving what juts out measured twice as fast as cutting them, or as running totals. */
export const AREAS = inBothForms(
  (join) => `
    SELECT s, w, area / span AS TimeAverage, area / ${HOUR} AS Integral FROM (
      SELECT s, w, ${trimmed('area')}, ${trimmed('span')} FROM (
        SELECT s, w, sum((t2 - t) * (v + v2)) / 2 AS area, sum(t2 - t)::DOUBLE AS span,
          sum(jut * (2 * v2 - (v2 - v) * jut / (t2 - t))) / 2 AS jut_area, sum(jut)::DOUBLE AS jut_span
        FROM (${SEGMENTS}) ${join}
        GROUP BY s, w))
    WHERE w > 0`,
);
