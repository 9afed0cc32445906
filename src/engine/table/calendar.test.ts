import { expect, test } from 'vitest';
import { Client, property, view } from '../../api/testing';

const times = async (range) => (await new Client().table(view('', []), range)).rows.flat();

test.each([
  ['a day of 23 hours', 'Europe/Berlin', 'P1D', ['2024-03-31T00:00:00+01:00', '2024-04-01T00:00:00+02:00']],
  ['a day of 25 hours', 'Europe/Berlin', 'P1D', ['2024-10-27T00:00:00+02:00', '2024-10-28T00:00:00+01:00']],
  [
    'a day with no midnight',
    'America/Santiago',
    'P1D',
    ['2024-09-07T00:00:00-04:00', '2024-09-08T01:00:00-03:00', '2024-09-09T00:00:00-03:00'],
  ],
  [
    'month ends',
    'Asia/Kolkata',
    'P1M',
    ['2024-01-31T00:00:00+05:30', '2024-02-29T00:00:00+05:30', '2024-03-31T00:00:00+05:30'],
  ],
  ['shifts through autumn', 'Europe/Berlin', 'PT8H', ['2024-10-26T22:00:00+02:00', '2024-10-27T06:00:00+01:00']],
  [
    'clock hours through spring',
    'Europe/Berlin',
    'PT1H',
    ['2024-03-31T01:30:00+01:00', '2024-03-31T03:30:00+02:00', '2024-03-31T04:30:00+02:00'],
  ],
  [
    'a shift that starts in the skipped hour',
    'Europe/Berlin',
    'PT2H',
    ['2024-03-31T00:00:00+01:00', '2024-03-31T03:00:00+02:00', '2024-03-31T04:00:00+02:00'],
  ],
  ['clock hours through autumn', 'Europe/Berlin', 'PT1H', ['2024-10-27T02:00:00+02:00', '2024-10-27T03:00:00+01:00']],
  [
    'a day that was skipped',
    'Pacific/Apia',
    'P1D',
    ['2011-12-29T00:00:00-10:00', '2011-12-31T00:00:00+14:00', '2012-01-01T00:00:00+14:00'],
  ],
  ['leap years', 'UTC', 'P2Y', ['2024-02-29T00:00:00+00:00', '2026-02-28T00:00:00+00:00', '2028-02-29T00:00:00+00:00']],
  [
    'a fixed hour through the repeated one',
    'Europe/Berlin',
    '01:00:00',
    ['2024-10-27T02:00:00+02:00', '2024-10-27T02:00:00+01:00', '2024-10-27T03:00:00+01:00'],
  ],
])('steps over %s', async (_, timeZone, interval, expected) => {
  expect(
    await times({ timeZone, interval, startIndex: expected[0].slice(0, 19), endIndex: expected.at(-1).slice(0, 19) }),
  ).toEqual(expected);
});

test("a summary covers the calendar's day, however long", async () => {
  const client = new Client();
  const start = (Date.UTC(2024, 9, 25) - Date.UTC(2024, 0, 1)) / 1000 + 1800;
  await client.addSeries(
    's',
    Array.from({ length: 100 }, (_, hour) => [start + hour * 3600, 1]),
  );
  const range = { timeZone: 'Europe/Berlin', interval: 'P1D', startIndex: '2024-10-26', endIndex: '2024-10-28' };
  expect(
    (await client.table(view('s', [property('V', { SummaryType: 'Count' })]), range)).rows.map(([, count]) => count),
  ).toEqual([24, 25, 24]);
});

test('an unknown zone is refused, and so is a calendar interval in a definition', async () => {
  await expect(
    times({ timeZone: 'Mars/Olympus', startIndex: '2024-01-01', endIndex: '2024-01-02', interval: 'P1D' }),
  ).rejects.toThrow(/400.*timeZone/);
  expect((await new Client().send('PUT', 'DataViews/v', { DefaultInterval: 'P1D' })).status).toBe(400);
});

test('a start in the skipped hour, which moves onto the next step, does not repeat it', async () => {
  const range = { startIndex: '2024-03-31T02:30', endIndex: '2024-03-31T05:00', timeZone: 'Europe/Berlin' };
  expect(await times({ ...range, interval: 'PT1H' })).toEqual([
    '2024-03-31T03:30:00+02:00',
    '2024-03-31T04:30:00+02:00',
  ]);
});
