// Tables whose cells come typed: workbooks and JSON.
import { Fault, faultOf, invalid } from '../../model/fault';
import { type JsonObject, LongNumber, exactJson, isList, isObject, member, parseJson } from '../../model/json';
import { Cells, NATIVE } from './cells';

const ROWS_IN_CHUNK = 10_000;

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  // A workbook holds a time as a fraction of days, which may fall a hair short of the second.
  const second = Math.round(date.getTime() / 1000) * 1000;
  const text = new Date(Math.abs(date.getTime() - second) <= 1 ? second : date).toISOString().replace(/(\.000)?Z$/, '');
  return text < '1900'
    ? text.slice(11)
    : text.replace('T00:00:00', (midnight, at: number) => (at + 9 === text.length ? '' : midnight));
}

function cellText(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'string') return value ?? '';
  if (value instanceof Date) return dateText(value);
  return (typeof value === 'number' || value instanceof LongNumber ? NATIVE : '') + exactJson(value);
}

function cellsOf(rows: readonly (readonly unknown[])[]): Cells {
  const cells = new Cells();
  for (let first = 0; first < rows.length; first += ROWS_IN_CHUNK) {
    const chunk = rows.slice(first, first + ROWS_IN_CHUNK).map((row) => Array.from(row, cellText));
    cells.append(chunk, (row) => first + row + 1);
  }
  return cells;
}

/** The sheets that have anything on them. */
export async function readWorkbook(bytes: Uint8Array<ArrayBuffer>): Promise<{ sheet: string; cells: Cells }[]> {
  const { default: readXlsx } = await import('read-excel-file/universal');
  try {
    const sheets = await readXlsx(new Blob([bytes]));
    return sheets.map(({ sheet, data }) => ({ sheet, cells: cellsOf(data) })).filter(({ cells }) => cells.rowCount);
  } catch (error) {
    if (error instanceof Fault) throw error;
    throw invalid(
      `The workbook cannot be read (${error instanceof Error ? error.message : 'it is damaged'}).`,
      'Save it again as .xlsx or CSV.',
    );
  }
}

function recordRows(records: readonly JsonObject[]): unknown[][] {
  const names = new Map<string, string>();
  for (const record of records)
    for (const name in record) if (!names.has(name.trim().toUpperCase())) names.set(name.trim().toUpperCase(), name);
  const header = [...names.values()];
  return [header, ...records.map((record) => header.map((name) => member(record, name)))];
}

/** A list of records or rows, perhaps inside an object or under its column names, or an object of columns. */
function rowsOf(value: unknown): unknown[][] | undefined {
  if (isList(value)) {
    const entries = value.filter((entry) => entry !== null);
    return !entries.length
      ? undefined
      : entries.every(isList)
        ? entries
        : entries.every(isObject)
          ? recordRows(entries)
          : undefined;
  }
  if (!isObject(value)) return undefined;
  const [columns, rows] = [member(value, 'Columns'), member(value, 'Rows') ?? member(value, 'Data')];
  if (isList(columns) && isList(rows) && rows.every(isList)) {
    const [names, index] = [
      columns.map((column) => (isObject(column) ? member(column, 'Name') : column)),
      member(value, 'Index'),
    ];
    return isList(index) ? [['Index', ...names], ...rows.map((row, i) => [index[i], ...row])] : [names, ...rows];
  }
  const lists = Object.values(value).filter(isList);
  if (lists.length === 1) return rowsOf(lists[0]);
  if (
    !lists.length ||
    lists.length < Object.keys(value).length ||
    lists.some(({ length }) => length !== lists[0]!.length)
  )
    return undefined;
  return [Object.keys(value), ...lists[0]!.map((_, i) => lists.map((list) => list[i]))];
}

/** The table in JSON or JSON Lines, if it holds one. */
export function readJsonTable(text: string): Cells | undefined {
  const exact = /[^\d.]\d{16}/.test(text);
  let value: unknown;
  const fault = faultOf(() => (value = parseJson(text, exact)));
  const asLines = () => (value = parseJson(`[${text.trim().replace(/\}\s*[\r\n]\s*\{/g, '},{')}]`, exact));
  if (fault && faultOf(asLines)) throw fault;
  const rows = rowsOf(value);
  return rows && cellsOf(rows);
}
