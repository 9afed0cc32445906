import { isTimeCode } from '../../model/codes';
import { invalid } from '../../model/fault';
import { type Paced, forEachPaced, mapPaced } from '../../model/paced';
import type { FieldKind } from '../../model/resolved';
import { formatCount } from '../../model/text';
import { DEFAULT_INDEX_LABEL, type DataView, type Field, type Query, isKeyed, isSummarised } from '../../model/view';
import { TEXT, type ValueType, valueType } from '../store/value-type';
import type { Unit } from '../units/units';
import { ColumnTraits, type Coverage } from './coverage';
import type { Groups, Members } from './groups';
import type { QueryResult } from './query-results';
import { type Tokens, fillLabel, idsOf } from './labels';
import type { Slots } from './slots';

const MAX_MAPPINGS = 2_000_000;

/** A field set with its items in their slots. */
export interface PlacedSet {
  query: Query;
  found: QueryResult;
  members: Members;
  slots: Slots;
  fields: readonly { field: Field; coverage: Coverage }[];
}

/** A column. Its data mappings, one for each group, are made on demand. */
export interface Mapping {
  id: string;
  label: string;
  kind: FieldKind;
  /** The types of its cells, in the order of the groups that have them. Empty if no group has a value. */
  types: readonly ValueType[];
  traits: ColumnTraits;
  /** Where all groups agree on one. */
  unit?: Unit;
  field?: Field;
  /** Its place in `DataFields` of its set, or without a set in `GroupingFields`. */
  fieldIndex?: number;
  setIndex?: number;
  slot?: number;
  /** Whether it is the `Value` of the narrow shape. */
  isPivoted?: boolean;
}

const fieldlessMapping = (label: string, kind: FieldKind, types: readonly ValueType[]): Mapping => ({
  id: label,
  label,
  kind,
  types,
  traits: new ColumnTraits(),
});

function withUnitColumn(mapping: Mapping): Mapping[] {
  if (!mapping.field?.IncludeUom) return [mapping];
  return [mapping, { ...mapping, label: `${mapping.label} Uom`.trim(), kind: 'FieldUom', types: [TEXT] }];
}

function fieldTokens(field: Field, traits: ColumnTraits, tenantId: string): Tokens {
  const summarised = isSummarised(field);
  const tenant = traits.filled ? tenantId : undefined;
  return {
    Key: isKeyed(field) ? field.Keys[0] : undefined,
    Uom: traits.unit?.abbreviation,
    SummaryType: summarised ? field.SummaryType : undefined,
    SummaryDirection: summarised ? field.SummaryDirection : undefined,
    TenantId: tenant,
    TenantName: tenant,
    NamespaceId: traits.namespaceId,
    NamespaceDescription: traits.namespaceId,
  };
}

export function indexMapping(view: DataView): Mapping {
  const DefaultIndexName = isTimeCode(view.IndexTypeCode) ? 'Timestamp' : 'Index';
  const label = fillLabel(view.IndexField?.Label ?? DEFAULT_INDEX_LABEL, { DefaultIndexName });
  return fieldlessMapping(label, 'IndexField', [valueType(view.IndexTypeCode)]);
}

export function* groupingTraits(
  { values }: Groups,
  fieldIndex: number,
  found: readonly QueryResult[],
): Paced<ColumnTraits> {
  const traits = new ColumnTraits();
  const namespaces = new Set<string>();
  for (const { eligible } of found) yield* forEachPaced(eligible, ({ namespaceId }) => namespaces.add(namespaceId));
  const [namespaceId] = namespaces.size === 1 ? namespaces : [];
  yield* forEachPaced(values, (ofGroup) => {
    const value = ofGroup[fieldIndex];
    if (value) traits.add(value, namespaceId);
  });
  return traits;
}

export function groupingMappings(field: Field, fieldIndex: number, traits: ColumnTraits, tenantId: string): Mapping[] {
  const label = fillLabel(field.Label ?? '', fieldTokens(field, traits, tenantId));
  return withUnitColumn({
    id: label,
    label,
    kind: 'GroupingField',
    types: traits.types,
    unit: traits.unit,
    traits,
    field,
    fieldIndex,
  });
}

export function checkMappingCount(count: number): void {
  if (count <= MAX_MAPPINGS) return;
  throw invalid(
    `The view would have ${formatCount(count)} columns, and at most ${formatCount(MAX_MAPPINGS)} can be resolved.`,
    'Group the items, or drop fields.',
  );
}

export function* dataMappings({ query, found, slots, fields }: PlacedSet, setIndex: number): Paced<Mapping[]> {
  const { tenantId, community } = found.origin;
  const mappingsOf = (IdentifyingValue: string, slot: number) =>
    fields.flatMap(({ field, coverage }, fieldIndex) => {
      const traits = coverage.bySlot[slot]!;
      const usesReference = query.Kind === 'Asset' && field.Source === 'PropertyId';
      // Not a spread with more properties after it: that costs V8 microseconds, and there may be a million columns.
      const tokens = fieldTokens(field, traits, tenantId);
      tokens.IdentifyingValue = IdentifyingValue;
      tokens.StreamReferenceName = usesReference ? field.StreamReferenceNames[0] : undefined;
      tokens.QueryId = query.Id;
      tokens.CommunityId = community?.id;
      tokens.CommunityName = community?.name;
      const label = fillLabel(field.Label ?? '', tokens);
      const { types, unit } = traits;
      return withUnitColumn({
        id: label,
        label,
        kind: 'DataField',
        types,
        unit,
        traits,
        field,
        fieldIndex,
        setIndex,
        slot,
      });
    });
  const mappings: Mapping[] = [];
  yield* forEachPaced(slots.values, (value, slot) => mappings.push(...mappingsOf(value, slot)));
  return mappings;
}

/** The columns that stand for all data columns in the narrow shape. */
export function narrowMappings(
  { DataFieldSets }: DataView,
  data: readonly Pick<Mapping, 'kind' | 'types'>[],
): Mapping[] {
  const types = new Map<string, ValueType>();
  for (const mapping of data) {
    if (mapping.kind === 'DataField') for (const type of mapping.types) types.set(type.code, type);
  }
  // The fields decide, not their columns: a query that finds nothing has none, and must not change the table's shape.
  const showsUnit = DataFieldSets.some(({ DataFields }) => DataFields.some(({ IncludeUom }) => IncludeUom));
  const unit = showsUnit ? [fieldlessMapping('Uom', 'FieldUom', [TEXT])] : [];
  const value = { ...fieldlessMapping('Value', 'DataField', [...types.values()]), isPivoted: true };
  return [fieldlessMapping('Field', 'FieldId', [TEXT]), value, ...unit];
}

export function* withIds(mappings: readonly Mapping[]): Paced<Mapping[]> {
  const ids = yield* idsOf(mappings.map(({ label }) => label));
  return yield* mapPaced(mappings, (mapping, i) => (mapping.id === ids[i] ? mapping : { ...mapping, id: ids[i]! }));
}
