import type { Statistics } from '../../model/resolved';
import { type Item, eligibleProperties, hasIndex } from '../items/item';
import type { QueryResult } from './query-results';
import type { PlacedSet } from './mappings';
import type { Resolution } from './resolve';

const hasIneligibleFields = ({ feeds }: Item, { indexCode }: QueryResult) =>
  feeds.some(
    ({ stream: { layout } }) =>
      !hasIndex(layout, indexCode) || eligibleProperties(layout, indexCode).length + 1 < layout.properties.length,
  );

function setStatistics({ found, slots, fields }: PlacedSet, groupCount: number): Statistics['DataFieldSets'][number] {
  const DataMappingCount = slots.values.length * groupCount;
  return {
    DataItemCount: found.eligible.length,
    UnmappedDataItemCount: found.eligible.filter((_, i) => !fields.some(({ coverage }) => coverage.reached[i])).length,
    DataFields: fields.map(({ coverage }) => ({
      FieldMappingCount: slots.values.length,
      DataMappingCount,
      EmptyDataMappingCount: coverage.bySlot.reduce((empty, { filled }) => empty - filled, DataMappingCount),
      UnmappedGroupCount: coverage.unmappedGroups,
    })),
  };
}

export function statisticsOf({ view, found, groups, sets, mappings }: Resolution): Statistics {
  return {
    DataItemCount: found.reduce((sum, { eligible }) => sum + eligible.length, 0),
    GroupCount: groups.count,
    FieldMappingCount: mappings.length,
    Queries: found.map((query, q) => ({
      QueryId: view.Queries[q]!.Id,
      DataItemCount: query.eligible.length,
      DataItemWithIneligibleFieldsCount: query.eligible.filter((item) => hasIneligibleFields(item, query)).length,
      IneligibleDataItemCount: query.ineligible.length,
    })),
    DataFieldSets: sets.map((set) => setStatistics(set, groups.count)),
  };
}
