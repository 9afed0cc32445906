import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { Client, at, property, runs, span, view } from '../../api/testing';
import { NAME } from './database';
import { PersistentWorkspace } from './persistent-workspace';

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  // No locks and no messages: tabs find out about each other only through the database.
  vi.stubGlobal('navigator', {});
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
    },
  );
});

async function tab(states = []) {
  const persistent = new PersistentWorkspace({ changed: () => undefined, storage: (state) => states.push(state) });
  await persistent.open();
  return new Client(persistent);
}

async function contents(client) {
  const streams = [];
  for (const { Id } of await client.get('Streams')) {
    streams.push([
      Id,
      await client.get(`Streams/${Id}/Metadata`),
      await client.get(`Streams/${Id}/Data`, span(0, 1e6)),
    ]);
  }
  return streams;
}

const id = fc.constantFrom('a', 'b', 'c');
const act = fc.oneof(
  fc.tuple(id, fc.array(fc.tuple(fc.nat(20), fc.integer()))).map(
    ([name, points]) =>
      (client) =>
        client.addSeries(name, points),
  ),
  fc.tuple(id, fc.nat()).map(
    ([name, n]) =>
      (client) =>
        client.send('PUT', `Streams/${name}/Metadata`, { n }),
  ),
  fc.tuple(id, fc.nat(20)).map(
    ([name, from]) =>
      (client) =>
        client.send('DELETE', `Streams/${name}/Data`, undefined, { query: span(from, from + 4) }),
  ),
  id.map((name) => (client) => client.send('DELETE', `Streams/${name}`)),
  fc.constant((client) => client.send('DELETE', 'Designer/Namespace')),
);

test('whatever two tabs write in turn, a new one finds what one workspace in memory would hold', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(1), act), { maxLength: 14, size: 'max' }), async (steps) => {
      vi.stubGlobal('indexedDB', new IDBFactory());
      const tabs = [await tab(), await tab()];
      const plain = new Client();
      for (const [which, step] of steps) {
        // A write that changes nothing makes the tab look at the log, as a message from the other would.
        await tabs[which].send('DELETE', 'Streams/none');
        await step(tabs[which]);
        await step(plain);
      }
      expect(await contents(await tab())).toEqual(await contents(plain));
    }),
    runs(40),
  );
});

test('two tabs that write at the same moment both get their events in', async () => {
  const tabs = [await tab(), await tab()];
  await tabs[0].addSeries('s');
  await Promise.all(
    Array.from({ length: 20 }, (_, i) => tabs[i % 2].ok('POST', 'Streams/s/Data', [{ Time: at(i), V: i }])),
  );
  expect((await contents(await tab()))[0][2].map(({ V }) => V)).toEqual(Array.from({ length: 20 }, (_, i) => i));
});

test('a small write stores little, history is folded away, and a view reads only the events it uses', async () => {
  const client = await tab();
  for (const name of ['used', 'unused'])
    await client.addSeries(
      name,
      Array.from({ length: 20_000 }, (_, i) => [i, i]),
    );
  const database = await openDB(NAME);
  const before = await database.getAllKeys('packs');
  await client.ok('PUT', 'Streams/used/Data', [{ Time: at(0), V: -1 }]);
  const [added] = (await database.getAllKeys('packs')).filter((key) => !before.includes(key));
  expect((await database.get('packs', added))[0][1].merge.length).toBe(1);

  for (let i = 0; i < 600; i++) await client.ok('PUT', 'Streams/used/Data', [{ Time: at(1), V: i }]);
  expect(Math.max(await database.count('log'), await database.count('packs'))).toBeLessThan(150);

  const later = await tab();
  expect((await later.table(view('Id:used', [property('V')]), span(0, 2))).rows.map(([, value]) => value)).toEqual([
    -1, 599, 2,
  ]);
  expect(later.host.workspace.namespace('n').streams.get('unused').series.length).toBe(0);
});

test('a database of a newer format is left as it is, and work goes on in memory', async () => {
  (await openDB(NAME, 99, { upgrade: (database) => void database.createObjectStore('future') })).close();
  const states = [];
  const client = await tab(states);
  await client.addSeries('s', [[0, 1]]);
  expect([states, (await contents(client)).length, [...(await openDB(NAME)).objectStoreNames]]).toEqual([
    ['newer'],
    1,
    ['future'],
  ]);
});
