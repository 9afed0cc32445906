// A value travels through a query as a number, or as text. These say which, and turn the one into the other.
import { formulaTypeOf } from '../../engine/options/formula-inputs';
import type { Cell, ValueType } from '../../engine/store/value-type';
import { cellText, shortestSingle } from '../../engine/store/write-cell';
import type { TableColumn } from '../../engine/table/row-source';
import { hasSize } from '../../engine/takes/good-events';
import { type Expression, type SqlType, call, cases, nullOf, sql, when } from '../query/expression';
import type { Literal, Lookup } from '../query/lookup';

/** How a value is written in a column of text. */
export type Form = 'number' | 'boolean' | 'text';

export function formOf(type: ValueType): Form {
  if (type.family === 'boolean') return 'boolean';
  return hasSize({ type }) ? 'number' : 'text';
}

/** A column that mixes numbers and text is text. */
export const isTextColumn = (column: TableColumn): boolean => formulaTypeOf(column) === 'text';

/** Whether a column's cells have to travel as text to be written in a column of text. As numbers, False and 0 are alike. */
export const needsText = (column: TableColumn): boolean =>
  isTextColumn(column) || new Set(column.types.map(formOf)).size > 1;

export const carrierOf = (column: TableColumn): SqlType => (isTextColumn(column) ? 'STRING' : 'DOUBLE');

/** A cell that is written into the query. */
export function literalOf(cell: Cell, type: ValueType, asText: boolean): Literal {
  if (cell === null) return null;
  if (asText) return cellText(cell, type);
  return type.family === 'single' ? shortestSingle(Number(cell)) : Number(cell);
}

function numberText(number: Expression): Expression {
  return cases(
    [
      [call('isFinite', number), call('numberText', number)],
      [sql`isnan(${number})`, sql`'NaN'`],
    ],
    sql`CASE sign(${number}) WHEN 1 THEN 'Infinity' WHEN -1 THEN '-Infinity' END`,
  );
}

/** The value as text, for the rows that `formIn` gives a form. */
export function asText<Row>(
  lookup: Lookup<Row>,
  formIn: (row: Row) => Form | undefined,
  value: { number: Expression; text: Expression },
): Expression {
  const written = lookup.choose('written_as', formIn, (form) => {
    if (form === 'text') return value.text;
    if (form === 'number') return numberText(value.number);
    return when(sql`${value.number} <> 0`, sql`'True'`, when(sql`${value.number} = 0`, sql`'False'`));
  });
  return written ?? nullOf('STRING');
}

/** The nearest Single. */
export const asSingle = (number: Expression): Expression => sql`CAST(${number} AS FLOAT)`;

/** A Single counts as it is written: 0.1, and not 0.100000001. */
export const asWritten = (number: Expression): Expression => sql`CAST(CAST(${asSingle(number)} AS STRING) AS DOUBLE)`;
