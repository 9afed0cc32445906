// Gives a formula's names their columns and each part its type, and refuses what does not fit.
import { FUNCTION_ARGUMENTS } from '../../model/formula-functions';
import { nearest } from '../../model/names';
import { counted, quoted } from '../../model/text';
import { parseInstant } from '../time/instant';
import {
  CLOCK_FUNCTIONS,
  type ClockFunctionName,
  FUNCTIONS,
  type FormulaFunction,
  type FunctionName,
} from './functions';
import { NULL_OPERAND, type Operand, type OperandType } from './operands';
import { type Comparison, type Operator, type Place, type Syntax, faultAt } from './syntax';

/** `time` is the type of a time index, and of nothing else. */
export type FormulaType = OperandType | 'time';

/** A typed tree. `Input` is whatever its user knows a column by. */
export type Formula<Input> = { type: FormulaType } & (
  | { kind: 'constant'; value: Operand }
  | { kind: 'input'; input: Input }
  | { kind: 'numbers'; operator: Operator; left: Formula<Input>; right: Formula<Input> }
  | { kind: 'texts'; operator: Comparison; left: Formula<Input>; right: Formula<Input> }
  | { kind: 'index-against'; operator: Comparison; date: Formula<Input> }
  | { kind: 'clock'; name: ClockFunctionName; read: (clock: Date) => number }
  | { kind: 'call'; name: FunctionName; run: FormulaFunction['run']; args: Formula<Input>[] }
);

/** Finds the column that a name stands for, or raises a fault at its place. */
export type LookUp<Input> = (name: string, place: Place) => { input: Input; type: FormulaType };

type Node<Kind extends Syntax['kind']> = Extract<Syntax, { kind: Kind }>;

const MIRRORED: Record<Comparison, Comparison> = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const isComparison = (operator: Operator): operator is Comparison => operator in MIRRORED;

const WORDS: Record<FormulaType, string> = {
  number: 'a number',
  boolean: 'a number',
  text: 'text',
  time: 'the index',
  null: 'null',
};
const USE_OF_INDEX = 'Compare the index with a date such as "2024-06-01", or take its HOUR, DAY or MONTH.';

const described = (syntax: Syntax) => (syntax.kind === 'column' ? quoted(syntax.name) : 'this');

function literal<Input>({ value }: Node<'literal'>): Formula<Input> {
  if (value === null) return { kind: 'constant', type: 'null', value: NULL_OPERAND };
  if (typeof value === 'string') return { kind: 'constant', type: 'text', value: [value] };
  return {
    kind: 'constant',
    type: typeof value === 'number' ? 'number' : 'boolean',
    value: Float64Array.of(Number(value)),
  };
}

function checkArgumentCount(call: Node<'call'>, least: number, most: number): void {
  const { length } = call.args;
  if (length >= least && length <= most) return;
  let wanted = `${least} or ${most} arguments`;
  if (most === least) wanted = counted(least, 'argument');
  if (most === Infinity) wanted = `at least ${counted(least, 'argument')}`;
  const resolution = `Write ${call.name}(${FUNCTION_ARGUMENTS[call.name]}), with NULL for a value that is to be empty.`;
  throw faultAt(call, `${call.name} takes ${wanted}, and has ${length}`, resolution);
}

function unknownFunction(call: Node<'call'>) {
  const meant = nearest(call.name, [...FUNCTIONS.keys(), ...CLOCK_FUNCTIONS.keys()]);
  const place = { offset: call.offset, length: call.name.length };
  return faultAt(
    place,
    `there is no function ${call.name}`,
    meant ? `Was ${meant} meant?` : 'The manual lists the functions.',
  );
}

class Compiler<Input> {
  constructor(private readonly lookUp: LookUp<Input>) {}

  compile(syntax: Syntax): Formula<Input> {
    switch (syntax.kind) {
      case 'literal':
        return literal(syntax);
      case 'column':
        return { kind: 'input', ...this.lookUp(syntax.name, syntax) };
      case 'prefix':
        return this.prefix(syntax);
      case 'infix':
        return this.infix(syntax);
      case 'call':
        return CLOCK_FUNCTIONS.has(syntax.name) ? this.clockCall(syntax) : this.call(syntax);
    }
  }

  /** Compiles a part that must be a number (or a boolean), text, or any value but the index. */
  expect(syntax: Syntax, wanted: 'number' | 'text' | 'any', resolution?: string): Formula<Input> {
    const formula = this.compile(syntax);
    const { type } = formula;
    if (type === 'time') throw faultAt(syntax, `${described(syntax)} is a time, and cannot stand here`, USE_OF_INDEX);
    if (wanted === 'any' || type === 'null' || (type === 'text') === (wanted === 'text')) return formula;
    const usual = wanted === 'number' ? 'NUMBER(…) reads a number from text.' : 'Put text in double quotes.';
    throw faultAt(
      syntax,
      `${described(syntax)} is ${WORDS[type]}, and ${WORDS[wanted]} is needed`,
      resolution ?? usual,
    );
  }

  /** A sign works from 0, and NOT x is x = 0. */
  private prefix({ operator, operand }: Node<'prefix'>): Formula<Input> {
    const left: Formula<Input> = { kind: 'constant', type: 'number', value: Float64Array.of(0) };
    const right = this.expect(operand, 'number');
    if (operator === 'NOT') return { kind: 'numbers', type: 'boolean', operator: '=', left, right };
    return { kind: 'numbers', type: 'number', operator, left, right };
  }

  private infix(syntax: Node<'infix'>): Formula<Input> {
    const { operator } = syntax;
    if (isComparison(operator)) return this.comparison(syntax, operator);
    const left = this.expect(syntax.left, 'number');
    const right = this.expect(syntax.right, 'number');
    return {
      kind: 'numbers',
      type: operator === 'AND' || operator === 'OR' ? 'boolean' : 'number',
      operator,
      left,
      right,
    };
  }

  private comparison(syntax: Node<'infix'>, operator: Comparison): Formula<Input> {
    const left = this.compile(syntax.left);
    const right = this.compile(syntax.right);
    if (left.type === 'time') return this.indexAgainst(operator, right, syntax.right);
    if (right.type === 'time') return this.indexAgainst(MIRRORED[operator], left, syntax.left);
    if (left.type !== 'text' && right.type !== 'text')
      return { kind: 'numbers', type: 'boolean', operator, left, right };
    if ([left, right].some(({ type }) => type === 'number' || type === 'boolean')) {
      throw faultAt(
        syntax,
        'text is compared with a number',
        'Put the number in double quotes, or read the text with NUMBER(…).',
      );
    }
    return { kind: 'texts', type: 'boolean', operator, left, right };
  }

  private indexAgainst(operator: Comparison, date: Formula<Input>, syntax: Syntax): Formula<Input> {
    const isWrongText =
      syntax.kind === 'literal' && typeof syntax.value === 'string' && !parseInstant(syntax.value.trim());
    if (isWrongText || (date.type !== 'text' && date.type !== 'null')) {
      throw faultAt(
        syntax,
        'the index is compared with what is no date',
        'Write one as "2024-06-01" or "2024-06-01 08:00".',
      );
    }
    return { kind: 'index-against', type: 'boolean', operator, date };
  }

  private clockCall(call: Node<'call'>): Formula<Input> {
    checkArgumentCount(call, 1, 1);
    const argument = this.compile(call.args[0]!);
    const name = call.name as ClockFunctionName;
    if (argument.type === 'time') return { kind: 'clock', type: 'number', name, read: CLOCK_FUNCTIONS.get(name)! };
    if (argument.type === 'null') return argument;
    throw faultAt(
      call.args[0]!,
      `${call.name} needs a time index`,
      `Write ${call.name}([Timestamp]), with the name of your index.`,
    );
  }

  private call(call: Node<'call'>): Formula<Input> {
    const definition = FUNCTIONS.get(call.name);
    if (!definition) throw unknownFunction(call);
    const { parameters, least = parameters.length, most = parameters.length, gives } = definition;
    checkArgumentCount(call, least, most);
    let result: FormulaType = 'null';
    const args = call.args.map((syntax, i) => {
      const parameter = parameters[i] ?? parameters.at(-1)!;
      if (parameter !== 'result') return this.expect(syntax, parameter);
      const earlier = result === 'text' ? 'text' : 'number';
      const resolution = `The results of ${call.name} must all be text, or all be numbers.`;
      const argument = this.expect(syntax, result === 'null' ? 'any' : earlier, resolution);
      // A boolean beside a number becomes a number.
      if (argument.type !== 'null' && result !== 'number') result = argument.type;
      return argument;
    });
    const name = call.name as FunctionName;
    return { kind: 'call', type: gives === 'result' ? result : gives, name, run: definition.run, args };
  }
}

export const compileFormula = <Input>(syntax: Syntax, lookUp: LookUp<Input>): Formula<Input> =>
  new Compiler(lookUp).compile(syntax);

/** A formula that must be true or false. */
export const compileCondition = <Input>(syntax: Syntax, lookUp: LookUp<Input>): Formula<Input> =>
  new Compiler(lookUp).expect(syntax, 'number');
