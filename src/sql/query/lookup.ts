// A small table that is written into the query, such as which stream feeds which column.
import { type Expression, type SqlType, cases, double, nullOf, own, sql, text } from './expression';
import type { Steps, Values } from './query';

export type Literal = string | number | boolean | null;

export function literal(value: Literal, type: SqlType): Expression {
  if (value === null) return nullOf(type);
  if (typeof value === 'string') return text(value);
  if (typeof value === 'boolean') return value ? sql`TRUE` : sql`FALSE`;
  return type === 'BIGINT' ? sql`${value}` : double(value);
}

/** A setting that all rows share is written where it is used. Only those that differ become columns. */
export class Lookup<Row> {
  readonly name: Expression;
  private readonly columns = new Map<string, { cells: Expression[]; emptyCell: Expression }>();
  /** Grows whenever an expression is made that reads one of the columns. */
  private readCount = 0;

  constructor(
    steps: Steps,
    name: string,
    comment: string,
    readonly rows: readonly Row[],
  ) {
    const query: Values = { kind: 'values', rowCount: rows.length, columns: this.columns };
    this.name = steps.add(name, comment, query);
  }

  /** A column that is there even if all rows agree, as one must be to join on it. */
  column(name: string, type: SqlType, valueOf: (row: Row) => Literal): Expression {
    const cells = this.rows.map((row) => literal(valueOf(row), type));
    this.columns.set(name, { cells, emptyCell: nullOf(type) });
    this.readCount++;
    return own(name);
  }

  /** `undefined` means that the setting does not matter for the row. */
  setting(name: string, type: SqlType, valueOf: (row: Row) => Literal | undefined): Expression {
    const values = this.distinct(valueOf);
    if (values.length <= 1) return literal(values[0] ?? null, type);
    return this.column(name, type, (row) => valueOf(row) ?? null);
  }

  /** For each row, the expression of its choice. Only choices that some row makes are written. */
  choose<Choice extends string>(
    name: string,
    choiceOf: (row: Row) => Choice | undefined,
    expressionOf: (choice: Choice) => Expression | undefined,
  ): Expression | undefined {
    const choices = this.distinct(choiceOf);
    const written = choices.flatMap((choice) => {
      const expression = expressionOf(choice);
      return expression ? [{ choice, expression }] : [];
    });
    if (!written.length) return undefined;
    if (choices.length === 1) return written[0]!.expression;
    const column = this.column(name, 'STRING', (row) => choiceOf(row) ?? null);
    return cases(written.map(({ choice, expression }) => [sql`${column} = ${text(choice)}`, expression]));
  }

  /** `yes` for the rows that pass the test, and `no` for the others. */
  either(name: string, test: (row: Row) => boolean | undefined, yes: () => Expression, no: Expression): Expression {
    const answers = this.distinct(test);
    if (!answers.includes(true)) return no;
    if (!answers.includes(false)) return yes();
    const column = this.column(name, 'BOOLEAN', (row) => test(row) ?? false);
    return cases([[column, yes()]], no);
  }

  /** What `make` gives, and the join that it needs if it has read any of the columns. */
  joinedOn<Made>(key: Expression, make: () => Made): { made: Made; join: Expression | undefined } {
    const readsBefore = this.readCount;
    const made = make();
    return { made, join: this.readCount > readsBefore ? sql`JOIN ${this.name} USING (${key})` : undefined };
  }

  private distinct<Value>(valueOf: (row: Row) => Value | undefined): Value[] {
    return [...new Set(this.rows.map(valueOf))].filter((value) => value !== undefined);
  }
}
