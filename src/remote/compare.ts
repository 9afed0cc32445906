// Compares our table with the service's preview of the same definition.
import { tryCell } from '../engine/store/read-cell';
import type { Cell, ValueType } from '../engine/store/value-type';
import { cellJson, cellText } from '../engine/store/write-cell';
import type { RowRequest } from '../engine/table/range';
import type { RowSource, TableColumn } from '../engine/table/row-source';
import { type Block, cellOf } from '../engine/table/vector';
import { formatInstant, parseInstant } from '../engine/time/instant';
import { invalid } from '../model/fault';
import { exactJson, isList, isObject, member } from '../model/json';
import { addToList } from '../model/multimap';
import type { Comparison } from '../model/remote';
import { counted, formatCount, quoted } from '../model/text';
import { type DataView, definitionText } from '../model/view';
import { urlIn } from './address';
import { isSameCell } from './same-cell';
import type { Service } from './service';

const MAX_ROWS = 2_000_000;
const MAX_CELLS = 50_000_000;
const CELLS_LISTED = 100;

/** A definition without options, the request for its rows, and our table for that request. */
export interface OwnTable {
  view: DataView;
  request: RowRequest;
  source: RowSource;
}

async function* theirPages(service: Service, { view, request }: OwnTable) {
  const { stored, startIndex, endIndex, interval } = request;
  const query = { startIndex, endIndex, interval: stored ? undefined : interval, form: 'table' };
  const url = urlIn(service.address, ['Preview', 'DataViews', 'Data', stored ? 'Stored' : 'Interpolated'], query);
  for await (const answer of service.linked(url, definitionText(view))) {
    const page = service.transport.json(answer, /[[,]\s*-?\d{16}/.test(answer.text));
    const columns = isObject(page) && member(page, 'Columns');
    const rows = isObject(page) && member(page, 'Rows');
    if (!isList(columns) || !isList(rows) || !rows.every(isList)) throw service.transport.unexpected(answer, 'a table');
    yield { names: columns.map((column) => String(isObject(column) && member(column, 'Name'))), rows };
  }
}

function keyText(cell: Cell, type: ValueType): string {
  return type.family === 'time' && typeof cell === 'string' ? formatInstant(parseInstant(cell)!) : cellText(cell, type);
}

/** A value from the service as `keyText` would spell it, so that rows match however the service spells their keys. */
function theirKeyText(value: unknown, type: ValueType | undefined): string {
  if (value === null) return '';
  const cell = type && tryCell(value, type);
  if (cell === null) return '';
  if (cell !== undefined) return keyText(cell, type!);
  return typeof value === 'string' ? value : exactJson(value);
}

/** A column that both tables have, with its position in each, and the number of its cells that differ. */
interface ColumnPair {
  column: TableColumn;
  ours: number;
  theirs: number;
  differing: number;
}

interface OwnRow {
  block: Block;
  at: number;
  number: number;
}

/** Rows are matched by their index, group and field, so that one missing row does not put all after it out of step. */
class RowMatcher {
  readonly result: Comparison = { RowCount: 0, CellCount: 0, Remarks: [], Columns: [], Cells: [] };
  private readonly waiting = new Map<string, OwnRow[]>();
  private readonly pairs: ColumnPair[];
  private readonly keys: ColumnPair[];
  private readonly onlyThere: string[] = [];
  private lastNumber = -1;
  private inOrder = true;

  constructor(table: RowSource, names: readonly string[]) {
    const ids = table.columns.map(({ id }) => id);
    this.pairs = table.columns
      .map((column, ours) => ({ column, ours, theirs: names.indexOf(column.id), differing: 0 }))
      .filter(({ theirs }) => theirs >= 0);
    this.keys = this.pairs.filter(
      ({ column: { kind } }) => kind === 'IndexField' || kind === 'GroupingField' || kind === 'FieldId',
    );
    const { Remarks } = this.result;
    for (const id of ids) if (!names.includes(id)) Remarks.push(`The column ${quoted(id)} is only here.`);
    for (const name of names)
      if (!ids.includes(name)) Remarks.push(`The column ${quoted(name)} is only on the service.`);
    if (this.pairs.some(({ theirs }, i) => theirs < (this.pairs[i - 1]?.theirs ?? 0)))
      Remarks.push('The columns come in another order on the service.');
  }

  addOurs(block: Block, first: number): void {
    for (let at = 0; at < block.length; at++) {
      const key = this.keys
        .map(({ ours }) => keyText(cellOf(block.vectors[ours]!, at), block.vectors[ours]!.type))
        .join(' · ');
      addToList(this.waiting, key, { block, at, number: first + at });
    }
  }

  addTheirs(values: readonly unknown[]): void {
    const { result } = this;
    const Row = this.keys
      .map(({ column, theirs }) => theirKeyText(values[theirs] ?? null, column.types[0]))
      .join(' · ');
    const own = this.waiting.get(Row)?.shift();
    if (!own) {
      this.onlyThere.push(Row);
      return;
    }
    this.inOrder &&= own.number > this.lastNumber;
    this.lastNumber = own.number;
    result.RowCount++;
    result.CellCount += this.pairs.length;
    for (const pair of this.pairs) {
      const vector = own.block.vectors[pair.ours]!;
      const cell = cellOf(vector, own.at);
      const value = values[pair.theirs] ?? null;
      if (isSameCell(cell, vector.type, value)) continue;
      pair.differing++;
      if (result.Cells.length === CELLS_LISTED) continue;
      const here = (typeof cell === 'number' && vector.type.members?.get(cell)) || cellJson(cell, vector.type);
      result.Cells.push({ Row, Column: pair.column.id, Here: exactJson(here), There: exactJson(value) });
    }
  }

  finish(): Comparison {
    const { result } = this;
    const onlyHere = [...this.waiting].flatMap(([key, rows]) => rows.map(() => key));
    const remarkOn = (rows: readonly string[], where: string) => {
      if (rows.length) result.Remarks.push(`Only ${where}: ${counted(rows.length, 'row')}, from ${quoted(rows[0])}.`);
    };
    remarkOn(onlyHere, 'here');
    remarkOn(this.onlyThere, 'on the service');
    if (!this.inOrder) result.Remarks.push('The rows come in another order on the service.');
    result.Columns = this.pairs
      .filter(({ differing }) => differing)
      .map(({ column, differing }) => ({ Name: column.id, Count: differing }));
    return result;
  }
}

export async function compare(
  service: Service,
  own: OwnTable,
  step: (label: string, share: number) => Promise<void>,
): Promise<Comparison> {
  const table = own.source;
  const { rowCount, columns } = table;
  if (rowCount > MAX_ROWS || rowCount * columns.length > MAX_CELLS) {
    throw invalid(
      `The table has ${counted(rowCount, 'row')}; up to ${formatCount(MAX_ROWS)} rows and ${formatCount(MAX_CELLS)} cells can be compared.`,
      'Use a shorter range or a longer interval.',
    );
  }
  let matcher: RowMatcher | undefined;
  for await (const { names, rows } of theirPages(service, own)) {
    if (!matcher) {
      matcher = new RowMatcher(table, names);
      let first = 0;
      for (const block of table.blocks()) {
        matcher.addOurs(block, first);
        first += block.length;
        await step('Computing the table here', 0);
      }
    }
    for (const row of rows) matcher.addTheirs(row);
    const matched = matcher.result.RowCount;
    await step(`${formatCount(matched)} of ${counted(rowCount, 'row')}`, matched / (rowCount || 1));
  }
  return matcher!.finish();
}
