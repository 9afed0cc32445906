import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, at, byId, property, runs, span, view } from '../testing';

const nextOf = ({ headers }) => headers.get('Next-Page');
const seconds = fc.uniqueArray(fc.nat(20), { maxLength: 12 });

test('a write between stored pages never repeats or skips a row that was there before', () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ a: seconds, b: seconds, Shape: fc.constantFrom('Standard', 'Narrow'), count: fc.nat(4) }),
      fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.nat(20)), { minLength: 1 }),
      async ({ Shape, count, ...streams }, writes) => {
        const client = new Client();
        for (const [id, times] of Object.entries(streams))
          await client.addSeries(
            id,
            times.map((time) => [time, time]),
          );
        const fields = [property('V'), property('V', { Label: 'Again' })];
        const definition = view('*', fields, { group: [byId], Shape });
        await client.ok('PUT', 'DataViews/v', definition);
        const before = (await client.table(definition, span(0, 20), 'Stored')).rows.map(String);
        const served = [];
        let url = `DataViews/v/Data/Stored?${new URLSearchParams({ ...span(0, 20), form: 'table', count: count + 1 })}`;
        for (let page = 0; url; page++) {
          const answer = await client.send('GET', url);
          served.push(...answer.json.Rows.map(String));
          url = nextOf(answer);
          const [id, time] = writes[page % writes.length];
          await client.ok('PUT', `Streams/${id}/Data`, [{ Time: at(time), V: time }]);
        }
        expect(new Set(served).size).toBe(served.length);
        expect(served.filter((row) => before.includes(row))).toEqual(before);
      },
    ),
    runs(40),
  ));

async function pagedView(more = {}) {
  const client = new Client();
  await client.addSeries(
    'a',
    [1, 2, 3, 4].map((second) => [second, second]),
  );
  const range = { DefaultStartIndex: at(0), DefaultEndIndex: at(9), DefaultInterval: '00:00:01' };
  const save = (change) => client.ok('PUT', 'DataViews/v', view('*', [property('V')], { ...range, ...change }));
  await save(more);
  return { client, save };
}

test('stored rows go on after a row that has been removed', async () => {
  const { client } = await pagedView();
  const next = nextOf(await client.send('GET', 'DataViews/v/Data/Stored?count=2'));
  await client.ok('DELETE', `Streams/a/Data?startIndex=${at(1)}&endIndex=${at(2)}`);
  expect((await client.get(next)).map(({ V }) => V)).toEqual([3, 4]);
});

test.each([{ DefaultStartIndex: at(1) }, { DefaultEndIndex: at(8) }, { DefaultInterval: '00:00:02' }])(
  'a token is refused after the default range has changed: %o',
  async (change) => {
    const { client, save } = await pagedView();
    const next = nextOf(await client.send('GET', 'DataViews/v/Data/Interpolated?count=2'));
    await save({ Description: 'This changes no row.' });
    expect((await client.send('GET', next)).status).toBe(200);
    await save(change);
    expect((await client.send('GET', next)).json.Reason).toContain('range have changed');
  },
);

test('a token is refused once a stream of its page has been deleted', async () => {
  const { client } = await pagedView();
  const next = nextOf(await client.send('GET', 'DataViews/v/Data/Interpolated?count=2'));
  await client.ok('DELETE', 'Streams/a');
  expect((await client.send('GET', next)).json.Reason).toContain("the stream 'a' has been deleted");
});

const LENGTH = 100_000;
const WRITES = {
  replace: (client) => client.ok('PUT', 'Streams/b/Data', [{ Time: at(LENGTH - 1), V: -1 }]),
  insert: (client) => client.ok('PUT', 'Streams/b/Data', [{ Time: at(-1), V: -1 }]),
  append: (client) => client.ok('PUT', 'Streams/b/Data', [{ Time: at(LENGTH), V: -2 }]),
  remove: (client) => client.ok('DELETE', `Streams/b/Data?startIndex=${at(0)}&endIndex=${at(LENGTH)}`),
  'delete of the stream': (client) => client.ok('DELETE', 'Streams/a'),
};

test.each([false, true])(
  'an export is of one state, whatever is written while it runs (stored: %s)',
  async (stored) => {
    const client = new Client();
    const points = Array.from({ length: LENGTH }, (_, second) => [second, second]);
    for (const id of ['a', 'b']) await client.addSeries(id, points);
    const url = `http://localhost/api/v1/Tenants/t/Namespaces/n/Designer/Export?${new URLSearchParams({ ...span(-2, LENGTH + 1), stored })}`;
    const body = JSON.stringify(view('*', [property('V')], { group: [byId] }));
    const start = () => client.api(new Request(url, { method: 'POST', body }));
    for (const [name, write] of Object.entries(WRITES)) {
      const expected = await (await start()).text();
      let text = '';
      for await (const chunk of (await start()).body) {
        if (!text) await write(client);
        text += Buffer.from(chunk).toString();
      }
      expect(text === expected, `during a ${name}`).toBe(true);
      expect((await (await start()).text()) === expected, `after a ${name}`).toBe(false);
    }
  },
);

test("a form may be given by the reference's number", async () => {
  const { client } = await pagedView();
  expect((await client.send('GET', 'DataViews/v/Data/Stored?count=1&form=4')).text).toMatch(/^Timestamp,V\r\n/);
});
