// Writes the long table of events as Parquet, by stream, property and time.
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { NumericKeys } from '../../engine/store/keys';
import type { Property } from '../../engine/store/stream-layout';
import { type Cell, type ValueType, isNumber } from '../../engine/store/value-type';
import { cellText, shortestSingle } from '../../engine/store/write-cell';
import { type EventTable, type TableStream, coincidesWithNext, microsecondOf } from './event-table';

/** A row group is held in memory until it is written. This is the size of DuckDB's own. */
const GROUP_ROWS = 122_880;

type Schema = ConstructorParameters<typeof ParquetWriter>[0]['schema'];
type ColumnData = Parameters<ParquetWriter['write']>[0]['columnData'];

const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' } as const;
const SCHEMA: Schema = [
  { name: 'root', num_children: 6 },
  { name: 'stream', repetition_type: 'REQUIRED', ...TEXT },
  { name: 'property', repetition_type: 'REQUIRED', ...TEXT },
  {
    name: 'time',
    repetition_type: 'REQUIRED',
    type: 'INT64',
    converted_type: 'TIMESTAMP_MICROS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MICROS' },
  },
  { name: 'number', repetition_type: 'OPTIONAL', type: 'DOUBLE' },
  { name: 'text', repetition_type: 'OPTIONAL', ...TEXT },
  { name: 'quality', repetition_type: 'OPTIONAL', ...TEXT },
];

/** Its arrays are made once and filled again for each group, which spares the garbage collector. */
class RowGroup {
  length = 0;
  readonly stream = new Array<string>(GROUP_ROWS);
  readonly property = new Array<string>(GROUP_ROWS);
  readonly time = new BigInt64Array(GROUP_ROWS);
  readonly number = new Array<number | null>(GROUP_ROWS);
  readonly text = new Array<string | null>(GROUP_ROWS);
  readonly quality = new Array<string | null>(GROUP_ROWS);
}

function numberOf(cell: Cell, { family }: ValueType): number | null {
  if (cell === null) return null;
  return family === 'single' ? shortestSingle(Number(cell)) : Number(cell);
}

const textOf = (cell: Cell, type: ValueType) => (cell === null ? null : cellText(cell, type));

/** Adds a property's events from `from` on, until they end or the group is full. Gives the first that is not added. */
function append(group: RowGroup, { id, events, quality }: TableStream, property: Property, from: number): number {
  const { type } = property;
  const keys = events.keys as NumericKeys;
  const values = events.columns[property.position]!;
  const isNumeric = isNumber(type) || type.family === 'boolean';
  let event = from;
  for (; event < events.length && group.length < GROUP_ROWS; event++) {
    if (coincidesWithNext(keys, event)) continue;
    const cell = values.get(event);
    const row = group.length++;
    group.stream[row] = id;
    group.property[row] = property.id;
    group.time[row] = BigInt(keys.hi[event]!) * 1000n + BigInt(microsecondOf(keys, event));
    group.number[row] = isNumeric ? numberOf(cell, type) : null;
    group.text[row] = isNumeric ? null : textOf(cell, type);
    group.quality[row] = quality ? textOf(events.columns[quality.position]!.get(event), quality.type) : null;
  }
  return event;
}

function* rowGroupsOf({ streams }: EventTable): Generator<RowGroup> {
  const group = new RowGroup();
  for (const stream of streams) {
    for (const property of stream.properties) {
      let next = 0;
      while (next < stream.events.length) {
        next = append(group, stream, property, next);
        if (group.length < GROUP_ROWS) continue;
        yield group;
        group.length = 0;
      }
    }
  }
  if (group.length) yield group;
}

const columnDataOf = ({ length, stream, property, time, number, text, quality }: RowGroup): ColumnData => [
  { name: 'stream', data: stream.slice(0, length) },
  { name: 'property', data: property.slice(0, length) },
  { name: 'time', data: time.subarray(0, length), encoding: 'DELTA_BINARY_PACKED' },
  // A minimum and maximum leave NaN out, so a reader that skips groups by them would lose it.
  { name: 'number', data: number.slice(0, length), statistics: false },
  { name: 'text', data: text.slice(0, length) },
  { name: 'quality', data: quality.slice(0, length) },
];

/** `onProgress` is told how many rows have been written, after each row group. */
export function* eventParquet(
  table: EventTable,
  onProgress?: (writtenCount: number) => void,
): Generator<Uint8Array<ArrayBuffer>> {
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema: SCHEMA });
  const takeBytes = () => {
    const written = new Uint8Array(writer.buffer.slice(0, writer.index));
    writer.index = 0;
    return written;
  };
  let writtenCount = 0;
  for (const group of rowGroupsOf(table)) {
    void file.write({ columnData: columnDataOf(group), rowGroupSize: group.length });
    writtenCount += group.length;
    onProgress?.(writtenCount);
    yield takeBytes();
  }
  void file.finish();
  yield takeBytes();
}
