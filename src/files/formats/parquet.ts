import type { ColumnMetaData, FileMetaData, RowGroup } from 'hyparquet';
import { Fault, invalid } from '../../model/fault';
import { quoted } from '../../model/text';
import { type Input, type Job, MAX_TOTAL_BYTES } from '../staging/input';
import { checkCellCount, checkColumnCount } from './limits';
import { PARSERS, type ParquetColumn, prepareColumns } from './parquet-columns';
import type * as ParquetLibrary from './parquet-library';
import type { TypedRow, TypedTable } from './typed-table';

const CELLS_IN_BATCH = 50_000;
/** The usual size of a row group at most. A longer one is decoded in slices. */
const ROWS_IN_SLICE = 1 << 20;

interface ParquetFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  library: typeof ParquetLibrary;
  metadata: FileMetaData;
  columns: readonly ParquetColumn[];
}

type Columns = Map<string, ArrayLike<unknown>>;

const signatureOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 4));

const unreadable = (cause: string) =>
  invalid(`The Parquet file cannot be read: ${cause}.`, 'Download or export it again.');

/** hyparquet raises errors of any kind on a damaged file. */
async function refusingDamage<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Fault) throw error;
    const isUnsupported = error instanceof Error && /unsupported|not supported/.test(error.message);
    throw unreadable(
      isUnsupported ? `it is damaged, or written in an unusual way (${error.message})` : 'it is damaged',
    );
  }
}

function checkSignatures(bytes: Uint8Array): void {
  const last = signatureOf(bytes.subarray(-4));
  if (last === 'PARE') throw invalid('The Parquet file is encrypted.', 'Export it without encryption.');
  if (last !== 'PAR1') throw unreadable('its end is missing, as after a broken download');
}

const chunksOf = (group: RowGroup) => group.columns.map((chunk) => chunk.meta_data!);

function sumOf(counts: readonly bigint[]): number {
  if (!counts.every((count) => count >= 0)) throw unreadable('it is damaged');
  return counts.reduce((sum, count) => sum + Number(count), 0);
}

function checkFooter({ schema, row_groups: groups, num_rows: statedRows }: FileMetaData): void {
  const leafCount = schema.filter(({ type }) => type).length;
  checkColumnCount(leafCount);
  const chunks = groups.flatMap(chunksOf);
  const rowCount = sumOf(groups.map((group) => group.num_rows));
  checkCellCount(rowCount * Math.max(1, leafCount));
  checkCellCount(sumOf(chunks.map((chunk) => chunk.num_values)));
  if (sumOf(chunks.map((chunk) => chunk.total_uncompressed_size)) > MAX_TOTAL_BYTES) {
    throw invalid(
      'The table comes to more than 2 GB when unpacked.',
      'Split it, and import the parts one after another.',
    );
  }
  if (rowCount < statedRows) throw unreadable('some of its rows are missing');
}

/** hyparquet finds a column by its name, and would give the first one's values for both. */
function checkNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw invalid(`Two columns are named ${quoted(name)}.`, 'Export it with different names.');
    seen.add(name);
  }
}

/** hyparquet allocates what a page's header asks for, so pages must stay within what the footer has declared. */
function checkPages({ bytes, library }: ParquetFile, chunk: ColumnMetaData): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const length = Number(chunk.total_compressed_size);
  const reader = { view: new DataView(bytes.buffer, bytes.byteOffset + start, length), offset: 0 };
  let bytesLeft = Number(chunk.total_uncompressed_size);
  let valuesLeft = Number(chunk.num_values);
  while (valuesLeft > 0) {
    const page = library.parquetHeader(reader);
    const valueCount = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
    const entryCount = page.dictionary_page_header?.num_values ?? 0;
    const size = page.uncompressed_page_size;
    bytesLeft -= size;
    valuesLeft -= valueCount;
    // A dictionary's entry takes a bit at least.
    const counts = [page.compressed_page_size, size, valueCount, bytesLeft, valuesLeft, size * 8 - entryCount];
    if (!counts.every((count) => count >= 0)) throw unreadable('it is damaged');
    reader.offset += page.compressed_page_size;
  }
}

/** Decodes the rows of a group from `rowStart` to `rowEnd`, a column at a time. */
async function decodeSlice(
  file: ParquetFile,
  group: RowGroup,
  rowStart: number,
  rowEnd: number,
  pause: () => Promise<void>,
) {
  const { bytes, library, columns } = file;
  const scan = await refusingDamage(() =>
    library.parquetScan({
      file: { byteLength: bytes.length, slice: (start, end) => bytes.slice(start, end).buffer },
      metadata: { ...file.metadata, row_groups: [group], num_rows: group.num_rows },
      compressors: library.compressors,
      parsers: PARSERS,
      utf8: false,
      useOffsetIndex: false,
    }),
  );
  const decoded: Columns = new Map();
  for (const column of new Set(columns.map(({ source }) => source))) {
    await pause();
    const values = await refusingDamage(() => scan.readColumn({ column, rowStart, rowEnd }));
    if (values.length !== rowEnd - rowStart) throw unreadable(`its column ${quoted(column)} is cut short`);
    decoded.set(column, values);
  }
  return decoded;
}

function rowsOf(columns: readonly ParquetColumn[], decoded: Columns, start: number, end: number, firstLine: number) {
  const sources = columns.map(({ source }) => decoded.get(source)!);
  const rows: TypedRow[] = [];
  for (let row = start; row < end; row++) {
    rows.push({ line: firstLine + row, cells: columns.map(({ cellOf }, c) => cellOf(sources[c]![row])) });
  }
  return rows;
}

async function* batchesOf(file: ParquetFile, job: Job): AsyncGenerator<TypedRow[], void> {
  const { columns, metadata } = file;
  yield [{ line: 1, cells: columns.map(({ name }) => name) }];
  const rowsInBatch = Math.ceil(CELLS_IN_BATCH / (columns.length + 1));
  const rowCount = sumOf(metadata.row_groups.map((group) => group.num_rows));
  let rowsDone = 0;
  const pause = () => job.step(`Reading ${file.name}`, rowsDone / rowCount);
  for (const group of metadata.row_groups) {
    const groupRows = Number(group.num_rows);
    if (groupRows) await refusingDamage(() => chunksOf(group).forEach((chunk) => checkPages(file, chunk)));
    for (let sliceStart = 0; sliceStart < groupRows; sliceStart += ROWS_IN_SLICE) {
      const length = Math.min(ROWS_IN_SLICE, groupRows - sliceStart);
      const decoded = await decodeSlice(file, group, sliceStart, sliceStart + length, pause);
      const firstLine = rowsDone + 2;
      for (let start = 0; start < length; start += rowsInBatch) {
        const end = Math.min(start + rowsInBatch, length);
        yield await refusingDamage(() => rowsOf(columns, decoded, start, end, firstLine));
        rowsDone += end - start;
        await pause();
      }
    }
  }
}

/** Only the footer is decoded here, and a row group when its rows are asked for. The names are line 1. */
export async function readParquet(input: Input): Promise<TypedTable> {
  const library = await import('./parquet-library');
  const bytes = await input.read();
  checkSignatures(bytes);
  const file = await refusingDamage((): ParquetFile => {
    const metadata = library.parquetMetadata(bytes);
    checkFooter(metadata);
    const schema = library.parquetSchema(metadata);
    checkNames(schema.children.map(({ element }) => element.name));
    return { name: input.name, bytes, library, metadata, columns: prepareColumns(schema) };
  });
  return { startsWithNames: true, rows: (job) => batchesOf(file, job) };
}
