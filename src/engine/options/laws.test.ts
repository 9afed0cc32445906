import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Client, at, byId, metadata, property, runs, span, view } from '../../api/testing';

const client = new Client();
const DAY = 86_400;
const V = property('V', { Label: '{IdentifyingValue}' });
const plant = (Designer, more = {}) =>
  view('Unit:*', [V], { group: [metadata('Unit')], identify: metadata('Tag'), Designer, ...more });

/** Uneven readings with a few nulls. */
const readings = (from, count, spacing, seed = 0) =>
  Array.from({ length: count }, (_, i) => [
    from + i * spacing + ((i * 37) % 11) * Math.floor(spacing / 12),
    (i + seed) % 17 === 5 ? null : ((i + seed) * 7919) % 101,
  ]);

beforeAll(async () => {
  for (const [seed, Unit] of ['A', 'B', 'C'].entries()) {
    const power = { uom: 'kW', metadata: { Unit, Tag: 'Power' } };
    await client.addSeries(`${Unit}p`, readings(0, 200, 50, seed), power);
    const heat = { uom: Unit === 'A' ? '°C' : 'K', metadata: { Unit, Tag: 'Heat' } };
    if (Unit !== 'B') await client.addSeries(`${Unit}h`, readings(100, 90, 100, seed), heat);
  }
  await client.addSeries('year', readings(0, 3000, 10_000), { uom: 'kW' });
});

test.each([
  ['2024-03-10', '2024-03-11', 23],
  ['2024-06-01', '2024-06-02', 24],
  ['2024-11-03', '2024-11-04', 25],
])("the hours of %s add up to the day's", async (startIndex, endIndex, hourCount) => {
  const Columns = ['Integral', 'Duration', 'Count', 'Sum', 'Increase'].map((Take) => ({
    From: 'year',
    Label: Take,
    Take,
  }));
  for (const Between of ['Line', 'Earlier', 'Later']) {
    const year = (more) =>
      view('year', [V], { identify: byId, Designer: { TimeZone: 'America/Denver', Between, Columns, ...more } });
    const [day] = (await client.designed(year({ CalendarInterval: 'P1D' }), { startIndex, endIndex })).rows;
    const { rows } = await client.designed(year({}), { startIndex, endIndex, interval: '01:00:00' });
    expect(rows.length).toBe(hourCount + 1);
    for (let column = 1; column <= Columns.length; column++)
      expect(rows.slice(0, -1).reduce((sum, row) => sum + row[column], 0)).toBeCloseTo(day[column], 8);
  }
});

const COLUMNS = [
  { From: 'Power', Label: 'Energy', Take: 'Integral', MaxGap: '00:01:00' },
  { From: 'Power', Label: 'Rise', Take: 'Increase' },
  { From: 'Power', Label: 'Starts', Take: 'Starts', While: '[Power] > 50' },
  { From: 'Heat', Take: 'TimeAverage', Unit: '°F' },
  { From: 'Power', Between: 'Earlier' },
  { Label: 'Twice', Formula: '[Power] * 2' },
];
const designs = fc.record({
  Rows: fc.constantFrom('Interpolated', 'Stored', 'Events', 'Changes'),
  Stamp: fc.constantFrom('Start', 'End'),
  Filter: fc.constantFrom(undefined, '[Power] > 60', '[Unit] <> "b"', 'FALSE'),
  Shape: fc.constantFrom('Standard', 'Narrow'),
});
const designed = ({ Shape, ...options }) => plant({ ...options, RowsOf: 'Power', Columns: COLUMNS }, { Shape });
const rounded = (rows) => rows.map((row) => row.map((cell) => (typeof cell === 'number' ? +cell.toFixed(8) : cell)));

test('any page is that part of the whole table', () =>
  fc.assert(
    fc.asyncProperty(designs, fc.nat(100), fc.integer({ min: 1, max: 70 }), async (design, percent, count) => {
      const range = span(200, 5000, '00:00:40');
      const { rows } = await client.designed(designed(design), range);
      const skip = Math.floor((rows.length * percent) / 100);
      const query = { ...range, form: 'table', skip, count };
      const { json, headers } = await client.send('POST', 'Designer/Rows', designed(design), { query });
      expect(Number(headers.get('Total-Count'))).toBe(rows.length);
      expect(rounded(json.Rows)).toEqual(rounded(rows.slice(skip, skip + count)));
    }),
    runs(30),
  ));

test('an export that filters while it writes gives the counted table', () =>
  fc.assert(
    fc.asyncProperty(designs, async (design) => {
      const query = { ...span(200, 5000, '00:00:20'), form: 'table' };
      const exported = await client.send('POST', 'Designer/Export', designed(design), { query });
      const { rows } = await client.designed(designed(design), query);
      expect(rounded(exported.json.Rows)).toEqual(rounded(rows));
    }),
    runs(30),
  ));

test('following the continuation tokens gives the whole table', () =>
  fc.assert(
    fc.asyncProperty(designs, async (design) => {
      const range = span(200, 3000, '00:00:40');
      const { rows } = await client.designed(designed(design), range);
      const paged = [];
      let token = undefined;
      do {
        const query = { ...range, form: 'table', count: Math.ceil(rows.length / 4.3) || 1, ...token };
        const { json, headers } = await client.send('POST', 'Designer/Rows', designed(design), { query });
        paged.push(...json.Rows);
        const next = /<([^>]*)>; rel="next"/.exec(headers.get('Link') ?? '')?.[1];
        token = next && { continuationToken: new URL(next).searchParams.get('continuationToken') };
      } while (token);
      expect(rounded(paged)).toEqual(rounded(rows));
    }),
    runs(15),
  ));

test('a filter keeps just the rows where it is true, across blocks and groups', async () => {
  const range = span(0, 9000);
  const options = { Columns: [{ From: 'Power', Between: 'Earlier' }], OnlyListed: true };
  const kept = (await client.designed(plant(options), range)).rows.filter((row) => row[2] > 90);
  const filtered = plant({ ...options, Filter: '[Power] > 90' });
  expect((await client.designed(filtered, range)).rows).toEqual(kept);
  expect((await client.designed(filtered, { ...range, skip: 700, count: 400 })).rows).toEqual(kept.slice(700, 1100));
});

test('without time to count, Total-Count is partial, and repeated requests reach the whole', async () => {
  const definition = plant({ Filter: 'MINUTE([Timestamp]) = 0' });
  const ask = async (countingTime) => {
    const query = { ...span(0, DAY - 1), count: 1, countingTime };
    const { headers } = await client.send('POST', 'Designer/Rows', definition, { query });
    return { count: Number(headers.get('Total-Count')), share: headers.get('Counted-Share') };
  };
  const answers = [await ask(0)];
  while (answers.at(-1).share !== null && answers.length < 200) answers.push(await ask(0));
  expect(answers[0].count).toBeLessThan(3 * 24 * 60);
  expect(Number(answers[0].share ?? 1)).toBeLessThan(1);
  expect(answers.at(-1)).toEqual({ count: 3 * 24 * 60, share: null });
});

test('each group is converted from its own unit', async () => {
  const range = span(500, 3000, '00:05:00');
  const heat = async (Unit) =>
    (await client.designed(plant({ Columns: [{ From: 'Heat', Unit }], OnlyListed: true }), range)).rows;
  const expected = (await heat(undefined)).map(([time, unit, value]) => [
    time,
    unit,
    unit === 'A' && value !== null ? value + 273.15 : value,
  ]);
  expect(rounded(await heat('K'))).toEqual(rounded(expected));
});

test.each([
  ['Standard', 'Interpolated'],
  ['Standard', 'Stored'],
  ['Narrow', 'Interpolated'],
  ['Narrow', 'Stored'],
])("%s and %s: options that change nothing give the service's table, which ignores options", async (Shape, mode) => {
  const range = span(0, 2000, '00:01:00');
  const service = await client.table(plant(undefined, { Shape }), range, mode);
  for (const Designer of [undefined, {}, { Filter: 'TRUE' }, { Columns: [{ From: 'Heat' }] }])
    expect(await client.designed(plant(Designer, { Shape }), { ...range, stored: mode === 'Stored' })).toEqual(service);
  const options = { TimeZone: 'Asia/Tokyo', CalendarInterval: 'P1D', Filter: 'FALSE', Columns: COLUMNS };
  expect(await client.table(plant(options, { Shape }), range, mode)).toEqual(service);
});

test('a saved view keeps its options, and only the designed rows follow them', async () => {
  const Designer = { Take: 'Count', CalendarInterval: 'P1D' };
  await client.ok('PUT', 'DataViews/v', plant(Designer));
  expect((await client.get('DataViews/v')).Designer).toEqual(Designer);
  const range = { ...span(0, 0), form: 'table' };
  expect((await client.get('DataViews/v/Data/Interpolated', range)).Rows).toEqual(
    (await client.table(plant(undefined), range)).rows,
  );
  expect((await client.get('Designer/Views/v/Rows'))[0]).toEqual({ Timestamp: at(0), Unit: 'A', Heat: 85, Power: 188 });
});
