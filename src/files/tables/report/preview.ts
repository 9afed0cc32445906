// What the dialog shows of a table's first rows, and of the guesses about them.
import { formatInstant } from '../../../engine/time/instant';
import type { Decimal, TableReading, TableSettings } from '../../../model/import';
import { nameOf } from '../cells/table';
import { KIND } from '../cells/values';
import type { Sheet } from '../decode/sheet';
import type { TablePlace } from '../header/find-table';
import { columnsWith, measuredColumns } from '../layouts/arrangement';
import { type Reading, isByNumber } from '../readings/reading';
import { unitOfColumn } from '../streams/stream-plans';
import type { Times } from '../times/times';
import { NAMED } from '../words/vocabulary';

const PREVIEW_ROWS = 6;
const PREVIEW_COLUMNS = 200;
const UNPLACED_ROWS = 12;
const MOST_ROWS_ABOVE = 50;
const LONGEST_CELL = 200;

export function describeHead({ head }: Sheet, place: TablePlace | undefined): TableReading['Head'] {
  const start = place?.above.length ?? 0;
  const rows = place
    ? head.slice(Math.max(0, start - MOST_ROWS_ABOVE), start + PREVIEW_ROWS)
    : head.slice(0, UNPLACED_ROWS);
  return rows.map(({ line, cells }) => {
    const aligned =
      line === place?.namesLine ? place.header.names : line === place?.unitsLine ? place.header.units : cells;
    return { Line: line, Cells: aligned.slice(0, PREVIEW_COLUMNS).map((cell) => cell.slice(0, LONGEST_CELL)) };
  });
}

function shownTime({ hi, lo, local }: Times, row: number): string {
  const text = formatInstant({ hi: hi[row]!, lo: lo?.[row] ?? 0 });
  return text.replace('T', ' ').replace('Z', local[row] ? '' : ' UTC');
}

export function describeColumns(reading: Reading): TableReading['Columns'] {
  const { table, index, arrangement } = reading;
  const rows = Array.from({ length: Math.min(PREVIEW_ROWS, table.grid.rowCount) }, (_, row) => row);
  return table.values.slice(0, PREVIEW_COLUMNS).map((values, column) => {
    const times = index.timeColumns.find(({ source }) => source.columns[0] === column)?.times;
    const Role = arrangement.roles[column] ?? (times ? 'Time' : 'Clock');
    const sample = (row: number) => {
      if (times && Number.isNaN(times.hi[row])) return null;
      if (times) return isByNumber(reading) ? times.hi[row]! : shownTime(times, row);
      const isNumber = values.kindAt(row) === KIND.number;
      if (Role === 'Number' || (Role === 'Value' && isNumber)) return isNumber ? values.numberAt(row) : null;
      return values.cells.textAt(row).slice(0, LONGEST_CELL) || null;
    };
    return { Name: nameOf(table, column), Role, Unit: unitOfColumn(table, column), Sample: rows.map(sample) };
  });
}

export function guessedSettings(
  { index, arrangement, source, zoneName }: Reading,
  decimal: Decimal | undefined,
): TableSettings {
  const { order, source: timeSource } = index.timeColumns[0]!;
  return {
    TimeSpelling: timeSource.spelling,
    DateOrder: order,
    Decimal: decimal ?? 'point',
    Layout: arrangement.layout,
    Source: source,
    TimeZone: zoneName,
  };
}

/** A keyed table keeps the ids that it has always had. Where its columns are named as a long table's, that may suit better. */
export function offerFor({ table, arrangement: { layout, roles } }: Reading): TableReading['Offer'] {
  const isNamed = (column: number, name: RegExp) => name.test(nameOf(table, column));
  const value = measuredColumns(roles).find(
    (column) => isNamed(column, NAMED.value) || isNamed(column, /value$|^state$/i),
  );
  const tag = columnsWith(roles, 'Key').find(
    (column) => isNamed(column, NAMED.tag) || isNamed(column, /name$|entity|_field/i),
  );
  if (layout !== 'keyed' || table.settings.Layout || value === undefined || tag === undefined) return undefined;
  return {
    Reason: `It may be a long table, with one signal for each ${nameOf(table, tag)} and its readings in ${nameOf(table, value)}.`,
    Layout: 'long',
  };
}
