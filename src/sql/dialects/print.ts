// Prints a query tree. What the engines have in common is here, and the rest is each dialect's.
import type { Expression } from '../query/expression';
import {
  Names,
  type Pivot,
  type Query,
  type Result,
  type Select,
  type Statement,
  type Step,
  type Values,
} from '../query/query';
import type { Dialect } from './dialect';

const LINE_WIDTH = 100;

/** Stands for a line break of ours until the end, so that indenting leaves those in a user's text alone. */
const BREAK = '\0';

const lines = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(BREAK);
const indented = (printed: string) => `  ${printed.replaceAll(BREAK, `${BREAK}  `)}`;
const fitsLine = (printed: string) => printed.length <= LINE_WIDTH && !printed.includes(BREAK);

function list(keyword: string, items: readonly string[]): string {
  const inOneLine = `${keyword} ${items.join(', ')}`;
  return fitsLine(inOneLine) ? inOneLine : lines(keyword, indented(items.join(`,${BREAK}`)));
}

function commentLines(comment: string): string {
  const wrapped = comment.match(new RegExp(`\\S.{0,${LINE_WIDTH}}(?=\\s|$)`, 'g')) ?? [];
  return lines(...wrapped.map((line) => `-- ${line}`));
}

class Printer {
  constructor(private readonly dialect: Dialect) {}

  statement({ comments = [], steps, result }: Statement): string {
    const printedSteps = steps.map((step) => this.step(step)).join(`,${BREAK}${BREAK}`);
    return [`WITH ${lines(...comments.map(commentLines))}`, '', printedSteps, '', this.result(result, steps)]
      .join(BREAK)
      .replaceAll(BREAK, '\n');
  }

  private step({ name, comment, query, isLarge }: Step): string {
    const opening = `${name} AS ${isLarge ? this.dialect.largeStep : ''}(`;
    return lines(commentLines(comment), opening, indented(this.query(query)), ')');
  }

  private result({ columns, from, orderBy }: Result, steps: readonly Step[]): string {
    const { dialect } = this;
    // A column of the result must not hide the table by which the rows are ordered.
    const names = new Names([...columns, ...steps].map(({ name }) => name));
    const alias = names.unique('finished');
    const order = `ORDER BY ${orderBy.map((column) => `${alias}.${column}`).join(', ')}`;
    if (columns.every(({ name }) => dialect.canName(name))) {
      const items = columns.map(({ name, value }) => `${this.expression(value)} AS ${dialect.name(name)}`);
      return lines(list('SELECT', items), `FROM ${this.expression(from)} AS ${alias}`, order);
    }
    const parts = columns.map(({ name, value }) => ({ name: dialect.text(name), value: this.expression(value) }));
    const inner = lines(`SELECT *, ${dialect.namedColumns(parts)} AS named`, `FROM ${this.expression(from)}`);
    return lines(`SELECT ${alias}.named.*`, 'FROM (', indented(inner), `) AS ${alias}`, order);
  }

  private query(query: Query): string {
    switch (query.kind) {
      case 'union':
        return query.parts.map((part) => this.select(part)).join(`${BREAK}UNION ALL${BREAK}`);
      case 'values':
        return this.values(query);
      case 'pivot':
        return this.pivot(query);
      default:
        return this.select(query);
    }
  }

  private select({ distinct, keep, add = {}, from, joins = [], where, groupBy, windows = {} }: Select): string {
    const named = Object.entries(windows).map(([name, window]) => `${name} AS (${this.expression(window)})`);
    const added = Object.entries(add).flatMap(([name, value]) => {
      const printed = value ? this.expression(value) : undefined;
      if (printed === undefined) return [];
      return printed === name ? name : `${printed} AS ${name}`;
    });
    return lines(
      list(distinct ? 'SELECT DISTINCT' : 'SELECT', keep ? [this.expression(keep), ...added] : added),
      from && `FROM ${this.expression(from)}`,
      ...joins.map((join) => join && this.expression(join)),
      where && `WHERE ${this.expression(where)}`,
      groupBy && `GROUP BY ${this.expression(groupBy)}`,
      named.length > 0 && list('WINDOW', named),
    );
  }

  private values({ rowCount, columns }: Values): string {
    if (!rowCount) {
      const add = Object.fromEntries(Array.from(columns, ([name, { emptyCell }]) => [name, emptyCell]));
      return lines(this.select({ add }), 'WHERE FALSE');
    }
    const cellLists = Array.from(columns.values(), ({ cells }) => cells);
    const rowAt = (row: number) => `(${cellLists.map((cells) => this.expression(cells[row]!)).join(', ')})`;
    const rows = Array.from({ length: rowCount }, (_, row) => rowAt(row)).join(`,${BREAK}`);
    return lines('SELECT * FROM (VALUES', indented(rows), `) AS given (${[...columns.keys()].join(', ')})`);
  }

  private pivot({ from, value, key, columns }: Pivot): string {
    const keys = columns.map((column) => `${column.key} AS ${column.name}`).join(`,${BREAK}`);
    const opening = `) PIVOT (max(${this.expression(value)}) FOR ${this.expression(key)} IN (`;
    return lines('SELECT * FROM (', indented(this.select(from)), opening, indented(keys), '))');
  }

  private expression(expression: Expression): string {
    const { dialect } = this;
    switch (expression.kind) {
      case 'fragment':
        return expression.parts.map((part) => (typeof part === 'string' ? part : this.expression(part))).join('');
      case 'text':
        return dialect.text(expression.value);
      case 'double':
        return this.double(expression.value);
      case 'quoted':
        return dialect.name(expression.name);
      case 'result':
        return expression.name;
      case 'call': {
        const print: (...args: string[]) => string = dialect.functions[expression.name];
        return print(...expression.args.map((argument) => this.expression(argument)));
      }
      case 'case':
        return this.cases(expression);
    }
  }

  /** A negative number stands in parentheses, since two minus signs would start a comment. */
  private double(value: number): string {
    if (!Number.isFinite(value)) return `CAST('${value}' AS DOUBLE)`;
    return value < 0 ? `(${this.dialect.double(value)})` : this.dialect.double(value);
  }

  private cases({ branches, otherwise }: Extract<Expression, { kind: 'case' }>): string {
    const parts = branches.map(([test, result]) => `WHEN ${this.expression(test)} THEN ${this.expression(result)}`);
    if (otherwise) parts.push(`ELSE ${this.expression(otherwise)}`);
    const inOneLine = `CASE ${parts.join(' ')} END`;
    return fitsLine(inOneLine) ? inOneLine : lines('CASE', indented(lines(...parts)), 'END');
  }
}

/** No name may hold a NUL. */
export const printStatement = (statement: Statement, dialect: Dialect): string =>
  new Printer(dialect).statement(dialect.adapt(statement));
