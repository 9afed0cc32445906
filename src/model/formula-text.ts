// Reads and writes pieces of a formula's text. The engine parses formulas; edits need only their names and their parts.
import { sameText } from './text';

/** A text in quotes, a name in brackets, a word or a parenthesis. */
const PIECE = /"(?:[^"]|"")*"|\[(?:[^\]]|\]\])*\]|[\p{L}_][\p{L}\p{N}_]*|[()]/gu;

export const referenceTo = (name: string): string => `[${name.replaceAll(']', ']]')}]`;
export const textLiteral = (text: string): string => `"${text.replaceAll('"', '""')}"`;
export const nameInReference = (reference: string): string => reference.slice(1, -1).replaceAll(']]', ']');

const refersTo = (piece: string, name: string) => piece.startsWith('[') && sameText(nameInReference(piece), name);

export const usesColumn = (formula: string, name: string): boolean =>
  (formula.match(PIECE) ?? []).some((piece) => refersTo(piece, name));

export type Rename = (name: string) => string;

export const withColumnsRenamed = (formula: string, rename: Rename): string =>
  formula.replace(PIECE, (piece) => (piece.startsWith('[') ? referenceTo(rename(nameInReference(piece))) : piece));

export const withColumnRenamed = (formula: string, from: string, to: string): string =>
  withColumnsRenamed(formula, (name) => (sameText(name, from) ? to : name));

/** The parts between the `AND`s or the `OR`s that stand outside all parentheses. */
export function splitAt(word: 'AND' | 'OR', formula: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: piece, index } of formula.matchAll(PIECE)) {
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    if (depth > 0 || !sameText(piece, word)) continue;
    parts.push(formula.slice(start, index).trim());
    start = index + piece.length;
  }
  return [...parts, formula.slice(start).trim()];
}

/** The formula without a leading `=`, and without parentheses that enclose all of it. */
export function unwrapped(formula: string): string {
  const text = formula.trim().replace(/^=\s*/, '');
  if (!text.startsWith('(')) return text;
  let depth = 0;
  for (const { 0: piece, index } of text.matchAll(PIECE)) {
    if (piece === '(') depth++;
    if (piece === ')') depth--;
    if (depth === 0) return index === text.length - 1 ? unwrapped(text.slice(1, -1)) : text;
  }
  return text;
}

/** What is being typed at the caret: a column's name after its `[`, or a word. Nothing is completed inside a text. */
export function partBeingTyped(formula: string, caret: number) {
  const before = formula.slice(0, caret);
  const closed = /"[^"]*"|\[(?:[^\]]|\]\])*\](?!\])/y;
  let offset = 0;
  while (offset < caret) {
    closed.lastIndex = offset;
    const skipped = closed.exec(before)?.[0];
    if (!skipped && before[offset] === '"') return undefined;
    if (!skipped && before[offset] === '[') {
      const rest = /^[^[\]]*\]/.exec(formula.slice(caret))?.[0] ?? '';
      return { kind: 'column', text: before.slice(offset + 1), from: offset, to: caret + rest.length } as const;
    }
    offset += skipped?.length ?? 1;
  }
  const word = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*$/u.exec(before)?.[0] ?? '';
  return { kind: 'word', text: word, from: caret - word.length, to: caret } as const;
}
