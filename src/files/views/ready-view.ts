// Stages the view that an import ends on.
import { readDefinition } from '../../engine/definition/definition';
import { type Resolution, resolve } from '../../engine/resolve/resolve';
import { isSignal } from '../../engine/resolve/targets';
import { isSignalColumn } from '../../engine/options/view-columns';
import { isTime, valueType } from '../../engine/store/value-type';
import { putView } from '../../engine/store/view-writes';
import { extentOf, streamsOf } from '../../engine/table/extent';
import { setOptions, setRange } from '../../model/edits';
import { Fault, outcomeOf } from '../../model/fault';
import type { ImportSettings } from '../../model/import';
import { addToList } from '../../model/multimap';
import { atOnce } from '../../model/paced';
import { freeName, sameText, sortedBy } from '../../model/text';
import type { DataView, SavedView } from '../../model/view';
import type { Stage } from '../staging/stage';
import { viewOver, withNewData } from './continued-view';
import { type FileStreams, fileView, viewIdFor, viewNameFor } from './file-view';
import { type SignalColumn, withReadyOptions } from './ready-options';
import type { StreamSignal } from './sampling';

export type ViewSettings = Pick<ImportSettings, 'RecentViews' | 'DatedViews'>;

function stageView(stage: Stage, view: DataView): string {
  const checked = readDefinition(view) as SavedView;
  putView(stage.namespace, checked, true);
  stage.endsOn ??= checked.Id;
  return checked.Id;
}

function stageNewView(stage: Stage, view: DataView, name: string): string {
  const known = [...stage.namespace.views.values(), ...stage.target.views.values()];
  const takenIds = known.map(({ Id }) => Id);
  const takenNames = known.map(({ Name }) => Name);
  return stageView(stage, { ...view, Id: freeName(viewIdFor(name), takenIds), Name: freeName(name, takenNames) });
}

/** The service's data routes take their range from the definition alone. */
function dated(view: DataView, { streams, index }: FileStreams): DataView {
  const plain = setOptions(view, { CalendarInterval: undefined });
  return setRange(plain, atOnce(extentOf(streams, valueType(index), plain.Designer)) ?? {});
}

/** Stages a view over a table's streams and gives its id. A table that continues a source gets no view of its own. */
export function stageReadyView(
  stage: Stage,
  file: FileStreams,
  { RecentViews = [], DatedViews }: ViewSettings,
): string {
  const name = viewNameFor(file);
  const preferred = [...RecentViews, viewIdFor(name)];
  const stored = viewOver(stage, file.streams, preferred);
  const ofThisImport = stage.tables.find(({ StreamSource = '' }) => sameText(StreamSource, name))?.ViewId;
  const earlierId = stored?.Id ?? ofThisImport;
  const earlier = (earlierId ? stage.namespace.views.find(earlierId) : undefined) ?? stored;
  if (earlier?.IndexTypeCode === file.index) return stageView(stage, withNewData(earlier, file.streams));
  const view = fileView(file);
  return stageNewView(stage, DatedViews ? dated(view, file) : view, name);
}

function signalColumnsOf({ sets, mappings }: Resolution): SignalColumn[] {
  const byPlace = new Map<string, StreamSignal[]>();
  sets.forEach(({ found, members, slots, fields }, setIndex) => {
    fields.forEach(({ coverage }, fieldIndex) => {
      members.items.forEach((item, m) => {
        const target = coverage.read(found.eligible[item]!);
        if (isSignal(target)) addToList(byPlace, [setIndex, fieldIndex, slots.ofMembers[m]].join(), target);
      });
    });
  });
  return mappings.filter(isSignalColumn).map(({ id, setIndex, fieldIndex, slot }) => ({
    name: id,
    signals: byPlace.get([setIndex, fieldIndex, slot].join()) ?? [],
  }));
}

/** Where files bring events and one view of the service over them, stages a copy of it that shows them all, as stored. */
export function stageReadyCopy(stage: Stage, { RecentViews = [] }: ViewSettings): void {
  const [view, ...others] = stage.namespace.views.values();
  if (!view || others.length || view.Designer || !isTime(valueType(view.IndexTypeCode))) return;
  const resolution = outcomeOf(() => resolve({ tenantId: 'default', namespace: stage.namespace }, view));
  if (resolution instanceof Fault) return;
  const streams = [...streamsOf(resolution.found)].filter(({ series }) => series.length);
  const columns = signalColumnsOf(resolution).filter(({ signals }) => signals.length);
  if (!streams.length || !columns.length) return;
  // Such files have no order of columns, and the service's follows the streams' ids.
  const sorted = sortedBy(columns, (column) => column.name ?? '');
  const name = `${view.Name} (all data)`;
  const preferred = [...RecentViews.filter((id) => !sameText(id, view.Id)), viewIdFor(name)];
  const earlier = viewOver(stage, streams, preferred);
  if (earlier && !sameText(earlier.Id, view.Id)) stageView(stage, withNewData(earlier, streams));
  else stageNewView(stage, withReadyOptions(view, sorted), name);
}
