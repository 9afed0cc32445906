// The rows with a column for each of some of the table's columns, after the formulas and the filter.
import { formulaTypeOf } from '../../engine/options/formula-inputs';
import type { FormulaColumn, PlannedColumn, ViewColumn } from '../../engine/options/planned-column';
import { type Field, isProperty } from '../../model/view';
import { NULL_TERM, type Term, termOfColumn } from '../formulas/term';
import { FormulaTranslator } from '../formulas/translate';
import { Calculation } from '../query/calculation';
import { type Expression, nullOf, own, sql } from '../query/expression';
import { constantOfColumn, nameFor } from '../view/constants';
import { carrierOf, isTextColumn } from '../view/forms';
import type { Scope } from '../view/scope';
import type { Cells } from './cells';

/** A column whose cells come from events. */
type FedColumn = ViewColumn & { mapping: { field: Field } };

export const isFed = (column: PlannedColumn): column is FedColumn =>
  column.role === 'view' && isProperty(column.mapping.field!);

export const isIndex = (column: PlannedColumn): boolean =>
  column.kind === 'IndexField' || (column.role === 'formula' && column.formula.type === 'time');

/** The columns, and all that their formulas read. */
export function withInputs(columns: readonly PlannedColumn[]): Set<PlannedColumn> {
  const all = new Set(columns);
  for (const column of all) if (column.role === 'formula') for (const input of column.inputs) all.add(input);
  return all;
}

const FORMULA_COMMENT = 'The columns with a formula. A result that is not finite is null.';

export class WideRows {
  private readonly calculation = new Calculation();
  private readonly translator: FormulaTranslator<PlannedColumn>;
  private readonly formulas = new Map<FormulaColumn, Term>();
  private readonly pivoted = new Set<ViewColumn>();
  private readsGroups = false;

  /** `numbers` has one for every column that is asked for, and for the inputs of those. */
  constructor(
    private readonly scope: Scope,
    private readonly numbers: ReadonlyMap<PlannedColumn, number>,
    private readonly cells: Cells | undefined,
  ) {
    this.translator = new FormulaTranslator(this.calculation, (input) => this.termOf(input), scope.range.zone);
  }

  /** A column as a number, or as text if it is a column of text. The rows get each column that is asked for. */
  valueOf(column: PlannedColumn): Expression {
    if (isIndex(column)) return sql`row_time`;
    if (column.role === 'missing') return nullOf('DOUBLE');
    if (column.role === 'formula')
      return this.translator.terms.as(isTextColumn(column) ? 'text' : 'number', this.formulaTerm(column));
    if (!isFed(column)) {
      this.readsGroups = true;
      return constantOfColumn(this.scope, column, this.nameOf(column));
    }
    if (!this.cells?.columns.has(column)) return nullOf(carrierOf(column));
    this.pivoted.add(column);
    return own(this.nameOf(column));
  }

  /** A Boolean column as a truth value. */
  truthOf(column: PlannedColumn): Expression {
    return this.translator.terms.truth(this.termOf(column));
  }

  /** Adds the steps, once all columns have been asked for. The table also has `group_no` and `row_time`. */
  add(rows: Expression): Expression {
    const { steps, plan, groups } = this.scope;
    const filter = plan.filter && this.translator.terms.truth(this.translator.translate(plan.filter.formula));
    const pivots = [this.addPivot('number'), this.addPivot('text')].filter((pivot) => !!pivot);
    const joins = pivots.map((pivot) => sql`LEFT JOIN ${pivot} USING (group_no, row_time)`);
    if (this.readsGroups) joins.unshift(sql`JOIN ${groups.name} USING (group_no)`);
    const wide = joins.length
      ? steps.add('wide_rows', 'Every row with its columns.', { keep: sql`*`, from: rows, joins })
      : rows;
    const from = this.calculation.over(wide, steps, 'formulas', 'Parts of the formulas that are read more than once.');
    return filter
      ? steps.add('kept_rows', 'The rows that the filter keeps.', { keep: sql`*`, from, where: filter })
      : from;
  }

  private addPivot(part: 'number' | 'text'): Expression | undefined {
    const columns = [...this.pivoted]
      .filter((column) => isTextColumn(column) === (part === 'text'))
      .map((column) => ({ key: this.numbers.get(column)!, name: this.nameOf(column) }));
    if (!columns.length) return undefined;
    const value = own(part);
    const from = { keep: sql`group_no, row_time, column_no, ${value}`, from: this.cells!.table };
    const comment = `The cells that hold ${part === 'text' ? 'text' : 'numbers'}, side by side.`;
    return this.scope.steps.add(`${part}_columns`, comment, {
      kind: 'pivot',
      from,
      value,
      key: sql`column_no`,
      columns,
    });
  }

  private nameOf(column: PlannedColumn): string {
    return nameFor(column, 'c', this.numbers.get(column)!);
  }

  private termOf(column: PlannedColumn): Term {
    if (column.role === 'formula') return this.formulaTerm(column);
    const isFinite = isFed(column) && !this.cells?.unchecked.has(column);
    return termOfColumn(this.valueOf(column), formulaTypeOf(column), { isFinite });
  }

  private formulaTerm(column: FormulaColumn): Term {
    if (!this.formulas.has(column)) {
      const { type } = column.formula;
      const { terms } = this.translator;
      const named = (kind: Term['type']): Term => ({
        type: kind,
        value: this.calculation.name(
          this.nameOf(column),
          terms.as(kind, this.translator.translate(column.formula)),
          FORMULA_COMMENT,
        ),
      });
      this.formulas.set(column, type === 'null' || type === 'time' ? NULL_TERM : named(type));
    }
    return this.formulas.get(column)!;
  }
}
