// Makes the events of one stream from a column's cells.
import type { Column } from '../../../engine/store/column';
import { tryCell } from '../../../engine/store/read-cell';
import type { Stream } from '../../../engine/store/records';
import type { Series } from '../../../engine/store/series';
import { type Property, emptySeries } from '../../../engine/store/stream-layout';
import type { Cell, ValueType } from '../../../engine/store/value-type';
import { invalid } from '../../../model/fault';
import { quoted } from '../../../model/text';
import type { CellColumn } from '../cells/cell-column';
import { FORM } from '../cells/forms';
import { KIND } from '../cells/values';
import type { Remarks } from '../words/remarks';
import type { OrderedRows } from './instants';
import type { MeasuredColumn, RowSet } from './row-sets';

/** Where the events come from. */
export interface EventCells {
  set: RowSet;
  ordered: OrderedRows;
  column: MeasuredColumn;
  quality: CellColumn | undefined;
}

/** The rows that give an event. Of those with one instant, it is the last whose cell is not empty. */
function rowsWithEvents(
  { ordered, column }: EventCells,
  type: ValueType,
  remarks: Remarks,
): Omit<OrderedRows, 'repeated'> {
  const { rows, hi, lo, repeated } = ordered;
  if (column.holdsOnlyNumbers && !repeated.length) return ordered;
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const kind = column.kindAt(rows[i]!);
    if (kind === KIND.empty) remarks.empty++;
    else if (kind === KIND.absent || (kind === KIND.placeholder && type.family !== 'text')) remarks.absent++;
    else {
      const previous = count > 0 && repeated.length > 0 ? kept[count - 1]! : -1;
      if (previous >= 0 && hi[previous] === hi[i] && lo?.[previous] === lo?.[i]) count--;
      kept[count++] = i;
    }
  }
  if (count === rows.length) return ordered;
  const picked = {
    ...ordered,
    rows: new Int32Array(count),
    hi: new Float64Array(count),
    lo: lo && new Uint16Array(count),
  };
  for (let i = 0; i < count; i++) {
    picked.rows[i] = rows[kept[i]!]!;
    picked.hi[i] = hi[kept[i]!]!;
    if (picked.lo) picked.lo[i] = lo![kept[i]!]!;
  }
  return picked;
}

function cellReader({ set, column }: EventCells, type: ValueType, remarks: Remarks): (row: number) => Cell {
  const { cells, numbers } = column;
  const fitted = (value: unknown, row: number) => {
    const cell = tryCell(value, type);
    if (cell !== undefined) return cell;
    throw invalid(
      `Line ${set.lineOf(row)}: ${quoted(cells.textAt(row))} does not fit the stream's type ${type.code}.`,
      'Import under another source name (--source).',
    );
  };
  return (row) => {
    const kind = column.kindAt(row);
    if (kind === KIND.number && type.family === 'double') return numbers[row]!;
    if (type.family === 'text' || (type.family === 'enum' && kind === KIND.text))
      return fitted(cells.exactTextAt(row), row);
    if (type.family === 'boolean' && (kind === KIND.boolean || kind === KIND.number)) return Number(numbers[row] !== 0);
    if (kind === KIND.number) {
      return fitted(Math.abs(numbers[row]!) > Number.MAX_SAFE_INTEGER ? cells.exactTextAt(row) : numbers[row], row);
    }
    remarks.state(cells.textAt(row));
    return fitted(null, row);
  };
}

function fillValues(target: Column, cells: EventCells, rows: Int32Array, type: ValueType, remarks: Remarks): void {
  const { numbers, holdsOnlyNumbers } = cells.column;
  const read = cellReader(cells, type, remarks);
  if (type.family !== 'double') return rows.forEach((row, i) => target.set(i, read(row)));
  // A set's own rows rise, so these are the table's first ones.
  if (holdsOnlyNumbers && rows === cells.set.rows && rows.at(-1) === rows.length - 1)
    return target.adopt(numbers.subarray(0, rows.length), rows.length);
  const values = new Float64Array(rows.length);
  target.adopt(values, rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    if (holdsOnlyNumbers || cells.column.kindAt(row) === KIND.number) values[i] = numbers[row]!;
    else target.set(i, read(row));
  }
}

function fillQualities(target: Column, quality: CellColumn, rows: Int32Array): void {
  const flags = new Array<Cell>(rows.length);
  const { forms, codes } = quality;
  // Qualities come in long runs, so each is spelled only when it differs from the one before.
  let code = -1;
  let flag = target.fallback;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    const own = forms[row] === FORM.word ? codes[row]! : -1;
    if (own < 0 || own !== code) flag = quality.exactTextAt(row) || target.fallback;
    code = own;
    flags[i] = flag;
  }
  target.adopt(flags, rows.length);
}

/** Streams whose columns have no empty cell share the arrays of their times. */
export function eventsOf({ layout, definition }: Stream, value: Property, cells: EventCells, remarks: Remarks): Series {
  const { rows, hi, lo } = rowsWithEvents(cells, value.type, remarks);
  const series = emptySeries(layout).adopt({ length: rows.length, columns: [hi, lo?.some(Boolean) ? lo : undefined] });
  fillValues(series.columns[value.position]!, cells, rows, value.type, remarks);
  const quality = layout.byId.get('QUALITY');
  if (cells.quality && quality?.type.family === 'text')
    fillQualities(series.columns[quality.position]!, cells.quality, rows);
  else if (cells.quality)
    remarks.say(`The stream ${quoted(definition.Id)} has no place for quality, which was left out.`);
  return series;
}
