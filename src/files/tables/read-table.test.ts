import { expect, test } from 'vitest';
import { csv, imported, workbook } from './testing';

const valuesOf = (events) => events.map(([, value]) => value);
const timesOf = (events) => events.map(([time]) => time);

test('in a column of numbers, states are null events and NA is none, and the report counts both', async () => {
  const cells = ['1.5', 'Bad Input', 'NA', '', 'I/O Timeout', '#N/A', 'Calc Failed'];
  const { streams, notes } = await imported(csv('Time,Flow', ...cells.map((cell, i) => `2024-01-0${i + 1},${cell}`)));
  expect(valuesOf(streams['plant.Flow'])).toEqual([1.5, null, null, null]);
  expect(notes).toMatch(/1 empty cell[^]*2 cells marked as not available[^]*3 cells with a state/);
});

test('day or month first is decided by one impossible date, else by spacing, else by asking', async () => {
  const file = (...dates) => csv('Time,V', ...dates.map((date) => `${date},1`));
  const first = async (...given) => (await imported(...given)).streams['plant.V'][0][0];
  expect(await first(file('02/03/2024', '02/13/2024'))).toBe('2024-02-03T00:00:00Z');
  expect(await first(file('02/03/24 22:00', '02/03/24 23:00', '03/03/24 00:00', '03/03/24 01:00'))).toBe(
    '2024-03-02T22:00:00Z',
  );
  const monthly = file('01/02/2024', '01/03/2024', '01/04/2024');
  expect((await imported(monthly)).refusal).toMatch(
    /Line 2: '01\/02\/2024' may be 1 Feb 2024 or 2 Jan 2024.*--date-order dmy\|mdy/,
  );
  expect(await first(monthly, { DateOrder: 'dmy' })).toBe('2024-02-01T00:00:00Z');
  expect((await imported(file('13/02/2024', '14/02/2024', '02/15/2024'))).refusal).toMatch(
    /Line 4: '02\/15\/2024' is not a date/,
  );
});

test('a number such as 1,234 is settled by the rest of the table, or asked about', async () => {
  const file = (other) => csv('Time\tA\tB', `2024-01-01\t1,234\t${other}`);
  expect(valuesOf((await imported(file('2,5'))).streams['plant.A'])).toEqual([1.234]);
  expect(valuesOf((await imported(file('2.5'))).streams['plant.A'])).toEqual([1234]);
  expect((await imported(file('2'))).refusal).toMatch(/'1,234' may be 1234 or 1.234.*--decimal/);
});

test.each([
  [csv('Time,V', '2024-01-01,1', '2024-01-02,1,5'), /Line 3 has 3 cells/],
  [csv('Time,V', '2024-01-01,"a\nb"', '2024-02-30,1', '2024-03-01,1'), /Line 4: '2024-02-30' is not a date/],
  [csv('Time,V', '2024-01-01,1', '2024-01-02,"open'), /Line 3: a quote is opened/],
  [csv('Time,V', '10:00,1', '11:00,2'), /no column has their dates/],
  [`Time${',x'.repeat(16_384)}`, /16,385 columns/],
])('what cannot be read is refused with its line and cause (%#)', async (content, words) => {
  expect((await imported(content)).refusal).toMatch(words);
});

test.each([false, true])('the hour that autumn repeats is placed by row order (backwards: %s)', async (backwards) => {
  const rows = ['01:30', '02:00', '02:30', '02:00', '02:30', '03:00'].map((time, i) => `2024-10-27 ${time},${i}`);
  const { streams } = await imported(csv('Time,V', ...(backwards ? rows.toReversed() : rows)), {
    TimeZone: 'Europe/Berlin',
  });
  expect(streams['plant.V'].map(([time, value]) => [time.slice(11, 16), value])).toEqual(
    ['23:30', '00:00', '00:30', '01:00', '01:30', '02:00'].map((time, i) => [time, i]),
  );
});

test('of repeated times the last wins, a total is left out, and both are reported', async () => {
  const { streams, notes } = await imported(
    csv('Time,V,Mode', '2024-01-01,1,a', '2024-01-02,2,a', '2024-01-02,3,b', '2024-01-03,4,b', 'Total,10,'),
  );
  expect(valuesOf(streams['plant.V'])).toEqual([1, 3, 4]);
  expect(notes).toMatch(/no time: line 6[^]*1 repeated time/);
});

test('units come from a row of their own or from the name, and odd names become good ids', async () => {
  const { streams, client } = await imported(
    csv('Site A,,,', 'Time,Flow [m3/h],In/Out,In/Out', ',,kW,bar', '2024-01-01,1,2,3'),
  );
  expect(Object.keys(streams)).toEqual(['plant.Flow', 'plant.In_Out', 'plant.In_Out 2']);
  expect((await client.get('Streams')).map(({ PropertyOverrides }) => PropertyOverrides[0].Uom)).toEqual([
    'm3/h',
    'kW',
    'bar',
  ]);
});

test('in a long table each tag has its own type, unit and times, and keeps its quality', async () => {
  const { streams, client } = await imported(
    csv(
      'Tag,Time,Value,Unit,Quality,Remark',
      'F1,2024-01-01,1.5,kW,Good,',
      'V1,2024-01-02,Open,,Good,checked',
      'F1,2024-01-03,2,kW,Doubtful,',
    ),
  );
  expect(streams).toEqual({
    F1: [
      ['2024-01-01T00:00:00Z', 1.5, 'Good'],
      ['2024-01-03T00:00:00Z', 2, 'Doubtful'],
    ],
    V1: [['2024-01-02T00:00:00Z', 'Open', 'Good']],
  });
  expect((await client.get('Streams/F1')).PropertyOverrides[0].Uom).toBe('kW');
  expect((await client.get('DataViews/plant/Data/Interpolated')).at(-1)).toEqual({
    Timestamp: '2024-01-03T00:00:00Z',
    F1: 2,
    V1: 'Open',
  });
});

test('a table by depth gets a number index, and a ready view with rows', async () => {
  const { client } = await imported(csv('Depth (m),Gamma', '100,5', '100.5,6', '101,7'));
  expect(await client.get('DataViews/plant/Data/Interpolated')).toEqual(
    [100, 100.5, 101].map((Index, i) => ({ Index, Gamma: 5 + i })),
  );
});

test("next month's file adds to the streams and to the range of their view", async () => {
  const { client } = await imported(csv('Time,V', '2024-01-30,1', '2024-01-31,2'), {}, 'plant-2024-01.csv');
  const { streams } = await imported(csv('Time,V', '2024-02-01,3'), {}, 'plant-2024-02.csv', client);
  expect(Object.values(streams).map(valuesOf)).toEqual([[1, 2, 3]]);
  expect(await client.get('DataViews/plant-2024-01/Data/Interpolated')).toHaveLength(3);
  expect(Object.keys((await imported(csv('Time,V', '2024-02-01,3'), {}, 'plant-2.csv', client)).streams)).toHaveLength(
    2,
  );
});

test('each sheet of a workbook is a table, and one of notes is passed over', async () => {
  const sheet = [
    ['Time', 'V'],
    [new Date('2024-01-01T00:10:00Z'), 1.234],
  ];
  const { streams, report } = await imported(workbook({ A: sheet, Notes: [['Read me']], B: sheet }), {}, 'plant.xlsx');
  expect(Object.entries(streams)).toEqual(
    ['A', 'B'].map((name) => [`plant.${name}.V`, [['2024-01-01T00:10:00Z', 1.234]]]),
  );
  expect(report.Skipped).toMatchObject([{ Name: 'plant.xlsx, sheet Notes' }]);
});

test('rows and quoted line breaks survive the edges of chunks', async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => `${1_700_000_000 + i},"line\r\nbreak ${i}",${i}`);
  const { streams } = await imported(['Time,Note,V', ...rows].join('\r\n'));
  expect(valuesOf(streams['plant.V'])).toEqual(rows.map((_, i) => i));
  expect([timesOf(streams['plant.Note']).length, streams['plant.Note'].at(-1)[1]]).toEqual([
    40_000,
    'line\nbreak 39999',
  ]);
  expect((await imported(['Time,Note,V', ...rows, '1,2,3,4'].join('\r\n'))).refusal).toContain('Line 80002');
});
