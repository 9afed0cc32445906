// Sets our table beside the service's preview of the same definition.
import { tryCell } from '../engine/store/read-cell';
import type { Cell, ValueType } from '../engine/store/value-type';
import { cellJson, cellText } from '../engine/store/write-cell';
import type { RowRequest } from '../engine/table/range';
import type { RowSource, TableColumn } from '../engine/table/row-source';
import { type Block, cellOf } from '../engine/table/vector';
import { formatInstant, parseInstant } from '../engine/time/instant';
import { invalid } from '../model/fault';
import { exactJson, isList, isObject, member } from '../model/json';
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
    const page = service.wire.json(answer, /[[,]\s*-?\d{16}/.test(answer.text));
    const [columns, rows] = isObject(page) ? [member(page, 'Columns'), member(page, 'Rows')] : [];
    if (!isList(columns) || !isList(rows) || !rows.every(isList)) throw service.wire.unexpected(answer, 'a table');
    yield { names: columns.map((column) => String(isObject(column) && member(column, 'Name'))), rows };
  }
}

function keyText(cell: Cell, type: ValueType): string {
  return type.family === 'time' && typeof cell === 'string' ? formatInstant(parseInstant(cell)!) : cellText(cell, type);
}

interface OwnRow {
  block: Block;
  at: number;
  number: number;
}

/** Rows are matched by their index, group and field, so that one missing row does not put all after it out of step. */
class Matcher {
  readonly result: Comparison = { RowCount: 0, CellCount: 0, Remarks: [], Columns: [], Cells: [] };
  private readonly waiting = new Map<string, OwnRow[]>();
  private readonly pairs: { column: TableColumn; ours: number; theirs: number; differing: number }[];
  private readonly keys: Matcher['pairs'];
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
      const row = { block, at, number: first + at };
      if (!this.waiting.get(key)?.push(row)) this.waiting.set(key, [row]);
    }
  }

  addTheirs(values: readonly unknown[]): void {
    const { result } = this;
    const part = ({
      column: {
        types: [type],
      },
      theirs,
    }: Matcher['pairs'][number]) => {
      const value = values[theirs] ?? null;
      const cell = value === null ? null : type && tryCell(value, type);
      return cell === null
        ? ''
        : cell === undefined
          ? String(typeof value === 'string' ? value : exactJson(value))
          : keyText(cell, type!);
    };
    const Row = this.keys.map(part).join(' · ');
    const own = this.waiting.get(Row)?.shift();
    if (!own) return void this.onlyThere.push(Row);
    this.inOrder &&= own.number > this.lastNumber;
    this.lastNumber = own.number;
    result.RowCount++;
    result.CellCount += this.pairs.length;
    for (const pair of this.pairs) {
      const vector = own.block.vectors[pair.ours]!;
      const [cell, value] = [cellOf(vector, own.at), values[pair.theirs] ?? null];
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
    for (const [rows, where] of [
      [onlyHere, 'here'],
      [this.onlyThere, 'on the service'],
    ] as const) {
      if (rows.length) result.Remarks.push(`Only ${where}: ${counted(rows.length, 'row')}, from ${quoted(rows[0])}.`);
    }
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
  let matcher: Matcher | undefined;
  for await (const { names, rows } of theirPages(service, own)) {
    if (!matcher) {
      matcher = new Matcher(table, names);
      let first = 0;
      for (const block of table.blocks()) {
        matcher.addOurs(block, first);
        first += block.length;
        await step('Computing the table here', 0);
      }
    }
    for (const row of rows) matcher.addTheirs(row);
    await step(
      `${formatCount(matcher.result.RowCount)} of ${counted(rowCount, 'row')}`,
      matcher.result.RowCount / (rowCount || 1),
    );
  }
  return matcher!.finish();
}
