// The operators over vectors. Each has a loop of its own, since a shared loop would call out for every row.
import { fold } from '../../model/text';
import { type Numbers, type Operand, isTrue, numbersFrom, textAt } from './operands';
import type { Comparison, Operator } from './syntax';

/** An operator with its right operand. Its left one is the result so far. */
export interface Operation {
  operator: Operator;
  operand: Numbers;
}

/** The rows that are worked on at once. They stay in the processor's nearest cache. */
const BATCH_ROWS = 1024;

/** Infinity minus itself is NaN, so this turns what is not finite into null without a branch. */
const finite = (value: number) => value + (value - value);

/** 1 or 0, or null where either side is. */
const truth = (holds: boolean, a: number, b: number) => +holds + (a - a) + (b - b);

// As in SQL, one side that settles the answer does so even when the other is null.
const and = (a: number, b: number) => (a === 0 || b === 0 ? 0 : truth(true, a, b));
const or = (a: number, b: number) => (isTrue(a) || isTrue(b) ? 1 : truth(false, a, b));

/**
 * Each kernel combines `left` with `right`, and writes over `left`. A loop over arrays that never change runs about three
 * times as fast as one over its arguments. They are constants of a function, as bundling turns a module's into variables.
 */
function makeKernels() {
  const left = new Float64Array(BATCH_ROWS);
  const right = new Float64Array(BATCH_ROWS);
  const kernels: Record<Operator, (rows: number) => void> = {
    '+': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = finite(left[i]! + right[i]!);
    },
    '-': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = finite(left[i]! - right[i]!);
    },
    '*': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = finite(left[i]! * right[i]!);
    },
    '/': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = finite(left[i]! / right[i]!);
    },
    // JavaScript makes 1 of null to the power of 0.
    '^': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = finite(left[i]! ** right[i]!) + (left[i]! - left[i]!);
    },
    '<': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! < right[i]!, left[i]!, right[i]!);
    },
    '<=': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! <= right[i]!, left[i]!, right[i]!);
    },
    '>': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! > right[i]!, left[i]!, right[i]!);
    },
    '>=': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! >= right[i]!, left[i]!, right[i]!);
    },
    '=': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! === right[i]!, left[i]!, right[i]!);
    },
    '<>': (rows) => {
      for (let i = 0; i < rows; i++) left[i] = truth(left[i]! !== right[i]!, left[i]!, right[i]!);
    },
    AND: (rows) => {
      for (let i = 0; i < rows; i++) left[i] = and(left[i]!, right[i]!);
    },
    OR: (rows) => {
      for (let i = 0; i < rows; i++) left[i] = or(left[i]!, right[i]!);
    },
  };
  return { left, right, kernels };
}

const { left: LEFT, right: RIGHT, kernels: KERNELS } = makeKernels();

function load(batch: Numbers, operand: Numbers, from: number, rows: number): void {
  if (operand.length === 1) batch.fill(operand[0]!, 0, rows);
  else batch.set(operand.length === rows ? operand : operand.subarray(from, from + rows));
}

/** Applies the operations to `first`, one after another. */
export function operate(first: Numbers, operations: readonly Operation[]): Numbers {
  const length = operations.reduce((most, { operand }) => Math.max(most, operand.length), first.length);
  const result = new Float64Array(length);
  for (let from = 0; from < length; from += BATCH_ROWS) {
    const rows = Math.min(BATCH_ROWS, length - from);
    load(LEFT, first, from, rows);
    for (const { operator, operand } of operations) {
      load(RIGHT, operand, from, rows);
      KERNELS[operator](rows);
    }
    result.set(LEFT.subarray(0, rows), from);
  }
  return result;
}

const ZERO = Float64Array.of(0);

/** Turns orders (below 0 where the left side is less, NaN for null) into the truth of a comparison. */
export const holdsFor = (operator: Comparison, orders: Numbers): Numbers =>
  operate(orders, [{ operator, operand: ZERO }]);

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
