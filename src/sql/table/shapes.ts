// The last SELECT of a query, in the standard shape or the narrow one.
import { shapedColumns, tableParts } from '../../engine/options/designed-table';
import { formulaTypeOf } from '../../engine/options/formula-inputs';
import type { PlannedColumn } from '../../engine/options/planned-column';
import type { GroupSlots } from '../../engine/resolve/group-slots';
import { EventSnapshot } from '../../engine/table/snapshot';
import { type Expression, call, nullOf, sql } from '../query/expression';
import { Lookup } from '../query/lookup';
import type { Result } from '../query/query';
import { constantIn } from '../view/constants';
import { type Form, asText, isTextColumn, needsText } from '../view/forms';
import type { Scope } from '../view/scope';
import type { Cells } from './cells';
import { type WideRows, isFed, isIndex } from './wide-rows';

/** What a shape is made from. */
export interface TableParts {
  scope: Scope;
  rows: Expression;
  numbers: ReadonlyMap<PlannedColumn, number>;
  cells: Cells | undefined;
  wide: WideRows;
}

function isCount({ plan }: Scope, column: PlannedColumn): boolean {
  if (column.role !== 'view') return false;
  const take = plan.rows === 'Stored' ? column.entry?.Take : column.signal?.options.Take;
  return take === 'Count' || take === 'Starts' || column.mapping.field!.SummaryType === 'Count';
}

const asCount = (number: Expression) => sql`CAST(${number} AS BIGINT)`;

/** A column in the type that the result gives it. */
function resultOf({ scope, wide }: TableParts, column: PlannedColumn): Expression {
  if (isIndex(column)) return call('instantOf', sql`row_time`);
  if (formulaTypeOf(column) === 'boolean') return wide.truthOf(column);
  return isCount(scope, column) ? asCount(wide.valueOf(column)) : wide.valueOf(column);
}

export function standardResult(parts: TableParts): Result {
  const columns = parts.scope.plan.shown.map((column) => ({ name: column.id, value: resultOf(parts, column) }));
  return { columns, from: parts.wide.add(parts.rows), orderBy: ['group_no', 'row_time'] };
}

/** A data column of the standard shape, in a group that fills it. */
interface NarrowField {
  slots: GroupSlots;
  column: PlannedColumn;
  unit: PlannedColumn | undefined;
}

function addFields({ scope, numbers }: TableParts): Lookup<NarrowField> {
  const { steps, resolution, plan, groups } = scope;
  const { rows } = tableParts(resolution, plan, undefined, new EventSnapshot());
  const all = groups.rows.flatMap((slots) =>
    rows
      .filledIn(slots.group)
      .map((position) => ({ slots, column: plan.shown[position]!, unit: plan.shown[position + 1] })),
  );
  const fields = new Lookup(
    steps,
    'group_fields',
    'The fields of each group, each of which runs through all its rows.',
    all,
  );
  fields.column('group_no', 'BIGINT', ({ slots }) => slots.group + 1);
  fields.column('column_no', 'BIGINT', ({ column }) => numbers.get(column)!);
  fields.column('field_label', 'STRING', ({ column }) => column.label);
  return fields;
}

function formIn({ column }: NarrowField): Form {
  if (needsText(column)) return 'text';
  return formulaTypeOf(column) === 'boolean' ? 'boolean' : 'number';
}

/** One part of each field's value: from the cells, from a formula, or the group's own. */
function partOf(
  { wide, cells, numbers }: TableParts,
  fields: Lookup<NarrowField>,
  part: 'number' | 'text',
): Expression {
  const type = part === 'text' ? 'STRING' : 'DOUBLE';
  const formulas = new Map<string, PlannedColumn>();
  const sourceOf = ({ column }: NarrowField) => {
    if (part === 'text' ? !needsText(column) : isTextColumn(column)) return undefined;
    if (isFed(column)) return cells ? 'cell' : 'nothing';
    if (column.role !== 'formula') return column.role === 'missing' ? 'nothing' : 'constant';
    const source = `formula ${numbers.get(column)}`;
    formulas.set(source, column);
    return source;
  };
  const constantOf = (field: NarrowField) =>
    field.column.role === 'view' && sourceOf(field) === 'constant'
      ? constantIn(field.column, field.slots, part === 'text')
      : undefined;
  const value = fields.choose(`${part}_from`, sourceOf, (source) => {
    if (source === 'cell') return part === 'text' ? sql`text` : sql`number`;
    if (source === 'constant') return fields.setting(`constant_${part}`, type, constantOf);
    return source === 'nothing' ? undefined : wide.valueOf(formulas.get(source)!);
  });
  return value ?? nullOf(type);
}

function unitIn({ unit, slots }: NarrowField) {
  return unit?.role === 'unit' ? constantIn(unit, slots, true) : null;
}

export function narrowResult(parts: TableParts): Result {
  const { scope, cells, wide } = parts;
  const { steps, plan, resolution } = scope;
  const shaped = shapedColumns(resolution, plan);
  const fields = addFields(parts);
  const number = partOf(parts, fields, 'number');
  const text = shaped.some((column) => column.isPivoted && isTextColumn(column)) && partOf(parts, fields, 'text');
  const data = plan.shown.filter(({ kind, types }) => kind === 'DataField' && types.length);
  const valueIn = (type: string) => {
    if (type === 'text') return asText(fields, formIn, { number: sql`field_number`, text: sql`field_text` });
    if (type === 'boolean') return sql`field_number <> 0`;
    return data.length && data.every((column) => isCount(scope, column))
      ? asCount(sql`field_number`)
      : sql`field_number`;
  };
  const columns = shaped.map((column, position) => {
    const name = column.id;
    if (position < resolution.leadingCount) return { name, value: resultOf(parts, plan.shown[position]!) };
    if (column.kind === 'FieldId') return { name, value: sql`field_label` };
    if (column.kind === 'FieldUom') return { name, value: fields.setting('field_unit', 'STRING', unitIn) };
    return { name, value: valueIn(formulaTypeOf(column)) };
  });
  const from = steps.add('narrow_rows', 'Each row once for each field, with its value.', {
    keep: sql`*`,
    add: { field_number: number, field_text: text },
    from: wide.add(parts.rows),
    joins: [
      sql`JOIN ${fields.name} USING (group_no)`,
      cells && sql`LEFT JOIN ${cells.table} USING (group_no, row_time, column_no)`,
    ],
  });
  return { columns, from, orderBy: ['group_no', 'column_no', 'row_time'] };
}
