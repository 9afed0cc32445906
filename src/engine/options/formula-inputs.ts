// Between the table's vectors and a formula's operands.
import type { FormulaType } from '../formula/compile';
import { NULL_OPERAND, type Operand } from '../formula/operands';
import { type Cell, TEXT, type ValueType, isTime, valueType } from '../store/value-type';
import { cellText, shortestSingle } from '../store/write-cell';
import type { TableColumn } from '../table/row-source';
import { NULLS, type Vector, cellOf } from '../table/vector';
import { hasSize, isGood } from '../takes/good-events';

/** A column that mixes numbers and text counts as text. */
export function formulaTypeOf({ kind, types }: TableColumn): FormulaType {
  if (kind === 'IndexField' && isTime(types[0]!)) return 'time';
  if (!types.length) return 'null';
  if (types.every(({ family }) => family === 'boolean')) return 'boolean';
  return types.every((type) => hasSize({ type })) ? 'number' : 'text';
}

const RESULT_TYPES: Record<FormulaType, ValueType> = {
  number: valueType('Double'),
  null: valueType('Double'),
  boolean: valueType('Boolean'),
  text: TEXT,
  time: valueType('DateTime'),
};

export const resultTypeOf = (type: FormulaType): ValueType => RESULT_TYPES[type];

/** A Single counts as it is written, and what is not finite as null. */
function numberOf(cell: Cell, { family }: ValueType): number {
  const number = cell === null ? NaN : Number(cell);
  if (!Number.isFinite(number)) return NaN;
  return family === 'single' ? shortestSingle(number) : number;
}

function hasInfinity(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]!) === Infinity) return true;
  return false;
}

/** A vector's cells as numbers, or one number for all rows. It may be the vector's own array. */
export function numbersOf(vector: Vector, length: number): Float64Array {
  if (vector.form === 'constant') return Float64Array.of(numberOf(vector.cell, vector.type));
  if (vector.form === 'numbers' && vector.type.family !== 'single' && !hasInfinity(vector.values)) return vector.values;
  return new Float64Array(length).map((_, row) => numberOf(cellOf(vector, row), vector.type));
}

export function operandOf(vector: Vector, length: number, type: FormulaType): Operand {
  if (type === 'null' || vector === NULLS) return NULL_OPERAND;
  if (type !== 'text') return numbersOf(vector, length);
  return Array.from({ length: vector.form === 'constant' ? 1 : length }, (_, row) => {
    const cell = cellOf(vector, row);
    return cell === null ? null : cellText(cell, vector.type);
  });
}

export function vectorOf(operand: Operand, type: ValueType): Vector {
  if (!(operand instanceof Float64Array)) {
    return operand.length === 1
      ? { form: 'constant', type, cell: operand[0] ?? null }
      : { form: 'cells', type, cells: [...operand] };
  }
  if (operand.length > 1) return { form: 'numbers', type, values: operand };
  return { form: 'constant', type, cell: isGood(operand[0]!) ? operand[0]! : null };
}
