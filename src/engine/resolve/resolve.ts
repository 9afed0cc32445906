import type { TypeCode } from '../../model/codes';
import { fold, sameText } from '../../model/text';
import type { DataView, Field, FieldSet, Query } from '../../model/view';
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
import type { Viewer } from './sources';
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
  ...[who, fold(namespace.id), code],
  ...[query.Kind, query.Value, query.SourceKind, query.SourceId],
];

export const itemsOf = (viewer: Viewer, query: Query, code: TypeCode): QueryResult =>
  memos.items.get(viewer.namespace.workspace.catalog, searchKey(viewer, query, code), () =>
    findItems(viewer, query, code),
  );

function place(
  set: FieldSet,
  view: DataView,
  allFound: readonly QueryResult[],
  groups: Groups,
  count: (columns: number) => void,
): PlacedSet {
  const q = view.Queries.findIndex(({ Id }) => sameText(Id, set.QueryId));
  const [query, found, members] = [view.Queries[q]!, allFound[q]!, groups.members[q]!];
  const identifying = set.IdentifyingField;
  const slots = memos.slots.get(members, cacheKey(identifying), () => assignSlots(identifying, found, members));
  count(slots.values.length * set.DataFields.length);
  const fields = set.DataFields.map((field) => ({
    field,
    coverage: memos.coverage.get(slots, cacheKey(field), () =>
      cover(targetReader(field, found), found, members, slots),
    ),
  }));
  return { query, found, members, slots, fields };
}

/** Resolves a checked definition: items, groups, slots, mappings, labels. It reads no events. */
export function resolve(viewer: Viewer, view: DataView): Resolution {
  const { Queries, GroupingFields, IndexTypeCode } = view;
  const found = findAll(Queries, (query) => itemsOf(viewer, query, IndexTypeCode));

  const groupsKey = [Queries.map((query) => searchKey(viewer, query, IndexTypeCode)), GroupingFields.map(cacheKey)];
  const groups = memos.groups.get(viewer.namespace.workspace.catalog, groupsKey, () =>
    formGroups(GroupingFields, found),
  );
  let columns = 0;
  const sets = view.DataFieldSets.map((set) =>
    place(set, view, found, groups, (more) => checkMappingCount((columns += more))),
  );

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
