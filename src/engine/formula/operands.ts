// The vectors that formulas work on. One of length 1 stands for the same value in every row.

/** Numbers, and booleans as 0 and 1. NaN is null, and nothing is infinite. */
export type Numbers = Float64Array;
export type Texts = readonly (string | null)[];
export type Operand = Numbers | Texts;

/** `null` is the type of NULL and of a column that nothing fills. It fits wherever a value is needed. */
export type OperandType = 'number' | 'boolean' | 'text' | 'null';

export const NULL_OPERAND: Numbers = Float64Array.of(NaN);

/** Row `i` of an operand is at `i & strideOf(operand)`, which needs no branch for a constant. */
export const strideOf = ({ length }: Operand): number => (length === 1 ? 0 : -1);

export const lengthOf = (operands: readonly Operand[]): number => Math.max(1, ...operands.map(({ length }) => length));

export const numberAt = (numbers: Numbers, row: number): number => numbers[row & strideOf(numbers)]!;

/** Where text is needed, the only numbers that can come are those of the type `null`. */
export function textAt(operand: Operand, row: number): string | null {
  return operand instanceof Float64Array ? null : (operand[row & strideOf(operand)] ?? null);
}

/** A number is true when it is not 0. Null is not true. */
export const isTrue = (value: number): boolean => Math.abs(value) > 0;

/** Computes a number for each row. What is not finite becomes null. */
export function numbersFrom(operands: readonly Operand[], compute: (row: number) => number): Numbers {
  const result = new Float64Array(lengthOf(operands));
  for (let row = 0; row < result.length; row++) {
    const value = compute(row);
    result[row] = Number.isFinite(value) ? value + 0 : NaN;
  }
  return result;
}
