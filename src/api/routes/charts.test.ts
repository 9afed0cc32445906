import { expect, test } from 'vitest';
import { Client, at, byId, property, span, view } from '../testing';

const V = property('V', { Label: 'V' });
const ms = (seconds) => Date.parse(at(seconds));
const run = (from, to, value = (t) => t) => Array.from({ length: to - from }, (_, i) => [from + i, value(from + i)]);

async function plantWith(series) {
  const plant = new Client();
  for (const [id, points] of Object.entries(series)) await plant.addSeries(id, points);
  return (route, Designer, query, definition = view('*', [V], { group: [byId] })) =>
    plant.ok('POST', `Designer/${route}`, { ...definition, Designer }, { query });
}

/** Each gap of a line, as the seconds of the values on either side. */
const gapsOf = ({ X, Y }) =>
  Y.flatMap((y, i) => (y === null ? [[X[i - 1], X[i + 1]].map((x) => (x - ms(0)) / 1000)] : []));

const STORED = { Rows: 'Stored' };
const CUT = [...run(0, 20), ...run(50, 60)];

test('a profile gives the rows of the minimum and maximum, which no sample would find', async () => {
  const ask = await plantWith({ a: [...run(0, 2, () => 5), [77_777, -3], [77_778, 9], [200_000, 5]] });
  const { Minimum, Maximum } = await ask('ColumnProfile', {}, { ...span(0, 200_000), column: 2 });
  expect(Minimum).toEqual({ Row: 77_777, At: ms(77_777), Group: 'a', Value: -3 });
  expect(Maximum).toMatchObject({ Row: 77_778, Value: 9 });
});

test.each([
  ['stored rows', STORED, { Row: 19, At: ms(19), Length: 31_000 }],
  ['a run of nulls', { Take: 'Average' }, { Row: 20, At: ms(20), Length: 30_000 }],
  ['filtered steps', { Take: 'Average', Filter: '[V] >= 0' }, { Row: 19, At: ms(20), Length: 30_000 }],
])('the longest gap is found in %s', async (_, options, gap) => {
  const ask = await plantWith({ a: CUT });
  expect((await ask('ColumnProfile', options, { ...span(0, 59), column: 2 })).LongestGap).toMatchObject(gap);
});

test('a gap lies within one group, may end the rows, and full steps have none', async () => {
  const ask = await plantWith({ a: run(0, 6), b: run(3, 10) });
  const gapOf = async (options, to) => (await ask('ColumnProfile', options, { ...span(0, to), column: 2 })).LongestGap;
  expect(await gapOf({ Take: 'Average' }, 9)).toEqual({ Row: 6, At: ms(6), Group: 'a', Length: 4000 });
  expect(await gapOf({}, 9)).toBeUndefined();
});

test.each([
  ['a pause in regular events', CUT, STORED, [[19, 50]]],
  ['nothing between irregular events', [0, 1, 5, 7, 55].map((t) => [t, 1]), STORED, []],
  ['events beyond MaxGap', [0, 1, 5, 7, 55].map((t) => [t, 1]), { ...STORED, MaxGap: '00:00:04' }, [[7, 55]]],
  ['nothing within MaxGap', CUT, { ...STORED, MaxGap: '00:01:00' }, []],
  ['a null event', run(0, 5, (t) => (t === 2 ? null : t)), STORED, [[1, 3]]],
  ['null cells', CUT, { Take: 'Average' }, [[19, 50]]],
  ['filtered steps', run(0, 60), { Filter: '[V] < 5 OR [V] > 8' }, [[4, 9]]],
])('a line leaves empty %s', async (_, points, options, gaps) => {
  const ask = await plantWith({ a: points });
  const { Lines } = await ask('Chart', options, { ...span(0, 59), column: 2, group: 0 });
  expect(gapsOf(Lines[0])).toEqual(gaps);
});

test('a thinned line keeps the edges of its gap', async () => {
  const ask = await plantWith({ a: [...run(0, 5003, Math.sin), ...run(9001, 14_000, Math.sin)] });
  const { Lines } = await ask('Chart', STORED, { ...span(0, 14_000), column: 2, group: 0 });
  expect(gapsOf(Lines[0])).toEqual([[5002, 9001]]);
  expect(Lines[0].X.length).toBeLessThan(2500);
});

test('groups that a filter has emptied are neither drawn nor offered', async () => {
  const ask = await plantWith({ a: run(0, 5), b: run(0, 5) });
  const query = { ...span(0, 4), column: 2, group: 0, firstGroups: 1 };
  const { Lines, Groups } = await ask('Chart', { Filter: '[Id] = "b"' }, query);
  expect(Lines.map(({ Group }) => Group)).toEqual(['b']);
  expect(Groups).toEqual([{ Position: 1, Name: 'b', IsDrawn: true }]);
});

const DOUBLED = { Columns: [{ From: 'V' }, { Label: 'W', Formula: 'IF([V] = 12345, -5000, [V] * 2)' }] };

test('a scatter has a series for each group, of the rows with both values', async () => {
  const ask = await plantWith({ a: run(0, 2), b: run(1, 3) });
  const { Series } = await ask(
    'Scatter',
    { ...DOUBLED, Take: 'Average' },
    { ...span(0, 2), x: 2, y: 3, firstGroups: 9 },
  );
  expect(Series).toEqual([
    { Position: 0, Group: 'a', X: [0, 1], Y: [0, 2] },
    { Position: 1, Group: 'b', X: [1, 2], Y: [2, 4] },
  ]);
});

test('a thinned scatter keeps its outlier', async () => {
  const ask = await plantWith({ a: run(0, 30_000) });
  const { Series, PointCount } = await ask('Scatter', DOUBLED, { ...span(0, 29_999), x: 2, y: 3, group: 0 });
  expect(PointCount).toBe(30_000);
  expect(Series[0].Y.length).toBeLessThan(2000);
  expect(Series[0].Y).toContain(-5000);
});

test('a column that is not there is refused', async () => {
  const ask = await plantWith({ a: run(0, 2) });
  await expect(ask('Scatter', {}, { x: 2, y: 9 })).rejects.toThrow('400');
  await expect(ask('ColumnProfile', {}, { column: 9 })).rejects.toThrow('400');
});

test('a profile counts the readings outside the valid range, in the windows of the groups that have rows', async () => {
  const ask = await plantWith({ a: run(0, 20), b: run(0, 20) });
  const leftOut = async (options) => (await ask('ColumnProfile', options, { ...span(2, 9), column: 2 })).LeftOut;
  const limited = { Take: 'Average', Valid: { Min: 3, Max: 7 } };
  expect(await leftOut(limited)).toEqual({ OutsideValid: 6, BadQuality: 0 });
  expect(await leftOut({ ...limited, Stamp: 'End' })).toMatchObject({ OutsideValid: 6 });
  expect(await leftOut({ ...limited, Filter: '[Id] = "b"' })).toMatchObject({ OutsideValid: 3 });
  expect(await leftOut({ Take: 'Average' })).toBeUndefined();
});

test("the first value is the earliest of any group, and is not given where a group's first row has one", async () => {
  const ask = await plantWith({ a: run(40, 50), b: run(30, 50), c: [] });
  expect(await ask('FirstValue', { Take: 'Average' }, span(0, 49))).toEqual({ Index: at(30), EmptyRows: 30 });
  expect(await ask('FirstValue', { Take: 'Average' }, span(30, 49))).toBeNull();
  expect(await ask('FirstValue', { Take: 'Average' }, span(0, 9))).toBeNull();
});

test('the list of columns is that of the table with its options', async () => {
  const ask = await plantWith({ a: run(0, 2) });
  const Columns = [
    { From: 'V', Hidden: true },
    { From: 'V', Label: 'Peak', Take: 'Maximum', FromUnit: 'W', Unit: 'kW' },
    { Label: 'W', Formula: '[V] * 2' },
  ];
  const listing = await ask('Columns', { Columns });
  expect(listing.Columns).toEqual(['Column', 'Id', 'Item', 'Shows', 'Take', 'Type', 'Unit']);
  expect(listing.Rows).toEqual([
    ['Peak', 'a', 'a', 'V', 'Maximum', expect.stringContaining('Double'), 'kW'],
    ['W', 'a', null, '[V] * 2', 'Formula', expect.stringContaining('Double'), null],
  ]);
});

test('groups beyond those that a chart lists are found by name, and are listed once they are drawn', async () => {
  const ask = await plantWith(Object.fromEntries(Array.from({ length: 250 }, (_, i) => [`g${1000 + i}`, run(0, 2)])));
  const find = (text, options = {}) => ask('ChartGroups', options, { ...span(0, 1), find: text });
  expect(await find('G1249')).toEqual({ GroupCount: 1, Groups: [{ Position: 249, Name: 'g1249' }] });
  expect(await find('g1')).toMatchObject({ GroupCount: 250, Groups: { length: 200 } });
  expect((await find('g124', { Filter: '[Id] <> "g1249"' })).GroupCount).toBe(9);
  const { Groups } = await ask('Chart', {}, { ...span(0, 1), column: 2, group: 249 });
  expect(Groups.slice(200)).toEqual([{ Position: 249, Name: 'g1249', IsDrawn: true }]);
});
