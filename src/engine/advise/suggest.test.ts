import { beforeAll, expect, test } from 'vitest';
import { Client, view } from '../../api/testing';

const client = new Client();

beforeAll(async () => {
  const points = [0, 1, 2].map((day) => [day * 86_400, day]);
  for (const Pump of ['P1', 'P2'])
    for (const Tag of ['Flow', 'Head']) await client.addSeries(Pump + Tag, points, { metadata: { Pump, Tag } });
});

const KEPT = { TimeZone: 'Europe/Berlin', CalendarInterval: 'P1D', Stamp: 'End', BadQuality: ['Bad'] };

test.each([
  [{ Take: 'Average', Columns: [{ From: 'old' }], OnlyListed: true, Filter: '[old] > 0' }, { Take: 'Average' }],
  [{ Rows: 'Events', RowsOf: 'old', Take: 'Starts', While: '[old] > 0' }, {}],
  [{ Rows: 'Stored', Columns: [{ Label: 'unfinished', Formula: '1 +' }] }, { Rows: 'Stored' }],
])('a suggested layout keeps the options that name no column (%#)', async (given, kept) => {
  const { Items } = await client.ok('POST', 'Designer/Suggestions', view('*', [], { Designer: { ...KEPT, ...given } }));
  expect(Items.length).toBeGreaterThan(0);
  for (const { Definition } of Items) {
    expect(Definition.Designer).toEqual({ ...KEPT, ...kept });
    expect((await client.designed(Definition)).rows.length).toBeGreaterThan(0);
  }
});
