import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, runs } from '../../api/testing';

/** A rule for the streams `<id>~<n>`. Each template makes one output. */
const ruleOf = (id, templates) => ({
  Expressions: [
    {
      Field: 'Id',
      Specifications: [
        { Type: 'Literal', Value: `${id}~` },
        { Type: 'Group', Name: 'n' },
      ],
    },
  ],
  Outputs: templates.map((template) => ({
    Field: 'Asset',
    Value: { StreamReferences: [{ Name: 'Flow', StreamId: `${id}~{n}` }], ...template },
  })),
});

/** `rules` gives each rule's values of `{n}`, and then its templates. */
async function plantOf(rules, handMade = []) {
  const client = new Client();
  await client.addType('t', { Value: 'Double' });
  await client.ok('PUT', 'AssetTypes/Machine', {});
  for (const [id, [values]] of Object.entries(rules)) for (const n of values) await client.addStream(`${id}~${n}`, 't');
  for (const [id, [, ...templates]] of Object.entries(rules))
    await client.ok('PUT', `AssetRules/${id}`, ruleOf(id, templates));
  for (const asset of handMade) await client.ok('PUT', `Assets/${encodeURIComponent(asset.Id)}`, asset);
  return client;
}

/** The view of the rule `a`, with the ids that its queries find. */
async function viewOf(client, path = 'AssetRules/a') {
  const { Definition, Notes } = await client.get(`Designer/${path}/View`);
  await client.ok('PUT', 'DataViews/assets', Definition);
  const queries = Definition.Queries.map(({ Value }) => Value);
  const ids = [];
  for (const query of queries) ids.push(...(await client.get('Assets', { query, count: 1e6 })).map(({ Id }) => Id));
  return { Definition, Notes, queries, ids: ids.sort() };
}

const N = ['1', '2'];
const MACHINE = { AssetTypeId: 'Machine' };

test.each([
  ['no asset type', { a: [N, { Id: 'pump.{n}' }], b: [N, { Id: 'tank.{n}' }] }, [], 'Id:"pump."*'],
  ['an id that starts with a token', { a: [N, { Id: '{n} pump' }], b: [N, { Id: '{n} tank' }] }, [], 'Id:*" pump"'],
  ['a type of its own', { a: [N, { Id: 'p{n}', ...MACHINE }], b: [N, { Id: 't{n}' }] }, [], 'AssetTypeId:"Machine"'],
  ['a shared type', { a: [N, { Id: 'p{n}', ...MACHINE }], b: [N, { Id: 't{n}', ...MACHINE }] }, [], 'Id:"p"*'],
  [
    'a hand-made asset that looks the same',
    { a: [N, { Id: 'p{n}', ...MACHINE }] },
    [{ Id: 'p9', ...MACHINE, StreamReferences: [{ Name: 'Flow', StreamId: 'a~1' }] }],
    'AssetTypeId:"Machine" AND NOT Id:"p9"',
  ],
  ['several outputs', { a: [N, { Id: 'p{n}' }, { Id: 'm{n}' }], b: [N, { Id: 't{n}' }] }, [], 'Id:"p"* OR Id:"m"*'],
  [
    'overlapping patterns',
    { a: [N, { Id: 'pump.{n}' }], b: [N, { Id: 'pump.{n}.motor' }] },
    [],
    'Id:"pump."* AND NOT Id:*".motor"',
  ],
  ['a tag', { a: [N, { Id: '{n}', Tags: ['new'] }], b: [['3'], { Id: '{n}' }] }, [], 'Tags:"new"'],
  [
    'odd characters',
    { a: [N, { Id: 'a "b": *\\{n}' }], b: [N, { Id: 'a "b": x{n}' }] },
    [],
    String.raw`Id:"a \"b\": *\\"*`,
  ],
])('with %s, the query finds just the assets of the rule, and its next ones', async (_, rules, handMade, query) => {
  const client = await plantOf(rules, handMade);
  const idsFor = (values) => values.flatMap((n) => rules.a.slice(1).map(({ Id }) => Id.replace('{n}', n))).sort();
  expect(await viewOf(client)).toMatchObject({ queries: [query], ids: idsFor(N), Notes: [] });
  await client.addStream('a~7', 't');
  expect((await client.get('Assets', { query })).map(({ Id }) => Id).sort()).toEqual(idsFor([...N, '7']));
});

test('whatever the templates and ids, the view holds exactly the assets of the rule', async () => {
  const values = fc.uniqueArray(fc.constantFrom('1', '10', '1.x', 'x', 'a b', '"', '*', ':', '\\', 'OR', 'ß', '😀'), {
    minLength: 1,
  });
  const template = fc.record(
    {
      Id: fc.constantFrom('{n}', 'p{n}', 'p{n}.x', 'p1{n}', '{n}*{n}', '"{n}'),
      AssetTypeId: fc.constant('Machine'),
      Tags: fc.constantFrom(['t'], ['{n}']),
    },
    { requiredKeys: ['Id'] },
  );
  const rule = fc.tuple(values, fc.array(template, { minLength: 1, maxLength: 2 }));
  await fc.assert(
    fc.asyncProperty(rule, rule, async (a, b) => {
      const client = await plantOf({ a: [a[0], ...a[1]], b: [b[0], ...b[1]] });
      // Rule a runs first, so the rule b cannot take an asset from it.
      const made = a[0].flatMap((n) => a[1].map(({ Id }) => Id.replaceAll('{n}', n)));
      expect((await viewOf(client)).ids).toEqual([...new Set(made)].sort());
    }),
    runs(60),
  );
});

test('an asset whose output was skipped is not of the rule', async () => {
  const client = await plantOf({ a: [['1'], { Id: 'p{n}' }], b: [N, { Id: 'p{n}' }] });
  expect((await viewOf(client, 'AssetRules/b')).ids).toEqual(['p2']);
});

test('assets that only their ids tell apart are listed, with a note', async () => {
  const { queries, Notes } = await viewOf(
    await plantOf({ a: [N, { Id: '{n}' }], b: [['3', '4', '5'], { Id: '{n}' }] }),
  );
  expect(queries).toEqual(['Id:"1" OR Id:"2"']);
  expect(Notes[0]).toMatch(/may miss those that it makes later/);
});

test.each([
  ['in ranges', (n) => n < 2000, 1],
  ['in turn', (n) => n % 2 === 0, 4],
])(
  'thousands of ids that two rules take %s fit the length of a query',
  { timeout: 60_000 },
  async (_, isOwn, count) => {
    const numbers = Array.from({ length: 4000 }, (_, n) => n);
    const padded = (n) => String(n).padStart(4, '0');
    const own = numbers.filter(isOwn).map(padded);
    const foreign = numbers.filter((n) => !isOwn(n)).map(padded);
    const client = await plantOf({ a: [own, { Id: 'p{n}' }], b: [foreign, { Id: 'p{n}' }] });
    const { queries, ids } = await viewOf(client);
    expect(queries).toHaveLength(count);
    expect(ids).toEqual(own.map((n) => `p${n}`));
    expect((await client.get('DataViews/assets/Resolved/Statistics')).GroupCount).toBe(2000);
  },
);

test('a rule without assets is refused', async () => {
  const client = await plantOf({ a: [[], { Id: 'p{n}' }] });
  expect(await client.send('GET', 'Designer/AssetRules/a/View')).toMatchObject({
    status: 409,
    json: { Reason: "The rule 'a' has made no asset." },
  });
});

test('the view of an asset type has its assets only, under their own index type, and tells of those without rows', async () => {
  const client = new Client();
  await client.addType('depth', { Value: 'Double', Flag: 'Boolean' }, 'Double');
  await client.addStream('s', 'depth');
  const StreamReferences = [{ Name: 'Log', StreamId: 's' }];
  for (const id of ['Well "A"*', 'Well "A" 2']) await client.ok('PUT', `AssetTypes/${encodeURIComponent(id)}`, {});
  await client.ok('PUT', 'Assets/own', { AssetTypeId: 'Well "A"*', StreamReferences });
  await client.ok('PUT', 'Assets/bare', { AssetTypeId: 'Well "A"*' });
  await client.ok('PUT', 'Assets/other', { AssetTypeId: 'Well "A" 2', StreamReferences });
  const { Definition, ids, Notes } = await viewOf(client, `AssetTypes/${encodeURIComponent('Well "A"*')}`);
  expect(ids).toEqual(['bare', 'own']);
  expect(Notes).toEqual(['1 asset has no stream with a Double index, and so no rows.']);
  expect((await client.table(Definition, { startIndex: 0, endIndex: 0, interval: 1 })).ids).toEqual([
    'Index',
    'Asset',
    'Log',
  ]);
});
