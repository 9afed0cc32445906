import { parseInstant } from '../time/instant';
import type { TimeZone } from '../time/zone';
import type { Formula } from './compile';
import { type Numbers, type Operand, type OperandType, numbersFrom, textAt } from './operands';
import { type Operation, compareTexts, holdsFor, operate } from './operators';

/** What a formula reads: the same rows of each column, and of a time index with its zone. */
export interface Rows<Input> {
  operandOf(input: Input): Operand;
  times?: { hi: Float64Array; lo: Uint16Array | undefined };
  zone?: TimeZone;
}

/** A date without an offset is read in the zone. */
export function instantIn(text: string | null, zone: TimeZone | undefined) {
  const instant = text === null ? undefined : parseInstant(text.trim());
  return instant && zone && instant.offset === undefined ? { ...instant, hi: zone.instantAt(instant.hi) } : instant;
}

/** For each row, below 0 where its index is before the date, and NaN where that is no date. */
function indexOrders<Input>(dates: Operand, { times, zone }: Rows<Input>): Numbers {
  const { hi, lo } = times!;
  const sameForAll = dates.length === 1 ? instantIn(textAt(dates, 0), zone) : undefined;
  return numbersFrom([hi], (row) => {
    const date = sameForAll ?? instantIn(textAt(dates, row), zone);
    return date ? hi[row]! - date.hi || (lo?.[row] ?? 0) - date.lo : NaN;
  });
}

function clockValues<Input>(read: (clock: Date) => number, { times, zone }: Rows<Input>): Numbers {
  const { hi } = times!;
  const clock = new Date(0);
  return numbersFrom([hi], (row) => {
    clock.setTime(zone ? zone.clockAt(hi[row]!) : hi[row]!);
    return read(clock);
  });
}

/** Operators that each work on the result of the one before, as in `(a + b) * c`, run together and make one vector. */
function evaluateChain<Input>(formula: Formula<Input>, rows: Rows<Input>): Numbers {
  const operations: Operation[] = [];
  let first = formula;
  while (first.kind === 'numbers') {
    operations.push({ operator: first.operator, operand: evaluate(first.right, rows) as Numbers });
    first = first.left;
  }
  return operate(evaluate(first, rows) as Numbers, operations.reverse());
}

/** Runs a formula over vectors, a whole operator at a time. It is interpreted, and never becomes JavaScript. */
export function evaluate<Input>(formula: Formula<Input>, rows: Rows<Input>): Operand {
  switch (formula.kind) {
    case 'constant':
      return formula.value;
    case 'input':
      return rows.operandOf(formula.input);
    case 'numbers':
      return evaluateChain(formula, rows);
    case 'texts':
      return compareTexts(formula.operator, evaluate(formula.left, rows), evaluate(formula.right, rows));
    case 'index-against':
      return holdsFor(formula.operator, indexOrders(evaluate(formula.date, rows), rows));
    case 'clock':
      return clockValues(formula.read, rows);
    case 'call':
      return formula.run(
        formula.args.map((arg) => evaluate(arg, rows)),
        formula.type as OperandType,
      );
  }
}
