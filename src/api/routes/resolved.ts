import { allFieldSets, availableFieldSets } from '../../engine/resolve/available';
import { describeGroup, describeItem, describeMappings } from '../../engine/resolve/describe';
import type { Resolution } from '../../engine/resolve/resolve';
import { statisticsOf } from '../../engine/resolve/statistics';
import { notFound } from '../../model/fault';
import { sameText } from '../../model/text';
import type { Call, Route } from '../http/call';
import { json, pageHeaders, pageOf } from '../http/respond';
import { savedAndPreview } from './views';

/** Each field mapping has a data mapping for each group, so with very many groups a page holds fewer of them. */
const MAX_DATA_MAPPINGS = 1_000_000;

const whole = ({ time }: Resolution, Items: unknown[]) => json({ TimeOfResolution: time, Items });

function paged(
  call: Call,
  { time }: Resolution,
  total: number,
  items: (from: number, to: number) => unknown[],
  most = total,
) {
  const { skip, count } = pageOf(call);
  const to = Math.min(total, skip + Math.min(count, most));
  const headers = pageHeaders(call, total, to < total ? { skip: String(to) } : undefined);
  return json({ TimeOfResolution: time, Items: skip < to ? items(skip, to) : [] }, 200, headers);
}

const dataItems = (which: 'eligible' | 'ineligible') => (call: Call, resolution: Resolution) => {
  const id = call.segment('query');
  const found = resolution.found[resolution.view.Queries.findIndex(({ Id }) => sameText(Id, id))];
  if (!found) throw notFound('query', id);
  const items = found[which];
  return paged(call, resolution, items.length, (from, to) =>
    items.slice(from, to).map((item) => describeItem(item, found)),
  );
};

const groups = (call: Call, resolution: Resolution) =>
  paged(call, resolution, resolution.groups.count, (from, to) =>
    Array.from({ length: to - from }, (_, i) => describeGroup(resolution, from + i)),
  );

function fieldMappings(call: Call, resolution: Resolution): Response {
  const { mappings } = resolution;
  const most = Math.ceil(MAX_DATA_MAPPINGS / resolution.groups.count);
  return paged(
    call,
    resolution,
    mappings.length,
    (from, to) => describeMappings(resolution, mappings.slice(from, to)),
    most,
  );
}

function statistics(_: Call, resolution: Resolution): Response {
  const Item = statisticsOf(resolution);
  return json({ TimeOfResolution: resolution.time, ...Item, Item });
}

export const resolvedRoutes: Route[] = [
  ...savedAndPreview('Resolved/DataItems/:query', dataItems('eligible')),
  ...savedAndPreview('Resolved/IneligibleDataItems/:query', dataItems('ineligible')),
  ...savedAndPreview('Resolved/Groups', groups),
  ...savedAndPreview('Resolved/FieldMappings', fieldMappings),
  ...savedAndPreview('Resolved/AvailableFieldSets', (_, resolution) =>
    whole(resolution, availableFieldSets(resolution)),
  ),
  ...savedAndPreview('Resolved/AllFieldSets', (_, resolution) => whole(resolution, allFieldSets(resolution))),
  ...savedAndPreview('Resolved/Statistics', statistics),
];
