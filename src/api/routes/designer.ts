import type { ViewBody } from '../../contract/parts/bodies';
import type { PageQuery } from '../../contract/parts/queries';
import { LISTINGS } from '../../engine/inspect/listings';
import { offersOf, surveyFieldsPaced } from '../../engine/inspect/offers';
import { outlineOf } from '../../engine/inspect/outline';
import { itemsOf } from '../../engine/resolve/resolve';
import { sourceOf } from '../../engine/resolve/query-sources';
import { complete } from '../../engine/search/complete';
import { parseQuery } from '../../engine/search/parse';
import { valueType } from '../../engine/store/value-type';
import { REMOTE } from '../../engine/store/workspace';
import { extentOf, streamsOf } from '../../engine/table/extent';
import type { Completions, Extent, Listing, Outline, QueryReport } from '../../model/designer';
import { faultOf } from '../../model/fault';
import { reshapesTable } from '../../model/options';
import { dataViewSchema } from '../../model/view';
import type { CallWithBody } from '../http/call';
import type { CallTo, Handlers } from '../http/handler';
import { type Reply, json, pageOf } from '../http/respond';
import { previewOf } from './views';

/** The body's first query and its index type. The query's text may be broken, and so may the rest of the view. */
function sentQuery(call: CallWithBody<ViewBody>) {
  const { Queries, IndexTypeCode } = call.bodyAs(dataViewSchema);
  return { query: Queries[0] ?? { Id: '', Kind: 'Stream' as const }, code: IndexTypeCode };
}

async function queryReport(call: CallTo<'POST Designer/Query'>): Promise<QueryReport> {
  const { query, code } = sentQuery(call);
  const fault = faultOf(() => parseQuery(query.Value ?? '', query.Kind));
  if (fault) {
    const place = { Offset: Number(fault.parameters.Offset), Length: Number(fault.parameters.Length) };
    return {
      Error: { Reason: fault.message, Resolution: fault.resolution, ...place },
      ItemCount: 0,
      IneligibleCount: 0,
      Offers: [],
    };
  }
  const found = itemsOf(call.viewer, query, code);
  const surveys = call.flag('offers') ? await call.job().follow('Looking at the fields', surveyFieldsPaced(found)) : [];
  await call.load(surveys.flatMap(({ signals }) => signals.map(({ stream }) => stream)));
  const Offers = call.flag('offers') ? offersOf(found) : [];
  return { ItemCount: found.eligible.length, IneligibleCount: found.ineligible.length, Offers };
}

function completions(call: CallTo<'POST Designer/Completions'>): Reply<Completions> {
  const { query } = sentQuery(call);
  const text = query.Value ?? '';
  return json(complete(sourceOf(call.viewer, query).catalog, text, call.integer('offset', 0) ?? text.length));
}

async function extent(call: CallWithBody<ViewBody>): Promise<Reply<Extent | null>> {
  const { found, view } = previewOf(call);
  await call.loadWithPauses(streamsOf(found));
  const work = extentOf(streamsOf(found), valueType(view.IndexTypeCode), view.Designer);
  return json((await call.job().follow('Finding the range', work)) ?? null);
}

async function outline(call: CallWithBody<ViewBody>): Promise<Reply<Outline>> {
  const resolution = previewOf(call);
  if (!reshapesTable(resolution.view.Designer)) return json(outlineOf(resolution));
  const { designedColumns } = await import('../../engine/inspect/designed-columns');
  return json(outlineOf(resolution, designedColumns(resolution)));
}

function listing(call: CallWithBody<ViewBody, PageQuery>, name: keyof typeof LISTINGS): Reply<Listing> {
  const resolution = previewOf(call);
  const { skip, count } = pageOf(call);
  return json(LISTINGS[name](resolution, skip, count));
}

async function columnListing(call: CallWithBody<ViewBody, PageQuery>): Promise<Reply<Listing>> {
  const resolution = previewOf(call);
  if (!reshapesTable(resolution.view.Designer)) return listing(call, 'Columns');
  const { listDesignedColumns } = await import('../../engine/inspect/designed-listing');
  const { skip, count } = pageOf(call);
  return json(listDesignedColumns(resolution, skip, count));
}

// The first table needs none of this code, so it is loaded later.
const advice = () => import('./advice');
const columns = () => import('./columns');
const charts = () => import('./charts');
const remote = () => import('./remote');

export const designerRoutes = {
  'POST Designer/Query': { readOnly: async (call) => json(await queryReport(call)) },
  'POST Designer/Completions': { readOnly: completions },
  'POST Designer/Outline': { readOnly: outline },
  'POST Designer/Extent': { readOnly: extent },
  'POST Designer/Items': { readOnly: (call) => listing(call, 'Items') },
  'POST Designer/Groups': { readOnly: (call) => listing(call, 'Groups') },
  'POST Designer/Columns': { readOnly: columnListing },
  'POST Designer/ViewColumns': { readOnly: async (call) => (await columns()).viewColumns(call) },
  'POST Designer/Sketches': { readOnly: async (call) => (await columns()).sketches(call) },
  'POST Designer/ColumnValues': { readOnly: async (call) => (await columns()).values(call) },
  'POST Designer/ColumnChoices': { readOnly: async (call) => (await columns()).choices(call) },
  'POST Designer/Problems': { readOnly: async (call) => (await advice()).problems(call) },
  'POST Designer/Suggestions': { readOnly: async (call) => (await advice()).suggestions(call) },
  'POST Designer/Origin': { readOnly: async (call) => (await advice()).origin(call) },
  'POST Designer/Profiles': { readOnly: async (call) => (await advice()).profiles(call) },
  'POST Designer/ColumnProfile': { readOnly: async (call) => (await charts()).columnProfile(call) },
  'POST Designer/FirstValue': { readOnly: async (call) => (await charts()).firstValue(call) },
  'POST Designer/Scatter': { readOnly: async (call) => (await charts()).scatter(call) },
  'POST Designer/ChartGroups': { readOnly: async (call) => (await charts()).chartGroups(call) },
  'POST Designer/Chart': { readOnly: async (call) => (await charts()).chart(call) },
  'GET Designer/Remote': ({ namespace }) => json(namespace.remotes.find(REMOTE) ?? null),
  'POST Designer/Remote/Views': { readOnly: async (call) => (await remote()).listViews(call) },
  'POST Designer/Remote/Size': { readOnly: async (call) => (await remote()).measurePull(call) },
  'POST Designer/Remote/Pull': { readOnly: async (call) => (await remote()).pullWindow(call) },
  'POST Designer/Remote/Push': { readOnly: async (call) => (await remote()).pushView(call) },
  'POST Designer/Remote/Compare': { readOnly: async (call) => (await remote()).compareTables(call) },
} satisfies Partial<Handlers>;
