import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { Client, at, property, span, view } from '../../api/testing';
import { LongNumber, parseJson } from '../../model/json';
import { readParquet } from '../formats/parquet';
import { cellsOf, fileOf } from '../formats/testing';

const folder = mkdtempSync(join(tmpdir(), 'forms-'));
afterAll(() => rmSync(folder, { recursive: true }));

const client = new Client();
const PROPERTIES = {
  Text: 'String',
  Long: 'NullableInt64',
  Real: 'NullableDouble',
  Flag: 'NullableBoolean',
  Small: 'NullableSingle',
};
await client.addType('t', PROPERTIES);
await client.addStream('s', 't', {
  events: [
    ['say "hi", twice', '9007199254740993', 0.1 + 0.2, true, 15.482932],
    ['two\nlines\r\n', '-9223372036854775808', 1e-300, false, -1.5],
    ['Температура 温度 🌡', 0, -1e21, null, null],
    ['', null, null, true, 0],
    [null, 7, 12345.678, null, 3e10],
  ].map(([Text, Long, Real, Flag, Small], i) => ({
    Time: at(i).replace('Z', '.000123Z'),
    Text,
    Long,
    Real,
    Flag,
    Small,
  })),
});
const definition = view(
  's',
  Object.keys(PROPERTIES).map((key) => property(key)),
);
const exported = (query, given = definition) =>
  client.send('POST', 'Designer/Export', given, { query: { ...span(0, 9), stored: true, ...query } });

async function queried(bytes, sql) {
  const path = join(folder, 'table');
  writeFileSync(path, bytes);
  const connection = await (await DuckDBInstance.create()).connect();
  return (await connection.runAndReadAll(sql(`'${path}'`))).getRows();
}

test.each([
  ['parquet', (path) => `read_parquet(${path})`],
  ['csvh', (path) => `read_csv(${path}, allow_quoted_nulls = false, types = { 'Long': 'BIGINT', 'Small': 'FLOAT' })`],
])('DuckDB reads the %s form to the cells of the JSON form', async (form, source) => {
  const { Rows } = parseJson((await exported({ form: 'table' })).text, true);
  const digits = (cell) => (cell instanceof LongNumber ? cell.digits : cell);
  const expected = Rows.map(([time, text, long, real, flag, small]) => [
    BigInt(Date.parse(time)) * 1000n + 123n,
    text,
    long === null ? null : BigInt(digits(long)),
    real === null ? null : Number(digits(real)),
    flag,
    small === null ? null : Math.fround(small),
  ]);
  const rows = await queried(
    (await exported({ form })).bytes,
    (path) => `select epoch_us(Timestamp), Text, Long, Real, Flag, Small from ${source(path)}`,
  );
  expect(rows).toEqual(expected);
  expect(rows).toHaveLength(5);
});

test('our own reader reads the Parquet form back', async () => {
  const rows = await cellsOf(await readParquet(fileOf((await exported({ form: 'parquet' })).bytes)));
  expect(rows).toHaveLength(6);
  expect(rows.slice(0, 2)).toEqual([
    ['Timestamp', ...Object.keys(PROPERTIES)],
    ['2024-01-01T00:00:00.000123Z', 'say "hi", twice', '9007199254740993', 0.1 + 0.2, 'true', 15.482932],
  ]);
});

test('a Parquet file of many row groups is whole', async () => {
  const { bytes } = await exported({ form: 'parquet', ...span(0, 400_000), stored: false });
  expect(await queried(bytes, (path) => `select count(distinct Timestamp) from read_parquet(${path})`)).toEqual([
    [400_001n],
  ]);
});

test('CSV for Excel has a mark and decimal commas, and formulas stay text while numbers stay numbers', async () => {
  await client.addStream('f', 't', { events: [{ Time: at(0), Text: '=1+1', Real: -2.5 }] });
  const formulas = view('f', [property('Text', { Label: '@x' }), property('Real')]);
  expect((await exported({ byteOrderMark: true, semicolons: true }, formulas)).text).toBe(
    "\uFEFFTimestamp;'@x;Real\r\n2024-01-01T00:00:00.0000000Z;'=1+1;-2,5\r\n",
  );
  expect((await exported({ raw: true }, formulas)).text).toContain(',=1+1,-2.5');
});
