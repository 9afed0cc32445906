import { longestChain, withoutStars } from '../query/analysis';
import type { Statement } from '../query/query';
import { type Dialect, PLAIN_LIMIT, operand } from './dialect';

const codeOf = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Spark fills in `${…}` anywhere in a query, in quotes too, before it parses. So a brace after a dollar is escaped. */
function text(value: string): string {
  const escaped = value.replace(/['\\]/g, '\\$&').replace(/\p{Cc}|(?<=\$)\{/gu, codeOf);
  return `'${escaped}'`;
}

/** A double of this size has no fraction. Spark's floor gives a BIGINT, which a larger one may not fit. */
const whole = (round: string) => (number: string) =>
  `CASE WHEN abs(${number}) < 1e18 THEN CAST(${round}(${number}) AS DOUBLE) ELSE ${number} END`;

const microsOfClock = (clock: string) => `timestampdiff(MICROSECOND, TIMESTAMP_NTZ '1970-01-01 00:00:00', ${clock})`;

/** A chain of steps up to this long fits into the 100 rounds that Spark gives to analysing a query by default. */
const SAFE_CHAIN = 50;
const MOST_ROUNDS_FOR_A_STEP = 5;

/** Spark analyses each step in a round or two after the one that it reads, and takes one more round for a `*`. */
function adapt(statement: Statement): Statement {
  const chain = longestChain(statement.steps);
  const setting = `SET spark.sql.analyzer.maxIterations = ${chain * MOST_ROUNDS_FOR_A_STEP}`;
  const comments = ['A data view as a query for Spark.'];
  if (chain > SAFE_CHAIN) comments.push("So many steps may be too many for Spark's defaults. Run this first:", setting);
  return { ...withoutStars(statement), comments };
}

export const SPARK: Dialect = {
  adapt,
  text,
  double: (value) => `${value}D`,
  name: (name) => `\`${name.replaceAll('`', '``')}\``,
  // A name has no escapes.
  canName: (name) => !name.includes('${'),
  namedColumns: (columns) => `named_struct(${columns.map(({ name, value }) => `${name}, ${value}`).join(', ')})`,
  largeStep: '',
  functions: {
    microsOf: (instant) => `unix_micros(${instant})`,
    instantOf: (micros) => `timestamp_micros(${micros})`,
    clockAt: (micros, zone) => `unix_micros(from_utc_timestamp(timestamp_micros(${micros}), ${zone}))`,
    readInstant: (time) => `unix_micros(CAST(${time} AS TIMESTAMP_LTZ))`,
    readClock: (time) => microsOfClock(`CAST(${time} AS TIMESTAMP_NTZ)`),
    tryReadClock: (time) => microsOfClock(`TRY_CAST(${time} AS TIMESTAMP_NTZ)`),
    dateOfDay: (day) => `date_from_unix_date(CAST(${day} AS INT))`,
    dayOfDate: (date) => `CAST(unix_date(${date}) AS BIGINT)`,
    addMonths: (date, months) => `add_months(${date}, CAST(${months} AS INT))`,
    series: (first, last, step) => `explode(sequence(${first}, ${last}, ${step}))`,
    quotient: (dividend, divisor) => `(${operand(dividend)} div ${operand(divisor)})`,
    minBy: (value, key) => `min_by(${value}, ${key})`,
    maxBy: (value, key) => `max_by(${value}, ${key})`,
    // NaN counts as greater than infinity.
    isFinite: (number) => `abs(${number}) < double('inf')`,
    floor: whole('floor'),
    ceiling: whole('ceil'),
    roundHalfEven: (number) => `rint(${number})`,
    upper: (value) => `upper(${value})`,
    numberText: (number) =>
      `CASE WHEN abs(${number}) < ${PLAIN_LIMIT} AND rint(${number}) = ${operand(number)} ` +
      `THEN CAST(CAST(CAST(${number} AS STRING) AS DECIMAL(38, 0)) AS STRING) ` +
      `WHEN abs(${number}) >= 1e-6 AND abs(${number}) < 1e16 ` +
      `THEN regexp_replace(CAST(CAST(${number} AS DECIMAL(38, 22)) AS STRING), '0+$', '') ` +
      `ELSE regexp_replace(regexp_replace(CAST(${number} AS STRING), '(\\\\.0)?E', 'e'), 'e(?=\\\\d)', 'e+') END`,
  },
};
