// Settles everything about a table with options that needs no events: its columns, their takes, units and formulas.
import { type Flaw, refuseFlaws } from '../../model/fault';
import { type ColumnEntry, type RowKind, type Stamp, type ViewOptions, columnName } from '../../model/options';
import { fold } from '../../model/text';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { Memo } from '../store/memo';
import { valueType } from '../store/value-type';
import type { Judging } from '../takes/good-events';
import { nameClash } from './check';
import type { ColumnNames } from './column-names';
import { curveSettingsOf } from './entries';
import { FormulaBinder, unboundColumn } from './formula-columns';
import type { FormulaColumn, LeadingColumn, PlannedColumn, ViewColumn } from './planned-column';
import { ViewColumns, unitColumnOf } from './view-columns';

export interface Plan {
  rows: RowKind;
  stamp: Stamp;
  /** For rows at events or changes. Undefined where `RowsOf` names no column. */
  rowsOf: Mapping | undefined;
  /** The view's own `Valid` and `BadQuality`. */
  judging: Judging;
  /** The table's columns in order, hidden ones too. */
  columns: readonly PlannedColumn[];
  shown: readonly PlannedColumn[];
  /** Columns that are computed only for formulas: those that `OnlyListed` has left out. */
  borrowed: readonly ViewColumn[];
  filter: FormulaColumn | undefined;
  /** The view's columns as the standard shape has them, and their names. */
  standard: readonly Mapping[];
  names: ColumnNames<Mapping>;
  /** A plan with flaws makes no table. */
  flaws: readonly Flaw[];
}

const leadingColumn = (mapping: Mapping): LeadingColumn => {
  const { id, label, kind, types, traits } = mapping;
  return { role: 'leading', id, label, kind, types, mapping, unit: kind === 'FieldUom' ? undefined : traits.unit };
};

/** A data column of the view, with its unit column if its field asks for one. */
function showing(
  viewColumns: ViewColumns,
  position: number,
  entry?: ColumnEntry,
  entryNumber?: number,
): PlannedColumn[] {
  const { standard } = viewColumns;
  const column = viewColumns.make(standard[position]!, entry, entryNumber);
  const next = standard[position + 1];
  return next?.kind === 'FieldUom' ? [column, unitColumnOf(column, next)] : [column];
}

function listedColumns(entries: readonly ColumnEntry[], viewColumns: ViewColumns): PlannedColumn[] {
  return entries.flatMap((entry, entryNumber): PlannedColumn[] => {
    if (entry.Formula !== undefined) return [unboundColumn(entry.Formula, entry, entryNumber)];
    const mapping = viewColumns.dataColumnNamed(entry.From!);
    if (mapping) return showing(viewColumns, viewColumns.standard.indexOf(mapping), entry, entryNumber);
    const label = columnName(entry);
    return [{ role: 'missing', id: label, label, kind: 'DataField', types: [], entry, entryNumber }];
  });
}

function unlistedColumns(viewColumns: ViewColumns, listed: ReadonlyMap<Mapping, PlannedColumn>): PlannedColumn[] {
  return viewColumns.standard.flatMap((mapping, position) =>
    mapping.kind === 'DataField' && !listed.has(mapping) ? showing(viewColumns, position) : [],
  );
}

/** Two columns of one name are refused where either comes from an entry. */
function nameClashes(columns: readonly PlannedColumn[]): Flaw[] {
  const seen = new Map<string, PlannedColumn>();
  const flaws: Flaw[] = [];
  for (const column of columns) {
    const other = seen.get(fold(column.id));
    const entryNumber = other && (column.entryNumber ?? other.entryNumber);
    if (entryNumber !== undefined) flaws.push(nameClash(entryNumber, column.id));
    seen.set(fold(column.id), column);
  }
  return flaws;
}

const isHidden = (column: PlannedColumn) => !!(column.role === 'unit' ? column.of : column).entry?.Hidden;

function makePlan(resolution: Resolution, rows: RowKind): Plan {
  const options: ViewOptions = resolution.view.Designer ?? {};
  const flaws: Flaw[] = [];
  const viewColumns = new ViewColumns(resolution, rows, flaws);
  const { standard, names, rowsOf } = viewColumns;

  const leading = standard.slice(0, resolution.leadingCount).map(leadingColumn);
  const entries = listedColumns(options.Columns ?? [], viewColumns);
  const listed = new Map(
    entries.flatMap((column) => (column.role === 'view' ? [[column.mapping, column] as const] : [])),
  );
  const columns = [...leading, ...entries].concat(options.OnlyListed ? [] : unlistedColumns(viewColumns, listed));
  if (entries.length) flaws.push(...nameClashes(columns));

  const filter = options.Filter?.trim() ? unboundColumn(options.Filter) : undefined;
  const binder = new FormulaBinder(columns, viewColumns, listed, flaws);
  for (const column of [...entries, filter]) if (column?.role === 'formula') binder.bind(column);

  const { Valid, BadQuality, Stamp: stamp = 'Start' } = options;
  const judging = curveSettingsOf({ Valid, BadQuality }, valueType(resolution.view.IndexTypeCode));
  const shown = columns.filter((column) => !isHidden(column));
  return {
    rows,
    stamp,
    rowsOf,
    judging,
    columns,
    shown,
    borrowed: [...binder.borrowed.values()],
    filter,
    standard,
    names,
    flaws,
  };
}

const plans = new Memo<Resolution, Plan>(2);

/** The plan for a resolved view, with whatever flaws it has. */
export const draftPlan = (resolution: Resolution, rows: RowKind): Plan =>
  plans.get(resolution, rows, () => makePlan(resolution, rows));

/** The plan for a resolved view. Options that do not fit its columns are refused. */
export function planOf(resolution: Resolution, rows: RowKind): Plan {
  const plan = draftPlan(resolution, rows);
  refuseFlaws(plan.flaws);
  return plan;
}
