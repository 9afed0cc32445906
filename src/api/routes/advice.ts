import { originOf } from '../../engine/inspect/origin';
import { findProblems } from '../../engine/advise/problems';
import { profilesOf } from '../../engine/inspect/profiles';
import { suggestLayouts, withoutColumnOptions } from '../../engine/advise/suggest';
import { readDefinition } from '../../engine/definition/definition';
import { findAll } from '../../engine/resolve/query-results';
import { itemsOf } from '../../engine/resolve/resolve';
import { streamsOf } from '../../engine/table/extent';
import { Fault, outcomeOf } from '../../model/fault';
import { isObject } from '../../model/json';
import { readAs } from '../../model/lenient';
import { type DataView, dataViewSchema } from '../../model/view';
import type { Call } from '../http/call';
import type { CallTo, ReplyTo } from '../http/handler';
import { json } from '../http/respond';
import { openCountedTable, rowRequestOf } from './open-table';
import { previewOf } from './views';

/** Loads the events of what the queries find. If they find too much, it loads nothing, and the advice reports that. */
async function loadFor(call: Call, view: DataView): Promise<void> {
  const found = outcomeOf(() => findAll(view.Queries, (query) => itemsOf(call.viewer, query, view.IndexTypeCode)));
  await call.loadWithPauses(found instanceof Fault ? [] : streamsOf(found));
}

export async function problems(call: CallTo<'POST Designer/Problems'>): Promise<ReplyTo<'POST Designer/Problems'>> {
  const body = call.json();
  const view = outcomeOf(() => readDefinition(body));
  if (!(view instanceof Fault)) await loadFor(call, view);
  const work = findProblems(call.viewer, body, rowRequestOf(call), call.flag('fixes'));
  return json({ Items: await call.job().follow('Looking for problems', work) });
}

export async function suggestions(
  call: CallTo<'POST Designer/Suggestions'>,
): Promise<ReplyTo<'POST Designer/Suggestions'>> {
  const body = call.json();
  // Only the queries count, so the rest may be anything.
  const kept = isObject(body)
    ? Object.entries(body).filter(([name]) => !/^(DataFieldSets|GroupingFields|Default.*)$/i.test(name))
    : undefined;
  const view = readDefinition(withoutColumnOptions(readAs(dataViewSchema, kept ? Object.fromEntries(kept) : body)));
  await loadFor(call, view);
  return json({ Items: await call.job().follow('Trying layouts', suggestLayouts(call.viewer, view)) });
}

export async function origin(call: CallTo<'POST Designer/Origin'>): Promise<ReplyTo<'POST Designer/Origin'>> {
  const row = call.integer('row', 0) ?? 0;
  const source = await openCountedTable(call, previewOf(call), { from: row, to: row + 1 });
  return json(originOf(source, row, call.integer('column', 0) ?? 0));
}

export async function profiles(call: CallTo<'POST Designer/Profiles'>): Promise<ReplyTo<'POST Designer/Profiles'>> {
  const source = await openCountedTable(call, previewOf(call));
  return json(await call.job().follow('Profiling', profilesOf(source)));
}
