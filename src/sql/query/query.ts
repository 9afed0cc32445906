// A query as a tree: named steps, each of which reads earlier ones, and a last SELECT.
import { fold } from '../../model/text';
import { type Expression, own } from './expression';

/** Columns by name. One without an expression is left out. */
export type Columns = Record<string, Expression | false | undefined>;

export interface Select {
  kind?: 'select';
  distinct?: boolean;
  /** The columns that pass through unchanged. */
  keep?: Expression;
  add?: Columns;
  from?: Expression;
  joins?: readonly (Expression | undefined)[];
  where?: Expression;
  groupBy?: Expression;
  /** The windows that the columns call by name. */
  windows?: Record<string, Expression>;
}

export interface Union {
  kind: 'union';
  parts: readonly Select[];
}

/** A table that is written into the query. It may gain columns until it is printed. */
export interface Values {
  kind: 'values';
  rowCount: number;
  columns: ReadonlyMap<string, { cells: readonly Expression[]; emptyCell: Expression }>;
}

/** Turns the rows of `from` into a column for each key. Its columns other than `value` and `key` name a row. */
export interface Pivot {
  kind: 'pivot';
  from: Select;
  value: Expression;
  key: Expression;
  columns: readonly { key: number; name: string }[];
}

export type Query = Select | Union | Values | Pivot;

export interface Step {
  name: string;
  /** Our own words only, since a line break or a `${…}` in a user's text would escape from a comment. */
  comment: string;
  query: Query;
  /** Whether it is as large as the events, so that reading it twice is better than keeping it. */
  isLarge?: boolean;
}

/** The last SELECT, whose columns have the names that the user chose. */
export interface Result {
  columns: readonly { name: string; value: Expression }[];
  from: Expression;
  /** Columns of `from`. */
  orderBy: readonly string[];
}

export interface Statement {
  /** The lines after WITH, which are about the whole query. */
  comments?: readonly string[];
  steps: readonly Step[];
  result: Result;
}

export const union = (...parts: Select[]): Query => (parts.length === 1 ? parts[0]! : { kind: 'union', parts });

/** Hands out names that differ in more than their case. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(Array.from(taken, fold));
  }

  unique(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(fold(name)); number++) name = `${wanted}_${number}`;
    this.taken.add(fold(name));
    return name;
  }
}

/** The steps of a query, in the order in which they are added. */
export class Steps {
  readonly all: Step[] = [];
  private readonly names: Names;

  /** No step gets one of the `reserved` names. */
  constructor(reserved: Iterable<string>) {
    this.names = new Names(reserved);
  }

  /** It gives the step's name, which has a number if the wanted one is taken. */
  add(wanted: string, comment: string, query: Query, { isLarge = false } = {}): Expression {
    const name = this.names.unique(wanted);
    this.all.push({ name, comment, query, isLarge });
    return own(name);
  }
}
