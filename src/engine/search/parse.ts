import { formatCount } from '../../model/text';
import type { Pattern } from './pattern';
import { type ItemKind, type Term, type Token, syntaxError, tokenize } from './tokenize';

export const MAX_QUERY_LENGTH = 10_000;
const MAX_DEPTH = 100;

export type Search =
  | (Term & { field: Pattern | undefined })
  | { type: 'AND' | 'OR'; operands: Search[] }
  | { type: 'NOT'; operand: Search };

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
  ) {}

  readQuery(): Search {
    const search = this.readOr(undefined, 0);
    const extra = this.tokens[this.at];
    if (extra) throw syntaxError(extra, 'the bracket closes nothing', 'Remove it, or write \\) for a plain bracket.');
    return search;
  }

  /** Terms joined by `OR`, or by nothing, which means the same. */
  private readOr(field: Pattern | undefined, depth: number): Search {
    const operands = [this.readAnd(field, depth)];
    while (this.at < this.tokens.length && this.tokens[this.at]!.type !== ')') {
      this.take('OR');
      operands.push(this.readAnd(field, depth));
    }
    return operands.length === 1 ? operands[0]! : { type: 'OR', operands };
  }

  private readAnd(field: Pattern | undefined, depth: number): Search {
    const operands = [this.readOperand(field, depth)];
    while (this.take('AND')) operands.push(this.readOperand(field, depth));
    return operands.length === 1 ? operands[0]! : { type: 'AND', operands };
  }

  private readOperand(field: Pattern | undefined, depth: number): Search {
    const before = this.tokens[this.at - 1];
    const token = this.tokens[this.at];
    this.at++;
    if (token && depth > MAX_DEPTH) {
      throw syntaxError(token, `it is nested more than ${MAX_DEPTH} levels deep`, 'Use fewer brackets.');
    }
    switch (token?.type) {
      case 'term':
        return { ...token, field };
      case 'NOT':
        return { type: 'NOT', operand: this.readOperand(field, depth + 1) };
      case 'field':
        if (before?.type !== 'field') return this.readOperand(token.pattern, depth);
        throw syntaxError(token, 'the value holds a colon', 'Put the value in quotes, or write \\: for the colon.');
      case '(': {
        const inner = this.readOr(field, depth + 1);
        if (!this.take(')')) throw syntaxError(token, 'the bracket is not closed', 'Add a closing ).');
        return inner;
      }
      default:
        throw this.missingTerm(before, token);
    }
  }

  private missingTerm(before: Token | undefined, found: Token | undefined) {
    const spelled = ({ start, end }: Token) => this.text.slice(start, end);
    if (before?.type === 'field') return syntaxError(before, `${spelled(before)} has no value`, 'Add a value, or *.');
    if (before?.type === '(' && !found) return syntaxError(before, 'the bracket is not closed', 'Add a term and a ).');
    if (before) return syntaxError(before, `${spelled(before)} has no term after it`, 'Add a term, or remove it.');
    return syntaxError(found!, `${spelled(found!)} has no term before it`, 'Add a term, or remove it.');
  }

  private take(type: Token['type']): boolean {
    const found = this.tokens[this.at]?.type === type;
    if (found) this.at++;
    return found;
  }
}

/** Undefined for a blank query. */
export function parseQuery(text: string, kind: ItemKind): Search | undefined {
  if (text.length > MAX_QUERY_LENGTH) {
    const rest = { start: MAX_QUERY_LENGTH, end: text.length };
    throw syntaxError(
      rest,
      `it runs past ${formatCount(MAX_QUERY_LENGTH)} characters`,
      'Shorten it, with wildcards perhaps.',
    );
  }
  const tokens = tokenize(text, kind);
  return tokens.length ? new Parser(text, tokens).readQuery() : undefined;
}
