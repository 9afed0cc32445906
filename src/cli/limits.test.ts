// Each stated limit is met with a refusal that names it, by a process with a small heap.
import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { byId, property, span, view } from '../api/testing';
import { cli, scratch, startApi } from './testing';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=128' };
const { file, remove } = scratch();
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const TYPE = {
  Id: 't',
  Properties: [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 16 } },
    { Id: 'V', SdsType: { SdsTypeCode: 14 } },
  ],
};
let server;
beforeAll(
  async () =>
    void (server = await startApi(
      [file('plant.json', [TYPE, ...many(2000, (i) => ({ Id: `s${i}`, TypeId: 't' }))])],
      SMALL_HEAP,
    )),
);
afterAll(() => {
  server.stop();
  remove();
});

const rows = (more = {}) => `Preview/DataViews/Data/Interpolated?${new URLSearchParams({ ...span(0, 1), ...more })}`;
const OMF = { messagetype: 'data', omfversion: '1.2', messageformat: 'json' };

test.each([
  ['30,000,000 bytes', 'Streams/s0/Data', () => Buffer.alloc(30_000_001, ' ')],
  [
    'inflates to more than 200,000,000',
    'Streams/s0/Data',
    () => gzipSync(Buffer.alloc(210_000_000), { level: 1 }),
    { 'Content-Encoding': 'gzip' },
  ],
  ['196,608 bytes', 'omf', () => Buffer.alloc(200_000, ' '), OMF],
  ['64 levels', 'DataViews/v', () => Buffer.alloc(5_000_000, '[')],
  ['10,000 characters', rows(), () => view('a '.repeat(1_000_000), [])],
  ['100 levels', rows(), () => view('('.repeat(5000), [])],
  ['may have 1,000', rows(), () => view('*', [property('V')])],
  [
    'at most 2,000,000',
    rows(),
    () =>
      view(
        '*',
        many(2000, () => property('V')),
      ),
  ],
  ['may use 100,000', rows(), () => ({ Queries: many(20_000, (i) => ({ Id: `q${i}`, Value: `* OR ${i}` })) })],
  ['1 to 250,000', rows({ count: 250_001 }), () => view('s1', [property('V')])],
  [
    'too many rows',
    rows({ endIndex: '9999-01-01', interval: '00:00:00.0000001' }),
    () => view('*', [property('V')], { group: [byId] }),
  ],
  ['250 characters', `Streams/${'x'.repeat(251)}`, () => ({ TypeId: 't' })],
  ['100 characters', `DataViews/${'x'.repeat(101)}`, () => ({})],
])('a request beyond "%s" is refused', async (limit, path, make, headers = {}) => {
  const content = make();
  const response = await fetch(`${server.address}/${path}`, {
    method: 'POST',
    headers,
    body: content instanceof Buffer ? content : JSON.stringify(content),
  });
  expect([400, 413]).toContain(response.status);
  expect(await response.text()).toContain(limit);
});

/** A small zip whose directory claims this size for each entry. */
function claiming(count, size) {
  const zip = Buffer.from(zipSync(Object.fromEntries(many(count, (i) => [`${i}.csv`, strToU8('x')])), { level: 0 }));
  for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1)) >= 0;) zip.writeUInt32LE(size, at + 24);
  return zip;
}

function sparse(name, size) {
  truncateSync(file(name, ''), size);
  return file(name);
}

/** Rows that unpack to 520 MB. */
function packedRows() {
  const member = gzipSync('2024-06-03 08:00,10\n'.repeat(1_000_000));
  return Buffer.concat(many(26, () => member));
}

function parquetOf(columnCount) {
  const columnData = many(columnCount, (i) => ({ name: `c${i}`, data: [1], type: 'INT32' }));
  return new Uint8Array(parquetWriteBuffer({ columnData, statistics: false }));
}

test.each([
  ['500 MB', () => file('large.csv.gz', packedRows())],
  ['16,384', () => file('wide.parquet', parquetOf(16_385))],
  ['500 MB', () => sparse('large.csv', 500_000_001)],
  ['500 MB', () => file('large.zip', claiming(1, 500_000_001))],
  ['2 GB', () => file('total.zip', claiming(5, 450_000_000))],
  [
    '200,000',
    () =>
      file('files.zip', zipSync(Object.fromEntries(many(4, (i) => [`${i}.zip`, claiming(50_001, 1)])), { level: 1 })),
  ],
  ['16,384', () => file('wide.csv', `Time${',a'.repeat(500_000)}\n2024-01-01${',1'.repeat(500_000)}\n`)],
])('an import beyond %s is refused', async (limit, make) => {
  const { code, err } = await cli(['run', file('view.json', view('*', [])), make()], SMALL_HEAP);
  expect([code, err]).toEqual([1, expect.stringContaining(limit)]);
});
