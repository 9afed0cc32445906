// The functions of formulas as SQL. Each keeps from the engine the arguments at which that would stop with an error.
import type { ClockFunctionName, FunctionName } from '../../engine/formula/functions';
import { type Expression, call, cases, divided, double, joined, own, sql, text, when } from '../query/expression';
import { HOUR, MINUTE, dateOf, dayOf, timeOfDay } from '../time/clock';
import { type Term, type Terms, numberTerm, truthTerm } from './term';

/** `type` is that of the result. */
type SqlFunction = (args: readonly Term[], terms: Terms, type: Term['type']) => Term;

const ofNumber =
  (compute: (number: Expression, terms: Terms) => Expression, { mayOverflow = false } = {}): SqlFunction =>
  ([argument], terms) =>
    numberTerm(compute(terms.number(argument!), terms), mayOverflow);

const builtIn = (name: string, options?: { mayOverflow: boolean }) =>
  ofNumber((number) => sql`${own(name)}(${number})`, options);

/** A function that has no result below 0, or at 0 either. */
const builtInFor = (name: string, comparison: '>' | '>=') =>
  ofNumber((given, terms) => {
    const number = terms.short(given);
    return sql`${own(name)}(${when(sql`${number} ${own(comparison)} 0`, number)})`;
  });

const listOf = (args: readonly Term[], terms: Terms) => args.map((argument) => terms.number(argument));

/** Both engines pass over nulls here, and Spark wants two arguments. */
const extreme =
  (name: string): SqlFunction =>
  (args, terms) => {
    const numbers = listOf(args, terms);
    return numberTerm(numbers.length === 1 ? numbers[0]! : sql`${own(name)}(${joined(numbers, ', ')})`);
  };

function totalOf(args: readonly Term[], terms: Terms) {
  const numbers = listOf(args, terms).map((number) => terms.short(number));
  const sumOf = (part: (number: Expression) => Expression) => sql`(${joined(numbers.map(part), ' + ')})`;
  return {
    sum: sumOf((number) => sql`coalesce(${number}, 0)`),
    count: sumOf((number) => sql`CAST(${number} IS NOT NULL AS INT)`),
  };
}

/** Halves go away from 0, and what is a half in its first 15 digits counts as one: 1.005 lies a hair below it. */
const round: SqlFunction = ([given, givenDigits], terms) => {
  const value = terms.short(terms.number(given!));
  const digits = givenDigits ? terms.short(terms.number(givenDigits)) : double(0);
  const named = (name: string, part: Expression) => terms.calculation.name(name, part);
  const power = sql`power(${double(10)}, abs(${digits} - ${digits} % 1))`;
  const isCoarse = sql`${digits} < 0`;
  const scaled = named('round_scaled', when(isCoarse, sql`abs(${value}) / ${power}`, sql`abs(${value}) * ${power}`));
  const magnitude = sql`floor(log10(least(greatest(${scaled}, ${double(0.1)}), ${double(1e15)})))`;
  const hair = sql`least(${double(1e-6)}, 5 * power(${double(10)}, ${magnitude} - 15))`;
  const fraction = sql`${scaled} % 1`;
  const whole = named(
    'round_whole',
    sql`${scaled} - ${fraction} + CAST(${fraction} >= ${double(0.5)} - ${hair} AS DOUBLE)`,
  );
  const rounded = cases(
    [
      [sql`${scaled} >= ${double(1e15)}`, value],
      [sql`${whole} = 0`, double(0)],
      [isCoarse, sql`sign(${value}) * (${whole} * ${power})`],
    ],
    sql`sign(${value}) * (${whole} / ${power})`,
  );
  return numberTerm(rounded, true);
};

/** The remainder has the divisor's sign. */
const modulo: SqlFunction = (args, terms) => {
  const [value, givenDivisor] = listOf(args, terms);
  const divisor = terms.short(givenDivisor!);
  const rest = terms.calculation.name('rest', sql`${value!} % nullif(${divisor}, 0)`);
  return numberTerm(when(sql`sign(${rest}) * sign(${divisor}) < 0`, sql`${rest} + ${divisor}`, rest));
};

const SPACE = '[\\s\u00a0\ufeff]*';
const NUMBER_TEXT = String.raw`^${SPACE}([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)${SPACE}$`;

export const SQL_FUNCTIONS: Record<FunctionName, SqlFunction> = {
  IF: ([test, yes, no], terms, type) => ({
    type,
    value: when(terms.truth(test!), terms.as(type, yes!), terms.as(type, no!)),
  }),
  COALESCE(args, terms, type) {
    const values = args.map((argument) => terms.as(type, argument));
    return { type, value: sql`coalesce(${joined(values, ', ')})` };
  },
  ISNULL: ([argument], terms) => truthTerm(sql`${terms.as(argument!.type, argument!)} IS NULL`),
  NUMBER([argument], terms) {
    if (argument!.type !== 'text') return numberTerm(terms.number(argument!));
    return numberTerm(sql`TRY_CAST(regexp_extract(${argument!.value}, ${text(NUMBER_TEXT)}, 1) AS DOUBLE)`, true);
  },
  CONTAINS: ([whole, part], terms) => ({
    type: 'boolean',
    value: sql`contains(${call('upper', terms.text(whole!))}, ${call('upper', terms.text(part!))})`,
  }),
  ABS: builtIn('abs'),
  SQRT: builtInFor('sqrt', '>='),
  EXP: builtIn('exp', { mayOverflow: true }),
  LN: builtInFor('ln', '>'),
  LOG10: builtInFor('log10', '>'),
  FLOOR: ofNumber((number, terms) => call('floor', terms.short(number))),
  CEILING: ofNumber((number, terms) => call('ceiling', terms.short(number))),
  ROUND: round,
  MOD: modulo,
  SIN: builtIn('sin'),
  COS: builtIn('cos'),
  TAN: builtIn('tan'),
  ATAN: builtIn('atan'),
  RADIANS: ofNumber((degrees) => sql`(${degrees} * pi() / 180)`, { mayOverflow: true }),
  DEGREES: ofNumber((radians) => sql`(${radians} * 180 / pi())`, { mayOverflow: true }),
  PI: () => numberTerm(sql`pi()`),
  MIN: extreme('least'),
  MAX: extreme('greatest'),
  SUM(args, terms) {
    const { sum, count } = totalOf(args, terms);
    return numberTerm(when(sql`${count} > 0`, sum), true);
  },
  AVERAGE(args, terms) {
    const { sum, count } = totalOf(args, terms);
    return numberTerm(sql`(${divided(sum, count)})`, true);
  },
};

/** Day 0, 1 January 1970, was a Thursday. */
const DAYS_FROM_MONDAY = 3;

export const SQL_CLOCK_FUNCTIONS: Record<ClockFunctionName, (clock: Expression) => Expression> = {
  YEAR: (clock) => sql`year(${dateOf(clock)})`,
  MONTH: (clock) => sql`month(${dateOf(clock)})`,
  DAY: (clock) => sql`day(${dateOf(clock)})`,
  HOUR: (clock) => call('quotient', timeOfDay(clock), sql`${HOUR}`),
  MINUTE: (clock) => sql`${call('quotient', timeOfDay(clock), sql`${MINUTE}`)} % 60`,
  WEEKDAY: (clock) => sql`(${dayOf(clock)} % 7 + ${7 + DAYS_FROM_MONDAY}) % 7 + 1`,
};
