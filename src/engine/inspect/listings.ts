// The preview's lists, as rows of text. Each is made a page at a time, as any of them can be very long.
import type { TypeCode } from '../../model/codes';
import type { Listing } from '../../model/designer';
import { formatCount } from '../../model/text';
import { itemsInGroup } from '../resolve/describe';
import { type Item, eligibleProperties, hasIndex, textOfConstant } from '../items/item';
import { GroupSlots } from '../resolve/group-slots';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { isSignal, type Target } from '../resolve/targets';

const NAMES_SHOWN = 4;

export function listingPage(
  Total: number,
  skip: number,
  count: number,
  Columns: string[],
  row: (i: number) => Listing['Rows'][number],
) {
  const length = Math.max(0, Math.min(count, Total - skip));
  return { Total, Columns, Rows: Array.from({ length }, (_, i) => row(skip + i)) };
}

function whyIneligible({ feeds }: Item, code: TypeCode): string {
  const layouts = feeds.map(({ stream }) => stream.layout);
  const [first] = layouts;
  if (!first) return 'It refers to no stream that can be read';
  if (layouts.some((layout) => hasIndex(layout, code))) return 'It has no property that fits in a cell';
  if (first.keys.length > 1) return 'It has a compound index';
  return `Its index is ${first.keys[0]!.type.code}, and the view's is ${code}`;
}

function itemRow(item: Item, queryId: string, isEligible: boolean, code: TypeCode): Listing['Rows'][number] {
  const properties = item.feeds.flatMap(({ reference, stream }) =>
    eligibleProperties(stream.layout, code).map(({ id }) => (reference ? `${reference} › ${id}` : id)),
  );
  return [
    item.id,
    queryId,
    isEligible ? 'Included' : `Ineligible. ${whyIneligible(item, code)}.`,
    item.name ?? null,
    item.typeId ?? null,
    properties.join(', '),
    item.metadata.map((entry) => `${entry.key}: ${textOfConstant(entry) ?? ''}`).join(' · '),
    item.tags.join(', '),
  ];
}

function listItems({ view, found }: Resolution, skip: number, count: number): Listing {
  // Those left out come first, as they are what one looks for here.
  const parts = [
    ...found.map(({ ineligible }, q) => ({ items: ineligible, queryId: view.Queries[q]!.Id, isEligible: false })),
    ...found.map(({ eligible }, q) => ({ items: eligible, queryId: view.Queries[q]!.Id, isEligible: true })),
  ];
  const total = parts.reduce((sum, part) => sum + part.items.length, 0);
  const headings = ['Id', 'Query', 'Status', 'Name', 'Type', 'Properties', 'Metadata', 'Tags'];
  return listingPage(total, skip, count, headings, (row) => {
    let position = row;
    let p = 0;
    while (position >= parts[p]!.items.length) {
      position -= parts[p]!.items.length;
      p++;
    }
    const { items, queryId, isEligible } = parts[p]!;
    return itemRow(items[position]!, queryId, isEligible, view.IndexTypeCode);
  });
}

export const groupingLabels = ({ mappings }: Resolution) =>
  mappings.filter(({ kind }) => kind === 'GroupingField').map(({ label }) => label);

function listGroups(resolution: Resolution, skip: number, count: number): Listing {
  const { view } = resolution;
  const { count: total, values, members } = resolution.groups;
  const columns = ['Group', ...groupingLabels(resolution), ...view.Queries.map(({ Id }) => `Items of ${Id}`)];
  return listingPage(total, skip, count, columns, (g) => [
    g + 1,
    ...values[g]!.map((constant) => textOfConstant(constant) ?? null),
    ...members.map(({ starts }, q) => {
      const more = starts[g + 1]! - starts[g]! - NAMES_SHOWN;
      const names = itemsInGroup(resolution, q, g, NAMES_SHOWN).map(({ id }) => id);
      return names.length ? names.join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '') : null;
    }),
  ]);
}

/** In words, what a column shows of the item in its slot. */
export function describeTarget(mapping: Mapping, item: Item | undefined, target: Target | undefined): string | null {
  if (!target) return item ? 'Nothing: it has no such key' : null;
  const reference = isSignal(target) ? target.reference : undefined;
  const key = [reference, target.key ?? mapping.field?.Source].filter(Boolean).join(' › ');
  return mapping.kind === 'FieldUom' ? `Unit of ${key}` : key;
}

/** A row for each data column in each group. */
function listColumns(resolution: Resolution, skip: number, count: number): Listing {
  const { view, mappings, dataMappings } = resolution;
  const { count: groupCount, values } = resolution.groups;
  const shown = view.Shape === 'Narrow' ? dataMappings : mappings.slice(mappings.length - dataMappings.length);
  const slotsByGroup = new Map<number, GroupSlots>();
  const headings = ['Column', ...groupingLabels(resolution), 'Item', 'Shows', 'Type', 'Unit'];
  return listingPage(shown.length * groupCount, skip, count, headings, (row) => {
    const mapping = shown[Math.floor(row / groupCount)]!;
    const group = row % groupCount;
    if (!slotsByGroup.has(group)) slotsByGroup.set(group, new GroupSlots(resolution, group));
    const slots = slotsByGroup.get(group)!;
    const item = slots.item(mapping);
    const target = slots.target(mapping);
    return [
      mapping.id,
      ...values[group]!.map((constant) => textOfConstant(constant) ?? null),
      item?.id ?? null,
      describeTarget(mapping, item, target),
      target?.type.code ?? null,
      target?.unit?.abbreviation ?? null,
    ];
  });
}

export const LISTINGS = { Items: listItems, Groups: listGroups, Columns: listColumns };
