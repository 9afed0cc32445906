import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Client } from '../../api/testing';
import { csv, imported } from './testing';

const minute = (i) => new Date(Date.UTC(2023, 7, 17, 0, i)).toISOString().slice(0, 16).replace('T', ' ');
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

/** Each stream's values by its id, or the refusal. */
async function valuesOf(content, settings?, name?) {
  const { streams, refusal } = await imported(content, settings, name);
  return (
    refusal ??
    Object.fromEntries(
      Object.entries(streams).map(([id, events]) => [id.replace('plant.', ''), events.map(([, value]) => value)]),
    )
  );
}

test.each([
  ['keys and values', csv('Gain\t1', 'Shift\t2', 'Boom\t3', 'Gain\t4', 'Time\tA\tB', `${minute(0)}\t1\t2`)],
  ['a wider table about the site', csv('Site,Lat,Lon,Height,Zone', 'x,1,2,3,4', 'Year,Month,Day,A,B', '2023,8,17,1,2')],
  ['dates in a title', csv('From,2023-08-01,', 'To,2023-08-31,', 'Time,A,B', `${minute(0)},1,2`)],
  ['blanks between cells', csv('# a logger', '# Timestamp     A    B', `${minute(0)}  1.0    2`)],
  ["R's row names", csv('"Time","A","B"', `"7",${minute(0)},1,2`)],
])('the table is found under %s', async (_, file) => {
  expect(await valuesOf(file)).toMatchObject({ A: [1], B: [2] });
});

test('a header that comes again is passed over, and another table is asked about', async () => {
  const first = csv('Time,A', `${minute(0)},1`, `${minute(1)},2`);
  expect(await valuesOf(csv(first, 'Time,A', `${minute(2)},3`))).toEqual({ A: [1, 2, 3] });
  const two = csv(first, 'Time,Other', `${minute(2)},3`);
  expect(await valuesOf(two)).toMatch(/Line 4 starts another table.*--last-line 3/);
  expect(await valuesOf(two, { LastDataLine: 3 })).toEqual({ A: [1, 2] });
});

test('a total with a date is left out', async () => {
  const { streams, notes } = await imported(csv('From,A', '2023-08-17,1.5', '2023-08-18,2', '2023-08-17,3.5'));
  expect(streams['plant.A'].map(([, value]) => value)).toEqual([1.5, 2]);
  expect(notes).toContain('total of the rows above: line 4');
});

test('rows that would be lost as repeats are asked about, unless they say the same', async () => {
  const file = (value) =>
    csv(
      'Time,A',
      lines(12, (i) => `${minute(i >> 1)},${value(i)}`),
    );
  expect(await valuesOf(file((i) => i / 2 + 0.1))).toMatch(/6 of 12 rows would be lost.*lines 2 and 3.*--repeats last/);
  expect(
    (
      await valuesOf(
        file((i) => i + 0.5),
        { Repeats: 'last' },
      )
    ).A,
  ).toEqual([1.5, 3.5, 5.5, 7.5, 9.5, 11.5]);
  expect((await valuesOf(file((i) => i >> 1))).A).toHaveLength(6);
});

test('a number that does not rise is no index, and a clock is no key', async () => {
  expect(
    await valuesOf(
      csv(
        'P,Q',
        lines(20, (i) => `${(i * 7) % 11}.5,${i}`),
      ),
    ),
  ).toMatch(/'P' do not rise.*--column NAME=time/);
  const clocks = csv(
    'Date,Slot,A',
    lines(12, (i) => `2023-08-1${i >> 2},${i % 4}:00 xm,${i}`),
  );
  expect(await valuesOf(clocks)).toMatch(/'Slot' tells apart.*looks like part of the time/);
});

test('a text that is different in nearly every row is no key', async () => {
  const file = csv(
    'Date,Note,A',
    lines(200, (i) => `2023-08-1${i % 10},note ${i % 149},${i}.5`),
  );
  expect(await valuesOf(file)).toMatch(/200 rows would be spread over 149 keys/);
});

test('keys with times of their own are found, and a state that takes turns is none', async () => {
  const turns = (name, words) =>
    csv(
      `Time,${name},A`,
      lines(8, (i) => `${minute(i)},${words[i % 2]},${(i % 2) * 100 + i}`),
    );
  expect(await valuesOf(turns('Mast', ['N', 'S']))).toEqual({ 'N.A': [0, 2, 4, 6], 'S.A': [101, 103, 105, 107] });
  expect(Object.keys(await valuesOf(turns('Valve', ['Open', 'Closed'])))).toEqual(['A', 'Valve']);
  const blocks = csv(
    'Time,Room,A',
    lines(6, (i) => `${minute((i % 3) * 10 + (i > 2))},${i > 2 ? 'S' : 'N'},1`),
  );
  expect(Object.keys(await valuesOf(blocks))).toEqual(['N.A', 'S.A']);
});

test('a unit may be what tells rows apart', async () => {
  const file = csv(
    'Time,Dial,Amount,Unit',
    lines(8, (i) => `${minute(i >> 1)},Inlet,${i}.5,${i % 2 ? 'kWh' : 'm3'}`),
  );
  const { streams, client } = await imported(file);
  expect(Object.keys(streams)).toEqual(['plant.kWh.Amount', 'plant.m3.Amount']);
  expect((await client.get('Streams/plant.kWh.Amount')).PropertyOverrides[0].Uom).toBe('kWh');
});

test('a keyed table keeps its ids, and the long reading is offered', async () => {
  const file = csv('TagNo,Tag,Time,Value', `7,Kiln,${minute(0)},1`, `9,Belt,${minute(1)},2`);
  const { streams, report } = await imported(file);
  expect(Object.keys(streams)).toContain('plant.Kiln.Value');
  expect(report.Tables[0].Offer.Layout).toBe('long');
  expect(await valuesOf(file, { Layout: 'long' })).toEqual({ Belt: [2], Kiln: [1] });
});

test('a row a day is one signal for each key', async () => {
  const file = csv(
    'Meter,Day,08:00,20:00,Total',
    'N,2023-08-17,1,2,3',
    'S,2023-08-17,3,,3',
    'N,2023-08-18,5,6,11',
    'S,2023-08-18,7,8,15',
  );
  const { streams } = await imported(file);
  expect(Object.keys(streams)).toEqual(['plant.N.Value', 'plant.S.Value']);
  expect(streams['plant.S.Value']).toEqual([
    ['2023-08-17T08:00:00Z', 3],
    ['2023-08-18T08:00:00Z', 7],
    ['2023-08-18T20:00:00Z', 8],
  ]);
});

test('units are found within names, which stay as they are', async () => {
  const names = ['Cellar, °C (probe 4)', 'Attic (deg F)', 'Draw kWh', 'Oil (cP)', 'Phase A', 'Flow (north)'];
  const { report } = await imported(csv(`Time;${names.join(';')}`, `${minute(0)};1;1;1;1;1;1`));
  const columns = report.Tables[0].Columns.slice(1);
  expect(columns.map(({ Name }) => Name)).toEqual(names);
  expect(columns.map(({ Unit }) => Unit)).toEqual(['°C', '°F', 'kWh', 'cP', undefined, undefined]);
});

test('-9999 is pointed out, and is no reading once that is said', async () => {
  const file = csv('Time,A', `${minute(0)},-9999.0`, `${minute(1)},MM`, `${minute(2)},2`, `${minute(3)},3`);
  expect((await imported(file)).notes).toContain('--missing=-9999');
  expect(await valuesOf(file, { Missing: ['-9999', 'mm'] })).toEqual({ A: [2, 3] });
});

test('columns can be given by name or number', async () => {
  const file = csv('Time,Code,A', `${minute(0)},007,1`);
  expect(await valuesOf(file, { NamedColumns: { code: { Role: 'Text' }, 3: { Role: 'Skip' } } })).toEqual({
    Code: ['007'],
  });
  expect(await valuesOf(file, { NamedColumns: { B: { Role: 'Skip' } } })).toMatch(/no column 'B'.*'Time', 'Code', 'A'/);
});

test('a gzipped table is named without its ending, and may be in any code page', async () => {
  const cyrillic = Buffer.from(`Time,\xd2\xe5\xec\xef\xe5\xf0\xe0\xf2\xf3\xf0\xe0\n${minute(0)},1`, 'latin1');
  expect(await valuesOf(gzipSync(cyrillic), { Encoding: 'windows-1251' }, 'plant.csv.gz')).toEqual({
    Температура: [1],
  });
});

test('an old workbook says what to do', async () => {
  const head = Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1);
  expect(await valuesOf(head, {}, 'plant.xls')).toMatch(/old \(\.xls\).*save it as \.xlsx/);
});

test('what only the rest of a long file shows corrects the reading of its sample', async () => {
  const row = (i) =>
    `01/${i < 12_000 ? '02' : '13'}/2024 ${new Date(i * 1000).toISOString().slice(11, 19)},${i < 11_000 ? '007' : 'B\xe4r'},${i}`;
  const files = { 'plant.csv': Buffer.from(csv('Time,Code,A', lines(30_000, row)), 'latin1') };
  const client = new Client();
  const sample = (await client.import(files, {}, { Sample: true })).json;
  expect(sample.Tables[0]).toMatchObject({
    IsSample: true,
    Settings: { DateOrder: 'dmy' },
    Columns: [{}, { Role: 'Number' }, {}],
  });
  expect(sample.Tables[0].Summary.Sentence).toBe(
    'In the first 10,000 rows: 2 signals, every second, 1 February 2024 00:00 to 02:46, taken as UTC',
  );
  expect(await client.get('Streams')).toEqual([]);
  const { streams, report } = await imported(files['plant.csv'], { TimeZone: 'Europe/Oslo' });
  expect(report.Tables[0].Summary.Sentence).toBe('2 signals, every second, 2 to 13 January 2024, Europe/Oslo');
  expect([streams['plant.Code'][0], streams['plant.Code'].at(-1)[1]]).toEqual([['2024-01-01T23:00:00Z', '007'], 'Bär']);
});

test('streams that share their times part when one is written to', async () => {
  const { client } = await imported(
    csv(
      'Time,A,B',
      lines(1500, (i) => `${minute(i)},${i},${i}`),
    ),
  );
  await client.ok('DELETE', 'Streams/plant.A/Data?index=2023-08-17T00:00:00Z');
  await client.ok('PUT', 'Streams/plant.A/Data', [{ Timestamp: '2023-08-16T00:00:00Z', Value: 9 }]);
  expect(await client.get('Streams/plant.B/Data/First')).toMatchObject({ Timestamp: '2023-08-17T00:00:00Z' });
  expect(await client.get('Streams/plant.A/Data/First')).toMatchObject({ Timestamp: '2023-08-16T00:00:00Z' });
});
