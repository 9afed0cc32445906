// A formula as it is written, before its names and types are known.
import { type Fault, invalid } from '../../model/fault';

/** A stretch of the formula's text. */
export interface Place {
  offset: number;
  length: number;
}

export type Arithmetic = '+' | '-' | '*' | '/' | '^';
export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type Operator = Arithmetic | Comparison | 'AND' | 'OR';

export type Syntax = Place &
  (
    | { kind: 'literal'; value: number | string | boolean | null }
    | { kind: 'column'; name: string }
    | { kind: 'prefix'; operator: '-' | '+' | 'NOT'; operand: Syntax }
    | { kind: 'infix'; operator: Operator; left: Syntax; right: Syntax }
    | { kind: 'call'; name: string; args: Syntax[] }
  );

/** People count positions from 1. The parameters count from 0, for an editor that underlines the place. */
export const faultAt = ({ offset, length }: Place, cause: string, resolution: string): Fault =>
  invalid(`At position ${offset + 1}, ${cause}.`, resolution, { Offset: offset, Length: length });

/** The names in brackets, in order of appearance. */
export function namesIn(syntax: Syntax): (Place & { name: string })[] {
  switch (syntax.kind) {
    case 'literal':
      return [];
    case 'column':
      return [syntax];
    case 'prefix':
      return namesIn(syntax.operand);
    case 'infix':
      return [...namesIn(syntax.left), ...namesIn(syntax.right)];
    case 'call':
      return syntax.args.flatMap(namesIn);
  }
}
