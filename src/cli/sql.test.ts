import { existsSync, readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { Client, byId, property, view } from '../api/testing';
import { workspaceFile } from '../files/workspace/write';
import { cli, scratch } from './testing';

const { file, remove } = scratch();
afterAll(remove);

const connection = await (await DuckDBInstance.create()).connect();
const rowsOf = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS();

const METER = file('meter.csv', 'Time,Heat\n2024-01-01 00:00,1\n2024-01-01 02:00,3\n2024-01-01 04:00,9');
const HEAT = view('*', [property('Value')], { group: [byId], Designer: { TimeZone: 'Europe/Berlin' } });
const VIEW = file('view.json', HEAT);

test("the printed query gives run's table over the written events", async () => {
  const range = ['--start', '2024-01-01 01:00', '--end', '2024-01-01 03:00', '--interval', '01:00:00'];
  const events = await cli(['events', METER, '--time-zone', 'Europe/Berlin', '--out', file('heat.parquet')]);
  expect(events).toMatchObject({ code: 0, out: '', err: expect.stringContaining('Wrote 3 rows') });
  const { out, code } = await cli([
    'sql',
    VIEW,
    METER,
    '--dialect',
    'duckdb',
    '--table',
    'plant."my events"',
    ...range,
  ]);
  expect(code).toBe(0);
  await connection.run(`create schema plant; create view plant."my events" as from '${file('heat.parquet')}'`);
  const { Rows } = JSON.parse((await cli(['run', VIEW, METER, '--form', 'table', ...range])).out);
  expect(Rows.map((row) => row.at(-1))).toEqual([2, 3, 6]);
  expect(await rowsOf(out)).toEqual(Rows.map(([time, ...cells]) => [new Date(time), ...cells]));
});

test('sql writes the query alone to standard output or to a file, and warnings to standard error', async () => {
  const misspelt = file('misspelt.json', view('*', [property('Value'), property('Valve')]));
  const call = ['sql', misspelt, METER, '--dialect', 'spark'];
  const { out, err } = await cli(call);
  expect(err).toMatch(/^warning: .*Valve/m);
  expect(out).toContain('SELECT');
  expect(await cli([...call, '--out', file('view.sql')])).toEqual({ out: '', err, code: 0 });
  expect(readFileSync(file('view.sql'), 'utf8')).toBe(out);
});

test('with --no-options, sql prints the query of the view without them', async () => {
  const Designer = { Filter: '[Value] > 2' };
  const printed = (name, more, ...flags) =>
    cli(['sql', file(name, { ...HEAT, ...more }), METER, '--dialect', 'duckdb', ...flags]);
  const plain = await printed('plain.json', { Designer: undefined });
  expect(plain.code).toBe(0);
  expect((await printed('filtered.json', { Designer }, '--no-options')).out).toBe(plain.out);
  expect((await printed('filtered.json', { Designer })).out).not.toBe(plain.out);
});

test.each([
  ['sql without a dialect', ['sql', VIEW, METER], '--dialect'],
  ['sql with an unknown dialect', ['sql', VIEW, METER, '--dialect', 'oracle'], 'duckdb, spark'],
  ['events without a path', ['events', METER], '--out'],
])('%s is a wrong call', async (_, args, hint) => {
  expect(await cli(args)).toMatchObject({ code: 2, out: '', err: expect.stringContaining(hint) });
});

/** A workspace file with a stream `pump` in `north`, and one of this id in `south`. */
async function twoSites(id) {
  const north = new Client(undefined, 'north');
  await north.addSeries('pump', [[0, 1]]);
  await north.addType('depths', { V: 'Double' }, 'Double');
  await north.addStream('well', 'depths');
  await new Client(north.host, 'south').addSeries(id, [[0, 2]]);
  return file(`${id}.zip`, workspaceFile(north.host.workspace.listScopes()));
}

test('events writes every namespace of a workspace, and says what it leaves out', async () => {
  const { err } = await cli(['events', await twoSites('fan'), '--out', file('all.parquet')]);
  expect(err).toContain("note: Left out 1 stream without a time index: 'well'.");
  expect(await rowsOf(`select stream, number from '${file('all.parquet')}'`)).toEqual([
    ['fan', 2],
    ['pump', 1],
  ]);
});

test('events refuses one id in two namespaces, until --namespace picks one', async () => {
  const out = file('one.parquet');
  const call = ['events', await twoSites('pump'), '--out', out];
  expect(await cli(call)).toMatchObject({ code: 1, err: expect.stringMatching(/'pump'.*--namespace/) });
  const unknown = await cli([...call, '--namespace', 'west']);
  expect(unknown).toMatchObject({ code: 1, err: expect.stringMatching(/'west'.*'north', 'south'/) });
  expect(existsSync(out)).toBe(false);
  await cli([...call, '--namespace', 'south']);
  expect(await rowsOf(`select stream, number from '${out}'`)).toEqual([['pump', 2]]);
});

test("events reads a table in the view's zone as sql does, and warns if it has to take UTC", async () => {
  const firstTime = async (path) => (await rowsOf(`SELECT epoch_ms(min(time)) FROM '${path}'`))[0][0];
  const inZone = await cli(['events', METER, '--view', VIEW, '--out', file('zoned.parquet')]);
  expect(inZone.err).not.toContain('warning');
  expect(await firstTime(file('zoned.parquet'))).toBe(BigInt(Date.parse('2024-01-01T00:00+01:00')));
  const inUtc = await cli(['events', METER, '--out', file('utc.parquet')]);
  expect(inUtc.err).toMatch(/warning: The times of .*meter.csv name no zone, and are taken as UTC/);
});

test('a view that was made from a file of another name says which --source to give', async () => {
  const ofJune = file('june.json', { ...HEAT, Queries: [{ Id: 'q', Value: 'Source:"june"' }] });
  const { err } = await cli(['run', ofJune, METER]);
  expect(err).toContain('add --source "june"');
  const followed = await cli(['run', ofJune, METER, '--source', 'june']);
  expect(followed.err).not.toContain('--source');
  expect(followed.out).toContain('june.Heat');
});
