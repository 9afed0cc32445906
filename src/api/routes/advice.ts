import { originOf } from '../../engine/advise/origin';
import { findProblems } from '../../engine/advise/problems';
import { chartOf, profilesOf } from '../../engine/advise/profiles';
import { suggestLayouts } from '../../engine/advise/suggest';
import { readDefinition } from '../../engine/resolve/definition';
import { type Found, findAll } from '../../engine/resolve/items';
import { itemsOf } from '../../engine/resolve/resolve';
import { streamsOf } from '../../engine/table/extent';
import { faultOf, invalid } from '../../model/fault';
import { isObject } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type DataView, dataViewSchema } from '../../model/view';
import type { Call, Handler } from '../call';
import { json } from '../respond';
import { rowRequestOf, tableOf, zoneOf } from './rows';
import { previewOf } from './views';

/** Queries that find too much are left for the advice to report. */
async function loadFor(call: Call, view: DataView): Promise<void> {
  let found: Found[] = [];
  faultOf(() => (found = findAll(view.Queries, (query) => itemsOf(call.viewer, query, view.IndexTypeCode))));
  await call.load(streamsOf(found));
}

async function problems(call: Call): Promise<Response> {
  const body = call.json();
  if (!faultOf(() => readDefinition(body))) await loadFor(call, readDefinition(body));
  const work = findProblems(call.viewer, body, rowRequestOf(call), await zoneOf(call), call.flag('fixes'));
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
  return json(
    originOf(
      await tableOf(call, previewOf(call), rowRequestOf(call), row, row + 1),
      row,
      call.integer('column', 0) ?? 0,
    ),
  );
}

const profiles = async (call: Call) =>
  json(await call.job().follow('Profiling', profilesOf(await tableOf(call, previewOf(call), rowRequestOf(call)))));

async function chart(call: Call): Promise<Response> {
  const resolution = previewOf(call);
  if (resolution.view.Shape === 'Narrow')
    throw invalid('A chart is drawn from the standard shape.', 'Send the definition in that shape.');
  const positions = (name: string) =>
    call
      .all(name)
      .map(Number)
      .filter((n) => Number.isInteger(n) && n >= 0)
      .slice(0, 64);
  const table = await tableOf(call, resolution, rowRequestOf(call));
  return json(
    await call
      .job()
      .follow(
        'Drawing',
        chartOf(table, positions('column'), positions('group'), [
          Number(call.text('from') ?? -Infinity),
          Number(call.text('to') ?? Infinity),
        ]),
      ),
  );
}

export const ADVICE = {
  Problems: problems,
  Suggestions: suggestions,
  Origin: origin,
  Profiles: profiles,
  Chart: chart,
} satisfies Record<string, Handler>;
