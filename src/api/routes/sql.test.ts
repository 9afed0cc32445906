import { expect, test } from 'vitest';
import { Client, property, span, view } from '../testing';

const VIEW = view('s', [property('V')]);
const client = new Client();
await client.addSeries('s', [
  [0, 1],
  [60, 2],
]);

const asked = (query, body = VIEW) => client.send('POST', 'Designer/Sql', body, { query });

test('a range that is left open comes from the data', async () => {
  const { Start, End, Interval } = await client.ok('POST', 'Designer/Range', VIEW);
  const given = await asked({ dialect: 'duckdb', startIndex: Start, endIndex: End, interval: Interval });
  expect(given.json.Sql).toContain('SELECT');
  expect((await asked({ dialect: 'duckdb' })).json).toEqual(given.json);
  expect((await asked({ dialect: 'duckdb', ...span(0, 5) })).json).not.toEqual(given.json);
});

test('the query names the table that is asked for', async () => {
  expect((await asked({ dialect: 'Spark', table: 'plant."my events"' })).json.Sql).toContain('`my events`');
});

test.each([
  ['no dialect', {}, 'dialect is missing'],
  ['an unknown dialect', { dialect: '1' }, 'dialect cannot be'],
  ['a limit on rows', { dialect: 'duckdb', countPerGroup: 5 }, 'countPerGroup'],
  ['a limit on groups', { dialect: 'duckdb', groupCount: 5 }, 'groupCount'],
  ['a filter', { dialect: 'duckdb', filter: 'V gt 1' }, 'filter'],
  ['neither a range nor data', { dialect: 'duckdb' }, 'neither a range nor data', view('none', [property('V')])],
])('a request with %s is refused', async (_, query, reason, body = VIEW) => {
  const { status, json } = await asked(query, body);
  expect([status, json.Reason]).toEqual([400, expect.stringContaining(reason)]);
});
