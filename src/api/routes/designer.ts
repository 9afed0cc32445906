import { LISTINGS } from '../../engine/inspect/listings';
import { offersOf, surveying } from '../../engine/inspect/offers';
import { outlineOf } from '../../engine/inspect/outline';
import { itemsOf } from '../../engine/resolve/resolve';
import { sourceOf } from '../../engine/resolve/sources';
import { complete } from '../../engine/search/complete';
import { parseQuery } from '../../engine/search/parse';
import { valueType } from '../../engine/store/value-type';
import { REMOTE } from '../../engine/store/workspace';
import { extentOf, streamsOf } from '../../engine/table/extent';
import type { QueryReport } from '../../model/designer';
import { faultOf } from '../../model/fault';
import { readAs } from '../../model/lenient';
import { dataViewSchema } from '../../model/view';
import type { Call, Route } from '../http/call';
import { json, pageOf } from '../http/respond';
import { previewOf } from './views';

/** One query with the view's index type. It need not parse, nor the rest of the view be valid. */
function sentQuery(call: Call) {
  const { Queries, IndexTypeCode } = readAs(dataViewSchema, call.json());
  return { query: Queries[0] ?? { Id: '', Kind: 'Stream' as const }, code: IndexTypeCode };
}

async function queryReport(call: Call): Promise<QueryReport> {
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
  const surveys = call.flag('offers') ? await call.job().follow('Looking at the fields', surveying(found)) : [];
  await call.load(surveys.flatMap(({ signals }) => signals.map(({ stream }) => stream)));
  const Offers = call.flag('offers') ? offersOf(found) : [];
  return { ItemCount: found.eligible.length, IneligibleCount: found.ineligible.length, Offers };
}

function completions(call: Call): Response {
  const { query } = sentQuery(call);
  const text = query.Value ?? '';
  return json(complete(sourceOf(call.viewer, query).catalog, text, call.integer('offset', 0) ?? text.length));
}

async function extent(call: Call): Promise<Response> {
  const { found, view } = previewOf(call);
  await call.load(streamsOf(found));
  return json(extentOf(streamsOf(found), valueType(view.IndexTypeCode), view.Designer));
}

export const designerRoutes: Route[] = [
  ['ASK', 'Designer/Query', async (call) => json(await queryReport(call))],
  ['ASK', 'Designer/Completions', completions],
  ['ASK', 'Designer/Outline', (call) => json(outlineOf(previewOf(call)))],
  ['ASK', 'Designer/Extent', extent],
  // The first table needs none of these, so their code is loaded later.
  ...(['Problems', 'Suggestions', 'Origin', 'Profiles', 'Chart'] as const).map((name): Route => [
    'ASK',
    `Designer/${name}`,
    async (call) => (await import('./advice')).ADVICE[name](call),
  ]),
  ...(['Views', 'Size', 'Pull', 'Push', 'Compare'] as const).map((name): Route => [
    'ASK',
    `Designer/Remote/${name}`,
    async (call) => (await import('./remote')).REMOTE_HANDLERS[name](call),
  ]),
  ['GET', 'Designer/Remote', ({ namespace }) => json(namespace.remotes.find(REMOTE))],
  ...Object.entries(LISTINGS).map(([name, listing]): Route => {
    const handle = (call: Call) => json(listing(previewOf(call), pageOf(call).skip, pageOf(call).count));
    return ['ASK', `Designer/${name}`, handle];
  }),
];
