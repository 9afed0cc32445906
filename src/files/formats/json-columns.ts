// Tables that are written as an object: names above rows, a list for each column, or values under their times.
import { type JsonObject, isList, isObject, member } from '../../model/json';
import { counted } from '../../model/text';
import { type JsonTable, firstText, isScalar, isTimeText, recordsTable } from './json-records';
import { checkColumnCount } from './limits';

/** Where an object lies: its name, and the whole document. */
export interface Place {
  name: string;
  parent: JsonObject | undefined;
  root: unknown;
}

const objectAt = (value: unknown, name: string): JsonObject | undefined => {
  const inner = isObject(value) ? member(value, name) : undefined;
  return isObject(inner) ? inner : undefined;
};

/** Open-Meteo has `hourly_units` beside `hourly`, and NASA POWER describes its `parameters` at the top. */
function nameWithUnit(column: string, { name, parent, root }: Place): string {
  const units = objectAt(parent, `${name}_units`);
  const description = objectAt(objectAt(root, 'parameters'), column);
  const unit = (units && firstText(units, [column])) ?? (description && firstText(description, ['units']));
  return unit && !/^(iso8601|unixtime|undefined)$/.test(unit) ? `${column} [${unit}]` : column;
}

/** `Columns` with `Rows`, `Data` or `Values`, as the service, pandas' `split` and InfluxDB write. */
export function namedRowsTable(object: JsonObject): (JsonTable & { names: unknown[] }) | undefined {
  const columns = member(object, 'Columns');
  if (!isList(columns)) return undefined;
  const rows = member(object, 'Rows') ?? member(object, 'Data') ?? member(object, 'Values');
  if (!isList(rows) || !rows.every(isList)) return undefined;
  const names = columns.map((column) =>
    isObject(column) ? (member(column, 'Name') ?? member(column, 'Text')) : column,
  );
  const index = member(object, 'Index');
  if (!isList(index)) return { names, length: rows.length, row: (i) => rows[i]! };
  return { names: ['Index', ...names], length: rows.length, row: (i) => [index[i], ...rows[i]!] };
}

/** Two or more lists of one length. Other properties may stand beside them. */
export function columnsTable(object: JsonObject, place: Place): JsonTable | undefined {
  const columns = Object.entries(object).filter((entry): entry is [string, unknown[]] => isList(entry[1]));
  const lists = columns.map(([, list]) => list);
  const length = lists[0]?.length ?? 0;
  if (lists.length < 2 || lists.some((list) => list.length !== length)) return undefined;
  if (!length || !lists.some((list) => list.every(isScalar))) return undefined;
  return {
    names: columns.map(([name]) => nameWithUnit(name, place)),
    length,
    row: (i) => lists.map((list) => list[i]),
  };
}

const isNumeral = (key: string) => /^-?\d+(\.\d+)?$/.test(key);
const isTimeKey = (key: string) => isTimeText(key) || /^\d{6,19}$/.test(key);

/** The name of the column that an object's keys make, if they are times or numbers. Row numbers make none. */
function indexNames(keys: readonly string[]): string[] | undefined {
  if (!keys.length) return undefined;
  if (keys.every(isTimeKey)) return ['Time'];
  if (!keys.every(isNumeral)) return undefined;
  return keys.every((key, i) => key === String(i)) ? [] : ['Index'];
}

/** A record or a single value under each time, as in pandas' `orient="index"`. */
export function keyedRowsTable(object: JsonObject): JsonTable | undefined {
  const keys = Object.keys(object);
  const index = indexNames(keys);
  if (!index) return undefined;
  const values = Object.values(object);
  if (values.some(isList)) return undefined;
  const records = recordsTable(values.map((value) => (isObject(value) ? value : { Value: value })));
  if (!index.length) return records;
  return { names: [...index, ...records.names], length: keys.length, row: (i) => [keys[i], ...records.row(i)] };
}

const isFact = (value: unknown) => isScalar(value) || (isObject(value) && Object.values(value).every(isScalar));

function isKeyedColumn(value: unknown): boolean {
  if (!isObject(value) || !isFact(value)) return false;
  const keys = Object.keys(value);
  return !keys.length || !!indexNames(keys.slice(0, 1));
}

/** For each column, its values under their times, as in pandas' `orient="columns"` and NASA POWER. */
export function keyedColumnsTable(object: JsonObject, place: Place): JsonTable | undefined {
  const entries = Object.entries(object).filter(([, value]) => isKeyedColumn(value));
  // Beside several columns there may be facts about them.
  const facts = Object.values(object).filter((value) => !isKeyedColumn(value));
  if (facts.length && (entries.length < 2 || !facts.every(isFact))) return undefined;
  const columns = entries.map(([, column]) => column).filter(isObject);
  const keys = [...new Set(columns.flatMap((column) => Object.keys(column)))];
  const index = indexNames(keys);
  if (!index) return undefined;
  checkColumnCount(columns.length);
  const fill = objectAt(place.root, 'header')?.fill_value;
  const countFills = (column: JsonObject) => Object.values(column).filter((value) => value === fill).length;
  const fillCount = typeof fill === 'number' ? columns.reduce((sum, column) => sum + countFills(column), 0) : 0;
  function row(position: number): unknown[] {
    const key = keys[position]!;
    const values = columns.map((column) => (column[key] === fill ? null : column[key]));
    return index!.length ? [key, ...values] : values;
  }
  return {
    names: [...index, ...entries.map(([name]) => nameWithUnit(name, place))],
    length: keys.length,
    row,
    remarks: fillCount
      ? [`${counted(fillCount, 'cell')} had the file's fill value, ${String(fill)}, and counted as empty.`]
      : [],
  };
}
