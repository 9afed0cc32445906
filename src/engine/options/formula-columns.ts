// The second step of the plan: formulas and the filter, bound to the table's other columns.
import { Fault, type Flaw, type Path, flawAt, outcomeOf } from '../../model/fault';
import { type ColumnEntry, columnName } from '../../model/options';
import { quoted } from '../../model/text';
import { type Formula, compileCondition, compileFormula } from '../formula/compile';
import { NULL_OPERAND } from '../formula/operands';
import { parseFormula } from '../formula/parse';
import { type Place, faultAt, namesIn } from '../formula/syntax';
import type { Mapping } from '../resolve/mappings';
import { unitOf } from '../units/units';
import { ColumnNames } from './column-names';
import { entryPath } from './entries';
import { formulaTypeOf, resultTypeOf } from './formula-inputs';
import type { FormulaColumn, PlannedColumn, ViewColumn } from './planned-column';
import type { ViewColumns } from './view-columns';

const NULL_FORMULA: Formula<PlannedColumn> = { kind: 'constant', type: 'null', value: NULL_OPERAND };

/** A formula's column before it is bound. Until then it is null. */
export function unboundColumn(text: string, entry?: ColumnEntry, entryNumber?: number): FormulaColumn {
  const label = entry ? columnName(entry) : 'Filter';
  const unit = unitOf(entry?.Unit?.trim());
  return {
    role: 'formula',
    id: label,
    label,
    kind: 'DataField',
    types: [],
    unit,
    text,
    formula: NULL_FORMULA,
    inputs: [],
    entry,
    entryNumber,
  };
}

export class FormulaBinder {
  /** The view's columns that are not in the table, and that a formula uses all the same. */
  readonly borrowed = new Map<Mapping, ViewColumn>();
  private readonly names: ColumnNames<PlannedColumn>;
  private readonly bound = new Set<FormulaColumn>();

  constructor(
    columns: readonly PlannedColumn[],
    private readonly viewColumns: ViewColumns,
    /** The view's columns that an entry shows, and which therefore go by that entry's label. */
    private readonly listed: ReadonlyMap<Mapping, PlannedColumn>,
    private readonly flaws: Flaw[],
  ) {
    this.names = new ColumnNames(columns);
  }

  /** Binds the formulas that it uses first, since their types decide its own. Circles have been refused by now. */
  bind(column: FormulaColumn): void {
    if (this.bound.has(column)) return;
    this.bound.add(column);
    const syntax = parseFormula(column.text);
    for (const { name } of namesIn(syntax)) {
      const used = this.names.find(name);
      if (used?.role === 'formula') this.bind(used);
    }
    const inputs = new Set<PlannedColumn>();
    const lookUp = (name: string, place: Place) => {
      const input = this.inputNamed(name, place);
      inputs.add(input);
      return { input, type: input.role === 'formula' ? input.formula.type : formulaTypeOf(input) };
    };
    const isFilter = column.entryNumber === undefined;
    const formula = outcomeOf(() => (isFilter ? compileCondition : compileFormula)(syntax, lookUp));
    if (formula instanceof Fault) {
      const path: Path = isFilter ? ['Designer', 'Filter'] : entryPath(column.entryNumber!, 'Formula');
      this.flaws.push(flawAt(path, formula));
      return;
    }
    column.formula = formula;
    column.inputs = [...inputs];
    column.types = [resultTypeOf(formula.type)];
  }

  private inputNamed(name: string, place: Place): PlannedColumn {
    const inTable = this.names.find(name);
    if (inTable) return inTable;
    const mapping = this.viewColumns.dataColumnNamed(name);
    if (!mapping)
      throw (this.names.nearestTo(name) ? this.names : this.viewColumns.names).unknown(name, place, 'the table');
    const renamed = this.listed.get(mapping);
    if (renamed) {
      const cause = `the table has no column ${quoted(name)}, as an entry has renamed it`;
      throw faultAt(place, cause, `Write [${renamed.id}], or add a hidden entry for it.`);
    }
    if (!this.borrowed.has(mapping)) this.borrowed.set(mapping, this.viewColumns.make(mapping));
    return this.borrowed.get(mapping)!;
  }
}
