// The operators over vectors. Each common one has a loop of its own, since a shared loop would call out for every row.
import { fold } from '../../model/text';
import { type Numbers, type Operand, isTrue, numbersFrom, strideOf, textAt } from './operands';
import type { Comparison, Operator } from './syntax';

/** Writes into `out`, which may be one of the two operands. */
type Kernel = (left: Numbers, right: Numbers, out: Numbers) => void;

/** Infinity minus itself is NaN, so this turns what is not finite into null without a branch. */
const finite = (value: number) => value + (value - value);

/** 1 or 0, or null where either side is. */
const truth = (holds: boolean, a: number, b: number) => +holds + (a - a) + (b - b);

function add(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) out[i] = finite(left[i & leftStride]! + right[i & rightStride]!);
}

function subtract(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) out[i] = finite(left[i & leftStride]! - right[i & rightStride]!);
}

function multiply(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) out[i] = finite(left[i & leftStride]! * right[i & rightStride]!);
}

function divide(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) out[i] = finite(left[i & leftStride]! / right[i & rightStride]!);
}

function less(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) {
    const a = left[i & leftStride]!;
    const b = right[i & rightStride]!;
    out[i] = truth(a < b, a, b);
  }
}

function lessOrEqual(left: Numbers, right: Numbers, out: Numbers): void {
  const leftStride = strideOf(left);
  const rightStride = strideOf(right);
  for (let i = 0; i < out.length; i++) {
    const a = left[i & leftStride]!;
    const b = right[i & rightStride]!;
    out[i] = truth(a <= b, a, b);
  }
}

const rowByRow =
  (compute: (a: number, b: number) => number): Kernel =>
  (left, right, out) => {
    const leftStride = strideOf(left);
    const rightStride = strideOf(right);
    for (let i = 0; i < out.length; i++) out[i] = compute(left[i & leftStride]!, right[i & rightStride]!);
  };

export const KERNELS: Record<Operator, Kernel> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  // JavaScript makes 1 of null to the power of 0.
  '^': rowByRow((a, b) => finite(a ** b) + (a - a)),
  '<': less,
  '<=': lessOrEqual,
  '>': (left, right, out) => less(right, left, out),
  '>=': (left, right, out) => lessOrEqual(right, left, out),
  '=': rowByRow((a, b) => truth(a === b, a, b)),
  '<>': rowByRow((a, b) => truth(a !== b, a, b)),
  // As in SQL, one side that settles the answer does so even when the other is null.
  AND: rowByRow((a, b) => (a === 0 || b === 0 ? 0 : truth(true, a, b))),
  OR: rowByRow((a, b) => (isTrue(a) || isTrue(b) ? 1 : truth(false, a, b))),
};

const ZERO = Float64Array.of(0);

/** Turns orders (below 0 where the left side is less, NaN for null) into the truth of a comparison. */
export function holdsFor(comparison: Comparison, orders: Numbers): Numbers {
  KERNELS[comparison](orders, ZERO, orders);
  return orders;
}

/** Text compares in any case. */
export function compareTexts(comparison: Comparison, left: Operand, right: Operand): Numbers {
  const orders = numbersFrom([left, right], (row) => {
    const a = textAt(left, row);
    const b = textAt(right, row);
    if (a === null || b === null) return NaN;
    return Number(fold(a) > fold(b)) - Number(fold(a) < fold(b));
  });
  return holdsFor(comparison, orders);
}
