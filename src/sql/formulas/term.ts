// A part of a formula as SQL, and its conversions. SQL keeps truth apart from numbers, and does not make NaN null.
import type { FormulaType } from '../../engine/formula/compile';
import type { Calculation } from '../query/calculation';
import { type Expression, finite, nullOf, sql } from '../query/expression';

export interface Term {
  value: Expression;
  type: 'number' | 'boolean' | 'text' | 'null';
  /** Whether it may be NaN or infinite. Sums and products stay so, and are checked only once, at their end. */
  mayOverflow?: boolean;
  /** Whether it needs parentheses beside an operator. */
  isCompound?: boolean;
}

export const NULL_TERM: Term = { value: sql`NULL`, type: 'null' };

export const numberTerm = (value: Expression, mayOverflow = false): Term => ({ value, type: 'number', mayOverflow });
export const truthTerm = (value: Expression): Term => ({ value, type: 'boolean', isCompound: true });

const enclosed = ({ value, isCompound }: Term) => (isCompound ? sql`(${value})` : value);

/** Converts terms. What has to be read twice gets a name, so that the query grows no faster than the formula. */
export class Terms {
  constructor(readonly calculation: Calculation) {}

  short(value: Expression): Expression {
    return this.calculation.short('part', value);
  }

  /** As a number that may still be NaN or infinite. */
  unchecked(term: Term): Expression {
    if (term.type === 'null') return nullOf('DOUBLE');
    return term.type === 'boolean' ? sql`CAST(${term.value} AS DOUBLE)` : enclosed(term);
  }

  number(term: Term): Expression {
    return term.mayOverflow ? finite(this.short(term.value)) : this.unchecked(term);
  }

  truth(term: Term): Expression {
    if (term.type === 'null') return nullOf('BOOLEAN');
    return term.type === 'boolean' ? enclosed(term) : sql`(${this.number(term)} <> 0)`;
  }

  text(term: Term): Expression {
    return term.type === 'text' ? term.value : nullOf('STRING');
  }

  as(type: Term['type'], term: Term): Expression {
    if (type === 'text') return this.text(term);
    return type === 'boolean' ? this.truth(term) : this.number(term);
  }
}

/** A column of the table as a formula reads it. A Boolean travels as 0 or 1. */
export function termOfColumn(value: Expression, type: FormulaType, { isFinite }: { isFinite: boolean }): Term {
  if (type === 'null' || type === 'time') return NULL_TERM;
  if (type === 'boolean') return truthTerm(sql`${value} <> 0`);
  return type === 'text' ? { type, value } : numberTerm(value, !isFinite);
}
