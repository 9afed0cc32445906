import { expect, test } from 'vitest';
import { Client, at, byId, property, span, view } from '../../api/testing';
import { sheetCells, sheetXml } from './testing';

const client = new Client();
await client.addType('t', {
  Text: 'String',
  Long: 'NullableInt64',
  Power: { code: 'NullableDouble', Uom: 'kW' },
  Flag: 'NullableBoolean',
  Small: 'NullableSingle',
  When: 'NullableDateTime',
});
const ALWAYS = { stored: true, startIndex: '0001-01-01T00:00:00Z', endIndex: '9999-01-01T00:00:00Z' };
const exported = (definition, query) => client.send('POST', 'Designer/Export', definition, { query });

let serial = 0;
/** Exports a new stream, with a column for each property of its first event. */
async function fileOf(events, query = {}, more = {}) {
  const id = `s${(serial += 1)}x`;
  await client.addStream(id, 't', { events: events.map((event, i) => ({ Time: at(i), ...event })) });
  const keys = Object.keys(events[0]).filter((key) => key !== 'Time');
  const fields = keys.map((key) => property(key));
  return exported(view(`Id:${id}`, fields, more), { form: 'xlsx', ...ALWAYS, ...query });
}
const secondColumn = (bytes) =>
  sheetCells(bytes)
    .map((row) => row[1])
    .slice(1);
const notesOf = (bytes) => sheetCells(bytes, 2).slice(1);

test("a workbook has dates in the view's zone, typed cells, empty nulls and a frozen header", async () => {
  const events = [
    { Text: '=1+1', Long: 7, Power: 0.1 + 0.2, Flag: true, Small: 15.482932, When: '2024-07-01T12:00:00.25Z' },
    { Text: '007', Long: null, Power: -1e21, Flag: false, Small: null, When: null },
  ];
  const { bytes, headers } = await fileOf(events, {}, { Designer: { TimeZone: 'Europe/Berlin' } });
  expect(sheetCells(bytes)).toEqual([
    ['Timestamp', 'Text', 'Long', 'Power', 'Flag', 'Small', 'When'],
    [new Date('2024-01-01T01:00:00Z'), '=1+1', 7, 0.1 + 0.2, true, 15.482932, new Date('2024-07-01T14:00:00.25Z')],
    [new Date('2024-01-01T01:00:01Z'), '007', null, -1e21, false, null, null],
  ]);
  expect(headers.get('Content-Type')).toContain('spreadsheetml');
  expect(sheetXml(bytes)).toMatch(/<pane ySplit="1" [^>]*state="frozen"/);
  expect(sheetXml(bytes)).not.toContain('<f>');
  expect(sheetXml(bytes, 2)).toBeUndefined();
});

test('text keeps every character, also those that XML cannot hold', async () => {
  const texts = [
    ' <a & b> ',
    'two\r\nlines',
    'nul\0 bell\x07 \uFFFF',
    '_x0041_',
    '_x0041\x01',
    '温度 🌡',
    'half \uD83C',
    '',
  ];
  const { bytes } = await fileOf(texts.map((Text) => ({ Text })));
  expect(secondColumn(bytes)).toEqual(texts);
  expect(sheetXml(bytes)).not.toMatch(/[^\t\n\x20-\uFFFC]/);
});

test('a whole number that Excel would round is text, and a note says so', async () => {
  const { bytes } = await fileOf([999_999_999_999_999, 1e15 + 1, '-9223372036854775808'].map((Long) => ({ Long })));
  expect(secondColumn(bytes)).toEqual([999_999_999_999_999, '1000000000000001', '-9223372036854775808']);
  expect(notesOf(bytes)).toEqual([['B3', 2, expect.stringContaining('15 digits')]]);
});

test('a time for which Excel has no date is text', async () => {
  const times = ['1850-06-01T08:00:00Z', '1900-02-28T00:00:00Z', '1900-03-01T00:00:00Z'];
  const { bytes } = await fileOf(times.map((When) => ({ When })));
  expect(secondColumn(bytes)).toEqual(['1850-06-01 08:00:00', '1900-02-28 00:00:00', new Date(times[2])]);
  expect(notesOf(bytes)).toEqual([['B2', 2, expect.stringContaining('1900')]]);
});

test('times that a date cannot tell apart are noted', async () => {
  const times = ['2024-10-27T00:30:00Z', '2024-10-27T01:30:00Z', '2024-10-28T00:00:00.0001Z'];
  const events = times.map((Time) => ({ Time, Power: 1 }));
  const { bytes } = await fileOf(events, { timeZone: 'Europe/Berlin' });
  expect(notesOf(bytes)).toEqual([
    ['A2', 2, expect.stringContaining('comes twice')],
    ['A4', 1, expect.stringContaining('millisecond')],
  ]);
});

test('a text too long for a cell stands whole among the notes', async () => {
  const Text = '🌡'.repeat(40_000);
  const { bytes } = await fileOf([{ Text }, { Text }]);
  const [cut] = secondColumn(bytes);
  const [[address, count, , ...parts]] = notesOf(bytes);
  expect(cut).toMatch(/^🌡+ … \(whole on the sheet Notes\)$/u);
  expect([address, count, parts.join('')]).toEqual(['B2', 2, Text]);
  expect([cut, ...parts].every((part) => part.length <= 32_767 && part.isWellFormed())).toBe(true);
});

test('a long table is written in pieces, an empty one has its header, and one too long is refused', async () => {
  await client.addSeries('line', [
    [0, 0],
    [30_000, 30_000],
  ]);
  const line = view('Id:line', [property('V')]);
  const rows = sheetCells((await exported(line, { form: 'xlsx', ...span(0, 30_000) })).bytes);
  expect([rows.length, rows.at(-1)]).toEqual([30_002, [new Date(at(30_000)), 30_000]]);

  const empty = await exported(line, { form: 'xlsx', ...span(1, 2), stored: true });
  expect(sheetCells(empty.bytes)).toEqual([['Timestamp', 'V']]);

  const refused = await exported(line, { form: 'xlsx', ...span(1, 1_048_576) });
  expect([refused.status, refused.json.Reason]).toEqual([400, expect.stringContaining('1,048,576 rows')]);
});

test("the service's routes have no workbook", async () => {
  const query = { form: 'xlsx', ...span(0, 1) };
  const { status } = await client.send('POST', 'Preview/DataViews/Data/Interpolated', view('*', []), { query });
  expect(status).toBe(400);
});

test('CSV for Excel has times as the clock shows them', async () => {
  const events = [{ Power: 1.5, When: '2024-07-01T12:00:00.25Z' }];
  const query = { form: 'csvh', excel: true };
  expect((await fileOf(events, query)).text).toBe(
    '\uFEFFTimestamp,Power,When\r\n2024-01-01 00:00:00,1.5,2024-07-01 12:00:00.25\r\n',
  );
  expect((await fileOf(events, { ...query, semicolons: true, timeZone: 'America/Denver' })).text).toContain(
    '\r\n2023-12-31 17:00:00;1,5;2024-07-01 06:00:00,25\r\n',
  );
});

test("a header carries its result's unit, once, and only if all groups agree", async () => {
  await client.addSeries('unit-a', [[0, 1]], { uom: 'kW' });
  await client.addSeries('unit-b', [[0, 1]], { uom: 'MW' });
  const headerOf = async (...given) =>
    (await exported(view(...given), { units: true, ...span(0, 1) })).text.split('\r')[0];
  const fields = [property('V', { Label: 'Power', IncludeUom: true }), property('V', { Label: 'Peak (kW)' })];
  expect(await headerOf('Id:unit-a', fields)).toBe('Timestamp,Power [kW],Power Uom,Peak (kW)');
  expect(await headerOf('Id:unit-*', [property('V')], { group: [byId] })).toBe('Timestamp,Id,V');
  const Columns = [
    { From: 'V', Label: 'Energy', Take: 'Integral' },
    { Label: 'Cost', Formula: '[Energy] * 2', Unit: 'EUR' },
  ];
  expect(await headerOf('Id:unit-a', [property('V')], { Designer: { Columns } })).toBe(
    'Timestamp,Energy [kWh],Cost [EUR]',
  );
});
