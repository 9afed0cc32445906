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

class RowGroup {
  readonly stream: string[] = [];
  readonly property: string[] = [];
  readonly time: bigint[] = [];
  readonly number: (number | null)[] = [];
  readonly text: (string | null)[] = [];
  readonly quality: (string | null)[] = [];

  get length(): number {
    return this.time.length;
  }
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
    group.stream.push(id);
    group.property.push(property.id);
    group.time.push(BigInt(keys.hi[event]!) * 1000n + BigInt(microsecondOf(keys, event)));
    group.number.push(isNumeric ? numberOf(cell, type) : null);
    group.text.push(isNumeric ? null : textOf(cell, type));
    group.quality.push(quality ? textOf(events.columns[quality.position]!.get(event), quality.type) : null);
  }
  return event;
}

function* rowGroupsOf({ streams }: EventTable): Generator<RowGroup> {
  let group = new RowGroup();
  for (const stream of streams) {
    for (const property of stream.properties) {
      let next = 0;
      while (next < stream.events.length) {
        next = append(group, stream, property, next);
        if (group.length < GROUP_ROWS) continue;
        yield group;
        group = new RowGroup();
      }
    }
  }
  if (group.length) yield group;
}

const columnDataOf = (group: RowGroup) => [
  { name: 'stream', data: group.stream },
  { name: 'property', data: group.property },
  { name: 'time', data: group.time },
  // A minimum and maximum leave NaN out, so a reader that skips groups by them would lose it.
  { name: 'number', data: group.number, statistics: false },
  { name: 'text', data: group.text },
  { name: 'quality', data: group.quality },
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
