import { type Dialect, PLAIN_LIMIT, operand } from './dialect';

const quote = (value: string) => `'${value.replaceAll("'", "''")}'`;

/** A query ends at its first NUL, so that one character cannot stand in quotes. */
function text(value: string): string {
  const parts = value.split('\0').map(quote);
  return parts.length === 1 ? parts[0]! : `(${parts.join(' || chr(0) || ')})`;
}

const name = (given: string) => `"${given.replaceAll('"', '""')}"`;

export const DUCKDB: Dialect = {
  adapt: (statement) => ({ ...statement, comments: ['A data view as a query for DuckDB.'] }),
  text,
  // Without an exponent, a number is a DECIMAL or an INTEGER.
  double: (value) => (String(value).includes('e') ? String(value) : `${value}e0`),
  name,
  canName: () => true,
  namedColumns: (columns) => `{${columns.map((column) => `${column.name}: ${column.value}`).join(', ')}}`,
  largeStep: 'NOT MATERIALIZED ',
  functions: {
    microsOf: (instant) => `epoch_us(${instant})`,
    instantOf: (micros) => `make_timestamptz(${micros})`,
    clockAt: (micros, zone) => `epoch_us(timezone(${zone}, make_timestamptz(${micros})))`,
    readInstant: (time) => `epoch_us(CAST(${time} AS TIMESTAMPTZ))`,
    readClock: (time) => `epoch_us(CAST(${time} AS TIMESTAMP))`,
    tryReadClock: (time) => `epoch_us(TRY_CAST(${time} AS TIMESTAMP))`,
    dateOfDay: (day) => `(DATE '1970-01-01' + CAST(${day} AS INTEGER))`,
    dayOfDate: (date) => `(${operand(date)} - DATE '1970-01-01')`,
    addMonths: (date, months) => `CAST(${operand(date)} + to_months(CAST(${months} AS INTEGER)) AS DATE)`,
    series: (first, last, step) => `unnest(generate_series(${first}, ${last}, ${step}))`,
    quotient: (dividend, divisor) => `(${operand(dividend)} // ${operand(divisor)})`,
    minBy: (value, key) => `arg_min_null(${value}, ${key})`,
    maxBy: (value, key) => `arg_max_null(${value}, ${key})`,
    isFinite: (number) => `isfinite(${number})`,
    floor: (number) => `floor(${number})`,
    ceiling: (number) => `ceil(${number})`,
    roundHalfEven: (number) => `round_even(${number}, 0)`,
    // DuckDB would make a capital ẞ, where the designer and Spark make SS.
    upper: (value) => `upper(replace(${value}, 'ß', 'ss'))`,
    numberText: (number) =>
      `CASE WHEN abs(${number}) < ${PLAIN_LIMIT} AND floor(${number}) = ${operand(number)} ` +
      `THEN CAST(CAST(CAST(${number} AS STRING) AS DECIMAL(38, 0)) AS STRING) ` +
      `WHEN abs(${number}) >= 1e-6 AND abs(${number}) < 1e-4 ` +
      `THEN regexp_replace(regexp_replace(CAST(${number} AS STRING), '(\\d)\\.?(\\d*)e-05', '0.0000\\1\\2'), '(\\d)\\.?(\\d*)e-06', '0.00000\\1\\2') ` +
      `ELSE replace(CAST(${number} AS STRING), 'e-0', 'e-') END`,
  },
};
