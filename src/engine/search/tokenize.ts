import { type Fault, invalid } from '../../model/fault';
import { fold } from '../../model/text';
import { type Pattern, isTrailingMark } from './pattern';

export type ItemKind = 'Stream' | 'Asset';

export interface TextSpan {
  start: number;
  end: number;
}

export interface Term extends TextSpan {
  type: 'term';
  pattern: Pattern;
  /** A quoted term matches a whole value, any other one word. */
  whole: boolean;
}

export interface FieldName extends TextSpan {
  type: 'field';
  pattern: Pattern;
}

export type Token = Term | FieldName | (TextSpan & { type: '(' | ')' | 'AND' | 'OR' | 'NOT' });

export const syntaxError = ({ start, end }: TextSpan, cause: string, resolution: string): Fault =>
  invalid(`At position ${start + 1} of the query, ${cause}.`, resolution, { Offset: start, Length: end - start });

const ESCAPABLE = ':*"()/\\|';
const ENDS_WORD = /[\s():"]/;

/** Reads up to a character that `ends` matches. With `wild`, each `*` starts a new part. */
function readParts(text: string, from: number, ends: RegExp, wild: boolean) {
  const parts = [''];
  let at = from;
  for (; at < text.length && !ends.test(text[at]!); at++) {
    const escapes = text[at] === '\\' && at + 1 < text.length && ESCAPABLE.includes(text[at + 1]!);
    if (escapes) at++;
    if (wild && !escapes && text[at] === '*') parts.push('');
    else parts[parts.length - 1] += text[at]!;
  }
  return { parts, end: at };
}

function readQuoted(text: string, start: number) {
  const leading = text[start] === '*';
  const open = leading ? start + 1 : start;
  const { parts, end: close } = readParts(text, open + 1, /"/, false);
  if (close >= text.length) {
    throw syntaxError({ start: open, end: close }, 'the quote is not closed', 'Add a closing ".');
  }
  const trailing = text[close + 1] === '*';
  return { parts: [...(leading ? [''] : []), ...parts, ...(trailing ? [''] : [])], end: close + (trailing ? 2 : 1) };
}

/** Words are matched without their trailing punctuation, so a term loses its own, and any `*` that follows it. */
function withoutMarks(parts: string[]): string[] {
  const kept = parts.at(-1) === '' && isTrailingMark(parts.at(-2)?.at(-1)) ? parts.slice(0, -1) : parts;
  let last = kept.at(-1)!;
  while (isTrailingMark(last.at(-1))) last = last.slice(0, -1);
  return [...kept.slice(0, -1), last];
}

function readTerm(text: string, start: number, kind: ItemKind): Token {
  const whole = text[start] === '"' || text.startsWith('*"', start);
  let read = whole ? readQuoted(text, start) : readParts(text, start, ENDS_WORD, true);
  if (kind === 'Asset' && fold(text.slice(start, start + 9)) === 'METADATA/') {
    const name = readParts(text, start, /:/, true);
    if (text[name.end] === ':') read = name;
  }
  const { parts, end } = read;
  if (parts.length > 3 || (parts.length === 3 && (parts[0] || parts[2]))) {
    const advice = 'Use one *, or one at each end; write \\* for the character itself.';
    throw syntaxError({ start, end }, 'the term has too many wildcards', advice);
  }
  if (text[end] === ':') return { type: 'field', pattern: parts.map(fold), start, end: end + 1 };
  const word = text.slice(start, end);
  if (word === 'AND' || word === 'OR' || word === 'NOT') return { type: word, start, end };
  return { type: 'term', pattern: (whole ? parts : withoutMarks(parts)).map(fold), whole, start, end };
}

export function tokenize(text: string, kind: ItemKind): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const character = text[at]!;
    const here = { start: at, end: at + 1 };
    if (/\s/.test(character)) {
      at++;
      continue;
    }
    if (character === ':') {
      throw syntaxError(here, 'the colon has no field name before it', 'Write Field:value, or \\: for a plain colon.');
    }
    const token: Token =
      character === '(' || character === ')' ? { type: character, ...here } : readTerm(text, at, kind);
    tokens.push(token);
    at = token.end;
  }
  return tokens;
}
