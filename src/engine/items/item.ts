import type { TypeCode } from '../../model/codes';
import type { Layout, Property } from '../store/stream-layout';
import type { Stream } from '../store/records';
import type { Unit } from '../units/units';
import { type Cell, TEXT, type ValueType } from '../store/value-type';
import { cellText } from '../store/write-cell';

/** A value that does not change with the index. */
export interface ConstantTarget {
  /** The metadata key, as the item spells it. */
  key?: string;
  value: Cell;
  type: ValueType;
  unit?: Unit;
  description?: string;
}

export const textOfConstant = (constant: ConstantTarget | undefined): string | undefined =>
  constant && constant.value !== null ? cellText(constant.value, constant.type) : undefined;

/** A stream whose properties an item offers; on an asset, under the name of its reference. */
export interface Feed {
  reference: string | undefined;
  stream: Stream;
}

/** A stream or an asset, as views see it. */
export interface Item {
  kind: 'Stream' | 'Asset';
  id: string;
  name: string | undefined;
  description: string | undefined;
  typeId: string | undefined;
  /** Of an asset's type. */
  typeName?: string;
  namespaceId: string;
  tags: readonly string[];
  metadata: readonly (ConstantTarget & { key: string })[];
  feeds: readonly Feed[];
}

const items = new WeakMap<Stream, Item>();

export function streamItem(stream: Stream): Item {
  const known = items.get(stream);
  if (known) return known;
  const { definition, namespaceId, tags } = stream;
  const item: Item = {
    kind: 'Stream',
    id: definition.Id,
    name: definition.Name,
    description: definition.Description,
    typeId: definition.TypeId,
    namespaceId,
    tags,
    metadata: stream.metadata.map(([key, value]) => ({ key, value, type: TEXT })),
    feeds: [{ reference: undefined, stream }],
  };
  items.set(stream, item);
  return item;
}

export const hasIndex = ({ keys }: Layout, code: TypeCode): boolean => keys.length === 1 && keys[0]!.type.code === code;

/** Whether a cell can hold the property's values. */
export const isTabular = ({ type: { family } }: Property): boolean =>
  family !== 'object' && family !== 'list' && family !== 'span';

const NONE: readonly Property[] = [];
const tabular = new WeakMap<Layout, readonly Property[]>();

/** The properties that a view with this type of index can show. The index is not among them. */
export function eligibleProperties(layout: Layout, code: TypeCode): readonly Property[] {
  if (!hasIndex(layout, code)) return NONE;
  const known = tabular.get(layout);
  if (known) return known;
  const properties = layout.properties.filter((property) => !property.isKey && isTabular(property));
  tabular.set(layout, properties);
  return properties;
}

export const isEligible = (item: Item, code: TypeCode): boolean =>
  item.feeds.some(({ stream }) => eligibleProperties(stream.layout, code).length > 0);
