// Several series, each with a name and its own points, as one long table.
import { type JsonObject, isList, isObject, member } from '../../model/json';
import { fold } from '../../model/text';
import { namedRowsTable } from './json-columns';
import { type JsonTable, firstText, isScalar, isTimeName, isTimeText, recordsTable } from './json-records';

const NAME_KEYS = ['name', 'tag', 'tagName', 'target', 'label', 'metric', 'entity_id', 'path', 'id', 'key'];
const UNIT_KEYS = ['unit', 'units', 'uom', 'UnitsAbbreviation', 'unit_of_measurement'];
const VALUE_KEYS = new Set(['VALUE', 'VAL', 'V', 'Y', 'STATE']);

interface Series {
  tag: string;
  unit: string | undefined;
  points: readonly JsonObject[];
}

/** A date in the value is a surer sign than the name. */
function timeKey(point: JsonObject): string | undefined {
  const keys = Object.keys(point);
  const named = keys.filter((key) => isTimeName(key) && isScalar(point[key]));
  const holdsDate = (key: string) => isTimeText(point[key]);
  return named.find(holdsDate) ?? named[0] ?? keys.find(holdsDate);
}

const valueKey = (point: JsonObject) => Object.keys(point).find((key) => VALUE_KEYS.has(fold(key)));

const isPair = (point: unknown): point is unknown[] => isList(point) && point.length === 2 && point.every(isScalar);

/** Records with a time, or pairs. A pair has its time first, except in Graphite's and Grafana's `datapoints`. */
function pointsOf(name: string, list: readonly unknown[]): readonly JsonObject[] | undefined {
  if (list.every(isObject)) return !list[0] || timeKey(list[0]) ? list : undefined;
  if (!list.every(isPair)) return undefined;
  const timeAt = fold(name) === 'DATAPOINTS' && !isTimeText(list[0]![0]) ? 1 : 0;
  return list.map((pair) => ({ Time: pair[timeAt], Value: pair[1 - timeAt] }));
}

/** A series has one list of points. With two, reading it as a series would lose one without a word. */
function ownPoints(entry: JsonObject): readonly JsonObject[] | undefined {
  const lists = Object.entries(entry).map(([name, value]) => (isList(value) ? pointsOf(name, value) : undefined));
  const filled = lists.filter((points) => points?.length);
  return filled.length > 1 ? undefined : (filled[0] ?? []);
}

/** Prometheus names a series by an object of labels. */
function tagAt(entry: JsonObject, key: string): string | undefined {
  const value = member(entry, key);
  if (key === 'metric' && isObject(value)) return Object.values(value).map(jsonText).join('.') || 'Value';
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

const jsonText = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));

/** By the first key that tells the entries apart. If none does, they are pages of the same series. */
function tagsOf(entries: readonly JsonObject[]): string[] | undefined {
  const choices = NAME_KEYS.filter((key) => tagAt(entries[0]!, key))
    .map((key) => entries.map((entry) => tagAt(entry, key)))
    .filter((tags) => tags.every((tag) => tag !== undefined));
  return choices.find((tags) => new Set(tags).size === tags.length) ?? choices[0];
}

/** The points with the names Tag, Time, Value and Unit, and then whatever else they have. */
function longRecords({ tag, unit, points }: Series): JsonObject[] {
  const [first = {}] = points;
  const time = timeKey(first) ?? 'Time';
  const valued = points.find(valueKey);
  const value = valued && valueKey(valued);
  const unitKey = UNIT_KEYS.find((key) => key in first);
  return points.map((point) => {
    const record: JsonObject = { Tag: tag, Time: point[time] ?? null };
    if (value) record.Value = point[value] ?? null;
    const ownUnit = (unitKey && point[unitKey]) || unit;
    if (ownUnit) record.Unit = ownUnit;
    for (const key in point) {
      if (key !== time && key !== value && key !== unitKey) record[key in record ? `point.${key}` : key] = point[key];
    }
    return record;
  });
}

function longTable(series: readonly Series[]): JsonTable | undefined {
  const records = series.flatMap(longRecords);
  return records.length ? recordsTable(records) : undefined;
}

/** Entries that each have a name and a list of points. One that has a time of its own is a row, and no series. */
function namedSeries(entries: readonly JsonObject[]): JsonTable | undefined {
  const tags = tagsOf(entries);
  if (!tags) return undefined;
  const series: Series[] = [];
  for (const [i, entry] of entries.entries()) {
    const points = ownPoints(entry);
    if (!points || Object.keys(entry).some((key) => /^(time|timestamp|date|datetime|ts)$/i.test(key))) return undefined;
    series.push({ tag: tags[i]!, unit: firstText(entry, UNIT_KEYS), points });
  }
  return longTable(series);
}

/** InfluxDB's series each have columns and rows. Their tags become columns, and so do their names if they differ. */
function tabularSeries(entries: readonly JsonObject[]): JsonTable | undefined {
  const tables = entries.map(namedRowsTable);
  if (!tables.every((table) => table !== undefined)) return undefined;
  const names = entries.map((entry) => firstText(entry, ['name']));
  const namesDiffer = new Set(names).size > 1;
  const records = tables.flatMap((table, t) => {
    const { tags } = entries[t]!;
    const shared = { ...(namesDiffer && { Series: names[t] }), ...(isObject(tags) && tags) };
    return Array.from({ length: table.length }, (_, position) => {
      const row = table.row(position);
      const fields = table.names.map((name, column): [string, unknown] => [String(name), row[column] ?? null]);
      return { ...Object.fromEntries(fields), ...shared };
    });
  });
  return recordsTable(records);
}

export const seriesOfEntries = (entries: readonly JsonObject[]): JsonTable | undefined =>
  tabularSeries(entries) ?? namedSeries(entries);

/** Home Assistant has a list for each sensor. Only its first point is sure to have the name and the unit. */
export function seriesOfLists(lists: readonly unknown[][]): JsonTable | undefined {
  const series: Series[] = [];
  for (const list of lists.filter(({ length }) => length)) {
    if (!list.every(isObject)) return undefined;
    const first = list[0]!;
    const tag = firstText(first, ['entity_id']);
    if (!tag) return undefined;
    const unit = isObject(first.attributes) ? firstText(first.attributes, UNIT_KEYS) : undefined;
    const points = list.map((point) => ({ Time: point.last_changed ?? point.last_updated, Value: point.state }));
    series.push({ tag, unit, points });
  }
  return longTable(series);
}

/** An object with a list of times and values under each of several names. */
export function seriesByName(object: JsonObject): JsonTable | undefined {
  const series: Series[] = [];
  for (const [tag, list] of Object.entries(object)) {
    const points = isList(list) ? pointsOf(tag, list) : undefined;
    const first = points?.[0];
    if (!points || (first && (!valueKey(first) || Object.keys(first).length > 2))) return undefined;
    series.push({ tag, unit: undefined, points });
  }
  return series.filter(({ points }) => points.length).length > 1 ? longTable(series) : undefined;
}
