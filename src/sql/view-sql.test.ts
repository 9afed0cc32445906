// Everything here runs in DuckDB with `npm test`, and in Spark with `npm run test:spark`.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Client, at, byId, metadata, property, runs, span, view } from '../api/testing';
import {
  AWKWARD,
  ROW_KINDS,
  TAKES,
  TEXT_TAKES,
  clientWith,
  entries,
  entryOf,
  formulas,
  labelled,
  layouts,
  plantView,
  plants,
  rowsFor,
  settings,
} from './random/testing';
import { DIALECT, expectSameTable, runSql, sqlOf } from './testing';

const anyLayout = layouts(fc.oneof(...Object.values(ROW_KINDS)));
const shapes = fc.constantFrom('Standard', 'Standard', 'Narrow');

/** A case in Spark takes seconds, so a failure there is reported as it was found. */
const check = (count, ...args) =>
  fc.assert(fc.asyncProperty(...args), { ...runs(count), endOnFailure: DIALECT === 'spark' });

async function expectSame(plant, layout, Designer, { tolerance = undefined, ...more } = {}) {
  const { options, range, stretch } = rowsFor(plant, layout);
  await expectSameTable(await clientWith(plant, stretch), plantView({ ...options, ...Designer }, more), range, {
    tolerance,
  });
}

describe.each(Object.keys(ROW_KINDS))('at %s', (kind) => {
  test('every take agrees with the designer', () =>
    check(12, plants(), layouts(ROW_KINDS[kind]), settings, (plant, layout, defaults) => {
      const Columns = [
        ...TAKES.map((take) => entryOf('flow', take)),
        ...TEXT_TAKES.map((take) => entryOf('state', take)),
      ];
      return expectSame(plant, layout, { ...defaults, Columns: labelled(Columns) });
    }));

  test('columns with settings and units of their own agree, in both shapes', () =>
    check(
      15,
      plants(),
      layouts(ROW_KINDS[kind]),
      settings,
      fc.array(entries, { maxLength: 5 }),
      shapes,
      (plant, layout, defaults, columns, Shape) =>
        expectSame(plant, layout, { ...defaults, Columns: labelled(columns) }, { Shape }),
    ));
});

const SUMMARIES = ['Count', 'Minimum', 'Maximum', 'Range', 'WeightedMean'].flatMap((SummaryType) =>
  ['Forward', 'Backward'].map((SummaryDirection) =>
    property('V', { Label: '{IdentifyingValue} {SummaryType} {SummaryDirection}', SummaryType, SummaryDirection }),
  ),
);
const steps = layouts(fc.oneof(ROW_KINDS['even steps'], ROW_KINDS['calendar steps']));

test("the service's values and summaries agree, in every mode and for every type", () =>
  check(30, plants(), fc.oneof(steps, steps, anyLayout), shapes, (plant, layout, Shape) =>
    expectSame(plant, layout, {}, { fields: [...SUMMARIES, metadata('Size')], Shape }),
  ));

test('Singles agree to six digits', () =>
  check(10, plants({ singles: true }), anyLayout, fc.array(entries, { maxLength: 4 }), (plant, layout, columns) =>
    expectSame(plant, layout, { Columns: labelled(columns) }, { fields: SUMMARIES.slice(6), tolerance: 1e-6 }),
  ));

const INPUTS = [
  { From: 'flow', Label: 'n', Take: 'Last' },
  { From: 'flow', Label: 'm', Take: 'Count', Hidden: true },
  { From: 'pump', Label: 'b', Take: 'First' },
  { From: 'state', Label: 's', Take: 'First' },
];

test('formulas and filters agree', () =>
  check(
    40,
    plants(),
    anyLayout,
    fc.array(formulas.any, { minLength: 6 }),
    fc.option(formulas.exact, { nil: undefined, freq: 2 }),
    shapes,
    (plant, layout, texts, Filter, Shape) => {
      const units = [{ name: 'text', state: { code: 'String', events: [] } }, ...plant.units];
      const Columns = [...INPUTS, ...labelled(texts.map((Formula) => ({ Formula })))];
      return expectSame({ ...plant, units }, layout, { Columns, Filter }, { Shape });
    },
  ));

const simpleView = (Designer, more = {}) =>
  view('*', [property('V', { Label: '{IdentifyingValue}' })], { identify: byId, Designer, ...more });

async function clientOf(series, options = {}) {
  const client = new Client();
  for (const [id, points] of Object.entries(series)) await client.addSeries(id, points, options);
  return client;
}

const inTurn = (values) => values.map((value, second) => [second, value]);

test('the result has an instant, BIGINT counts, BOOLEAN truths, DOUBLE numbers and text', async () => {
  const client = await clientOf({ n: inTurn([1, 2]) }, { code: 'Int64' });
  await client.addSeries('on', inTurn([true]), { code: 'Boolean' });
  const Columns = [entryOf('n', 'Count', { Label: 'count' }), entryOf('n', 'Last'), { From: 'on' }, { From: 'gone' }];
  const formulaColumns = ['[n] > 1', '"text"', 'HOUR([Timestamp])', '[Timestamp]'].map((Formula) => ({ Formula }));
  const { types } = await expectSameTable(
    client,
    simpleView({ Columns: [...Columns, ...labelled(formulaColumns)] }),
    span(0, 1),
  );
  expect(types).toEqual(['instant', 'bigint', 'double', 'boolean', 'double', 'boolean', 'string', 'double', 'instant']);
});

test('formulas agree where engines differ: zero, halves, large numbers and case', async () => {
  const client = await clientOf({
    x: inTurn([0, -0.5, 2.5, 1.005, -8, 1e-7, 0.00001234, 12345678.5, 1e19, 1.5e22, 1.7e308, 'Infinity', 'NaN', null]),
  });
  await client.addSeries(
    's',
    inTurn([
      ' 12 ',
      '1e999',
      '0x10',
      '.5',
      '5.',
      'Straße',
      'ÄÖ',
      '1d',
      'NaN',
      '2024-01-01 00:00:09',
      '2024-01-01T01:00:10+01:00',
      '2024-02-30',
    ]),
    { code: 'String' },
  );
  const texts = [
    '1 / [x]',
    'MOD(5, [x])',
    'MOD([x], -3)',
    'ROUND([x])',
    'ROUND([x], 2)',
    'ROUND([x], 400)',
    'ROUND([x], -400)',
    'FLOOR([x])',
    '[x] ^ 0.5',
    '[x] ^ -1',
    '[x] ^ 0',
    'LN([x])',
    'EXP([x])',
    '1 / ([x] * 10)',
    '--[x]',
    '[x] > 1',
    'NUMBER([s])',
    '[s] = "STRASSE"',
    'CONTAINS([s], "ö")',
    '[Timestamp] = [s]',
    Array(300).fill('[x]').join('+'),
    `${'1/('.repeat(30)}[x]${')'.repeat(30)}`,
  ];
  const Designer = {
    Rows: 'Stored',
    TimeZone: 'Europe/London',
    Columns: labelled(texts.map((Formula) => ({ Formula }))),
  };
  await expectSameTable(client, simpleView(Designer), span(0, 20));
  const { rows } = await expectSameTable(client, simpleView({ Rows: 'Stored' }, { Shape: 'Narrow' }), span(0, 20));
  expect(rows.map((row) => row[2])).toEqual(expect.arrayContaining(['0.00001234', '1e-7', '12345678.5', '1.5e+22']));
});

test('a deviation stays accurate on large values, and an overflow is null', async () => {
  const client = await clientOf({ near: inTurn([1e9 + 0.1, 1e9 - 1, 1e9 + 0.7]), huge: inTurn([1.7e308, 1.6e308, 1]) });
  const Columns = ['near', 'huge'].flatMap((From) =>
    ['StandardDeviation', 'Sum', 'Median'].map((take) => entryOf(From, take)),
  );
  await expectSameTable(client, simpleView({ Columns: labelled(Columns) }), span(0, 0, '00:01:00'));
});

test("labels stay labels, even those that the query's own steps and columns have", async () => {
  const client = await clientOf({ x: inTurn([2, 1]) });
  const labels = [
    ...AWKWARD,
    'row_time',
    'group_no',
    'finished',
    'named',
    'c2',
    'a.b',
    'select',
    'two\nlines',
    '$1 ? :x {y}',
  ];
  const Columns = labels.map((Label, i) => ({ Label, Formula: `[x] + ${i}` }));
  await expectSameTable(client, simpleView({ Columns }), span(0, 1));
  await expectSameTable(
    client,
    simpleView({ Columns: Columns.filter(({ Label }) => !Label.includes('${')) }),
    span(0, 1),
  );
  const texts = ['a\0b', 'two\n  lines', '\\u0041 \\n', '${env:HOME}'].map((text) => ({ Formula: `"${text}"` }));
  await expectSameTable(client, simpleView({ Columns: labelled(texts) }, { Shape: 'Narrow' }), span(0, 1));
});

test.each([
  ['UTC', undefined, { DefaultInterval: '06:00:00' }],
  ['months from the 31st', 'Europe/Berlin', { CalendarInterval: 'P1M' }],
  ['days', 'America/Santiago', { CalendarInterval: 'P1D' }],
])(
  'changing the start and the end is all that a longer range needs: %s',
  async (_, TimeZone, { CalendarInterval, ...more }) => {
    const client = await clientOf({ x: Array.from({ length: 400 }, (_, day) => [day * 80_000, day]) });
    const definition = simpleView({ TimeZone, CalendarInterval, Take: 'TimeAverage' }, more);
    const short = await sqlOf(client, definition, { startIndex: '2024-06-03', endIndex: '2024-06-04' });
    expect(short.match(/2024-06-0\d/g)).toEqual(['2024-06-03', '2024-06-04']);
    const sql = short.replace('2024-06-03', '2024-01-31').replace('2024-06-04', '2025-02-01');
    await expectSameTable(client, definition, { startIndex: '2024-01-31', endIndex: '2025-02-01' }, { sql });
  },
);

test.each([
  ['a skipped midnight', 'America/Santiago', 'P1D', '2024-09-08', '2024-09-11'],
  ['a skipped hour', 'Europe/Berlin', 'PT1H', '2024-03-31T02:30', '2024-03-31T06:00'],
  ['the second of two equal clock times', 'Europe/Berlin', 'PT1H', '2024-10-27T02:30:00+01:00', '2024-10-27T06:00'],
  ['the days before a skipped one', 'Pacific/Apia', 'P1D', '2011-12-28', '2012-01-02'],
])('a range may start in %s', async (_, TimeZone, CalendarInterval, startIndex, endIndex) => {
  const client = await clientOf({
    x: [
      [-5e8, 0],
      [1e8, 6e8],
    ],
  });
  await expectSameTable(client, simpleView({ TimeZone, CalendarInterval, Take: 'Integral', Stamp: 'End' }), {
    startIndex,
    endIndex,
  });
});

test('stored rows may start at an event that is finer than a microsecond', async () => {
  const client = await clientOf({ x: [] });
  await client.ok('PUT', 'Streams/x/Data', [{ Time: '2024-01-01T00:00:00.1234567Z', V: 1 }]);
  expect((await expectSameTable(client, simpleView({ Rows: 'Stored' }))).rows).toHaveLength(1);
});

test('a view that finds nothing gives the same empty table', async () => {
  const client = await clientOf({ x: inTurn([1]) });
  const Queries = [{ Id: 'q', Value: 'nothing' }];
  const { rows } = await expectSameTable(
    client,
    simpleView({ Rows: 'Stored' }, { Queries, GroupingFields: [byId], Shape: 'Narrow' }),
    span(0, 1),
  );
  expect(rows).toEqual([]);
  await expectSameTable(client, simpleView({ Rows: 'Events', RowsOf: 'gone' }), { startIndex: at(0), endIndex: at(1) });
});

test.runIf(DIALECT === 'spark')('no plan has a nested-loop join, or a window without a partition', () =>
  check(30, plants(), anyLayout, settings, shapes, async (plant, layout, defaults, Shape) => {
    const { options, range } = rowsFor(plant, layout);
    const client = await clientWith(plant);
    const Designer = { ...options, ...defaults, Columns: labelled(TAKES.map((take) => entryOf('flow', take))) };
    const { plan } = await runSql(client, await sqlOf(client, plantView(Designer, { Shape }), range), {
      explain: true,
    });
    expect(plan).toContain('FileScan');
    expect(plan).not.toMatch(/NestedLoopJoin|CartesianProduct/);
    expect(plan).not.toMatch(/windowspecdefinition\((?!signal_no|group_no)/);
  }),
);
