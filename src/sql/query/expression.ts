// The expressions of a query tree. Our own SQL stands in fragments that both dialects read alike. A user's text is never
// part of a fragment: it is a node of its own, which each dialect prints as data.

export type SqlType = 'DOUBLE' | 'BIGINT' | 'STRING' | 'BOOLEAN';

/** The functions that the dialects spell differently, with their arguments. Times are microseconds since 1970. */
export interface DialectFunctions {
  microsOf: [instant: Expression];
  instantOf: [micros: Expression];
  /** What the zone's clocks show, as microseconds since their own 1970. */
  clockAt: [micros: Expression, zone: Expression];
  /** Reads a time with an offset. What is no time is an error. */
  readInstant: [text: Expression];
  /** Reads a time without an offset, as if it were in UTC. What is no time is an error. */
  readClock: [text: Expression];
  /** As `readClock`, but what is no time gives null. */
  tryReadClock: [text: Expression];
  dateOfDay: [day: Expression];
  dayOfDate: [date: Expression];
  /** A day that the month lacks becomes its last. */
  addMonths: [date: Expression, months: Expression];
  /** Makes a row for each whole number, both ends included. */
  series: [first: Expression, last: Expression, step: Expression];
  /** Divides whole numbers, and drops the fraction. */
  quotient: [dividend: Expression, divisor: Expression];
  /** The value, null or not, in the row with the least key. Rows without a key are passed over. */
  minBy: [value: Expression, key: Expression];
  maxBy: [value: Expression, key: Expression];
  isFinite: [number: Expression];
  floor: [number: Expression];
  ceiling: [number: Expression];
  roundHalfEven: [number: Expression];
  upper: [text: Expression];
  /** A finite number as the table writes it: 12 and not 12.0. */
  numberText: [number: Expression];
}

export type Branch = readonly [condition: Expression, result: Expression];

export type Expression =
  | { kind: 'fragment'; parts: readonly (string | Expression)[] }
  | { kind: 'text'; value: string }
  | { kind: 'double'; value: number }
  /** A name that a user chose. */
  | { kind: 'quoted'; name: string }
  /** A column that an earlier step of a `Calculation` has made. */
  | { kind: 'result'; name: string; depth: number }
  | { kind: 'call'; name: keyof DialectFunctions; args: readonly Expression[] }
  | { kind: 'case'; branches: readonly Branch[]; otherwise: Expression | undefined };

/** Our own SQL, or a name that we chose. */
export const own = (words: string): Expression => ({ kind: 'fragment', parts: [words] });

/** A number in a fragment is a whole one. A string cannot stand in one, so that no text becomes SQL by mistake. */
export function sql(words: TemplateStringsArray, ...values: (Expression | number | bigint)[]): Expression {
  const parts = words.flatMap((word, i) => {
    const value = values[i];
    if (value === undefined) return [word];
    return [word, typeof value === 'object' ? value : BigInt(value).toString()];
  });
  return { kind: 'fragment', parts };
}

export const text = (value: string): Expression => ({ kind: 'text', value });
export const double = (value: number): Expression => ({ kind: 'double', value });
export const quotedName = (name: string): Expression => ({ kind: 'quoted', name });
export const nullOf = (type: SqlType): Expression => own(`CAST(NULL AS ${type})`);

export function call<Name extends keyof DialectFunctions>(name: Name, ...args: DialectFunctions[Name]): Expression {
  return { kind: 'call', name, args };
}

export function cases(branches: readonly Branch[], otherwise?: Expression): Expression {
  if (!branches.length) return otherwise ?? sql`NULL`;
  return { kind: 'case', branches, otherwise };
}

export const when = (condition: Expression, result: Expression, otherwise?: Expression): Expression =>
  cases([[condition, result]], otherwise);

export const joined = (items: readonly Expression[], separator: string): Expression => ({
  kind: 'fragment',
  parts: items.flatMap((item, i) => (i ? [separator, item] : [item])),
});

/** The conditions that are given, joined by AND. None of them may have an OR outside of parentheses. */
export function allOf(...conditions: (Expression | false | undefined)[]): Expression | undefined {
  const given = conditions.filter((condition) => !!condition);
  return given.length ? joined(given, ' AND ') : undefined;
}

/** Null in place of NaN and the infinities. */
export const finite = (number: Expression): Expression => when(call('isFinite', number), number);

/** Null where the divisor is 0, at which Spark would stop and DuckDB would give an infinity. */
export const divided = (dividend: Expression, divisor: Expression): Expression =>
  sql`${dividend} / nullif(${divisor}, 0)`;

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'fragment':
      return expression.parts.filter((part) => typeof part !== 'string');
    case 'call':
      return expression.args;
    case 'case':
      return [...expression.branches.flat(), ...(expression.otherwise ? [expression.otherwise] : [])];
    default:
      return [];
  }
}
