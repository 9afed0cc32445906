import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { afterAll, expect, test, vi } from 'vitest';
import { Fault } from '../../model/fault';
import { isParquet } from '../import/recognise';
import { readParquet } from './parquet';
import { cellsOf, fileOf, rowsOf } from './testing';

// The page's policy forbids it.
vi.stubGlobal('WebAssembly', undefined);

const folder = mkdtempSync(join(tmpdir(), 'parquet-'));
const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
afterAll(() => rmSync(folder, { recursive: true }));

async function written(query, options = '') {
  const path = join(folder, 'table.parquet');
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options})`);
  return readFileSync(path);
}

const open = (bytes) => readParquet(fileOf(bytes));
const read = async (bytes) => cellsOf(await open(bytes));

test('a file is known by its start, and a text that starts alike is none', async () => {
  expect(isParquet(await written('SELECT 1 a'))).toBe(true);
  expect(isParquet(Buffer.from('PAR1\tPAR2\n1\t2\n'))).toBe(false);
});

test.each(['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'])(
  'row groups in %s are read in order',
  async (codec) => {
    const query = "SELECT range i, range / 4 x, 'k' || (range % 3) k FROM range(5000)";
    const rows = await rowsOf(await open(await written(query, `, COMPRESSION ${codec}, ROW_GROUP_SIZE 2048`)));
    const expected = Array.from({ length: 5000 }, (_, i) => ({ line: i + 2, cells: [i, i / 4, `k${i % 3}`] }));
    expect(JSON.stringify(rows)).toBe(JSON.stringify([{ line: 1, cells: ['i', 'x', 'k'] }, ...expected]));
  },
);

test.each([
  ["TIMESTAMP_MS '2024-06-01 08:00:00.1'", '2024-06-01T08:00:00.1'],
  ["TIMESTAMP '1969-12-31 23:59:59.999999'", '1969-12-31T23:59:59.999999'],
  ["TIMESTAMP_NS '2024-06-01 08:00:00.123456789'", '2024-06-01T08:00:00.1234567'],
  ["TIMESTAMPTZ '2024-06-01 10:00:00+02'", '2024-06-01T08:00:00Z'],
  ["TIMESTAMPTZ 'infinity'", 'Infinity'],
  ["DATE '2024-06-01'", '2024-06-01'],
  ["TIME '08:00:00.25'", '08:00:00.25'],
  ["INTERVAL '1 day 90 minutes'", { hours: 25.5 }],
  ['-0.3::DECIMAL(4,1)', -0.3],
  ['811.57::DECIMAL(18,4)', 811.57],
  ['-811.57::DECIMAL(38,25)', -811.57],
  ['12345678901234567890123::DECIMAL(38,0)', '12345678901234567890123'],
  ['0.1::FLOAT', 0.1],
  ["'NaN'::DOUBLE", null],
  ["'-Infinity'::FLOAT", '-Infinity'],
  ['9007199254740993', '9007199254740993'],
  ['18446744073709551615::UBIGINT', '18446744073709551615'],
  ['4294967295::UINTEGER', 4294967295],
  ['false', 'false'],
  ["'é'::ENUM('é')", 'é'],
  ["[{'a': 1::BIGINT, 'b': 'x', 'c': DATE '2024-06-01'}]", '[{"a":1,"b":"x","c":"2024-06-01"}]'],
  ["MAP {'a': 1}", '{"a":1}'],
])('%s is %j', async (literal, expected) => {
  const bytes = await written(`SELECT CASE WHEN range = 0 THEN ${literal} END v FROM range(2)`);
  expect(await read(bytes)).toEqual([['v'], [expected], [null]]);
});

test('a struct has a column for each field', async () => {
  const bytes = await written("SELECT CASE WHEN range = 0 THEN {'b': 0.1::FLOAT, 'c': {'d': 1.5}} END a FROM range(2)");
  expect(await read(bytes)).toEqual([
    ['a.b', 'a.c.d'],
    [0.1, 1.5],
    [null, null],
  ]);
});

test("pandas' unnamed index is kept only if it is a time", async () => {
  expect(await read(await written('SELECT 1 a, 7 __index_level_0__'))).toEqual([['a'], [1]]);
  expect((await read(await written("SELECT 1 a, DATE '2024-06-01' __index_level_0__")))[1]).toEqual([1, '2024-06-01']);
});

/** A small file whose footer says something else. */
function withFooter(change) {
  const buffer = parquetWriteBuffer({ columnData: [{ name: 'a', data: [1, 2], type: 'DOUBLE' }], statistics: false });
  const metadata = parquetMetadata(buffer);
  change(metadata, metadata.row_groups[0]);
  const writer = new ByteWriter();
  writer.appendBuffer(buffer);
  writeMetadata(writer, metadata);
  writer.appendBytes(Buffer.from('PAR1'));
  return writer.getBuffer();
}

test.each([
  ['more than 2 GB', (_, group) => (group.columns[0].meta_data.total_uncompressed_size = 3_000_000_000n)],
  ['250 million cells', (_, group) => (group.num_rows = 300_000_000n)],
  ['16,384 columns', ({ schema }) => schema.push(...Array(17_000).fill(schema[1]))],
  ['rows are missing', (metadata) => (metadata.num_rows = 3n)],
])('the footer alone shows "%s"', async (message, change) => {
  await expect(open(withFooter(change))).rejects.toThrow(message);
});

test.each([
  ['it is damaged', (_, group) => (group.columns[0].meta_data.total_uncompressed_size = 1n)],
  ['cut short', (_, group) => (group.num_rows = 3n)],
])('pages that differ from the footer are refused with "%s"', async (message, change) => {
  await expect(read(withFooter(change))).rejects.toThrow(message);
});

test.each(['uncompressed', 'snappy', 'zstd'])('a changed or cut file in %s never crashes', async (codec) => {
  const bytes = await written(
    "SELECT range i, 'k' || (range % 3) k, [range] l FROM range(50)",
    `, COMPRESSION ${codec}`,
  );
  await expect(read(bytes.subarray(0, -20))).rejects.toThrow('its end is missing');
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
    const changed = Buffer.from(bytes);
    changed[at] = byte;
    await read(changed).catch((error) => expect(error).toBeInstanceOf(Fault));
  });
  await fc.assert(property, { seed: 1, numRuns: 150, unbiased: true });
});
