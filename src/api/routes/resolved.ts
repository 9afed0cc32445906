import type { ResolvedItems, StatisticsAnswer } from '../../contract/parts/answers';
import type { PageQuery } from '../../contract/parts/queries';
import { allFieldSets, availableFieldSets } from '../../engine/resolve/available';
import { describeGroup, describeItem, describeMappings } from '../../engine/resolve/describe';
import type { Resolution } from '../../engine/resolve/resolve';
import { statisticsOf } from '../../engine/resolve/statistics';
import { notFound } from '../../model/fault';
import type { FieldMapping } from '../../model/resolved';
import { sameText } from '../../model/text';
import type { Call } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, json, pageHeaders, pageOf } from '../http/respond';
import { ofPreview, ofSavedView } from './views';

/** Each field mapping has a data mapping for each group, so with very many groups a page holds fewer of them. */
const MAX_DATA_MAPPINGS = 1_000_000;

const unpaged = <Item>({ time }: Resolution, Items: Item[]): Reply<ResolvedItems<Item>> =>
  json({ TimeOfResolution: time, Items });

function paged<Item>(
  call: Call<PageQuery>,
  { time }: Resolution,
  total: number,
  items: (from: number, to: number) => Item[],
  maxCount = total,
): Reply<ResolvedItems<Item>> {
  const { skip, count } = pageOf(call);
  const to = Math.min(total, skip + Math.min(count, maxCount));
  const headers = pageHeaders(call, total, to < total ? { skip: String(to) } : undefined);
  return json({ TimeOfResolution: time, Items: skip < to ? items(skip, to) : [] }, 200, headers);
}

const dataItems =
  (which: 'eligible' | 'ineligible') => (call: Call<PageQuery, { queryId: string }>, resolution: Resolution) => {
    const { queryId } = call.path;
    const found = resolution.found[resolution.view.Queries.findIndex(({ Id }) => sameText(Id, queryId))];
    if (!found) throw notFound('query', queryId);
    const items = found[which];
    return paged(call, resolution, items.length, (from, to) =>
      items.slice(from, to).map((item) => describeItem(item, found)),
    );
  };

const groups = (call: Call<PageQuery>, resolution: Resolution) =>
  paged(call, resolution, resolution.groups.count, (from, to) =>
    Array.from({ length: to - from }, (_, i) => describeGroup(resolution, from + i)),
  );

function fieldMappings(call: Call<PageQuery>, resolution: Resolution): Reply<ResolvedItems<FieldMapping>> {
  const { mappings } = resolution;
  const maxCount = Math.ceil(MAX_DATA_MAPPINGS / resolution.groups.count);
  const describe = (from: number, to: number) => describeMappings(resolution, mappings.slice(from, to));
  return paged(call, resolution, mappings.length, describe, maxCount);
}

const availableFields = (_: Call, resolution: Resolution) => unpaged(resolution, availableFieldSets(resolution));
const allFields = (_: Call, resolution: Resolution) => unpaged(resolution, allFieldSets(resolution));

function statistics(_: Call, resolution: Resolution): Reply<StatisticsAnswer> {
  const Item = statisticsOf(resolution);
  return json({ TimeOfResolution: resolution.time, ...Item, Item });
}

export const resolvedRoutes = {
  'GET DataViews/:id/Resolved/DataItems/:queryId': ofSavedView(dataItems('eligible')),
  'GET DataViews/:id/Resolved/IneligibleDataItems/:queryId': ofSavedView(dataItems('ineligible')),
  'GET DataViews/:id/Resolved/Groups': ofSavedView(groups),
  'GET DataViews/:id/Resolved/FieldMappings': ofSavedView(fieldMappings),
  'GET DataViews/:id/Resolved/AvailableFieldSets': ofSavedView(availableFields),
  'GET DataViews/:id/Resolved/AllFieldSets': ofSavedView(allFields),
  'GET DataViews/:id/Resolved/Statistics': ofSavedView(statistics),
  'POST Preview/DataViews/Resolved/DataItems/:queryId': ofPreview(dataItems('eligible')),
  'POST Preview/DataViews/Resolved/IneligibleDataItems/:queryId': ofPreview(dataItems('ineligible')),
  'POST Preview/DataViews/Resolved/Groups': ofPreview(groups),
  'POST Preview/DataViews/Resolved/FieldMappings': ofPreview(fieldMappings),
  'POST Preview/DataViews/Resolved/AvailableFieldSets': ofPreview(availableFields),
  'POST Preview/DataViews/Resolved/AllFieldSets': ofPreview(allFields),
  'POST Preview/DataViews/Resolved/Statistics': ofPreview(statistics),
} satisfies Partial<Handlers>;
