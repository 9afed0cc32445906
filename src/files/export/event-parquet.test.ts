import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test } from 'vitest';
import { Client, at, property, view } from '../../api/testing';
import { notesOf } from '../../contract/notes';

const folder = mkdtempSync(join(tmpdir(), 'events-'));
afterAll(() => rmSync(folder, { recursive: true }));

const connection = await (await DuckDBInstance.create()).connect();
const START = BigInt(Date.parse(at(0))) * 1000n;

/** Runs SQL in which `events` is the file. */
async function queried(bytes, sql) {
  const path = join(folder, 'events.parquet');
  writeFileSync(path, bytes);
  await connection.run(`create or replace view events as from '${path}'`);
  return (await connection.runAndReadAll(sql)).getRows();
}

async function written(client, body = undefined, query = {}) {
  const { status, text, bytes, headers } = await client.send('POST', 'Designer/Events', body, { query });
  expect(status, status === 200 ? '' : text).toBe(200);
  return { select: (sql) => queried(bytes, sql), notes: notesOf(headers), total: Number(headers.get('Total-Count')) };
}

test('the table has its six columns, even without any event', async () => {
  const { select, notes, total } = await written(new Client());
  expect(await select('select column_name, column_type from (describe events)')).toEqual([
    ['stream', 'VARCHAR'],
    ['property', 'VARCHAR'],
    ['time', 'TIMESTAMP WITH TIME ZONE'],
    ['number', 'DOUBLE'],
    ['text', 'VARCHAR'],
    ['quality', 'VARCHAR'],
  ]);
  expect([await select('from events'), notes, total]).toEqual([[], [], 0]);
});

test.each([
  ['Double', 0.1 + 0.2, 0.1 + 0.2, null],
  ['Double', 'NaN', NaN, null],
  ['Double', '-Infinity', -Infinity, null],
  ['Single', 15.482932, 15.482932, null],
  ['Boolean', true, 1, null],
  ['Boolean', false, 0, null],
  ['Int64', '9007199254740993', 9007199254740992, null],
  ['Decimal', '0.1000000000000000000000000001', 0.1, null],
  ['NullableDouble', null, null, null],
  ['String', null, null, null],
  ['String', '', null, ''],
  ['String', 'it\'s "温度" \\ 🌡', null, 'it\'s "温度" \\ 🌡'],
  ['Guid', '0f8fad5b-d9cb-469f-a165-70867728950e', null, '0f8fad5b-d9cb-469f-a165-70867728950e'],
  ['TimeSpan', '01:30:00', null, '01:30:00'],
  ['DateTime', at(5), null, at(5)],
])('a %s of %j is the number %j and the text %j', async (code, value, number, text) => {
  const client = new Client();
  await client.addSeries('s', [[0, value]], { code });
  const { select } = await written(client);
  expect(await select('select stream, property, number, text, quality from events')).toEqual([
    ['s', 'V', number, text, null],
  ]);
});

test('each row has the first quality of its event, and an enum is its name', async () => {
  const client = new Client();
  const Properties = [
    { Id: 'Good', Value: 0 },
    { Id: 'Bad', Value: 1 },
  ];
  await client.addType('t', {
    V: 'Double',
    Q: { IsQuality: true, SdsType: { Id: 'state', SdsTypeCode: 'NullableInt32Enum', Properties } },
    Doubted: { code: 'Boolean', IsQuality: true },
  });
  await client.addStream('s', 't', {
    events: [
      { Time: at(0), V: 5, Q: 1, Doubted: true },
      { Time: at(1), V: 6, Q: null, Doubted: false },
    ],
  });
  const { select } = await written(client);
  expect(await select('select property, number, text, quality from events')).toEqual([
    ['V', 5, null, 'Bad'],
    ['V', 6, null, null],
    ['Q', null, 'Bad', 'Bad'],
    ['Q', null, null, null],
    ['Doubted', 1, null, 'Bad'],
    ['Doubted', 0, null, null],
  ]);
});

test('times are instants, cut to the microsecond, from the year 1 to 9999', async () => {
  const client = new Client();
  await client.addType('t', { V: 'Double' }, 'DateTimeOffset');
  const times = ['0001-01-01T00:00:00.0000019Z', '2024-01-01T02:00:00+02:00', '9999-12-31T23:59:59.9999999Z'];
  await client.addStream('s', 't', { events: times.map((Time) => ({ Time, V: 1 })) });
  const { select } = await written(client);
  expect((await select('select epoch_us(time) from events')).flat()).toEqual([
    -62_135_596_799_999_999n,
    START,
    253_402_300_799_999_999n,
  ]);
});

test('of events in one microsecond the last is kept, and that is said', async () => {
  const client = new Client();
  await client.addType('t', { V: 'Double' });
  const events = ['0000000', '0000001', '0000009', '0000010'].map((ticks, V) => ({
    Time: `2024-01-01T00:00:00.${ticks}Z`,
    V,
  }));
  await client.addStream('温度, fast', 't', { events });
  const { select, notes, total } = await written(client);
  expect(await select('select epoch_us(time), number from events')).toEqual([
    [START, 2],
    [START + 1n, 3],
  ]);
  expect(total).toBe(2);
  expect(notes).toEqual([
    "Kept the last of events that coincide to the microsecond, and left out 2 events in 1 stream: '温度, fast'.",
  ]);
});

test('lists, and streams without a time index, are left out, and that is said', async () => {
  const client = new Client();
  await client.addType('depths', { V: 'Double' }, 'Double');
  await client.addStream('well 1', 'depths', { events: [{ Time: 1, V: 1 }] });
  await client.addStream('well 2', 'depths');
  await client.addType('spectra', { V: 'Double', Bands: 'DoubleArray' });
  await client.addStream('s', 'spectra', { events: [{ Time: at(0), V: 1, Bands: [1, 2] }] });
  const { select, notes } = await written(client);
  expect(await select('select stream, property from events')).toEqual([['s', 'V']]);
  expect(notes).toEqual([
    "Left out 2 streams without a time index, such as 'well 1'.",
    "Left out 1 property that is a list or an object: 'Bands' of 's'.",
  ]);
});

test('every event is written once when streams span several row groups, and a filter finds NaN', async () => {
  const client = new Client();
  const points = Array.from({ length: 70_000 }, (_, second) => [second, second === 9 ? 'NaN' : second]);
  await client.addSeries('a', points);
  await client.addSeries('b', points);
  const { select, total } = await written(client);
  const sums = 'select stream, count(*), count(distinct time), count_if(number = epoch(time) - 1704067200)';
  expect(await select(`${sums} from events group by all order by all`)).toEqual([
    ['a', 70_000n, 70_000n, 69_999n],
    ['b', 70_000n, 70_000n, 69_999n],
  ]);
  expect(await select(`select count(*) from events where number = 'NaN'::double`)).toEqual([[2n]]);
  expect(total).toBe(140_000);
});

async function twoNamespaces(otherId) {
  const client = new Client();
  await client.addSeries('pump', [[0, 1]]);
  await client.addSeries('valve', [[0, 2]]);
  await new Client(client.host, 'other').addSeries(otherId, [[0, 3]]);
  return client;
}

const fromOther = (query) => ({
  ...view(query, [property('V')]),
  Queries: [{ Id: 'q', Value: query, SourceKind: 'Namespace', SourceId: 'other' }],
});

test.each([
  ['no body', undefined, {}, ['pump', 'valve']],
  ['an empty body', {}, {}, ['pump', 'valve']],
  ['allNamespaces', {}, { allNamespaces: true }, ['fan', 'pump', 'valve']],
  ['a view', view('pump', [property('V'), property('V', { Label: 'Again' })]), {}, ['pump']],
  ['a view of another namespace', fromOther('*'), {}, ['fan']],
])('with %s, the streams are chosen accordingly', async (_, body, query, ids) => {
  const { select } = await written(await twoNamespaces('fan'), body, query);
  expect((await select('select stream from events')).flat()).toEqual(ids);
});

test('one stream id in two namespaces is refused by name', async () => {
  const client = await twoNamespaces('pump');
  const { status, json } = await client.send('POST', 'Designer/Events?allNamespaces=true');
  expect([status, json.Reason]).toEqual([400, expect.stringMatching(/'pump' .* 'n' and 'other'/)]);
});
