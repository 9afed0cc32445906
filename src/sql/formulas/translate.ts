// Turns a typed formula into SQL with the same results, nulls included.
import type { Formula } from '../../engine/formula/compile';
import { instantIn } from '../../engine/formula/evaluate';
import type { Operand } from '../../engine/formula/operands';
import type { Comparison } from '../../engine/formula/syntax';
import { zoneNamed } from '../../engine/time/zone';
import { fold } from '../../model/text';
import type { Calculation } from '../query/calculation';
import { type Expression, call, divided, double, own, sql, text } from '../query/expression';
import { clockAt, timeInText } from '../time/clock';
import { microsOf } from '../time/micros';
import { SQL_CLOCK_FUNCTIONS, SQL_FUNCTIONS } from './functions';
import { NULL_TERM, type Term, Terms, numberTerm, truthTerm } from './term';

type Node<Input, Kind> = Extract<Formula<Input>, { kind: Kind }>;

/** A chain of operators that is longer than this is cut into named parts, as both engines limit how deep one may be. */
const LONGEST_CHAIN = 40;

const compared = (left: Expression, operator: Comparison, right: Expression) =>
  truthTerm(sql`${left} ${own(operator)} ${right}`);

function constantTerm(operand: Operand, type: Term['type']): Term {
  const [value] = operand;
  if (typeof value === 'string') return { type, value: text(value) };
  if (value === null || !Number.isFinite(value)) return NULL_TERM;
  return type === 'boolean' ? { type, value: value ? sql`TRUE` : sql`FALSE` } : numberTerm(double(value!));
}

const isZero = <Input>(formula: Formula<Input>) => formula.kind === 'constant' && formula.value[0] === 0;

/** The formulas run over a table that has their inputs, and the index as `row_time` if they use it. */
export class FormulaTranslator<Input> {
  readonly terms: Terms;
  private rowClock: Expression | undefined;

  constructor(
    private readonly calculation: Calculation,
    private readonly termOf: (input: Input) => Term,
    private readonly zone: string | undefined,
  ) {
    this.terms = new Terms(calculation);
  }

  translate(formula: Formula<Input>): Term {
    if (formula.type === 'null' || formula.type === 'time') return NULL_TERM;
    switch (formula.kind) {
      case 'constant':
        return constantTerm(formula.value, formula.type);
      case 'input':
        return this.termOf(formula.input);
      case 'numbers':
        return this.chain(formula);
      case 'texts':
        return compared(this.folded(formula.left), formula.operator, this.folded(formula.right));
      case 'index-against':
        return this.indexAgainst(formula);
      case 'clock':
        this.rowClock ??= this.calculation.name('row_clock', clockAt(sql`row_time`, this.zone));
        return numberTerm(sql`CAST(${SQL_CLOCK_FUNCTIONS[formula.name](this.rowClock)} AS DOUBLE)`);
      case 'call': {
        const args = formula.args.map((argument) => this.translate(argument));
        return SQL_FUNCTIONS[formula.name](args, this.terms, formula.type);
      }
    }
  }

  /** Operators that each work on the result of the one before, as in `a + b - c`. */
  private chain(last: Node<Input, 'numbers'>): Term {
    const operations: Node<Input, 'numbers'>[] = [];
    let first: Formula<Input> = last;
    for (; first.kind === 'numbers'; first = first.left) operations.unshift(first);
    let result = this.translate(first);
    for (const [i, operation] of operations.entries()) {
      if (i % LONGEST_CHAIN === LONGEST_CHAIN - 1) result = { ...result, value: this.terms.short(result.value) };
      result = this.operate(result, operation);
    }
    return result;
  }

  private operate(left: Term, { operator, left: leftFormula, right: rightFormula }: Node<Input, 'numbers'>): Term {
    const { terms } = this;
    const right = this.translate(rightFormula);
    const arithmetic = (value: Expression): Term => ({ ...numberTerm(value, true), isCompound: true });
    switch (operator) {
      case '+':
      case '-':
      case '*':
        return arithmetic(sql`${terms.unchecked(left)} ${own(operator)} ${terms.unchecked(right)}`);
      case '/':
        return arithmetic(divided(terms.unchecked(left), terms.short(terms.number(right))));
      case '^':
        return numberTerm(sql`power(${terms.number(left)}, ${terms.number(right)})`, true);
      case 'AND':
      case 'OR':
        return truthTerm(sql`${terms.truth(left)} ${own(operator)} ${terms.truth(right)}`);
      default:
        if (operator === '=' && isZero(leftFormula)) return truthTerm(sql`NOT ${terms.truth(right)}`);
        return compared(terms.number(left), operator, terms.number(right));
    }
  }

  /** Text compares in any case. */
  private folded(formula: Formula<Input>): Expression {
    const { value } = this.translate(formula);
    if (value.kind === 'text') return text(fold(value.value));
    return formula.type === 'text' ? call('upper', value) : this.terms.text(NULL_TERM);
  }

  private indexAgainst({ operator, date }: Node<Input, 'index-against'>): Term {
    const given = this.terms.text(this.translate(date));
    if (given.kind !== 'text') {
      return compared(sql`row_time`, operator, timeInText(this.terms.short(given), this.zone, this.calculation));
    }
    const instant = instantIn(given.value, this.zone ? zoneNamed(this.zone) : undefined);
    if (!instant) return NULL_TERM;
    const { micros, isCut } = microsOf(instant);
    // A date between two microseconds equals no index, so both sides are doubled to make room for it.
    return isCut
      ? compared(sql`row_time * 2`, operator, sql`${micros * 2n + 1n}`)
      : compared(sql`row_time`, operator, sql`${micros}`);
  }
}
