import type { TypeCode } from '../../model/codes';
import { fold, sameText } from '../../model/text';
import type { DataView, Field, Query } from '../../model/view';
import { now } from '../time/instant';
import { type ColumnTraits, type Coverage, cover } from './coverage';
import { type Groups, type Members, formGroups } from './groups';
import { type QueryResult, findAll, findItems } from './query-results';
import {
  type Mapping,
  type PlacedSet,
  checkMappingCount,
  dataMappings,
  groupingTraits,
  groupingMappings,
  indexMapping,
  narrowMappings,
  withIds,
} from './mappings';
import { Memo } from '../store/memo';
import { type Slots, assignSlots } from './slots';
import type { Viewer } from './query-sources';
import { targetReader } from './targets';

export interface Resolution {
  view: DataView;
  time: string;
  /** For each query. */
  found: readonly QueryResult[];
  groups: Groups;
  sets: readonly PlacedSet[];
  /** The columns of the table, in the view's shape. */
  mappings: readonly Mapping[];
  /** How many of those come before the data: the index, and the grouping columns with their units. */
  leadingCount: number;
  /** The data and unit columns of the standard shape, which the narrow shape pivots. */
  dataMappings: readonly Mapping[];
}

/** Whether two columns have the same label. Every id then has its position as a suffix, so the first one shows it. */
export const hasClashingLabels = ({ mappings }: Resolution): boolean => mappings[0]!.id !== mappings[0]!.label;

// Each step is kept under the result of the step before, so an edit redoes only what it touches.
const memos = {
  items: new Memo<object, QueryResult>(16),
  groups: new Memo<object, Groups>(8),
  grouping: new Memo<Groups, ColumnTraits>(16),
  slots: new Memo<Members, Slots>(4),
  coverage: new Memo<Slots, Coverage>(64),
};

/** What decides a field's values; its label does not. */
const cacheKey = (field: Field | undefined) =>
  field ? [field.Source, field.Keys, field.StreamReferenceNames, field.SummaryType] : null;

const searchKey = ({ namespace, ...who }: Viewer, query: Query, code: TypeCode) => [
  who,
  fold(namespace.id),
  code,
  query.Kind,
  query.Value,
  query.SourceKind,
  query.SourceId,
];

export const itemsOf = (viewer: Viewer, query: Query, code: TypeCode): QueryResult =>
  memos.items.get(viewer.namespace.workspace.catalog, searchKey(viewer, query, code), () =>
    findItems(viewer, query, code),
  );

/** Puts each field set's items into slots, and finds what its fields cover. */
function placeSets(view: DataView, allFound: readonly QueryResult[], groups: Groups): PlacedSet[] {
  let columnCount = 0;
  return view.DataFieldSets.map(({ QueryId, IdentifyingField, DataFields }) => {
    const q = view.Queries.findIndex(({ Id }) => sameText(Id, QueryId));
    const found = allFound[q]!;
    const members = groups.members[q]!;
    const slots = memos.slots.get(members, cacheKey(IdentifyingField), () =>
      assignSlots(IdentifyingField, found, members),
    );
    columnCount += slots.values.length * DataFields.length;
    checkMappingCount(columnCount);
    const coverageOf = (field: Field) =>
      memos.coverage.get(slots, cacheKey(field), () => cover(targetReader(field, found), found, members, slots));
    const fields = DataFields.map((field) => ({ field, coverage: coverageOf(field) }));
    return { query: view.Queries[q]!, found, members, slots, fields };
  });
}

/** Resolves a checked definition: items, groups, slots, mappings, labels. It reads no events. */
export function resolve(viewer: Viewer, view: DataView): Resolution {
  const { Queries, GroupingFields, IndexTypeCode } = view;
  const found = findAll(Queries, (query) => itemsOf(viewer, query, IndexTypeCode));

  const groupsKey = [Queries.map((query) => searchKey(viewer, query, IndexTypeCode)), GroupingFields.map(cacheKey)];
  const groups = memos.groups.get(viewer.namespace.workspace.catalog, groupsKey, () =>
    formGroups(GroupingFields, found),
  );
  const sets = placeSets(view, found, groups);

  const grouping = GroupingFields.flatMap((field, f) => {
    const traits = memos.grouping.get(groups, f, () => groupingTraits(groups, f, found));
    return groupingMappings(field, f, traits, viewer.tenantId);
  });
  const data = sets.flatMap(dataMappings);
  const mappings = withIds([
    indexMapping(view),
    ...grouping,
    ...(view.Shape === 'Narrow' ? narrowMappings(view, data) : data),
  ]);
  return { view, time: now(), found, groups, sets, mappings, leadingCount: 1 + grouping.length, dataMappings: data };
}
