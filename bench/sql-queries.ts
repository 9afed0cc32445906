// The events and the hand-written queries that a view's SQL is compared with.

const MINUTE = 60_000_000;
const HOUR = 60 * MINUTE;
/** A hole of 40 minutes follows every 997th event. */
export const MAX_GAP_MINUTES = 30;
const GAP = MAX_GAP_MINUTES * MINUTE;

const idOf = (number: string) => `'s' || lpad(CAST(${number} AS STRING), 4, '0')`;

interface Size {
  streams: number;
  hours: number;
  start: number;
}

/** About one event a minute from `start` on, stream after stream as the `events` command writes them. */
export const eventsQuery = (streams: number, eventsEach: number, start: number): string => `
  SELECT
    ${idOf(`i // ${eventsEach}`)} AS stream,
    'Value' AS property,
    make_timestamptz(${start * 1000} + k * ${MINUTE} + k // 997 * ${40 * MINUTE} + CAST(hash(i) % 50000 AS BIGINT) * 1000) AS time,
    round(100 + 50 * sin(i / 5000) + hash(i + 1) % 1000 / 100, 3) AS number,
    CAST(NULL AS STRING) AS text,
    CAST(NULL AS STRING) AS quality
  FROM (SELECT i, i % ${eventsEach} AS k FROM range(${streams * eventsEach}) AS numbers (i))`;

export const hoursIn = (eventsEach: number): number =>
  Math.floor((eventsEach + Math.floor(eventsEach / 997) * 40) / 60);

/** Whole segments are summed in the hour where they start. What juts out of it is then moved to the next. */
const hourly = (pairs: string, { streams, hours, start }: Size) => `
  WITH ids AS (SELECT CAST(i AS SMALLINT) AS s, ${idOf('i')} AS stream FROM range(${streams}) AS numbers (i)),
  readings AS (SELECT s, epoch_us(time) - ${start * 1000} AS t, number AS v FROM events JOIN ids USING (stream)),
  pairs AS (${pairs}),
  sums AS (
    SELECT s, t // ${HOUR} AS hour, avg(v) AS average,
      sum(CASE WHEN t2 - t <= ${GAP} THEN CAST(t2 - t AS DOUBLE) END) AS length,
      sum(CASE WHEN t2 - t <= ${GAP} THEN (t2 - t) * (v + v2) / 2 END) AS area,
      max(t) AS t1, arg_max(v, t) AS v1, arg_max_null(t2, t) AS t2, arg_max_null(v2, t) AS v2
    FROM pairs GROUP BY ALL
  ),
  juts AS (
    SELECT *, CASE WHEN t2 - t1 <= ${GAP} THEN t2 - (hour + 1) * ${HOUR} ELSE 0 END AS jut,
      coalesce(jut * (v2 - (v2 - v1) * jut / (t2 - t1) / 2), 0) AS jut_area
    FROM sums
  ),
  moved AS (
    SELECT s, hour, average,
      length - jut + lag(jut, 1, 0) OVER w AS covered, area - jut_area + lag(jut_area, 1, 0) OVER w AS total
    FROM juts WINDOW w AS (PARTITION BY s ORDER BY hour)
  )
  SELECT make_timestamptz(${start * 1000} + hour * ${HOUR}) AS "Timestamp", ${idOf('s')} AS "Id",
    average AS "Average", total / covered AS "TimeAverage", total / ${HOUR} AS "Integral"
  FROM moved WHERE hour < ${hours} ORDER BY s, hour`;

/** It knows that no value is null, that every hour has events, and that no segment spans one. */
export const byHand = (size: Size): string =>
  hourly(
    'SELECT *, lead(t) OVER w AS t2, lead(v) OVER w AS v2 FROM readings WINDOW w AS (PARTITION BY s ORDER BY t)',
    size,
  );

/** It also trusts the order of the file, which spares the sort. SQL does not promise that order, and another table breaks it. */
export const byHandInFileOrder = (size: Size): string =>
  hourly(
    `SELECT s, t, v, CASE WHEN next_t > t THEN next_t END AS t2, v2
     FROM (SELECT *, lead(t) OVER () AS next_t, lead(v) OVER () AS v2 FROM readings)`,
    size,
  );
