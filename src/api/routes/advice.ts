import { originOf } from '../../engine/inspect/origin';
import { findProblems } from '../../engine/advise/problems';
import { chartOf } from '../../engine/inspect/chart';
import { profilesOf } from '../../engine/inspect/profiles';
import { suggestLayouts } from '../../engine/advise/suggest';
import { readDefinition } from '../../engine/definition/definition';
import { type QueryResult, findAll } from '../../engine/resolve/query-results';
import { itemsOf } from '../../engine/resolve/resolve';
import { streamsOf } from '../../engine/table/extent';
import { faultOf, invalid } from '../../model/fault';
import { isObject } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type DataView, dataViewSchema } from '../../model/view';
import type { Call, Handler } from '../http/call';
import { json } from '../http/respond';
import { openDesignedTable, rowRequestOf } from './open-table';
import { previewOf } from './views';

/** Queries that find too much are left for the advice to report. */
async function loadFor(call: Call, view: DataView): Promise<void> {
  let found: QueryResult[] = [];
  faultOf(() => (found = findAll(view.Queries, (query) => itemsOf(call.viewer, query, view.IndexTypeCode))));
  await call.load(streamsOf(found));
}

async function problems(call: Call): Promise<Response> {
  const body = call.json();
  if (!faultOf(() => readDefinition(body))) await loadFor(call, readDefinition(body));
  const work = findProblems(call.viewer, body, rowRequestOf(call), call.flag('fixes'));
  return json({ Items: await call.job().follow('Looking for problems', work) });
}

async function suggestions(call: Call): Promise<Response> {
  const body = call.json();
  // Only the queries count, so the rest may be anything.
  const kept = isObject(body)
    ? Object.entries(body).filter(([name]) => !/^(DataFieldSets|GroupingFields|Default.*)$/i.test(name))
    : undefined;
  const view = readDefinition(readAs(dataViewSchema, kept ? Object.fromEntries(kept) : body));
  await loadFor(call, view);
  return json({ Items: await call.job().follow('Trying layouts', suggestLayouts(call.viewer, view)) });
}

async function origin(call: Call): Promise<Response> {
  const row = call.integer('row', 0) ?? 0;
  const { source } = await openDesignedTable(call, previewOf(call), { from: row, to: row + 1 });
  return json(originOf(source, row, call.integer('column', 0) ?? 0));
}

async function profiles(call: Call): Promise<Response> {
  const { source } = await openDesignedTable(call, previewOf(call));
  return json(await call.job().follow('Profiling', profilesOf(source)));
}

const MOST_DRAWN = 64;

const positionsIn = (call: Call, name: string) =>
  call
    .all(name)
    .map(Number)
    .filter((position) => Number.isInteger(position) && position >= 0)
    .slice(0, MOST_DRAWN);

async function chart(call: Call): Promise<Response> {
  const resolution = previewOf(call);
  if (resolution.view.Shape === 'Narrow') {
    throw invalid('A chart is drawn from the standard shape.', 'Send the definition in that shape.');
  }
  const { source } = await openDesignedTable(call, resolution);
  const drawing = chartOf(source, {
    positions: positionsIn(call, 'column'),
    groups: positionsIn(call, 'group'),
    from: Number(call.text('from') ?? -Infinity),
    to: Number(call.text('to') ?? Infinity),
  });
  return json(await call.job().follow('Drawing', drawing));
}

export const ADVICE = {
  Problems: problems,
  Suggestions: suggestions,
  Origin: origin,
  Profiles: profiles,
  Chart: chart,
} satisfies Record<string, Handler>;
