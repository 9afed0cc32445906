// JSON values as cells, and records as rows.
import { type JsonObject, LongNumber, exactJson, isObject, member } from '../../model/json';
import { fold } from '../../model/text';
import { numberCell } from './cell-values';
import { checkColumnCount } from './limits';
import type { TypedCell } from './typed-table';

/** A table somewhere in the JSON. Its rows are made only when they are asked for. */
export interface JsonTable {
  /** Absent for a list of rows, whose first may or may not hold the names. */
  names?: readonly unknown[];
  length: number;
  row: (position: number) => readonly unknown[];
  remarks?: readonly string[];
}

const TIME_NAME = /^(t|ts|dt|x)$|time|date|^last_(changed|updated)$/i;
const TIME_TEXT = /^(\d{4}[-/]\d\d?[-/]\d|\d\d?[-/.]\d\d?[-/.]\d{4})/;

export const isTimeName = (name: unknown): boolean => typeof name === 'string' && TIME_NAME.test(name);

export const isTimeText = (value: unknown): boolean => typeof value === 'string' && TIME_TEXT.test(value);

export const isScalar = (value: unknown): boolean =>
  typeof value !== 'object' || value === null || value instanceof LongNumber;

export function jsonCell(value: unknown): TypedCell {
  if (value === null || value === undefined || typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  return value instanceof LongNumber ? numberCell(value.digits) : exactJson(value);
}

/** Where a historian has a state such as `Bad Input` for a value, its web API writes an object with the state's name. */
const isState = (value: JsonObject) => 'IsSystem' in value && typeof value.Name === 'string';

/** Visits the values of a record and of the objects in it, with names such as `wind.speed`. */
export function visitFields(record: JsonObject, visit: (name: string, value: unknown) => void, prefix = ''): void {
  for (const name in record) {
    const value = record[name];
    if (!isObject(value)) visit(prefix + name, value);
    else if (isState(value)) visit(prefix + name, value.Name);
    else visitFields(value, visit, `${prefix}${name}.`);
  }
}

/** The names that only ever stand for an object or for null, where the object's fields have columns of their own. */
function emptyParents(names: readonly string[], filled: ReadonlySet<string>): Set<string> {
  const parents = new Set<string>();
  for (const name of names) {
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) parents.add(name.slice(0, dot));
  }
  return new Set(names.filter((name) => parents.has(name) && !filled.has(name)));
}

const columnKey = (name: string) => fold(name.trim());

/** A column for each name that any record has. Names that differ only in case or outer spaces share one. */
export function recordsTable(records: readonly JsonObject[]): JsonTable & { names: string[] } {
  const spellings = new Set<string>();
  const filled = new Set<string>();
  const note = (name: string, value: unknown) => {
    spellings.add(name);
    if (value !== null) filled.add(name);
    checkColumnCount(spellings.size);
  };
  for (const record of records) visitFields(record, note);

  const dropped = emptyParents([...spellings], filled);
  const names: string[] = [];
  const columnByKey = new Map<string, number>();
  const columnBySpelling = new Map<string, number>();
  for (const name of spellings) {
    if (dropped.has(name)) continue;
    const column = columnByKey.get(columnKey(name)) ?? names.length;
    if (column === names.length) names.push(name);
    columnByKey.set(columnKey(name), column);
    columnBySpelling.set(name, column);
  }

  function row(position: number): unknown[] {
    const cells = Array<unknown>(names.length).fill(null);
    visitFields(records[position]!, (name, value) => {
      const column = columnBySpelling.get(name);
      if (column !== undefined) cells[column] ??= value;
    });
    return cells;
  }
  return { names, length: records.length, row };
}

/** The first of these properties that holds text. */
export function firstText(object: JsonObject, names: readonly string[]): string | undefined {
  return names
    .map((name) => member(object, name))
    .find((value): value is string => typeof value === 'string' && value !== '');
}
