import { beforeAll, expect, test } from 'vitest';
import { Client, byId, property, span, view } from '../../api/testing';

const client = new Client();

beforeAll(async () => {
  await client.addSeries('power', [[0, 1]], { uom: 'kW' });
  await client.addSeries('heat', [[0, 1]], { uom: '°C' });
  await client.addSeries('bare', [[0, 1]]);
  await client.addSeries('word', [[0, 'a']], { code: 'String' });
});

const FIELDS = [
  property('V', { Label: '{IdentifyingValue}' }),
  property('V', { Label: '{IdentifyingValue} max', SummaryType: 'Maximum', SummaryDirection: 'Forward' }),
];
const plant = (Designer) => view('*', FIELDS, { identify: byId, Designer });
const column = (entry) => ({ Columns: [{ From: 'power', ...entry }] });
const rows = (Designer) => client.send('POST', 'Designer/Rows', plant(Designer), { query: span(0, 1) });

function expectRefusal({ status, text }, path, words = '') {
  expect(status).toBe(400);
  expect(text).toContain(`Designer.${path}`);
  expect(text).toContain(words);
}

test.each([
  ['TimeZon', { TimeZon: 'UTC' }, 'TimeZone'],
  ['Columns[0].Lable', column({ Lable: 'x' }), 'Label'],
  ['Valid.Mn', { Valid: { Mn: 0 } }, 'Min'],
  ['Take', { Take: 'Avrage' }, 'Average'],
  ['TimeZone', { TimeZone: 'Mars/Olympus' }],
  ['CalendarInterval', { CalendarInterval: 'P0D' }],
  ['RowsOf', { Rows: 'Events' }],
  ['Valid', { Valid: { Min: 2, Max: 1 } }],
  ['MaxGap', { MaxGap: 'long' }],
  ['MinCoverage', { MinCoverage: 80 }],
  ['Percent', { Percent: 50 }],
  ['Filter', { Filter: '1 +' }, 'position 4'],
  ['Columns[0].While', column({ While: '(' }), 'position 2'],
  ['Columns[0].While', column({ Take: 'Starts' })],
  ['Columns[0].Percent', column({ Take: 'Percentile' })],
  ['Columns[0].Percent', column({ Take: 'Percentile', Percent: 101 })],
  ['Columns[0].Rollover', column({ Take: 'Increase', Rollover: 0 })],
  ['Columns[0].Formula', column({ Formula: '1' })],
  ['Columns[0].From', { Columns: [{}] }],
  ['Columns[0].Label', { Columns: [{ Formula: '1' }] }],
  ['Columns[0].Take', { Columns: [{ Formula: '1', Label: 'f', Take: 'Sum' }] }],
  ['Columns[1].Label', { Columns: [{ From: 'power' }, { From: 'POWER' }] }],
  ['Columns[1].Formula', { Columns: ['ab', 'ba'].map(([Label, used]) => ({ Label, Formula: `[${used}]` })) }, 'itself'],
  ['Columns', { Columns: Array.from({ length: 1001 }, (_, i) => ({ Label: `c${i}`, Formula: '1' })) }, '1,000'],
])('%s is refused on saving (%#)', async (path, Designer, words = '') => {
  expectRefusal(await client.send('PUT', 'DataViews/v', plant(Designer)), path, words);
});

test.each([
  ['Columns[0].Label', column({ Label: 'Heat' })],
  ['Columns[0].Label', column({ Label: 'Timestamp' })],
  ['Columns[0].Unit', column({ Unit: 'kWh' })],
  ['Columns[0].Unit', column({ Take: 'Integral', Unit: 'MW' })],
  ['Columns[0].Unit', column({ From: 'bare', Unit: 'MW' })],
  ['Columns[0].Unit', column({ From: 'heat', Take: 'Sum', Unit: '°F' })],
  ['Columns[0].Take', column({ From: 'word', Take: 'Average' })],
  ['Columns[0].MaxGap', column({ From: 'power max', MaxGap: '00:01:00' })],
  ['Columns[0].While', column({ While: 'HOUR([Timestamp]) > 6' })],
  ['While', { While: '[powr] > 0' }],
  ['Filter', { Filter: '[powr] > 0' }],
  ['Filter', { Filter: '[word]' }],
])('%s is refused once the columns are known (%#)', async (path, Designer) => {
  expect((await client.send('PUT', 'DataViews/v', plant(Designer))).status).toBeLessThan(300);
  expectRefusal(await rows(Designer), path);
  const { Items } = await client.ok('POST', 'Designer/Problems', plant(Designer));
  expect(Items[0]).toMatchObject({ Code: 'invalid', Path: `/Designer/${path.replace('[0].', '/0/')}` });
});

test('names match in any case, and a default take that does not suit text leaves it its value', async () => {
  const Designer = { take: 'sum', onlylisted: true, columns: [{ from: 'WORD', label: 'w' }] };
  expect((await rows(Designer)).json[0].w).toBe('a');
});

test('a unit is that of the result', async () => {
  const Columns = [
    { From: 'bare', FromUnit: 'W', Unit: 'kW' },
    { From: 'power', Take: 'Coverage', Between: 'Earlier', Unit: '%' },
    { From: 'heat', Unit: 'degF' },
    { From: 'heat', Label: 'count', Take: 'Count' },
  ];
  expect((await rows({ Columns })).json[0]).toMatchObject({ bare: 0.001, power: 100, heat: 33.8, count: 1 });
});
