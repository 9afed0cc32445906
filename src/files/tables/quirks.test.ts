// Habits of real loggers and exports that must not mislead the importer.
import { expect, test } from 'vitest';
import { csv, imported, workbook } from './testing';

const at = (row, minutes = 10, start = '2024-06-03') =>
  new Date(Date.parse(start) + row * minutes * 60_000).toISOString().slice(0, 16).replace('T', ' ');
const rows = (count, cells) => Array.from({ length: count }, (_, row) => `${at(row)},${cells(row)}`);
const valuesOf = (events) => events.map(([, value]) => value);

test("a preamble's sentence does not name columns that are set apart by blanks", async () => {
  const preamble = ['[Probe 3 from the header]', '  Range of probe =120.0 ms/cm', '[Data]', '3'];
  const data = [0, 1, 2].map((row) => `${at(row)}:00.0   10.${row}   19.3   0.09`);
  const { streams } = await imported(csv(...preamble, ...data));
  expect(Object.keys(streams)).toEqual(['plant.Column 3', 'plant.Column 4', 'plant.Column 5']);
});

test("a preamble's key and value does not rename the columns below it", async () => {
  const { report } = await imported(
    csv('Step,0.5,,0.5', 'X_Value,Pull,X_Value,Sag', '0,1,0,7', '0.5,2,0.5,8', '1,3,1,9'),
  );
  expect(report.Tables[0].Summary.Sentence).toBe('2 signals, X_Value from 0 to 1');
});

test('one word among readings means no reading, however often it stands', async () => {
  const { streams, notes } = await imported(csv('Time,Swell', ...rows(60, (row) => (row % 6 ? 'MM' : row / 4))));
  expect(valuesOf(streams['plant.Swell']).slice(5, 8)).toEqual([null, 1.5, null]);
  expect(notes).toContain("'MM' × 50");
});

test('numbers that become text are reported, and reading them again makes up no earlier file', async () => {
  const cells = (row) => `${row},${row % 3 ? `step ${row}` : `00${row}`}`;
  const { streams, notes } = await imported(csv('Time,Flow,Code', ...rows(60, cells)));
  expect(valuesOf(streams['plant.Code']).slice(0, 2)).toEqual(['000', 'step 1']);
  expect(notes).toContain("Read as text, though some cells are numbers: 'Code'");
  expect(notes).not.toContain('earlier files');
});

test('a stand-in far from the other values is pointed out, and can be named for its column alone', async () => {
  const content = csv('Time,Direction,Gust', ...rows(12, (row) => `${90 + row},${row % 3 ? 99 : row}`));
  expect((await imported(content)).notes).toMatch(/ 99 lies far from the other values in 'Gust', .* Gust=99/);
  const { streams, notes } = await imported(content, { Missing: ['gust=99'] });
  expect(valuesOf(streams['plant.Gust'])).toEqual([0, 3, 6, 9]);
  expect(valuesOf(streams['plant.Direction'])).toContain(99);
  expect(notes).not.toContain('far from');
  expect((await imported(content, { Missing: ['Gsut=99'] })).refusal).toContain("no column 'Gsut'");
});

test("a clock that follows daylight saving beats the heading's offset", async () => {
  const clocks = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'];
  const content = csv('"Time, GMT-07:00",Level', ...clocks.map((clock, row) => `2020-11-01 ${clock},${row}`));
  expect((await imported(content)).refusal).toMatch(/on line 5 the clock goes back an hour.*--time-zone/);
  const { streams } = await imported(content, { TimeZone: 'America/Vancouver' });
  expect(streams['plant.Level'].map(([time]) => time.slice(11, 16))).toEqual([
    '07:30',
    '08:00',
    '08:30',
    '09:00',
    '09:30',
    '10:00',
  ]);
});

test('another table above the one that is read is pointed out, with lines that read it', async () => {
  const content = csv('Time,Plan,Use,Spare', ...rows(4, () => '1,2,3'), '', 'Time,Load', ...rows(40, (row) => row));
  expect((await imported(content)).notes).toContain('--first-line 2 --last-line 5');
  const { streams } = await imported(content, { FirstDataLine: 2, LastDataLine: 5 });
  expect(Object.keys(streams)).toEqual(['plant.Plan', 'plant.Spare', 'plant.Use']);
});

test.each([
  ['starts with a byte-order mark', (line) => `\uFEFF${line}`],
  ['stands in quotes', (line) => `"${line.replaceAll('"', '""')}"`],
  ['stands in quotes, before empty cells', (line) => `"${line.replaceAll('"', '""')}";;`],
])('a file is read whose every line %s', async (_, spoil) => {
  const lines = ['"Time",Flow,Note', ...rows(12_000, (row) => `${row}.5,"a, ""b"" é"`)];
  const { streams } = await imported(lines.map(spoil).join('\r\n'));
  expect(streams).toEqual((await imported(csv(...lines))).streams);
});

test('quoted dates without readings are not taken for lines in quotes', async () => {
  const days = [13, 14, 15, 16].map((day) => `"Jun ${day}, 2024",${day < 14 ? 5 : ''}`);
  expect((await imported(csv('Date,Use', ...days))).streams).toEqual({ 'plant.Use': [['2024-06-13T00:00:00Z', 5]] });
});

test('JSON columns by time are read together, beside facts about them', async () => {
  const column = (value) => ({ 1717401600000: value, 1717405200000: value + 1 });
  const content = JSON.stringify({ speed: column(1), heading: column(90), site: { name: 'Pier' } });
  const { streams } = await imported(content, {}, 'tide.json');
  expect(Object.values(streams).map(valuesOf)).toEqual([
    [90, 91],
    [1, 2],
  ]);
});

test('the plots show readings before counters and constants', async () => {
  const cells = (row) => [row, 7000, ...Array(6).fill(row % 3)].join();
  const { report } = await imported(csv('Time,Record,Logger,A,B,C,D,E,F', ...rows(9, cells)));
  expect(report.Tables[0].Summary.Plots.map(({ Name }) => Name).join('')).toBe('ABCDEF');
});

test('a header alone is refused as such', async () => {
  expect((await imported('Time,Flow\n')).refusal).toContain('no rows under its header');
});

const unitOf = async (client, id) => (await client.get(`Streams/${id}`)).PropertyOverrides?.[0].Uom;

test('a sum of money may have its minus before the currency, or brackets', async () => {
  const amounts = ['$0.10', '-$0.12', '$-0.5', '($2.25)'];
  const { streams } = await imported(csv('Time,Cost', ...rows(4, (row) => amounts[row])));
  expect(valuesOf(streams['plant.Cost'])).toEqual([0.1, -0.12, -0.5, -2.25]);
});

test('a column of units leaves text, and a column with a unit of its own, as they are', async () => {
  const content = csv('Time,Usage,Units,Cost,Note', ...rows(4, (row) => `${row},kWh,$0.1${row},read ${row}`));
  const { client } = await imported(content, { Columns: { 2: { Role: 'Unit' } } });
  const units = await Promise.all(['Usage', 'Cost', 'Note'].map((name) => unitOf(client, `plant.${name}`)));
  expect(units).toEqual(['kWh', '$', undefined]);
});

test("a workbook's percentages are not labelled %, and lost leading zeros are reported", async () => {
  const data = [1, 2, 3].map((day) => [new Date(Date.UTC(2024, 5, day)), { percent: 75 }, `0012${day}`]);
  const book = workbook({ Log: [['Time', 'Efficiency [%]', 'Batch'], ...data] });
  const { streams, notes, client } = await imported(book, {}, 'plant.xlsx');
  expect(valuesOf(streams['plant.Efficiency'])).toEqual([0.75, 0.75, 0.75]);
  expect(await unitOf(client, 'plant.Efficiency')).toBe('decimal');
  expect(notes).toContain("80% as 0.8: 'Efficiency'");
  expect(notes).toContain("without their leading zeros: 'Batch'");
});

test('the format of a few cells, or of another tag, does not decide a unit', async () => {
  const days = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 5, day)));
  const wide = [['Time', 'Power [kW]'], ...days.map((day, i) => [day, i ? 40 : { percent: 50 }])];
  const { client } = await imported(workbook({ Log: wide }), {}, 'plant.xlsx');
  expect(await unitOf(client, 'plant.Power')).toBe('kW');

  const readings = days.flatMap((day) => [
    ['Load', day, { percent: 75 }, '%'],
    ['Flow', day, 12, 'm3/h'],
  ]);
  const long = await imported(workbook({ Log: [['Tag', 'Time', 'Value', 'Unit'], ...readings] }), {}, 'plant.xlsx');
  expect([await unitOf(long.client, 'Load'), await unitOf(long.client, 'Flow')]).toEqual(['decimal', 'm3/h']);
});
