import type { TypeCode } from '../../model/codes';
import { type Paced, atOnce } from '../../model/paced';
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
function* placeSets(view: DataView, allFound: readonly QueryResult[], groups: Groups): Paced<PlacedSet[]> {
  const sets: PlacedSet[] = [];
  let columnCount = 0;
  for (const { QueryId, IdentifyingField, DataFields } of view.DataFieldSets) {
    const q = view.Queries.findIndex(({ Id }) => sameText(Id, QueryId));
    const found = allFound[q]!;
    const members = groups.members[q]!;
    const slots = yield* memos.slots.getPaced(members, cacheKey(IdentifyingField), () =>
      assignSlots(IdentifyingField, found, members),
    );
    columnCount += slots.values.length * DataFields.length;
    checkMappingCount(columnCount);
    const fields: { field: Field; coverage: Coverage }[] = [];
    for (const field of DataFields) {
      const covering = () => cover(targetReader(field, found), found, members, slots);
      fields.push({ field, coverage: yield* memos.coverage.getPaced(slots, cacheKey(field), covering) });
    }
    sets.push({ query: view.Queries[q]!, found, members, slots, fields });
  }
  return sets;
}

/** Resolves a checked definition: items, groups, slots, mappings, labels. It reads no events. */
export function* resolvePaced(viewer: Viewer, view: DataView): Paced<Resolution> {
  const { Queries, GroupingFields, IndexTypeCode } = view;
  // The workspace may change during a pause. All that follows is of the state in which the items were found.
  const { catalog } = viewer.namespace.workspace;
  const found = findAll(Queries, (query) => itemsOf(viewer, query, IndexTypeCode));
  yield;

  const groupsKey = [Queries.map((query) => searchKey(viewer, query, IndexTypeCode)), GroupingFields.map(cacheKey)];
  const groups = yield* memos.groups.getPaced(catalog, groupsKey, () => formGroups(GroupingFields, found));
  const sets = yield* placeSets(view, found, groups);

  const leading = [indexMapping(view)];
  for (const [f, field] of GroupingFields.entries()) {
    const traits = yield* memos.grouping.getPaced(groups, f, () => groupingTraits(groups, f, found));
    leading.push(...groupingMappings(field, f, traits, viewer.tenantId));
  }
  let data: Mapping[] = [];
  for (const [setIndex, set] of sets.entries()) data = data.concat(yield* dataMappings(set, setIndex));
  const mappings = yield* withIds(leading.concat(view.Shape === 'Narrow' ? narrowMappings(view, data) : data));
  return { view, time: now(), found, groups, sets, mappings, leadingCount: leading.length, dataMappings: data };
}

export const resolve = (viewer: Viewer, view: DataView): Resolution => atOnce(resolvePaced(viewer, view));
