import { expect, test } from 'vitest';
import { Client, at, byId, property, span, view } from '../../api/testing';

const value = (more = {}) => property('V', { Label: 'Flow', ...more });

async function plant() {
  const client = new Client();
  await client.addSeries('flow', [[0, 1]]);
  const quality = { code: 'String', IsQuality: true };
  await client.addType('rich', { V: 'Double', When: 'DateTime', Q1: quality, Q2: quality });
  await client.addStream('rich', 'rich', { events: [{ Time: at(0), V: 1 }] });
  return client;
}

const answerFor = async (definition, query = {}) =>
  (await plant()).send('POST', 'Designer/Sql', definition, { query: { dialect: 'duckdb', ...span(0, 1), ...query } });

test.each([
  ["the service's summary Mean, which the column 'Flow' has", view('flow', [value({ SummaryType: 'Mean' })])],
  ["values that are times, which the column 'Flow' has", view('rich', [value({ Keys: ['When'] })])],
  ['an empty label, which column 2 has', view('flow', [value({ Label: '{Uom}' })])],
  [
    "several quality properties, as the stream 'rich' has",
    view('rich', [value()], { Designer: { BadQuality: ['Bad'] } }),
  ],
  ['an index that is no time', view('*', [], { IndexTypeCode: 'Double' }), { startIndex: 0, endIndex: 1, interval: 1 }],
  ['an interval that is finer than a microsecond', view('flow', [value()]), { interval: '00:00:00.1000001' }],
  ['a start that is finer than a microsecond', view('flow', [value()]), { startIndex: '2024-01-01T00:00:00.0000001Z' }],
  ['a MaxGap that is finer', view('flow', [value()], { Designer: { MaxGap: '00:00:00.0000015' } })],
])('it refuses by name: %s', async (reason, definition, query = {}) => {
  const { status, json } = await answerFor(definition, query);
  expect(status).toBe(400);
  expect(json.Reason).toMatch(/^There is no SQL for /);
  expect(json.Reason).toContain(reason);
});

test('a column without SQL may be hidden', async () => {
  const Designer = { Columns: [{ From: 'Mean', Hidden: true }] };
  const { status } = await answerFor(
    view('flow', [value(), value({ Label: 'Mean', SummaryType: 'Mean' })], { Designer }),
  );
  expect(status).toBe(200);
});

test('one stream id in two namespaces is refused', async () => {
  const client = await plant();
  await new Client(client.host, 'other').addSeries('flow', [[0, 2]]);
  const definition = view('flow', [value()], { identify: byId });
  definition.Queries.push({ Id: 'q2', Value: 'flow', SourceKind: 'Namespace', SourceId: 'other' });
  definition.DataFieldSets.push({ QueryId: 'q2', DataFields: [value({ Label: 'Other' })] });
  const { json } = await client.send('POST', 'Designer/Sql', definition, { query: { dialect: 'spark' } });
  expect(json.Reason).toContain("one stream id in two namespaces: 'flow' is in 'n' and in 'other'");
});

test("a table's name that Spark would fill in is refused", async () => {
  const { json } = await answerFor(view('flow', [value()]), { dialect: 'spark', table: '${env:HOME}' });
  expect(json.Reason).toContain('a name that spark would change');
});
