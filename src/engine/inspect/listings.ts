// The preview's lists, as rows of text. Each is made a page at a time, as any of them can be very long.
import type { TypeCode } from '../../model/codes';
import type { Listing } from '../../model/designer';
import { formatCount } from '../../model/text';
import { itemsInGroup } from '../resolve/describe';
import { type Item, eligibleProperties, hasIndex, textOfConstant } from '../items/item';
import { GroupSlots } from '../resolve/group-slots';
import type { Resolution } from '../resolve/resolve';
import { isSignal } from '../resolve/targets';

const NAMES_SHOWN = 4;

function page(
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

function items({ view, found }: Resolution, skip: number, count: number): Listing {
  // Those left out come first, as they are what one looks for here.
  const parts = [false, true].flatMap((eligible) =>
    found.map((query, q) => ({
      eligible,
      query: view.Queries[q]!.Id,
      items: eligible ? query.eligible : query.ineligible,
    })),
  );
  const total = parts.reduce((sum, part) => sum + part.items.length, 0);
  return page(
    total,
    skip,
    count,
    ['Id', 'Query', 'Status', 'Name', 'Type', 'Properties', 'Metadata', 'Tags'],
    (row) => {
      let at = row;
      const part = parts.find(({ items: { length } }) => at < length || ((at -= length), false))!;
      const item = part.items[at]!;
      const properties = item.feeds.flatMap(({ reference, stream }) =>
        eligibleProperties(stream.layout, view.IndexTypeCode).map(({ id }) =>
          reference ? `${reference} › ${id}` : id,
        ),
      );
      return [
        item.id,
        part.query,
        part.eligible ? 'Included' : `Ineligible. ${whyIneligible(item, view.IndexTypeCode)}.`,
        item.name ?? null,
        item.typeId ?? null,
        properties.join(', '),
        item.metadata.map((fact) => `${fact.key}: ${textOfConstant(fact) ?? ''}`).join(' · '),
        item.tags.join(', '),
      ];
    },
  );
}

const groupingLabels = ({ mappings }: Resolution) =>
  mappings.filter(({ kind }) => kind === 'GroupingField').map(({ label }) => label);

function groups(resolution: Resolution, skip: number, count: number): Listing {
  const {
    view,
    groups: { count: total, values, members },
  } = resolution;
  const columns = ['Group', ...groupingLabels(resolution), ...view.Queries.map(({ Id }) => `Items of ${Id}`)];
  return page(total, skip, count, columns, (g) => [
    g + 1,
    ...values[g]!.map((fact) => textOfConstant(fact) ?? null),
    ...members.map(({ starts }, q) => {
      const more = starts[g + 1]! - starts[g]! - NAMES_SHOWN;
      const names = itemsInGroup(resolution, q, g, NAMES_SHOWN).map(({ id }) => id);
      return names.length ? names.join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '') : null;
    }),
  ]);
}

/** A row for each data column in each group. */
function columns(resolution: Resolution, skip: number, count: number): Listing {
  const {
    groups: { count: groupCount, values },
    view,
    mappings,
    dataMappings,
  } = resolution;
  const shown = view.Shape === 'Narrow' ? dataMappings : mappings.slice(mappings.length - dataMappings.length);
  const occupants = new Map<number, GroupSlots>();
  const headings = ['Column', ...groupingLabels(resolution), 'Item', 'Shows', 'Type', 'Unit'];
  return page(shown.length * groupCount, skip, count, headings, (row) => {
    const [mapping, group] = [shown[Math.floor(row / groupCount)]!, row % groupCount];
    if (!occupants.has(group)) occupants.set(group, new GroupSlots(resolution, group));
    const [item, target] = [occupants.get(group)!.item(mapping), occupants.get(group)!.target(mapping)];
    const key = [isSignal(target) && target.reference, target?.key ?? mapping.field?.Source]
      .filter(Boolean)
      .join(' › ');
    return [
      mapping.id,
      ...values[group]!.map((fact) => textOfConstant(fact) ?? null),
      item?.id ?? null,
      target ? (mapping.kind === 'FieldUom' ? `Unit of ${key}` : key) : item ? 'Nothing: it has no such key' : null,
      target?.type.code ?? null,
      target?.unit?.abbreviation ?? null,
    ];
  });
}

export const LISTINGS = { Items: items, Groups: groups, Columns: columns };
