// The list of columns for a table with options.
import type { Listing } from '../../model/designer';
import { TAKE_NAMES } from '../../model/takes';
import { textOfConstant } from '../items/item';
import { planOf } from '../options/plan';
import type { PlannedColumn } from '../options/planned-column';
import { rowKindOf } from '../options/request';
import { GroupSlots } from '../resolve/group-slots';
import type { Resolution } from '../resolve/resolve';
import { describeTarget, groupingLabels, listingPage } from './listings';

type Description = Partial<Record<(typeof HEADINGS)[number], string | null>>;

const HEADINGS = ['Item', 'Shows', 'Take', 'Type', 'Unit'] as const;

function describeColumn(column: PlannedColumn, slots: GroupSlots): Description {
  const Type = column.types[0]?.code;
  if (column.role === 'formula') return { Shows: column.text, Take: 'Formula', Type, Unit: column.unit?.abbreviation };
  if (column.role === 'unit')
    return { Item: slots.item(column.of.mapping)?.id, Shows: `Unit of ${column.of.id}`, Type };
  if (column.role !== 'view') return { Shows: `Nothing: the view has no column ${column.entry?.From ?? ''}` };
  const item = slots.item(column.mapping);
  const target = slots.target(column.mapping);
  const reading = target && column.readingFor(target.type, target.unit);
  return {
    Item: item?.id,
    Shows: describeTarget(column.mapping, item, target),
    Take: reading && TAKE_NAMES[reading.take],
    Type: reading?.type.code,
    Unit: reading?.unit?.abbreviation,
  };
}

/** A row for each shown data column in each group. */
export function listDesignedColumns(resolution: Resolution, skip: number, count: number): Listing {
  const { count: groupCount, values } = resolution.groups;
  const shown = planOf(resolution, rowKindOf(resolution.view)).shown.slice(resolution.leadingCount);
  const slotsByGroup = new Map<number, GroupSlots>();
  const headings = ['Column', ...groupingLabels(resolution), ...HEADINGS];
  return listingPage(shown.length * groupCount, skip, count, headings, (row) => {
    const column = shown[Math.floor(row / groupCount)]!;
    const group = row % groupCount;
    if (!slotsByGroup.has(group)) slotsByGroup.set(group, new GroupSlots(resolution, group));
    const description = describeColumn(column, slotsByGroup.get(group)!);
    return [
      column.id,
      ...values[group]!.map((constant) => textOfConstant(constant) ?? null),
      ...HEADINGS.map((heading) => description[heading] ?? null),
    ];
  });
}
