import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { byId, metadata, property, view } from '../api/testing';
import { sheetCells } from '../files/export/testing';
import { historian } from '../files/views/testing';
import { cli, finished, scratch, start, startApi } from './testing';

const { file, remove } = scratch();
afterAll(remove);

const VIEW = file('view.json', view('WS_*', [property('SolarRadiation')], { group: [byId] }));
const range = (interval) => ['--start', '2024-06-03', '--end', '2024-06-04', '--interval', interval];

test('run writes the whole table, to standard output or to a file', async () => {
  const { out, code } = await cli(['run', VIEW, 'sample', ...range('12:00:00')]);
  expect([code, out.trim().split('\r\n').length]).toEqual([0, 10]);
  expect(out).toMatch(/^Timestamp,Id,SolarRadiation\r\n2024-06-03T00:00:00.0000000Z,WS_BILT,0\r\n/);
  await cli(['run', VIEW, 'sample', ...range('12:00:00'), '--out', file('out.csv')]);
  expect(readFileSync(file('out.csv'), 'utf8')).toBe(out);
});

test('run writes a workbook and CSV for Excel, with units if asked', async () => {
  const run = (...flags) => cli(['run', VIEW, 'sample', ...range('12:00:00'), ...flags]);
  await run('--form', 'xlsx', '--units', '--out', file('out.xlsx'));
  expect(sheetCells(readFileSync(file('out.xlsx'))).slice(0, 2)).toEqual([
    ['Timestamp', 'Id', 'SolarRadiation [W/m2]'],
    [new Date('2024-06-03'), 'WS_BILT', 0],
  ]);
  await run('--excel', '--semicolons', '--out', file('excel.csv'));
  expect(readFileSync(file('excel.csv'), 'utf8')).toMatch(/^\uFEFFTimestamp;Id;SolarRadiation\r\n2024-06-03 00:00:00;/);
  expect(await run('--excel', '--form', 'parquet')).toMatchObject({ code: 2, err: expect.stringContaining('xlsx') });
});

test('run writes a workbook whose sheet is larger than its heap', async () => {
  const flags = [...range('00:00:00.5'), '--form', 'xlsx', '--out', file('long.xlsx')];
  const { code } = await finished(start(['run', VIEW, 'sample', ...flags], {}, ['--max-old-space-size=64']));
  expect(code).toBe(0);
});

test('run writes a table several times the size of its heap', async () => {
  const child = start(['run', VIEW, 'sample', ...range('00:00:00.05')], {}, ['--max-old-space-size=64']);
  let bytes = 0;
  for await (const chunk of child.stdout) bytes += chunk.length;
  expect([child.exitCode ?? (await once(child, 'exit'))[0], bytes > 200e6]).toEqual([0, true]);
});

test("run reads files and dates in the view's zone, and takes a missing range from the data", async () => {
  const Designer = { TimeZone: 'Europe/Berlin', CalendarInterval: 'P1D' };
  const daily = file('daily.json', view('*', [property('Value')], { Designer, DefaultInterval: '12:00:00' }));
  const meter = file('meter.csv', 'Time,Heat\n2024-01-01 00:00,1\n2024-01-02 00:00,3');
  const rows = async (...flags) => JSON.parse((await cli(['run', daily, meter, '--form', 'table', ...flags])).out).Rows;
  expect(await rows()).toEqual([
    ['2024-01-01T00:00:00+01:00', 1],
    ['2024-01-02T00:00:00+01:00', 3],
  ]);
  expect(await rows('--start', '2024-01-01 12:00')).toEqual([['2024-01-01T12:00:00+01:00', 2]]);
  expect((await rows('--time-zone', 'Asia/Tokyo'))[0]).toEqual(['2024-01-01T00:00:00+09:00', 1]);
  expect((await rows('--no-options')).map(([time]) => time)).toEqual([
    '2023-12-31T12:00:00Z',
    '2024-01-01T00:00:00Z',
    '2024-01-01T12:00:00Z',
  ]);
});

test('--group-tags lets a view group by the unit in the names of tags', async () => {
  const byUnit = view('*', [property('Value')], { group: [metadata('Unit')], identify: metadata('Signal') });
  const { out } = await cli(['run', file('units.json', byUnit), file('pi.csv', historian()), '--group-tags']);
  expect(out).toMatch(/^Timestamp,Unit,FIC101.PV Value,.*\r\n[^,]+,U1,11,/);
});

test('run ends quietly when its pipe closes', async () => {
  const child = start(['run', VIEW, 'sample', ...range('00:00:00.000001')]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test.each([
  [['run', VIEW, 'no-such-file'], 1, 'no-such-file cannot be read'],
  [['run', file('broken.json', '{\n "Queries": [}'), 'sample'], 1, 'line 2'],
  [['run', VIEW, 'sample', '--start', 'soon'], 1, "startIndex: 'soon'"],
  [['run', VIEW], 2, 'missing required argument'],
  [['run', 'data.csv'], 2, 'Name the view first'],
  [['run', 'data.csv', VIEW], 1, 'data.csv is a data file, and not a view. Name the view first'],
  [['run', VIEW, 'sample', '--form', 'xml'], 2, 'xml'],
  [['api', '--host', '192.0.2.1'], 2, 'DESIGNER_TOKEN'],
])('%j exits with %i and says why', async (args, code, words) => {
  const result = await cli(args);
  expect([result.code, result.out]).toEqual([code, '']);
  expect(result.err).toContain(words);
});

test.each(['serve', 'api', 'run'])('%s has help', async (command) => {
  expect(await cli([command, '--help'])).toMatchObject({
    code: 0,
    out: expect.stringContaining(`Usage: data-view-designer ${command}`),
  });
});

const statusOf = (url, headers) =>
  new Promise((resolve) => get(url, { headers }, (response) => resolve(response.resume().statusCode)));

test('api refuses a foreign host or origin unless it is named', async () => {
  const { address, stop } = await startApi(['sample', '--allow-origin', 'https://app.example']);
  onTestFinished(stop);
  const headers = [
    {},
    { Origin: 'http://localhost:3000' },
    { Origin: 'https://app.example' },
    { Origin: 'https://other.example' },
    { Origin: 'null' },
    { Host: 'other.example' },
  ];
  expect(await Promise.all(headers.map((given) => statusOf(`${address}/Streams`, given)))).toEqual([
    200, 200, 200, 403, 403, 403,
  ]);
});

test('with a token set, only its secret gets a token and only that token gets in', async () => {
  const { address, origin, stop } = await startApi([], { DESIGNER_TOKEN: 'sesame' });
  onTestFinished(stop);
  const { token_endpoint } = await (await fetch(`${origin}/identity/.well-known/openid-configuration`)).json();
  const grant = (client_secret) =>
    fetch(token_endpoint, { method: 'POST', body: new URLSearchParams({ client_secret }) });
  expect((await grant('wrong')).status).toBe(401);
  const { access_token } = await (await grant('sesame')).json();
  const statuses = [{}, { Authorization: `Bearer ${access_token}` }].map((headers) =>
    statusOf(`${address}/Streams`, headers),
  );
  expect(await Promise.all(statuses)).toEqual([401, 200]);
});

test('run prints warnings beside the table, and follows the zone', async () => {
  const unknown = file('unknown.json', view('WS_BILT', [property('Temperatur')]));
  const { out, err } = await cli(['run', unknown, 'sample', ...range('P1D'), '--time-zone', 'Asia/Tokyo']);
  expect(err).toContain("warning: No item has the property 'Temperatur'. (unknown-key)");
  expect(out).toContain('2024-06-04T00:00:00.0000000+09:00,');
});
