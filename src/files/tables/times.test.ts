import { expect, test } from 'vitest';
import { csv, imported } from './testing';

/** The times of the stream `V`, or the refusal. */
async function timesOf(text, settings?) {
  const { streams, refusal } = await imported(text, settings);
  return refusal ?? (streams['plant.V'] ?? Object.values(streams).at(-1)).map(([time]) => time);
}

test.each([
  ['20230817T0615', '2023-08-17T06:15:00Z'],
  ['20230817:0615', '2023-08-17T06:15:00Z'],
  ['2023081706', '2023-08-17T06:00:00Z'],
  ['202308170615', '2023-08-17T06:15:00Z'],
  ['17AUG2023:06:15:30', '2023-08-17T06:15:30Z'],
  ['2023-08-17 06.15.30', '2023-08-17T06:15:30Z'],
  ['17/08/2023 6h15', '2023-08-17T06:15:00Z'],
  ['2023-08-17 0615', '2023-08-17T06:15:00Z'],
  ['2023-08-17 24:00', '2023-08-18T00:00:00Z'],
  ['8/17/23 12:15:30.1234567 AM', '2023-08-17T00:15:30.1234567Z'],
  ['2023/8/17 下午 6:15', '2023-08-17T18:15:00Z'],
  ['2023年8月17日 6時15分', '2023-08-17T06:15:00Z'],
  ['2023. 8. 17. 오후 6:15:00', '2023-08-17T18:15:00Z'],
  ['17.08.2023 06:15 - 17.08.2023 06:30', '2023-08-17T06:15:00Z'],
  ['17.08.2023 - 06:15', '2023-08-17T06:15:00Z'],
  ['2023-08-17T06:15:00.0/2023-08-17T06:16:00.0', '2023-08-17T06:15:00Z'],
  ['2023-08-17T06:15:00-04:00 New_York', '2023-08-17T10:15:00Z'],
  ['Thu Aug 17 2023 06:15:00 GMT+0200 (Central European Summer Time)', '2023-08-17T04:15:00Z'],
  ['2023-08-17 06:15 (CEST)', '2023-08-17T04:15:00Z'],
  ['1692252900123456789', '2023-08-17T06:15:00.1234567Z'],
])('%s is %s', async (cell, time) => {
  expect(await timesOf(csv('Time;V', `${cell};1`))).toEqual([time]);
});

const TWO = ['2023-08-17T06:00:00Z', '2023-08-17T18:00:00Z'];

test.each([
  ['a clock with dots', 'Date,Time,V', '2023-08-17,06.00.00,1', '2023-08-17,18.00.00,2'],
  ['a clock as digits', 'Date,Time,V', '2023-08-17,0600,1', '2023-08-17,1800,2'],
  ['an hour as a number', 'Date,Hour,V', '2023-08-17,6,1', '2023-08-17,18,2'],
  ['a stretch of the day', 'Date,Time,V', '2023-08-17,06:00 - 18:00,1', '2023-08-17,18:00 - 06:00,2'],
  ['a share of the day', 'Date,Time,V', '45155,0.25,1', '45155,0.75,2'],
  ['a date on the first row only', 'Date,Time,V', '2023-08-17,06:00,1', ',18:00,2'],
  ['named parts', 'Year,Month,Day,Hour,V', '2023,Aug,17,6,1', '2023,Aug,17,18,2'],
  ['a day of the year', 'Year,DOY,HHMM,V', '2023,229,600,1', '2023,229,1800,2'],
  ['parts without names', '2023,8,17,6,0,1.5', '2023,8,17,18,0,2.5'],
  ['both kinds of day', '2023 229 8 17 6 0 1.5', '2023 229 8 17 18 0 2.5'],
  ['digits beside a station', '53131 20230817 0600 1.5', '53131 20230817 1800 2.5'],
  ['an offset in the heading', 'Time (UTC+05:30),V', '2023-08-17 11:30,1', '2023-08-17 23:30,2'],
  ['a zone in the heading', 'Time (CET/CEST),V', '2023-08-17 08:00,1', '2023-08-17 20:00,2'],
  ['a column of zones', 'Time,Zone,V', '2023-08-17 02:00,EDT,1', '2023-08-17 13:00,EST,2'],
  [
    'a clock in UTC too',
    'Local,A,UTC,V',
    '2023-08-17 08:00,1,2023-08-17 06:00,1',
    '2023-08-17 20:00,1,2023-08-17 18:00,2',
  ],
  [
    'the time of a maximum',
    'Time,Max,TMx,V',
    '2023-08-17 06:00,1,2023-08-17 05:12,1',
    '2023-08-17 18:00,1,2023-08-17 09:40,2',
  ],
])('a time may come with %s', async (_, ...lines) => {
  expect(await timesOf(csv(...lines))).toEqual(TWO);
});

test('dates without a year ask for it, and run on into the next', async () => {
  const file = csv('Time,V', '12/31 23:00,1', '12/31 24:00,2', '01/01 01:00,3');
  expect(await timesOf(file)).toMatch(/Line 2: '12\/31 23:00' in 'Time' has no year.*--year/);
  expect(await timesOf(file, { Year: 2022 })).toEqual([
    '2022-12-31T23:00:00Z',
    '2023-01-01T00:00:00Z',
    '2023-01-01T01:00:00Z',
  ]);
  expect(await timesOf(csv('Month,Day,V', '5,14,1'))).toMatch(/--year/);
});

test('times of day alone ask for the first date, and run on past midnight', async () => {
  const file = csv('Time,V', '23:30,1', '00:30,2');
  expect(await timesOf(file)).toMatch(/--first-date/);
  expect(await timesOf(file, { FirstDate: '2023-08-17' })).toEqual(['2023-08-17T23:30:00Z', '2023-08-18T00:30:00Z']);
});

test('an abbreviation that zones share is settled by the named zone', async () => {
  const file = csv('Time,V', '2023-01-17 12:00 CST,1');
  expect(await timesOf(file)).toMatch(/CST, which several zones share.*--time-zone/);
  expect(await timesOf(file, { TimeZone: 'America/Chicago' })).toEqual(['2023-01-17T18:00:00Z']);
  expect(await timesOf(file, { TimeZone: 'Asia/Shanghai' })).toEqual(['2023-01-17T04:00:00Z']);
  expect(await timesOf(file, { TimeZone: 'Europe/Oslo' })).toMatch(/which Europe\/Oslo does not have/);
});

test('a heading that says CET follows daylight saving only where the rows do', async () => {
  const file = (...clocks) => csv('Time (CET),V', ...clocks.map((clock) => `2023-03-26 ${clock},1`));
  expect((await timesOf(file('00:00', '01:00', '03:00'))).at(-1)).toBe('2023-03-26T01:00:00Z');
  expect((await timesOf(file('01:00', '02:00', '03:00'))).at(-1)).toBe('2023-03-26T02:00:00Z');
});

test('the repeated hour may come in pairs of rows', async () => {
  const file = csv('Time,V', ...['02:00,1', '02:00,3', '02:30,2', '02:30,4'].map((row) => `2023-10-29 ${row}`));
  const { streams } = await imported(file, { TimeZone: 'Europe/Paris' });
  expect(streams['plant.V'].map(([, value]) => value)).toEqual([1, 2, 3, 4]);
});

test('periods count from local midnight, and the long day asks for the zone', async () => {
  const file = csv('Date,Period,V', ...Array.from({ length: 50 }, (_, i) => `2023-10-29,${i + 1},1`));
  expect(await timesOf(file)).toMatch(/period 49 of 48.*--time-zone/);
  const times = await timesOf(file, { TimeZone: 'Europe/London' });
  expect([times.length, times[0], times.at(-1)]).toEqual([50, '2023-10-28T23:00:00Z', '2023-10-29T23:30:00Z']);
});

test('a spelling that no row has right is not understood, and one wrong line can be left out', async () => {
  expect(await timesOf(csv('Time,A,V', 'W33-4 6h,1,1', 'W33-4 7h,2,2'))).toMatch(
    /'W33-4 6h' on line 2, are not understood/,
  );
  const file = csv('Time,V', '2023-08-17 06:00,1', '2023-08-17 25:00,2', '2023-08-17 12:00,3,4', '2023-08-17 18:00,3');
  expect(await timesOf(file)).toMatch(/Line 3.*--bad-lines skip/);
  const { streams, notes } = await imported(file, { BadLines: 'skip' });
  expect(streams['plant.V'].map(([time]) => time)).toEqual(TWO);
  expect(notes).toMatch(/cells than 2: line 4[^]*no time: line 3/);
});
