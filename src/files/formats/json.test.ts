import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJsonTable } from './json';
import { cellsOf, rowsOf } from './testing';

const T1 = '2024-06-01T08:00:00Z';
const T2 = '2024-06-01T09:00:00Z';
const RECORDS = [
  { Time: T1, A: 1 },
  { Time: T2, A: 2 },
];
const ROWS = [
  [T1, 1],
  [T2, 2],
];
const TABLE = [['Time', 'A'], ...ROWS];
const LONG = [
  ['Tag', 'Time', 'Value'],
  ['a', T1, 1],
  ['b', T2, 2],
];

const open = (value) => readJsonTable(JSON.stringify(value));
const read = (value) => cellsOf(open(value));

test.each([
  ['records', RECORDS],
  ['records whose names differ in case', [RECORDS[0], null, { time: T2, ' a': 2 }]],
  ['rows', TABLE],
  ['pages of records', RECORDS.map((record) => [record])],
  ['records in an object', { count: 2, items: RECORDS }],
  ['records deep in an object', { tags: ['x'], report: { step: 1, rows: RECORDS } }],
  ['records in a wrapper in a list', [{ created: T1, result: { rows: RECORDS } }]],
  ['records beside a longer list without times', { rows: RECORDS, fields: [{ n: 1 }, { n: 2 }, { n: 3 }] }],
  ['names and rows', { Columns: [{ Name: 'Time' }, { Name: 'A' }], Rows: ROWS }],
  ['columns', { Time: [T1, T2], A: [1, 2] }],
  ['columns beside other properties', { data: { site: 'x', Time: [T1, T2], A: [1, 2] } }],
  ['records under their times', { [T1]: { A: 1 }, [T2]: { A: 2 } }],
  ['columns of values under their times', { A: { [T1]: 1, [T2]: 2 } }],
  ['columns of values under row numbers', { Time: { 0: T1, 1: T2 }, A: { 0: 1, 1: 2 } }],
  ["InfluxDB's answer", { results: [{ statement_id: 0, series: [{ name: 'm', columns: TABLE[0], values: ROWS }] }] }],
])('%s are a table', async (_, value) => {
  expect(await read(value)).toEqual(TABLE);
  expect(open(value).remarks).toEqual([]);
});

test.each([
  [
    'records',
    {
      Items: [
        { Name: 'a', Items: [{ Timestamp: T1, Value: 1 }] },
        { Name: 'c', Items: [] },
        { Name: 'b', Items: [{ Timestamp: T2, Value: 2 }] },
      ],
    },
  ],
  [
    'pairs with the time last',
    [
      { target: 'a', datapoints: [[1, T1]] },
      { target: 'b', datapoints: [[2, T2]] },
    ],
  ],
  [
    'labels',
    {
      data: {
        result: [
          { metric: { job: 'a' }, values: [[T1, 1]] },
          { metric: { job: 'b' }, values: [[T2, 2]] },
        ],
      },
    },
  ],
  [
    'a list for each sensor',
    [[{ entity_id: 'a', state: 1, last_changed: T1 }], [{ entity_id: 'b', state: 2, last_changed: T2 }]],
  ],
  ['a property for each name', { a: [{ ts: T1, value: 1 }], b: [{ ts: T2, value: 2 }] }],
  [
    'equal names and different paths',
    [
      { name: 'x', path: 'a', data: [[T1, 1]] },
      { name: 'x', path: 'b', data: [[T2, 2]] },
    ],
  ],
])('series with %s are a long table', async (_, value) => {
  expect(await read(value)).toEqual(LONG);
});

test("a historian's points keep their unit and quality, and a state is its name", async () => {
  const point = {
    Timestamp: T1,
    Value: { Name: 'Bad Input', Value: 255, IsSystem: true },
    UnitsAbbreviation: 'kW',
    Good: false,
  };
  expect(await read([{ Name: 'a', Items: [point] }])).toEqual([
    ['Tag', 'Time', 'Value', 'Unit', 'Good'],
    ['a', T1, 'Bad Input', 'kW', 'false'],
  ]);
});

test("InfluxDB's tags say whose row it is", async () => {
  const series = ROWS.map((row, i) => ({ name: 'm', tags: { site: `s${i}` }, columns: TABLE[0], values: [row] }));
  expect(await read({ series })).toEqual([
    ['Time', 'A', 'site'],
    [T1, 1, 's0'],
    [T2, 2, 's1'],
  ]);
});

test('units beside the columns go into the names, and another table is remarked on', async () => {
  const table = open({
    hourly_units: { time: 'iso8601', wind: 'm/s' },
    hourly: { time: [T1, T2, T2], wind: [1, 2, null] },
    daily: { time: [T1, T2], rain: [0, 1] },
  });
  expect((await cellsOf(table))[0]).toEqual(['time', 'wind [m/s]']);
  expect(table.remarks).toEqual(["The table was read from 'hourly' (3 entries). Passed over: 'daily' (2 entries)."]);
});

test('a declared fill value is an empty cell', async () => {
  const table = open({
    properties: { parameter: { T2M: { 20240601: 1, 20240602: -999 } } },
    header: { fill_value: -999 },
    parameters: { T2M: { units: 'C' } },
  });
  expect(await cellsOf(table)).toEqual([
    ['Time', 'T2M [C]'],
    ['20240601', 1],
    ['20240602', null],
  ]);
  expect(table.remarks).toEqual(["1 cell had the file's fill value, -999, and counted as empty."]);
});

test('objects in records are flattened, and lists stay JSON', async () => {
  const records = [
    { t: T1, a: { b: 1 }, c: { d: [1] } },
    { t: T2, a: null, c: 'off' },
  ];
  expect(await read(records)).toEqual([
    ['t', 'a.b', 'c.d', 'c'],
    [T1, 1, '[1]', null],
    [T2, null, null, 'off'],
  ]);
});

test("pandas' split form keeps its index", async () => {
  expect(await read({ columns: ['A'], index: [T1, T2], data: [[1], [2]] })).toEqual([['Index', 'A'], ...ROWS]);
});

test('JSON Lines keep long whole numbers, and a broken line is named', async () => {
  const table = readJsonTable('{"t":1717228800000000001,"a":0.12345678901234567}\r\n\r\n{"t":2}\n');
  expect(await cellsOf(table)).toEqual([
    ['t', 'a'],
    ['1717228800000000001', Number('0.12345678901234567')],
    [2, null],
  ]);
  expect(() => readJsonTable('{"a":1}\n{"a":2}\n{"a":}')).toThrow('line 3');
});

test.each([1, [], [1, 2], { a: 1 }, { a: { b: 'c' } }, { a: ['b'] }].map((value) => [value]))(
  '%j holds no table',
  (value) => {
    expect(open(value)).toBeUndefined();
  },
);

test('too many columns are refused', () => {
  expect(() => open(Array.from({ length: 17_000 }, (_, i) => ({ [`c${i}`]: 1 })))).toThrow('16,384 columns');
});

test('any JSON is a table or none, and never crashes', async () => {
  const key = fc.constantFrom(
    'name',
    'time',
    'value',
    'columns',
    'values',
    'datapoints',
    'entity_id',
    '0',
    T1,
    '__proto__',
  );
  const values = fc.anything({ key, values: [fc.constantFrom(null, 1, T1, 'a', true)], maxDepth: 5, maxKeys: 3 });
  const property = fc.asyncProperty(values, async (value) => {
    const table = open(value);
    if (table) await rowsOf(table);
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
