// The functions of formulas. A new one is one entry here, and one in src/sql/formulas/functions.ts.
import { fold } from '../../model/text';
import {
  type Numbers,
  type Operand,
  type OperandType,
  isTrue,
  lengthOf,
  numberAt,
  numbersFrom,
  textAt,
} from './operands';

/** What an argument must be. All that are `result` must be of one type, which is then the function's. */
export type Parameter = 'number' | 'text' | 'any' | 'result';

export interface FormulaFunction {
  parameters: readonly Parameter[];
  /** How many may be given, where that is not just the number of parameters. The last parameter then repeats. */
  least?: number;
  most?: number;
  gives: OperandType | 'result';
  /** `type` is that of its result. */
  run: (args: readonly Operand[], type: OperandType) => Operand;
}

const ofNumbers = (count: number, compute: (a: number, b: number) => number): FormulaFunction => ({
  parameters: new Array<Parameter>(count).fill('number'),
  gives: 'number',
  run(args) {
    const [first, second] = args as readonly Numbers[];
    return numbersFrom(args, (row) => compute(first ? numberAt(first, row) : 0, second ? numberAt(second, row) : 0));
  },
});

/** Combines the arguments that are not null. With none, the result is null. */
const skippingNulls = (combine: (a: number, b: number) => number, dividesByCount = false): FormulaFunction => ({
  parameters: ['number'],
  most: Infinity,
  gives: 'number',
  run: (args) =>
    numbersFrom(args, (row) => {
      let result = NaN;
      let count = 0;
      for (const arg of args as readonly Numbers[]) {
        const value = numberAt(arg, row);
        if (Number.isNaN(value)) continue;
        result = count === 0 ? value : combine(result, value);
        count++;
      }
      return dividesByCount ? result / count : result;
    }),
});

const isNullAt = (operand: Operand, row: number) =>
  operand instanceof Float64Array ? Number.isNaN(numberAt(operand, row)) : textAt(operand, row) === null;

/** For each row, the value of the argument that `choose` picks. */
function chosen(args: readonly Operand[], type: OperandType, choose: (row: number) => Operand): Operand {
  if (type !== 'text') return numbersFrom(args, (row) => numberAt(choose(row) as Numbers, row));
  return Array.from({ length: lengthOf(args) }, (_, row) => textAt(choose(row), row));
}

/** Halves go away from 0, as they are written: 1.005 is a half, though the double lies a hair below it. */
function round(value: number, digits: number): number {
  const power = 10 ** Math.abs(Math.trunc(digits));
  const scaled = digits < 0 ? Math.abs(value) / power : Math.abs(value) * power;
  if (scaled >= 1e15 || (value === 0 && power === Infinity)) return value;
  const isNearHalf = Math.abs((scaled % 1) - 0.5) < 1e-6;
  const whole = Math.round(isNearHalf ? Number(scaled.toPrecision(15)) : scaled);
  if (whole === 0) return 0;
  return Math.sign(value) * (digits < 0 ? whole * power : whole / power);
}

/** The remainder has the divisor's sign. */
function modulo(value: number, divisor: number): number {
  const rest = value % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
}

const NUMBER_TEXT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function numberIn(operand: Operand, row: number): number {
  if (operand instanceof Float64Array) return numberAt(operand, row);
  const text = textAt(operand, row)?.trim() ?? '';
  return NUMBER_TEXT.test(text) ? Number(text) : NaN;
}

function contains(text: string | null, part: string | null): number {
  return text === null || part === null ? NaN : Number(fold(text).includes(fold(part)));
}

const DEFINITIONS = {
  IF: {
    parameters: ['number', 'result', 'result'],
    gives: 'result',
    run: (args, type) => chosen(args, type, (row) => args[isTrue(numberAt(args[0] as Numbers, row)) ? 1 : 2]!),
  },
  COALESCE: {
    parameters: ['result'],
    most: Infinity,
    gives: 'result',
    run: (args, type) => chosen(args, type, (row) => args.find((arg) => !isNullAt(arg, row)) ?? args[0]!),
  },
  ISNULL: {
    parameters: ['any'],
    gives: 'boolean',
    run: (args) => numbersFrom(args, (row) => Number(isNullAt(args[0]!, row))),
  },
  NUMBER: {
    parameters: ['any'],
    gives: 'number',
    run: (args) => numbersFrom(args, (row) => numberIn(args[0]!, row)),
  },
  CONTAINS: {
    parameters: ['text', 'text'],
    gives: 'boolean',
    run: (args) => numbersFrom(args, (row) => contains(textAt(args[0]!, row), textAt(args[1]!, row))),
  },
  ABS: ofNumbers(1, Math.abs),
  SQRT: ofNumbers(1, Math.sqrt),
  EXP: ofNumbers(1, Math.exp),
  LN: ofNumbers(1, Math.log),
  LOG10: ofNumbers(1, Math.log10),
  FLOOR: ofNumbers(1, Math.floor),
  CEILING: ofNumbers(1, Math.ceil),
  ROUND: { ...ofNumbers(2, round), least: 1 },
  MOD: ofNumbers(2, modulo),
  SIN: ofNumbers(1, Math.sin),
  COS: ofNumbers(1, Math.cos),
  TAN: ofNumbers(1, Math.tan),
  ATAN: ofNumbers(1, Math.atan),
  RADIANS: ofNumbers(1, (degrees) => (degrees * Math.PI) / 180),
  DEGREES: ofNumbers(1, (radians) => (radians * 180) / Math.PI),
  PI: ofNumbers(0, () => Math.PI),
  MIN: skippingNulls(Math.min),
  MAX: skippingNulls(Math.max),
  SUM: skippingNulls((a, b) => a + b),
  AVERAGE: skippingNulls((a, b) => a + b, true),
} satisfies Record<string, FormulaFunction>;

export type FunctionName = keyof typeof DEFINITIONS;
export const FUNCTIONS = new Map<string, FormulaFunction>(Object.entries(DEFINITIONS));

type ClockFunction = (clock: Date) => number;

/** The functions of the index. Each gets what the view's clocks show, as a date in UTC. */
const CLOCK_DEFINITIONS = {
  YEAR: (clock) => clock.getUTCFullYear(),
  MONTH: (clock) => clock.getUTCMonth() + 1,
  DAY: (clock) => clock.getUTCDate(),
  HOUR: (clock) => clock.getUTCHours(),
  MINUTE: (clock) => clock.getUTCMinutes(),
  WEEKDAY: (clock) => clock.getUTCDay() || 7,
} satisfies Record<string, ClockFunction>;

export type ClockFunctionName = keyof typeof CLOCK_DEFINITIONS;
export const CLOCK_FUNCTIONS = new Map<string, ClockFunction>(Object.entries(CLOCK_DEFINITIONS));
