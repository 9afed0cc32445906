import { formatCount, quoted } from '../../model/text';
import { type Operator, type Place, type Syntax, faultAt } from './syntax';
import { type Token, tokensOf } from './tokens';

const MAX_LENGTH = 2000;
const MAX_LEVELS = 64;

/** How tightly each operator binds. The sign and NOT stand between them. */
const BINDING: Record<Operator, number> = {
  OR: 1,
  AND: 2,
  '=': 4,
  '<>': 4,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '^': 8,
};
const NOT_BINDING = 3;
const SIGN_BINDING = 7;

const CONSTANTS = new Map([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
]);

const spanning = (first: Place, last: Place): Place => ({
  offset: first.offset,
  length: last.offset + last.length - first.offset,
});

function operatorOf({ kind, value }: Token): Operator | undefined {
  const isOperator = (kind === 'symbol' || kind === 'word') && Object.hasOwn(BINDING, value);
  return isOperator ? (value as Operator) : undefined;
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private level = 0;

  constructor(private readonly text: string) {
    this.tokens = tokensOf(text);
  }

  formula(): Syntax {
    this.accept('=');
    const syntax = this.expression(0);
    if (this.next.kind === 'end') return syntax;
    if (this.next.kind === 'symbol' && this.next.value === ')')
      throw faultAt(this.next, 'a bracket is closed that was not opened', 'Remove it.');
    throw faultAt(
      this.next,
      `an operator is missing before ${this.written(this.next)}`,
      'Put one there, such as + or AND.',
    );
  }

  private get next(): Token {
    return this.tokens[this.position]!;
  }

  private accept(symbol: string): Token | undefined {
    const token = this.next;
    if (token.kind !== 'symbol' || token.value !== symbol) return undefined;
    this.position++;
    return token;
  }

  private written({ offset, length }: Place): string {
    return quoted(this.text.slice(offset, offset + length));
  }

  /** An operand, with every operator after it that binds at least this tightly. */
  private expression(leastBinding: number): Syntax {
    let left = this.operand();
    for (;;) {
      const operator = operatorOf(this.next);
      if (!operator || BINDING[operator] < leastBinding) return left;
      this.position++;
      // A power goes from the right, and its exponent may have a sign.
      const right = operator === '^' ? this.nested(SIGN_BINDING) : this.expression(BINDING[operator] + 1);
      left = { kind: 'infix', operator, left, right, ...spanning(left, right) };
    }
  }

  private nested(leastBinding: number): Syntax {
    if (this.level === MAX_LEVELS) {
      throw faultAt(
        this.next,
        `the formula is nested more than ${MAX_LEVELS} levels deep`,
        'Move a part into a hidden column.',
      );
    }
    this.level++;
    const syntax = this.expression(leastBinding);
    this.level--;
    return syntax;
  }

  private operand(): Syntax {
    const token = this.next;
    const { kind, value, offset, length } = token;
    if (kind === 'end') throw faultAt(token, 'the formula ends too early', 'Add a number, a text or a [column].');
    this.position++;
    if (kind === 'number') return this.number(token);
    if (kind === 'text') return { kind: 'literal', value, offset, length };
    if (kind === 'column') return { kind: 'column', name: value, offset, length };
    if (value === '-' || value === '+' || value === 'NOT') {
      const operand = this.nested(value === 'NOT' ? NOT_BINDING : SIGN_BINDING);
      return { kind: 'prefix', operator: value, operand, ...spanning(token, operand) };
    }
    if (value === '(') {
      const inner = this.nested(0);
      return { ...inner, ...spanning(token, this.closingBracket(token)) };
    }
    if (kind === 'word' && !operatorOf(token)) return this.word(token);
    const resolution =
      kind === 'word'
        ? `Write it between its two sides: [a] > 0 ${value} [b] > 0.`
        : 'Add a number, a text or a [column].';
    throw faultAt(token, `a value is missing before ${this.written(token)}`, resolution);
  }

  private number(token: Token): Syntax {
    const value = Number(token.value);
    if (!Number.isFinite(value)) throw faultAt(token, 'the number is too large', 'Give one below 1e308.');
    return { kind: 'literal', value, offset: token.offset, length: token.length };
  }

  private word(token: Token): Syntax {
    const { value: name, offset, length } = token;
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return { kind: 'literal', value: constant, offset, length };
    const opening = this.accept('(');
    if (!opening) {
      throw faultAt(
        token,
        `${this.written(token)} is not known`,
        "Put a column's name in [brackets], and text in double quotes.",
      );
    }
    const args: Syntax[] = [];
    const isEmpty = this.next.kind === 'symbol' && this.next.value === ')';
    if (!isEmpty) {
      do args.push(this.nested(0));
      while (this.accept(','));
    }
    return { kind: 'call', name, args, ...spanning(token, this.closingBracket(opening)) };
  }

  private closingBracket(opening: Token): Token {
    const closing = this.accept(')');
    if (closing) return closing;
    if (this.next.kind === 'end') throw faultAt(opening, 'the bracket is not closed', 'Add a ).');
    throw faultAt(this.next, `an operator or a ) is missing before ${this.written(this.next)}`, 'Put one there.');
  }
}

export function parseFormula(text: string): Syntax {
  if (text.length > MAX_LENGTH) {
    const rest = { offset: MAX_LENGTH, length: text.length - MAX_LENGTH };
    throw faultAt(
      rest,
      `the formula goes past ${formatCount(MAX_LENGTH)} characters`,
      'Move a part into a hidden column.',
    );
  }
  return new Parser(text).formula();
}
