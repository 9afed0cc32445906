// What goes into the long table of events that a view's SQL reads, and what has to be left out of it.
import type { NumericKeys } from '../../engine/store/keys';
import type { Stream } from '../../engine/store/records';
import type { Series } from '../../engine/store/series';
import type { Property } from '../../engine/store/stream-layout';
import { isTime } from '../../engine/store/value-type';
import { invalid } from '../../model/fault';
import { counted, fold, quoted, sortedBy } from '../../model/text';

const TICKS_PER_MICROSECOND = 10;

/** A stream as the table has it. */
export interface TableStream {
  id: string;
  /** A snapshot, so that the file is of one state however long it takes to write. */
  events: Series;
  /** Each gives one row for each event. */
  properties: readonly Property[];
  quality: Property | undefined;
  /** How many events give way to a later one in the same microsecond. */
  coincidingCount: number;
}

export interface EventTable {
  streams: readonly TableStream[];
  rowCount: number;
  /** What was left out, as sentences for the user. */
  notes: string[];
}

/** The whole microseconds of an event's time past its millisecond. */
export const microsecondOf = ({ lo }: NumericKeys, event: number): number =>
  lo ? Math.floor(lo[event]! / TICKS_PER_MICROSECOND) : 0;

export function coincidesWithNext(keys: NumericKeys, event: number): boolean {
  const next = event + 1;
  if (next >= keys.length || keys.hi[event] !== keys.hi[next]) return false;
  return microsecondOf(keys, event) === microsecondOf(keys, next);
}

export const hasTimeIndex = ({ layout: { keys } }: Stream): boolean => keys.length === 1 && isTime(keys[0]!.type);

const isNested = ({ type: { family } }: Property) => family === 'list' || family === 'object';

/** The table has no column for the namespace, so it could not tell two streams with one id apart. */
export function refuseSharedIds(streams: Iterable<Stream>, resolution: string): void {
  const namespaceIds = new Map<string, string>();
  for (const { definition, namespaceId } of streams) {
    const first = namespaceIds.get(fold(definition.Id)) ?? namespaceId;
    namespaceIds.set(fold(definition.Id), first);
    if (first === namespaceId) continue;
    throw invalid(
      `The stream id ${quoted(definition.Id)} stands in two namespaces, ${quoted(first)} and ${quoted(namespaceId)}, ` +
        'and the table of events tells streams apart by their id alone.',
      resolution,
      { StreamId: definition.Id },
    );
  }
}

function countCoinciding(keys: NumericKeys): number {
  if (!keys.lo) return 0;
  let count = 0;
  for (let event = 0; event < keys.length; event++) if (coincidesWithNext(keys, event)) count++;
  return count;
}

function tableStreamOf({ definition, layout, series }: Stream): TableStream {
  const events = series.snapshot();
  return {
    id: definition.Id,
    events,
    properties: layout.properties.filter((property) => !property.isKey && !isNested(property)),
    quality: layout.properties.find(({ isQuality }) => isQuality),
    coincidingCount: countCoinciding(events.keys as NumericKeys),
  };
}

/** Leads from a count to the first of what was counted. */
const naming = (count: number, name: string) => (count === 1 ? `: ${name}` : `, such as ${name}`);

function untimedNote(untimed: readonly Stream[]): string[] {
  const [first] = untimed;
  if (!first) return [];
  const example = naming(untimed.length, quoted(first.definition.Id));
  return [`Left out ${counted(untimed.length, 'stream')} without a time index${example}.`];
}

function nestedNote(streams: readonly Stream[]): string[] {
  const names = streams.flatMap(({ definition, layout }) =>
    layout.properties.filter(isNested).map(({ id }) => `${quoted(id)} of ${quoted(definition.Id)}`),
  );
  const [first] = names;
  if (!first) return [];
  const what = counted(names.length, 'property that is a list or an object', 'properties that are lists or objects');
  return [`Left out ${what}${naming(names.length, first)}.`];
}

function coincidingNote(streams: readonly TableStream[]): string[] {
  const affected = streams.filter(({ coincidingCount }) => coincidingCount);
  const [first] = affected;
  if (!first) return [];
  const count = affected.reduce((sum, { coincidingCount }) => sum + coincidingCount, 0);
  const place = `in ${counted(affected.length, 'stream')}${naming(affected.length, quoted(first.id))}`;
  return [
    `Kept the last of events that coincide to the microsecond, and left out ${counted(count, 'event')} ${place}.`,
  ];
}

const rowCountOf = ({ events, coincidingCount, properties }: TableStream) =>
  (events.length - coincidingCount) * properties.length;

/** The table of these streams, in the order of their ids. The events of those with a time index must be in memory. */
export function eventTableOf(given: readonly Stream[]): EventTable {
  const sorted = sortedBy(given, ({ definition }) => definition.Id);
  const timed = sorted.filter(hasTimeIndex);
  const untimed = sorted.filter((stream) => !hasTimeIndex(stream));
  const streams = timed.map(tableStreamOf);
  return {
    streams,
    rowCount: streams.reduce((sum, stream) => sum + rowCountOf(stream), 0),
    notes: [...untimedNote(untimed), ...nestedNote(timed), ...coincidingNote(streams)],
  };
}
