import { parseInstant } from '../time/instant';
import type { TimeZone } from '../time/zone';
import type { Formula } from './compile';
import { type Numbers, type Operand, type OperandType, numbersFrom, textAt } from './operands';
import { KERNELS, compareTexts, holdsFor } from './operators';

/** What a formula reads: the same rows of each column, and of a time index with its zone. */
export interface Rows<Input> {
  operandOf(input: Input): Operand;
  times?: { hi: Float64Array; lo: Uint16Array | undefined };
  zone?: TimeZone;
}

/** A date without an offset is read in the zone. */
function instantIn(text: string | null, zone: TimeZone | undefined) {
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

/** An operator's own result is read by nothing else, so the next operator may write over it. */
function spareResult<Input>(formula: Formula<Input>, value: Numbers, length: number): Numbers | undefined {
  return formula.kind === 'numbers' && value.length === length ? value : undefined;
}

/** Runs a formula over vectors, a whole operator at a time. It is interpreted, and never becomes JavaScript. */
export function evaluate<Input>(formula: Formula<Input>, rows: Rows<Input>): Operand {
  switch (formula.kind) {
    case 'constant':
      return formula.value;
    case 'input':
      return rows.operandOf(formula.input);
    case 'numbers': {
      const left = evaluate(formula.left, rows) as Numbers;
      const right = evaluate(formula.right, rows) as Numbers;
      const length = Math.max(left.length, right.length);
      const out =
        spareResult(formula.left, left, length) ??
        spareResult(formula.right, right, length) ??
        new Float64Array(length);
      KERNELS[formula.operator](left, right, out);
      return out;
    }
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
