// The columns of a table with options, for the outline.
import { shapedColumns } from '../options/designed-table';
import { planOf } from '../options/plan';
import type { PlannedColumn } from '../options/planned-column';
import { rowKindOf } from '../options/request';
import type { Resolution } from '../resolve/resolve';
import { MAX_COLUMNS } from '../table/row-source';
import type { OutlinedColumn } from './outline';

function outlined(column: PlannedColumn): OutlinedColumn {
  const { id, label, kind, types, unit, entryNumber } = column;
  const common = { id, label, kind, types, unit, entryNumber };
  if (column.role === 'formula') return { ...common, formula: column.text };
  if (column.role === 'unit') return { ...common, mapping: column.of.mapping };
  if (column.role === 'missing') return common;
  const { mapping } = column;
  const [type] = mapping.traits.types;
  const take = column.role === 'view' && type ? column.readingFor(type, mapping.traits.units[0]).take : 'Value';
  return { ...common, mapping, take: take === 'Value' ? undefined : take };
}

export function designedColumns(resolution: Resolution): OutlinedColumn[] {
  const plan = planOf(resolution, rowKindOf(resolution.view));
  if (resolution.view.Shape !== 'Narrow') return plan.shown.slice(0, MAX_COLUMNS).map(outlined);
  const leading = plan.shown.slice(0, resolution.leadingCount).map(outlined);
  return shapedColumns(resolution, plan).map(({ id, label, kind, types }, position) => ({
    ...leading[position],
    id,
    label,
    kind,
    types,
  }));
}
