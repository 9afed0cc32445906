// Which streams a table becomes: their ids, types, units and metadata.
import { MAX_ID_LENGTH } from '../../../engine/store/type-writes';
import { fold, freeName } from '../../../model/text';
import { FORM } from '../cells/forms';
import { type Table, givenRole, nameOf } from '../cells/table';
import { KIND, type ValueType, typeOf } from '../cells/values';
import { type Arrangement, type Roles, columnsWith } from '../layouts/arrangement';
import { looksLikeUnit } from '../words/units';
import { NAMED } from '../words/vocabulary';
import type { MeasuredColumn, RowSet } from './row-sets';

const BLANK_KEY = '(blank)';

export interface StreamPlan {
  id: string;
  column: MeasuredColumn;
  type: ValueType;
  unit: string | undefined;
  /** Other units that a long table gives for the same tag. */
  otherUnits: string[];
  qualityColumn: number | undefined;
  metadata: [string, string][];
}

const FRACTION_UNIT = 'decimal';

/** In a long table each tag has its own cell formats, so these are judged by its `rows`. */
export function unitOfColumn(
  { settings, headings, values }: Table,
  column: number,
  rows?: Int32Array,
): string | undefined {
  const cells = values[column]!;
  // A heading's % describes what the workbook shows, and not what it holds.
  const ofFractions = cells.mostlyHasForm(FORM.fraction, rows) ? FRACTION_UNIT : undefined;
  const ofCells = cells.mostlyHasForm(FORM.hours, rows) ? 'h' : cells.unit;
  return (settings.Columns?.[column]?.Unit ?? ofFractions ?? headings[column]!.unit ?? ofCells) || undefined;
}

/** The name of each key or metadata column as a metadata key, beside the two that every stream gets. */
export function metadataNames(table: Table, roles: Roles): Map<number, string> {
  const names = new Map<number, string>();
  for (const column of columnsWith(roles, 'Key', 'Metadata')) {
    names.set(column, freeName(nameOf(table, column), ['Source', 'Measurement', ...names.values()]));
  }
  return names;
}

/** Makes ids that differ from each other in more than case. */
function idMaker(): (parts: readonly string[]) => string {
  const taken = new Set<string>();
  return (parts) => {
    const wanted = parts
      .join('.')
      .replace(/[/\0]/g, '_')
      .slice(0, MAX_ID_LENGTH - 8)
      .replace(/[\uD800-\uDBFF]$/, '')
      .trim()
      .replace(/^\.\.?$/, '_');
    const id = taken.has(fold(wanted)) ? freeName(wanted, taken) : wanted;
    taken.add(fold(id));
    return id;
  };
}

function unitsIn({ values }: Table, column: number, rows: Int32Array): string[] {
  const { cells } = values[column]!;
  const units = new Set<string>();
  let latest = -1;
  for (const row of rows) {
    const code = cells.forms[row] === FORM.word ? cells.codes[row]! : -1;
    if (code < 0 || code !== latest) units.add(cells.textAt(row));
    latest = code;
  }
  return [...units].filter(Boolean);
}

/** A stream's type comes from its own cells. Where those show none, it is the column's. */
function typeOfStream(table: Table, roles: Roles, column: MeasuredColumn, { rows }: RowSet): ValueType {
  const role = roles[column.position];
  const ofColumn = role === 'Number' || role === 'Text' || role === 'Boolean' ? role : undefined;
  if (ofColumn && (givenRole(table, column.position) || !roles.includes('Key'))) return ofColumn;
  const counts = column.census(rows);
  const showsType = counts[KIND.number] || counts[KIND.boolean] || counts[KIND.text];
  return ofColumn && !showsType ? ofColumn : typeOf(counts, '');
}

/** For each set of rows, its streams. */
export function planStreams(
  table: Table,
  { layout, roles }: Arrangement,
  sets: readonly RowSet[],
  source: string,
): StreamPlan[][] {
  const keys = layout === 'side-by-side' ? [] : columnsWith(roles, 'Key');
  const isLong = layout === 'long';
  const facts = [...metadataNames(table, roles)].filter(([column]) => !isLong || !keys.includes(column));
  const hasOwnRows = layout !== 'row-a-day';
  const [unitColumn] = hasOwnRows ? columnsWith(roles, 'Unit') : [];
  const [qualityColumn] = hasOwnRows ? columnsWith(roles, 'Quality') : [];
  // Beside another key, a key that is called Unit is one of measure.
  const hasOtherOwner = columnsWith(roles, 'Key', 'Metadata').length > 1;
  const unitKey = keys.find((column) => hasOtherOwner && NAMED.unit.test(nameOf(table, column)));
  const idOf = idMaker();
  return sets.map((set) => {
    const textIn = (column: number) => table.values[column]!.cells.exactTextAt(set.keyRow);
    const key = keys.map((column) => textIn(column) || BLANK_KEY);
    const [unit, ...otherUnits] = unitColumn === undefined ? [] : unitsIn(table, unitColumn, set.rows);
    const unitOfKey =
      unitKey !== undefined && looksLikeUnit(textIn(unitKey)) && set.columns.length === 1 ? textIn(unitKey) : undefined;
    const shared = facts.map(([column, name]): [string, string] => [name, textIn(column)]);
    const unitFor = (column: MeasuredColumn, type: ValueType) => {
      const own = unitOfColumn(table, column.position, hasOwnRows ? set.rows : undefined);
      if (own === FRACTION_UNIT) return own;
      if (set.columns.length === 1) return unit ?? own ?? unitOfKey;
      // Beside several columns, one of units speaks only for the numbers that have no unit of their own.
      return own ?? (type === 'Number' ? unit : undefined);
    };
    const typed = set.columns.map((column) => ({ column, type: typeOfStream(table, roles, column, set) }));
    return typed.map(({ column, type }) => ({
      id: idOf(isLong ? key : [source, ...key, column.name]),
      column,
      type,
      unit: unitFor(column, type),
      otherUnits,
      qualityColumn,
      metadata: [['Source', source], ['Measurement', isLong ? key.join('.') : column.name], ...shared],
    }));
  });
}
