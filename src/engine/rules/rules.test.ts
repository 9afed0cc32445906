import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, runs } from '../../api/testing';
import { faultOf } from '../../model/fault';
import { fieldReader } from './paths';
import { splitter } from './split';

const group = (Name, more = {}) => ({ Type: 'Group', Name, ...more });
const dash = { Type: 'Delimiter', Value: '-' };

test('each part takes the longest piece that lets the rest match, as a greedy regular expression does', () => {
  const parts = fc.oneof(
    fc.constantFrom(dash, { Type: 'Literal', Value: 'A' }, { Type: 'Wildcard' }),
    fc.record({
      Type: fc.constant('Group'),
      CharacterType: fc.constantFrom('Any', 'Letter', 'Digit'),
      CharacterLength: fc.constantFrom(undefined, undefined, 2),
    }),
    fc.constant({ Type: 'Group', RequiredDelimiters: ['-'] }),
  );
  fc.assert(
    fc.property(
      fc.array(parts, { minLength: 1, maxLength: 4 }),
      fc.string({ unit: fc.constantFrom(...'aab1-'), maxLength: 7 }),
      (specifications, text) => {
        const any = specifications.some((part) => part === dash || part.RequiredDelimiters) ? '[^-]' : '.';
        const source = ({ Type, Value, CharacterType, CharacterLength, RequiredDelimiters }) =>
          Value ??
          (Type === 'Wildcard'
            ? '.*'
            : RequiredDelimiters
              ? '[^-]*-[^-]*'
              : { Any: any, Letter: '[a-z]', Digit: '\\d' }[CharacterType] + (CharacterLength ? '{2}' : '+'));
        const expected = new RegExp(`^${specifications.map((part) => `(${source(part)})`).join('')}$`, 'i').exec(text);
        expect(splitter(specifications)(text).pieces).toEqual(expected?.slice(1));
      },
    ),
    runs(3000),
  );
});

test('a pattern that would make backtracking explode ends, and says where it stopped', () => {
  const groups = Array.from({ length: 60 }, (_, i) => group(`g${i}`));
  expect(splitter([...groups, { Type: 'Literal', Value: '!' }])('a'.repeat(5000))).toEqual({
    failed: 60,
    offset: 5000,
  });
});

test('any path is read or refused', () => {
  const pieces = fc.constantFrom(
    'Type',
    'Metadata',
    '.',
    'Properties',
    '[',
    ']',
    "'",
    '?(@.Id == ',
    ')',
    '*',
    '0',
    '\\',
    '__proto__',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (path) => (faultOf(() => fieldReader(path))?.status ?? 400) === 400),
  );
});

const RULE = {
  Expressions: [
    {
      Field: 'Id',
      Specifications: [group('unit'), dash, group('what', { CharacterType: 'Letter' }), { Type: 'Wildcard' }],
    },
    { Field: 'Id', Specifications: [group('id')] },
    { Field: "Metadata['Site']", Specifications: [group('site')] },
  ],
  Outputs: [
    {
      Field: 'Asset',
      Value: {
        Id: '{unit}',
        Metadata: [{ Name: 'Site', SdsTypeCode: 18, Value: '{site}' }],
        StreamReferences: [{ Id: '{what}', StreamId: '{id}' }],
      },
    },
  ],
};
const OWN = {
  Metadata: [{ Id: 'Owner', SdsTypeCode: 18, Value: 'me' }],
  StreamReferences: [{ Id: 'Flow', StreamId: 'mine' }],
};

async function outcome(client) {
  const assets = (await client.get('Assets')).map((asset) => ({ ...asset, CreatedDate: null, ModifiedDate: null }));
  return [assets, (await client.get('AssetRules/r/Errors')).map(({ ErrorDetails }) => ErrorDetails)];
}

test('after any changes to streams the assets are those of a full run, and what a person entered is there', async () => {
  const id = fc
    .tuple(fc.constantFrom('A', 'a', 'B'), fc.constantFrom('-Flow', '-Flow2', '-Level', ''))
    .map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(id, fc.constantFrom('North', 'South', null, 'deleted')), { maxLength: 14, size: 'max' }),
      async (changes) => {
        const live = new Client();
        const full = new Client();
        await live.ok('PUT', 'AssetRules/r', RULE);
        for (const client of [live, full]) {
          await client.ok('PUT', 'Assets/B', OWN);
          for (const [stream, Site] of changes) {
            if (Site === 'deleted') await client.send('DELETE', `Streams/${stream}`);
            else await client.addSeries(stream, [], { metadata: Site ? { Site } : {} });
          }
        }
        await full.ok('PUT', 'AssetRules/r', RULE);
        expect(await outcome(live)).toEqual(await outcome(full));
        const { Metadata, StreamReferences } = await live.get('Assets/B');
        expect([Metadata.at(-1).Value, StreamReferences.find(({ Id }) => Id === 'Flow').StreamId]).toEqual([
          'me',
          'mine',
        ]);
      },
    ),
  );
});

test("a person's change to a rule's asset stays, the rest follows the rule, and a deleted one returns", async () => {
  const client = new Client();
  for (const id of ['A-Flow', 'B-Flow']) await client.addSeries(id, [], { metadata: { Site: 'North' } });
  await client.ok('PUT', 'AssetRules/r', RULE);
  await client.ok('PATCH', 'Assets/A', [{ op: 'replace', path: '/Metadata/0/Value', value: 'Moved' }]);
  await client.ok('DELETE', 'Assets/B');
  expect(await client.get('Assets')).toHaveLength(1);
  await client.addSeries('A-Level', [], { metadata: { Site: 'North' } });
  const summary = async () =>
    (await client.get('Assets')).map(({ Metadata, StreamReferences }) => [Metadata[0].Value, StreamReferences.length]);
  expect(await summary()).toEqual([
    ['Moved', 2],
    ['North', 1],
  ]);
  await client.ok('PUT', 'AssetRules/r', { ...RULE, State: 'Stopped' });
  expect(await summary()).toEqual([['Moved', 0]]);
  await client.ok('PUT', 'AssetRules/r', RULE);
  await client.ok('DELETE', 'AssetRules/r?KeepOldAssets=true');
  expect(await summary()).toEqual([
    ['Moved', 2],
    ['North', 1],
  ]);
});

/** A rule that makes an asset of the part before the dash, from each stream whose id ends as given. */
const ruleFor = (ending, Value = {}) => ({
  Expressions: [{ Field: 'Id', Specifications: [group('unit'), dash, ending] }],
  Outputs: [{ Field: 'Asset', Value: { Id: '{unit}', ...Value } }],
});
const literal = (Value) => ({ Type: 'Literal', Value });

test('an asset names the rules that went into it, and says when a person has added to it', async () => {
  const client = new Client();
  for (const id of ['p-flow', 'p-head']) await client.addSeries(id);
  const site = (Value) => ({ Metadata: [{ Name: 'Site', SdsTypeCode: 'String', Value }] });
  await client.ok('PUT', 'AssetRules/all', ruleFor(group('what'), site('North')));
  await client.ok('PUT', 'AssetRules/heads', ruleFor(literal('head'), { Tags: ['high'] }));
  await client.ok('PUT', 'AssetRules/refused', ruleFor(literal('head'), site('South')));
  await client.ok('PUT', 'Assets/own', {});
  const Rules = [
    { Id: 'all', StreamCount: 2 },
    { Id: 'heads', StreamCount: 1 },
  ];
  expect(await client.get('Designer/Assets/P/Sources')).toEqual({ Rules, HasEnteredPart: false });
  await client.ok('PATCH', 'Assets/p', [{ op: 'add', path: '/Description', value: 'Mine' }]);
  expect(await client.get('Designer/Assets/p/Sources')).toEqual({ Rules, HasEnteredPart: true });
  expect(await client.get('Designer/Assets/own/Sources')).toEqual({ Rules: [], HasEnteredPart: true });
  expect((await client.send('GET', 'Designer/Assets/gone/Sources')).status).toBe(404);
});

test("a preview's lists are searched past their first hundred, and follow the streams", async () => {
  const client = new Client();
  for (let i = 100; i < 220; i++) for (const what of ['flow', 'head']) await client.addSeries(`p${i}-${what}`);
  const preview = (find) => client.ok('POST', 'Designer/RulePreview', ruleFor(literal('flow')), { query: { find } });
  expect(await preview('')).toMatchObject({ Assets: { length: 100 }, Found: { AssetCount: 120, UnmatchedCount: 120 } });
  expect(await preview('P219')).toMatchObject({
    AssetCount: 120,
    Assets: [{ Id: 'p219' }],
    Unmatched: [{ StreamId: 'p219-head' }],
    Found: { AssetCount: 1, UnmatchedCount: 1 },
  });
  await client.addSeries('p2190-flow');
  expect((await preview('P219')).Found.AssetCount).toBe(2);
});
