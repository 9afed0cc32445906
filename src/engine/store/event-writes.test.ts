import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, runs } from '../../api/testing';
import { shortestSingle } from './write-cell';

const DATA = 'Streams/s/Data';
/** Some indexes lie one tick apart, so that both parts of a key are used. */
const time = (n) => `2024-01-01T00:00:${String(n >> 1).padStart(2, '0')}${n % 2 ? '.0000001' : ''}Z`;
const index = fc.nat(40);
const event = fc.record({
  n: index,
  A: fc.oneof(fc.constant(null), fc.constant('NaN'), fc.integer()),
  B: fc.option(fc.string()),
  C: fc.nat(2),
});
const events = fc.array(event, { maxLength: 14 });
const write = fc.oneof(
  fc.record({
    kind: fc.constantFrom('insert', 'update', 'update', 'replace', 'patch'),
    events,
    spoiled: fc.nat(9).map((n) => n === 0),
  }),
  fc.record({ kind: fc.constant('remove'), indexes: fc.array(index, { minLength: 1, maxLength: 2 }) }),
  fc.record({ kind: fc.constant('window'), from: index, length: fc.nat(8) }),
);

/** What a plain map does with the write: its status, and the map afterwards. */
function expected(map, { kind, events, spoiled, indexes, from, length }) {
  if (kind === 'window') return [204, new Map([...map].filter(([n]) => n < from || n > from + length))];
  if (kind === 'remove')
    return indexes.every((n) => map.has(n))
      ? [204, new Map([...map].filter(([n]) => !indexes.includes(n)))]
      : [404, map];
  if (spoiled) return [400, map];
  const next = new Map(map);
  for (const { n, ...values } of events) {
    if (kind === 'insert' && next.has(n)) return [409, map];
    if ((kind === 'replace' || kind === 'patch') && !map.has(n)) return [404, map];
    next.set(n, kind === 'patch' ? { ...map.get(n), A: values.A } : values);
  }
  return [204, next];
}

function send(client, { kind, events, spoiled, indexes, from, length }) {
  if (kind === 'window')
    return client.send('DELETE', DATA, undefined, { query: { startIndex: time(from), endIndex: time(from + length) } });
  if (kind === 'remove') return client.send('DELETE', DATA, undefined, { query: { index: indexes.map(time) } });
  const body = [
    ...events.map(({ n, ...values }) => ({ Time: time(n), ...values })),
    ...(spoiled ? [{ Time: time(0), A: 'Bad Input' }] : []),
  ];
  const [method, query] = {
    insert: ['POST'],
    update: ['PUT'],
    replace: ['PUT', { allowCreate: false }],
    patch: ['PATCH', { select: 'A' }],
  }[kind];
  return client.send(method, DATA, body, { query });
}

test('any sequence of writes equals a plain map doing the same, and a refused one changes nothing', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(write, { maxLength: 12, size: 'max' }), async (writes) => {
      const client = new Client();
      await client.addType('t', { A: 'NullableDouble', B: 'String', C: 'Int32' });
      await client.addStream('s', 't');
      let map = new Map();
      for (const one of writes) {
        const [status, next] = expected(map, one);
        expect((await send(client, one)).status).toBe(status);
        map = next;
        const stored = await client.get(DATA, { startIndex: time(0), endIndex: time(99) });
        expect(stored).toEqual([...map].sort(([a], [b]) => a - b).map(([n, values]) => ({ Time: time(n), ...values })));
      }
    }),
  );
});

test('a compound index sorts part by part, and a range may leave out its last parts', async () => {
  const client = new Client();
  await client.addType('t', { Batch: { code: 'String', IsKey: true, Order: 1 }, V: 'Int32' }, 'Double');
  const ordered = [
    [-2, 'b'],
    [-0.5, 'a'],
    [1, 'a'],
    [1, 'B'],
    [10, 'a'],
  ].map(([Time, Batch], V) => ({ Time, Batch, V }));
  await client.addStream('s', 't', { events: ordered.toReversed() });
  expect(await client.get(DATA, { startIndex: '-9', endIndex: '99' })).toEqual(ordered);
  expect(await client.get(DATA, { startIndex: '1', endIndex: '1' })).toEqual(ordered.slice(2, 4));
  expect(await client.get(DATA, { index: '1|B' })).toEqual([ordered[3]]);
});

test('64-bit integers, decimals and offsets come back as they went in', async () => {
  const client = new Client();
  await client.addType('t', { U: 'UInt64', D: 'Decimal', O: 'DateTimeOffset' }, 'Int64');
  const text =
    '[{"Time":-9223372036854775807,"U":18446744073709551615,"D":1.2345678901234567890123,"O":"2024-01-01T00:00:00+05:30"}]';
  await client.addStream('s', 't', { events: text });
  expect((await client.send('GET', `${DATA}/First`)).text).toBe(text.slice(1, -1));
});

test('a window is paged by token, and reaches outside on request', async () => {
  const client = new Client();
  await client.addType('t', { V: 'Int32' }, 'Int32');
  await client.addStream('s', 't', { events: [1, 2, 3, 4, 5].map((n) => ({ Time: n * 10, V: n })) });
  const window = { startIndex: 15, endIndex: 35, boundaryType: 'Outside', count: 3 };
  const first = await client.get(DATA, { ...window, continuationToken: '' });
  const second = await client.get(DATA, { ...window, continuationToken: first.ContinuationToken });
  expect([first, second].map(({ Results }) => Results.map(({ V }) => V))).toEqual([[1, 2, 3], [4]]);
  expect(second.ContinuationToken).toBeNull();
  expect((await client.get(DATA, { startIndex: 40, count: 2, skip: 1, reversed: true })).map(({ V }) => V)).toEqual([
    3, 2,
  ]);
  expect(await client.get(`${DATA}/Interpolated`, { startIndex: 10, endIndex: 50, count: 3 })).toMatchObject([
    { V: 1 },
    { V: 3 },
    { V: 5 },
  ]);
  expect(
    (await client.get(`${DATA}/Summaries`, { startIndex: 10, endIndex: 50, count: 1 }))[0].Summaries.Maximum,
  ).toEqual({ V: 5 });
  expect((await client.send('GET', DATA, undefined, { query: { ...window, filter: 'V gt 1' } })).json.Reason).toMatch(
    /filter is not supported/,
  );
});

test('a Single is written with the fewest digits that identify it', () => {
  const fewest = (x) => [1, 2, 3, 4, 5, 6, 7, 8, 9].find((digits) => Math.fround(Number(x.toPrecision(digits))) === x);
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }).filter(Boolean), (x) => {
      expect(Math.fround(shortestSingle(x))).toBe(x);
      expect(
        shortestSingle(x)
          .toExponential()
          .replace(/[-.]|e.*/g, ''),
      ).toHaveLength(fewest(x));
    }),
    runs(3000),
  );
});
