// A source is a run of files with the same columns, such as a logger's monthly exports. They are all read alike.
import { Fault, outcomeOf } from '../../../model/fault';
import type { Source, TableSettings } from '../../../model/import';
import { fold, quoted, sameText } from '../../../model/text';
import type { Stage } from '../../staging/stage';
import { metadataOf } from '../../views/metadata';
import type { Sheet } from '../decode/sheet';
import { findTable } from '../header/find-table';
import { headingsOf } from '../header/headings';

/** A name without its dates and counters, so that `plant-2024-02` is known to follow `plant-2024-01`. */
const family = (name: string) =>
  name
    .toLowerCase()
    .replace(
      /(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(?![a-z])|(19|20)\d\d([-_. ]?\d\d?){0,2}|\(\d+\)|[\W_]/g,
      '',
    );

/** The source of stored streams that a table continues: its name differs only by a date, and it has the same measurements. */
export function continuedSource(stage: Stage, stem: string, measurements: readonly string[]): string | undefined {
  const bySource = new Map<string, Set<string>>();
  for (const stream of stage.target.streams.values()) {
    const source = metadataOf(stream, 'Source');
    if (source === undefined) continue;
    if (sameText(source, stem)) return undefined;
    bySource.set(source, (bySource.get(source) ?? new Set()).add(fold(metadataOf(stream, 'Measurement') ?? '')));
  }
  return [...bySource].find(
    ([source, known]) => family(source) === family(stem) && measurements.every((name) => known.has(fold(name))),
  )?.[0];
}

export const sourceNamed = (stage: Stage, name: string) =>
  stage.namespace.sources.find(name) ?? stage.target.sources.find(name);

/** The source of this name, else one whose name differs only by a date. */
export function likelySource(stage: Stage, name: string): Source | undefined {
  const known = [...stage.namespace.sources.sorted(), ...stage.target.sources.sorted()];
  return sourceNamed(stage, name) ?? known.findLast(({ Id }) => family(Id) === family(name));
}

/** The source of the first of these streams that exists already. The tags of a long table continue under any file name. */
export function sourceOfStreams(stage: Stage, ids: readonly string[]): { name: string; source?: Source } | undefined {
  for (const id of ids) {
    const stream = stage.namespace.streams.find(id) ?? stage.target.streams.find(id);
    const name = stream && metadataOf(stream, 'Source');
    if (name !== undefined) return { name, source: sourceNamed(stage, name) };
  }
  return undefined;
}

const withoutUnset = (settings: TableSettings): TableSettings =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));

/** A source's settings, with those that the user gives now in their place. */
export const settingsOver = (source: Source, given: TableSettings): TableSettings => ({
  ...source.Settings,
  ...withoutUnset(given),
});

function headingsUnder(sheet: Sheet, settings: TableSettings): string[] {
  const place = outcomeOf(() => findTable(sheet, settings));
  return place instanceof Fault ? [] : headingsOf(place.header, place.width).map(({ name }) => name);
}

/** The settings for a table that follows a source. Undefined when it only has a like name, and other columns. */
export function inheritedSettings(source: Source, sheet: Sheet, given: TableSettings): TableSettings | undefined {
  const settings = settingsOver(source, given);
  const earlierPositions = new Map(source.Headings.map((name, position) => [fold(name), position]));
  const positions = headingsUnder(sheet, settings).map((name) => earlierPositions.get(fold(name)));
  const sharedCount = positions.filter((position) => position !== undefined).length;
  if (sharedCount * 2 <= Math.min(positions.length, source.Headings.length)) return undefined;
  // Columns may have moved, so each takes its settings by name.
  const Columns: NonNullable<TableSettings['Columns']> = {};
  positions.forEach((earlier, position) => {
    const column = { ...source.Settings.Columns?.[earlier ?? -1], ...given.Columns?.[position] };
    if (Object.keys(column).length) Columns[position] = column;
  });
  return { ...settings, Columns: Object.keys(Columns).length ? Columns : undefined };
}

/** Says which of a table's settings come from its source. */
export function inheritanceRemark(source: Source, given: TableSettings): string | undefined {
  const own = withoutUnset(given);
  const inherited = Object.keys(source.Settings).filter((name) => !(name in own));
  if (!inherited.length) return undefined;
  const zone = inherited.includes('TimeZone') ? `, in the zone ${source.Settings.TimeZone}` : '';
  return `It was read with the settings of ${quoted(source.Id)}${zone}.`;
}

/** Warns when local times go into streams whose earlier times may have been read in another zone. */
export function zoneRemark(name: string, source: Source | undefined, zone: string | undefined): string | undefined {
  if (!source) {
    if (zone) return undefined;
    return `Its times were read as UTC. If the earlier files of ${quoted(name)} were read in a time zone, name it here too.`;
  }
  const earlier = source.Settings.TimeZone ?? 'UTC';
  if (earlier === (zone ?? 'UTC')) return undefined;
  return `Its times were read as ${zone}, while those of ${quoted(name)} so far were read as ${earlier}.`;
}

export function keepSource(stage: Stage, source: Source): void {
  const ofThisFileOnly = { Source: undefined, LastDataLine: undefined, Year: undefined, FirstDate: undefined };
  const Settings = withoutUnset({ ...source.Settings, ...ofThisFileOnly });
  stage.namespace.sources.set(source.Id, { ...source, Settings });
}
