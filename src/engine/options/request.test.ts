import { expect, test } from 'vitest';
import { Client, at, byId, property, span, view } from '../../api/testing';

const HOUR = 3600;
const withOptions = (Designer, more = {}) => view('*', [property('V')], { Designer, ...more });

async function plant(...seconds) {
  const client = new Client();
  await client.addSeries(
    'a',
    seconds.map((second) => [second, second]),
  );
  return client;
}
const indexes = async (client, definition, range) =>
  (await client.designed(definition, range)).rows.map(([index]) => index);

test("with no options the table is the service's, in both shapes and kinds of rows", async () => {
  const client = await plant(0, 2, 5);
  await client.addSeries(
    'b',
    [
      [1, null],
      [3, 7],
    ],
    { uom: 'kW' },
  );
  for (const Shape of ['Standard', 'Narrow']) {
    const definition = view('*', [property('V', { IncludeUom: true })], { group: [byId], Shape });
    expect(await client.designed(definition, span(0, 6))).toEqual(await client.table(definition, span(0, 6)));
    expect(await client.designed(definition, { ...span(0, 6), stored: true })).toEqual(
      await client.table(definition, span(0, 6), 'Stored'),
    );
  }
});

test("options are stored with the view, and the service's routes pass over them", async () => {
  const client = await plant(0, 48 * HOUR);
  const Designer = { TimeZone: 'Europe/Berlin', CalendarInterval: 'P1D' };
  const range = { DefaultStartIndex: '2024-01-02', DefaultEndIndex: '2024-01-02T01:00', DefaultInterval: '01:00:00' };
  await client.ok('PUT', 'DataViews/v', withOptions({ timezone: 'Europe/Berlin', CALENDARINTERVAL: 'P1D' }, range));
  expect((await client.get('DataViews/v')).Designer).toEqual(Designer);
  expect(await client.get('Designer/Views/v/Rows')).toEqual([{ Timestamp: '2024-01-02T00:00:00+01:00', V: 23 * HOUR }]);
  expect((await client.get('DataViews/v/Data/Interpolated')).map(({ V }) => V)).toEqual([24 * HOUR, 25 * HOUR]);
});

test('a parameter beats the document, and an interval never changes the kind of rows', async () => {
  const client = await plant(1, 3);
  const stored = withOptions({ Rows: 'Stored', TimeZone: 'Asia/Tokyo' });
  expect(await indexes(client, stored, { interval: '00:00:01', timeZone: 'Europe/Oslo' })).toEqual([
    '2024-01-01T01:00:01+01:00',
    '2024-01-01T01:00:03+01:00',
  ]);
  expect(await indexes(client, stored, { interval: '00:00:01', stored: false })).toHaveLength(3);
  expect(await indexes(client, withOptions({ CalendarInterval: 'P1M' }), { interval: '00:00:02' })).toEqual([
    at(0),
    at(2),
  ]);
});

test.each([
  [{}, '01:00:00', ['2024-01-03T01:00:00Z', '2024-01-03T02:00:00Z', '2024-01-03T03:00:00Z']],
  [{ TimeZone: 'Asia/Kolkata' }, '02:00:00', ['2024-01-03T06:00:00+05:30', '2024-01-03T08:00:00+05:30']],
  [{ TimeZone: 'America/Denver', CalendarInterval: 'P1D' }, undefined, ['2024-01-02T00:00:00-07:00']],
  [{ TimeZone: 'Europe/Berlin', CalendarInterval: 'P1W' }, undefined, ['2024-01-01T00:00:00+01:00']],
  [{ CalendarInterval: 'P5M' }, undefined, ['2024-01-01T00:00:00Z']],
  [{ TimeZone: 'America/Denver', CalendarInterval: 'PT8H' }, undefined, ['2024-01-02T16:00:00-07:00']],
  [{ Rows: 'Stored' }, undefined, ['2024-01-03T01:35:00Z', '2024-01-03T03:05:00Z']],
])('a range that is left open covers the data in whole steps: %o %s', async (Designer, DefaultInterval, expected) => {
  const client = await plant(49 * HOUR + 35 * 60, 51 * HOUR + 5 * 60);
  expect(await indexes(client, withOptions(Designer, { DefaultInterval }))).toEqual(expected);
});

test('one end may be given, also beyond the data', async () => {
  const client = await plant(10, 13);
  const every = (more) => indexes(client, withOptions(undefined, { DefaultInterval: '00:00:02', ...more }));
  expect(await every({ DefaultStartIndex: at(9) })).toEqual([at(9), at(11), at(13)]);
  expect(await every({ DefaultStartIndex: at(99) })).toEqual([at(99)]);
  expect(await every({ DefaultEndIndex: at(5) })).toEqual([at(4)]);
});

test('steps on a number index are counted from 0', async () => {
  const client = new Client();
  await client.addType('t', { V: 'Double' }, 'Double');
  await client.addStream('a', 't', { events: [-0.25, 0.15].map((Time) => ({ Time, V: 1 })) });
  const definition = withOptions({ TimeZone: 'Europe/Berlin' }, { IndexTypeCode: 'Double', DefaultInterval: '0.1' });
  expect(await indexes(client, definition)).toEqual([-0.3, -0.2, -0.1, 0, 0.1]);
});

test('a view with neither range nor data has its columns and no rows', async () => {
  const client = await plant();
  expect(await client.designed(withOptions())).toEqual({ ids: ['Timestamp', 'V'], rows: [] });
  expect(await client.ok('POST', 'Designer/Range', withOptions())).toBeNull();
});

test('the range in force has instants for dates that were read in the zone', async () => {
  const definition = withOptions(
    { TimeZone: 'Asia/Tokyo' },
    { DefaultStartIndex: '2024-01-01', DefaultInterval: '01:00:00' },
  );
  expect(await (await plant(60)).ok('POST', 'Designer/Range', definition)).toEqual({
    Stored: false,
    Start: '2023-12-31T15:00:00Z',
    End: at(0),
    Interval: '01:00:00',
    TimeZone: 'Asia/Tokyo',
  });
});

test('pages join up, and a token ends when the options or the data move the range', async () => {
  const client = await plant(0, 4);
  const save = (Designer) => client.ok('PUT', 'DataViews/v', withOptions(Designer, { DefaultInterval: '00:00:01' }));
  const next = async () => (await client.send('GET', 'Designer/Views/v/Rows?count=3')).headers.get('Next-Page');
  await save();
  const first = await next();
  expect((await client.get(first)).map(({ V }) => V)).toEqual([3, 4]);
  await save({ TimeZone: 'Asia/Tokyo' });
  expect((await client.send('GET', first)).status).toBe(400);
  const second = await next();
  await client.ok('PUT', 'Streams/a/Data', [{ Time: at(-1), V: 0 }]);
  expect((await client.send('GET', second)).status).toBe(400);
});

test.each([
  [{ TimeZon: 'UTC' }, /^Designer\.TimeZon: .*Was TimeZone meant/],
  [{ TimeZone: 'Mars/Olympus' }, /^Designer\.TimeZone: /],
  [{ TimeZone: '+01:00' }, /^Designer\.TimeZone: /],
  [{ CalendarInterval: 'P1H' }, /^Designer\.CalendarInterval: /],
  [{ Rows: 1 }, /^Designer\.Rows: /],
])('bad options are refused on saving, by their place: %o', async (Designer, message) => {
  const { status, json } = await new Client().send('PUT', 'DataViews/v', withOptions(Designer));
  expect(status).toBe(400);
  expect(`${json.Reason} ${json.Resolution}`).toMatch(message);
});
