import type { DataItem, DataItemField, DataMapping, FieldMapping, Group } from '../../model/resolved';
import { isSummarised } from '../../model/view';
import { cellJson } from '../store/write-cell';
import { type ConstantTarget, type Item, hasIndex, isTabular, textOfConstant } from '../items/item';
import type { QueryResult } from './query-results';
import type { Mapping } from './mappings';
import { GroupSlots } from './group-slots';
import type { Resolution } from './resolve';
import { isSignal } from './targets';

const describeConstant = (constant: ConstantTarget | undefined) => ({
  Value: constant ? (cellJson(constant.value, constant.type) ?? undefined) : undefined,
  TypeCode: constant?.type.code ?? 'Empty',
  Uom: constant?.unit?.id,
});

export function describeItem(item: Item, { origin, indexCode }: QueryResult): DataItem {
  const eligible: DataItemField[] = [];
  const ineligible: DataItemField[] = [];
  for (const { reference, stream } of item.feeds) {
    for (const property of stream.layout.properties) {
      const list = hasIndex(stream.layout, indexCode) && isTabular(property) ? eligible : ineligible;
      list.push({
        Id: property.id,
        Name: property.name,
        TypeCode: property.type.code,
        Uom: property.unit?.id,
        IsKey: property.isKey,
        StreamReferenceName: reference,
        StreamId: reference === undefined ? undefined : stream.definition.Id,
      });
    }
  }
  return {
    Id: item.id,
    Name: item.name,
    Description: item.description,
    TypeId: item.typeId,
    ResourceType: item.kind,
    TenantId: origin.tenantId,
    NamespaceId: item.namespaceId,
    CommunityId: origin.community?.id,
    Tags: item.tags,
    Metadata: item.metadata.map((constant) => ({
      Name: constant.key,
      ...describeConstant(constant),
      Description: constant.description,
    })),
    DataItemFields: eligible,
    IneligibleDataItemFields: ineligible,
  };
}

/** The items of one query in one group. */
export function itemsInGroup({ found, groups }: Resolution, query: number, group: number, limit = Infinity): Item[] {
  const { starts, items } = groups.members[query]!;
  const positions = items.subarray(starts[group], Math.min(starts[group + 1]!, starts[group]! + limit));
  return Array.from(positions, (position) => found[query]!.eligible[position]!);
}

export function describeGroup(resolution: Resolution, group: number): Group {
  const { view, found, groups } = resolution;
  const ofQuery = (q: number) => itemsInGroup(resolution, q, group).map((item) => describeItem(item, found[q]!));
  return {
    GroupingValues: groups.values[group]!.map(describeConstant),
    DataItems: Object.fromEntries(view.Queries.map(({ Id }, q) => [Id, ofQuery(q)])),
  };
}

function describeSummary({ field, kind }: Mapping) {
  if (kind !== 'DataField' || !field || !isSummarised(field)) return {};
  const SummaryDirection = field.SummaryDirection === 'Backward' ? ('Backward' as const) : ('Forward' as const);
  return { SummaryType: field.SummaryType, SummaryDirection };
}

export const typeCodeOf = ({ types }: Mapping) => types[0]?.code ?? 'Empty';

function describeDataMapping(resolution: Resolution, mapping: Mapping, slots: GroupSlots): DataMapping {
  if (!mapping.field) return { TypeCode: typeCodeOf(mapping) };
  const place = { FieldSetIndex: mapping.setIndex, FieldIndex: mapping.fieldIndex };
  const target = slots.target(mapping);
  if (!target) return { TypeCode: 'Empty', ...place };
  const item = slots.item(mapping);
  const origin = mapping.setIndex === undefined ? undefined : resolution.sets[mapping.setIndex]!.found.origin;
  return {
    TargetId: item?.id ?? (isSignal(target) ? undefined : textOfConstant(target)),
    TargetTenantId: origin?.tenantId,
    TargetNamespaceId: item?.namespaceId,
    TargetCommunityId: origin?.community?.id,
    TargetFieldKey: target.key,
    TargetStreamReferenceName: isSignal(target) ? target.reference : undefined,
    TypeCode: mapping.kind === 'FieldUom' ? 'String' : target.type.code,
    Uom: target.unit?.id,
    ...describeSummary(mapping),
    ...place,
  };
}

export function describeMappings(resolution: Resolution, mappings: readonly Mapping[]): FieldMapping[] {
  const described = mappings.map((mapping): FieldMapping => ({
    Id: mapping.id,
    Label: mapping.label,
    FieldKind: mapping.kind,
    TypeCode: typeCodeOf(mapping),
    Uom: mapping.traits.unit?.id,
    ...(mapping.traits.filled ? describeSummary(mapping) : {}),
    DataMappings: [],
  }));
  for (let group = 0; group < resolution.groups.count; group++) {
    const slots = new GroupSlots(resolution, group);
    for (let m = 0; m < mappings.length; m++) {
      described[m]!.DataMappings.push(describeDataMapping(resolution, mappings[m]!, slots));
    }
  }
  return described;
}
