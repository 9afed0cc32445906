// Finds every table in a JSON document, and takes the one that is likeliest to be its data.
import { Fault, outcomeOf } from '../../model/fault';
import { type JsonObject, isList, isObject, parseJson } from '../../model/json';
import { counted, quoted } from '../../model/text';
import { type Place, columnsTable, keyedColumnsTable, keyedRowsTable, namedRowsTable } from './json-columns';
import { type JsonTable, isScalar, isTimeName, isTimeText, jsonCell, recordsTable } from './json-records';
import { seriesByName, seriesOfEntries, seriesOfLists } from './json-series';
import { checkCellCount, checkColumnCount } from './limits';
import type { TypedRow, TypedTable } from './typed-table';

const CELLS_IN_BATCH = 50_000;
/** A shorter list without times is not worth a remark. */
const SIZEABLE_LENGTH = 10;
const MAX_LISTS_NAMED = 5;

interface Candidate {
  path: readonly string[];
  length: number;
  /** Absent for a list that is no table, such as one of plain numbers. */
  table?: JsonTable;
  hasTimes: boolean;
}

/** JSON, or JSON Lines as a list. */
function parseDocument(text: string): unknown {
  // Reading every digit is slow, and only very long whole numbers need it.
  const isExact = /[^\d.]\d{16}/.test(text);
  const whole = outcomeOf(() => parseJson(text, isExact));
  if (!(whole instanceof Fault)) return whole;
  const joined = text.trim().replace(/([}\]])([ \t]*[\r\n]\s*)(?=[{[])/g, '$1,$2');
  const lines = outcomeOf(() => parseJson(`[${joined}]`, isExact));
  if (!(lines instanceof Fault)) return lines;
  // Read as one value, JSON Lines always break at the second line. The later fault is the real one.
  throw /more text after the end/.test(whole.message) ? lines : whole;
}

/** Dates, or Unix times in seconds and finer. */
const isTimeValue = (value: unknown) => isTimeText(value) || (typeof value === 'number' && value >= 1e9);

function hasTimes({ names, length, row }: JsonTable): boolean {
  const first = length ? row(0) : [];
  if (!names) return first.some(isTimeName) || row(length - 1).some(isTimeValue);
  return first.some(isTimeText) || names.some((name, column) => isTimeName(name) && isScalar(first[column]));
}

const candidateOf = (table: JsonTable, path: readonly string[]): Candidate => ({
  path,
  length: table.length,
  table,
  hasTimes: hasTimes(table),
});

function findInRecords(records: readonly JsonObject[], path: readonly string[], root: unknown): Candidate[] {
  const series = seriesOfEntries(records);
  if (series) return [candidateOf(series, path)];
  const own = candidateOf(recordsTable(records), path);
  if (own.hasTimes && records.length > 1) return [own];
  // Records without times, and a single record, may only be wrappers around the data.
  const inner = records.flatMap((record, i) =>
    findInObject(record, [...path, String(i)], { name: '', parent: undefined, root }),
  );
  const timed = inner.filter((candidate) => candidate.hasTimes && candidate.length > 1);
  return timed.length ? [...timed, { ...own, table: undefined }] : [own];
}

function findInList(list: readonly unknown[], path: readonly string[], root: unknown): Candidate[] {
  const entries = list.filter((entry) => entry !== null);
  if (!entries.length) return [];
  if (entries.every(isObject)) return findInRecords(entries, path, root);
  if (!entries.every(isList)) return [{ path, length: entries.length, hasTimes: false }];
  const pages = entries.flat();
  const isPaged = pages.length > 0 && pages.every(isObject);
  const paged = isPaged ? (seriesOfLists(entries) ?? recordsTable(pages)) : undefined;
  return [candidateOf(paged ?? { length: entries.length, row: (i) => entries[i]! }, path)];
}

function findInObject(object: JsonObject, path: readonly string[], place: Place): Candidate[] {
  const whole =
    namedRowsTable(object) ?? seriesByName(object) ?? keyedRowsTable(object) ?? keyedColumnsTable(object, place);
  if (whole) return [candidateOf(whole, path)];
  const columns = columnsTable(object, place);
  const own = columns && candidateOf(columns, path);
  const { root } = place;
  const inner = Object.entries(object).flatMap(([name, value]) => {
    if (isObject(value)) return findInObject(value, [...path, name], { name, parent: object, root });
    return isList(value) && !own?.hasTimes ? findInList(value, [...path, name], root) : [];
  });
  return own ? [own, ...inner.filter(({ table, path: { length } }) => table ?? length > path.length + 1)] : inner;
}

/** A table with times comes before one without, and then the longer. */
function chooseBest(candidates: readonly Candidate[]): Candidate | undefined {
  const tables = candidates.filter(({ table }) => table);
  tables.sort((a, b) => Number(b.hasTimes) - Number(a.hasTimes) || b.length - a.length);
  // A document's only list at the top is its data, even if a longer one lies deeper, such as a list of its fields.
  const atTop = tables.filter(({ path }) => path.length <= 1);
  const only = atTop.length === 1 ? atTop[0] : undefined;
  return only && only.length > 1 && only.hasTimes === tables[0]!.hasTimes ? only : tables[0];
}

const describe = ({ path, length }: Candidate) =>
  `${path.length ? quoted(path.join('.')) : 'the top level'} (${counted(length, 'entry', 'entries')})`;

function passedOver(best: Candidate, candidates: readonly Candidate[]): string[] {
  const isSizeable = ({ length, hasTimes }: Candidate) => length >= (hasTimes ? 2 : SIZEABLE_LENGTH);
  const others = candidates.filter((candidate) => candidate !== best && isSizeable(candidate));
  if (!others.length) return [];
  const named = others.slice(0, MAX_LISTS_NAMED).map(describe);
  if (others.length > named.length) named.push(counted(others.length - named.length, 'more list'));
  return [`The table was read from ${describe(best)}. Passed over: ${named.join(', ')}.`];
}

function* batchesOf(table: JsonTable): Generator<TypedRow[], void> {
  const { names } = table;
  let batch: TypedRow[] = names ? [{ line: 1, cells: names.map(jsonCell) }] : [];
  let cellCount = 0;
  for (let position = 0; position < table.length; position++) {
    const cells = table.row(position).map(jsonCell);
    checkColumnCount(cells.length);
    batch.push({ line: position + (names ? 2 : 1), cells });
    cellCount += cells.length + 1;
    if (cellCount < CELLS_IN_BATCH) continue;
    yield batch;
    batch = [];
    cellCount = 0;
  }
  if (batch.length) yield batch;
}

/** The table in JSON or JSON Lines, if it holds one. A row's `line` is its place in the table, the names being 1. */
export function readJsonTable(text: string): TypedTable | undefined {
  const root = parseDocument(text);
  let candidates: Candidate[] = [];
  if (isList(root)) candidates = findInList(root, [], root);
  if (isObject(root)) candidates = findInObject(root, [], { name: '', parent: undefined, root });
  const best = chooseBest(candidates);
  const table = best?.table;
  if (!table) return undefined;
  const width = table.names?.length ?? 1;
  checkColumnCount(width);
  checkCellCount(width * table.length);
  return {
    startsWithNames: table.names !== undefined,
    remarks: [...(table.remarks ?? []), ...passedOver(best, candidates)],
    rows: () => batchesOf(table),
  };
}
