import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { TableColumn } from '../../engine/table/row-source';
import { keyAt } from '../../engine/store/keys';
import { type Cell, type ValueType, isTime } from '../../engine/store/value-type';
import { cellText, shortestSingle } from '../../engine/store/write-cell';
import { type Block, type Vector, cellOf } from '../../engine/table/vector';
import { type Point, parseInstant } from '../../engine/time/instant';
import type { ScalarCode } from '../../model/codes';

/** A row group is held in memory until it is written. */
const GROUP_CELLS = 1_000_000;

type Element = Omit<ConstructorParameters<typeof ParquetWriter>[0]['schema'][number], 'name'>;

interface Storage {
  element: Element;
  /** The types that it holds without loss. */
  holds: readonly ScalarCode[];
  convert: (cell: NonNullable<Cell>, type: ValueType) => unknown;
}

const micros = ({ hi, lo }: Point) => BigInt(hi) * 1000n + BigInt(Math.floor(lo / 10));
const big = (cell: Cell) => BigInt(cell as number | bigint);

const TIME: Storage = {
  element: {
    type: 'INT64',
    converted_type: 'TIMESTAMP_MICROS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MICROS' },
  },
  holds: ['DateTime', 'DateTimeOffset'],
  convert: (cell) => micros(parseInstant(cell as string)!),
};
const TEXT: Storage = { element: { type: 'BYTE_ARRAY', converted_type: 'UTF8' }, holds: [], convert: cellText };
const SHORT: ScalarCode[] = ['SByte', 'Byte', 'Int16', 'UInt16'];

/** Narrowest first. Decimals are text, since no fixed scale holds every one of them. */
const STORAGES: Storage[] = [
  { element: { type: 'BOOLEAN' }, holds: ['Boolean'], convert: (cell) => cell !== 0 },
  { element: { type: 'INT32' }, holds: [...SHORT, 'Int32'], convert: Number },
  { element: { type: 'FLOAT' }, holds: [...SHORT, 'Single'], convert: Number },
  { element: { type: 'INT64' }, holds: [...SHORT, 'Int32', 'UInt32', 'Int64'], convert: big },
  {
    element: { type: 'INT64', converted_type: 'UINT_64' },
    holds: ['Byte', 'UInt16', 'UInt32', 'UInt64'],
    convert: big,
  },
  {
    element: { type: 'DOUBLE' },
    holds: [...SHORT, 'Int32', 'UInt32', 'Single', 'Double'],
    convert: (cell, { family }) => (family === 'single' ? shortestSingle(cell as number) : cell),
  },
  TIME,
];

function storageOf({ types, isPivoted }: TableColumn): Storage {
  if (isPivoted || !types.length || types.some(({ family }) => family === 'enum')) return TEXT;
  return STORAGES.find(({ holds }) => types.every(({ scalar }) => scalar && holds.includes(scalar))) ?? TEXT;
}

function append(data: unknown[], vector: Vector, length: number, storage: Storage): void {
  for (let row = 0; row < length; row++) {
    if (vector.form === 'keys' && isTime(vector.type)) data.push(micros(keyAt(vector.keys, row) as Point));
    else {
      const cell = cellOf(vector, row);
      data.push(cell === null ? null : storage.convert(cell, vector.type));
    }
  }
}

export function* parquetForm(
  columns: readonly TableColumn[],
  blocks: Iterable<Block>,
): Generator<Uint8Array<ArrayBuffer>> {
  const storages = columns.map(storageOf);
  const writer = new ByteWriter();
  const schema = columns.map(({ id }, c) => ({
    name: id,
    repetition_type: 'OPTIONAL' as const,
    ...storages[c]!.element,
  }));
  const file = new ParquetWriter({ writer, schema: [{ name: 'root', num_children: columns.length }, ...schema] });
  let columnData = columns.map(({ id }) => ({ name: id, data: [] as unknown[] }));
  const take = () => {
    const written = new Uint8Array(writer.buffer.slice(0, writer.index));
    writer.index = 0;
    return written;
  };
  const writeGroup = () => {
    const rowGroupSize = columnData[0]!.data.length;
    if (rowGroupSize) void file.write({ columnData, rowGroupSize });
    columnData = columnData.map(({ name }) => ({ name, data: [] }));
  };
  for (const { vectors, length } of blocks) {
    if (!length) yield take();
    vectors.forEach((vector, c) => append(columnData[c]!.data, vector, length, storages[c]!));
    if (columnData[0]!.data.length * columns.length < GROUP_CELLS) continue;
    writeGroup();
    yield take();
  }
  writeGroup();
  void file.finish();
  yield take();
}
