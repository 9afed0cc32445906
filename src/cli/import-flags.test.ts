// Where a table leaves something open, the command names a flag, and that flag settles it.
import { afterAll, expect, test } from 'vitest';
import { csv, workbook } from '../files/tables/testing';
import { cli, scratch } from './testing';

const { file, remove } = scratch();
afterAll(remove);

const VIEW = file('view.json', {
  Queries: [{ Id: 'q', Value: '*' }],
  DataFieldSets: [
    {
      QueryId: 'q',
      IdentifyingField: { Source: 'Metadata', Keys: ['Measurement'] },
      DataFields: [{ Source: 'PropertyId', Keys: ['Value'], Label: '{IdentifyingValue}' }],
    },
  ],
  Designer: { Rows: 'Stored' },
});

async function run(content, flags = []) {
  const { code, out, err } = await cli(['run', VIEW, file('log.csv', content), '--units', ...flags]);
  return { code, err, lines: out.replaceAll(':00.0000000Z', '').trim().split('\r\n') };
}

test.each([
  [
    ['--year', '2023'],
    csv('Time,Flow', '31 Dec 23:00,1', '01 Jan 00:00,2'),
    ['2023-12-31T23:00,1', '2024-01-01T00:00,2'],
  ],
  [
    ['--first-date', '2024-06-03'],
    csv('Time,Flow', '23:30:00,1', '00:30:00,2'),
    ['2024-06-03T23:30,1', '2024-06-04T00:30,2'],
  ],
  [
    ['--repeats', 'last'],
    csv('Time,Flow', ...[1, 2, 3, 4].map((value) => `2024-06-03 08:00,${value}`)),
    ['2024-06-03T08:00,4'],
  ],
  [
    ['--bad-lines', 'skip'],
    csv('Time,Flow', '2024-02-28 08:00,1', '2024-02-30 08:00,2', '2024-03-01 08:00,3'),
    ['2024-02-28T08:00,1', '2024-03-01T08:00,3'],
  ],
])('a table that needs %j is refused with that flag, and read with it', async (flags, content, rows) => {
  expect(await run(content)).toMatchObject({ code: 1, err: expect.stringContaining(flags[0]) });
  expect((await run(content, flags)).lines).toEqual(['Timestamp,Flow', ...rows]);
});

const LOG = csv(
  'Time,Flow,Code',
  'start,l/s,-',
  '2024-06-03 08:00,1,007',
  '2024-06-03 09:00,-9999,008',
  '2024-06-03 10:00,3,009',
);

test('flags choose the lines, the columns, their units and what means no reading', async () => {
  const lines = ['--names-line', '1', '--units-line', '0', '--first-line', '3', '--last-line', '4'];
  const columns = ['--column', 'Code=text', '--column-unit', 'Flow=m3/h', '--missing', '-9999'];
  expect((await run(LOG, [...lines, ...columns])).lines).toEqual([
    'Timestamp,Code,Flow [m3/h]',
    '2024-06-03T08:00,007,1',
    '2024-06-03T09:00,008,',
  ]);
});

test('a flag names how numbers spell times, and an encoding by any of its names', async () => {
  const content = Buffer.from('t;\xd2\xee\xea\n60;1\n120;2', 'latin1');
  const { lines } = await run(content, ['--time-spelling', 'unix-s', '--encoding', 'cp1251']);
  expect(lines).toEqual(['Timestamp,Ток', '1970-01-01T00:01,1', '1970-01-01T00:02,2']);
});

test('a flag that names no column of the table is refused', async () => {
  expect(await run(LOG, ['--column', 'Flwo=text'])).toMatchObject({ code: 1, err: expect.stringContaining("'Flwo'") });
});

test('a flag picks the sheets of a workbook', async () => {
  const sheet = (name, time) => [
    ['Time', name],
    [time, 1],
  ];
  const content = workbook({ Scraps: sheet('Flow', '31 Dec 23:00'), Log: sheet('Level', '2024-06-03 08:00') });
  expect((await run(content, ['--sheet', 'log'])).lines).toEqual(['Timestamp,Level', '2024-06-03T08:00,1']);
  expect(await run(content, ['--sheet', 'Lgo'])).toMatchObject({
    code: 1,
    err: expect.stringContaining("'Scraps', 'Log'"),
  });
});
