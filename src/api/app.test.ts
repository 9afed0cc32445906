import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, at, byId, property, runs, span, view } from './testing';

const NAMES =
  'Id Name TypeId Properties SdsType SdsTypeCode IsKey Value V Time Queries DataFieldSets DataFields QueryId Source Keys Label Metadata StreamReferences StreamId Status Expressions Specifications Type Field Outputs Streams Text Base op path id values containerid properties enum __proto__ constructor'.split(
    ' ',
  );
const leaf = fc.constantFrom(
  null,
  true,
  0,
  -1,
  3,
  18,
  1e308,
  '',
  ' ',
  's',
  'v',
  'q',
  '*',
  'Asset',
  'add',
  '/Id',
  '/__proto__/x',
  '__proto__',
  '\uD800',
  at(0),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    leaf,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...NAMES), tie('value'), { maxKeys: 5 }),
  ),
}));

const DEFINITION = view('*', [property('V'), property('V', { SummaryType: 'Mean', Label: 'm' })], { group: [byId] });
const RULE = {
  Expressions: [{ Field: 'Id', Specifications: [{ Type: 'Group', Name: 'a' }] }],
  Outputs: [{ Field: 'Asset', Value: { Id: '{a}', Tags: ['t'] } }],
};
const ASSET = { Metadata: [{ Id: 'm', SdsTypeCode: 14, Value: 1 }], StreamReferences: [{ Id: 'r', StreamId: 's' }] };
const ASKS = [
  'Preview/DataViews/Data/Interpolated',
  'Preview/DataViews/Data/Stored',
  'Preview/DataViews/Resolved/FieldMappings',
];
const DESIGNER = [
  'Problems',
  'Suggestions',
  'Origin',
  'Extrapolated',
  'Profiles',
  'Outline',
  'Extent',
  'Query',
  'Completions',
  'Columns',
  'Items',
  'Groups',
  'Chart',
  'Scatter',
  'ColumnProfile',
  'FirstValue',
];

/** Requests that work, for the test to damage. */
const REQUESTS = [
  ...[...ASKS, ...DESIGNER.map((name) => `Designer/${name}`)].map((path) => ['POST', path, DEFINITION]),
  ['PUT', 'DataViews/v', DEFINITION],
  ['POST', 'Types/t', { Properties: [{ Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 16 } }] }],
  ['PUT', 'Streams/s', { TypeId: 'type-NullableDouble-', PropertyOverrides: [{ SdsTypePropertyId: 'V' }] }],
  ...['POST', 'PUT', 'PATCH', 'DELETE'].map((method) => [method, 'Streams/s/Data', [{ Time: at(1), V: 1 }]]),
  ...['', '/Interpolated', '/Summaries'].map((path) => ['GET', `Streams/s/Data${path}`]),
  ...['Streams/s/Metadata', 'Assets/a'].map((path) => ['PATCH', path, [{ op: 'add', path: '/Name', value: 'x' }]]),
  ...['Assets/a', 'AssetTypes/a'].map((path) => ['PUT', path, ASSET]),
  ['PUT', 'AssetRules/r', RULE],
  ['PUT', 'Designer/Drafts/v', { Text: '{}', Base: { View: DEFINITION } }],
  [
    'PUT',
    'Streams/s/AccessControl',
    { RoleTrusteeAccessControlEntries: [{ Trustee: { ObjectId: 'r' }, AccessRights: 1 }] },
  ],
  ['PUT', '/api/v1/Tenants/t/Communities/c', { Streams: [{ NamespaceId: 'n', StreamId: 's' }] }],
  ...['', '/Last', '/Interpolated', '/Summaries'].map((path) => ['GET', `Assets/a/Data${path}`]),
  ...['Assets', 'AssetTypes'].map((path) => ['POST', `Bulk/${path}`, [ASSET]]),
  ...['Assets/Resolved', 'Assets/Status/Last', 'Streams/Resolved'].map((path) => ['POST', `Bulk/${path}`, ['a', 's']]),
  ['PUT', 'Streams/s/Tags', ['t']],
  ['POST', 'Designer/RulePreview', RULE],
  ['POST', 'omf', [{ containerid: 's', values: [{ Time: at(1), V: 1 }] }]],
];
const PARAMETERS = [
  'startIndex',
  'endIndex',
  'interval',
  'count',
  'skip',
  'index',
  'timeZone',
  'countPerGroup',
  'continuationToken',
  'form',
  'boundaryType',
  'searchMode',
  'stream',
  'row',
  'column',
];
const TEXTS = [
  '',
  '0',
  '1',
  '-1',
  '1e400',
  'x',
  'P1M',
  'P9999Y',
  '9999999',
  '00:00:00.0000001',
  '0001-01-01',
  '9999-12-31T23:59:59.9999999Z',
  'Asia/Tokyo',
  'csvh',
  'parquet',
];

/** The body with the nth of its values replaced. */
function damaged(body, n, replacement) {
  let seen = 0;
  return JSON.stringify(body, (_, inner) => (seen++ === n ? replacement : inner));
}

test('no damage to a body or a parameter gives a 500, and every refusal has a reason', async () => {
  const query = fc.dictionary(fc.constantFrom(...PARAMETERS), fc.constantFrom(...TEXTS), { maxKeys: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...REQUESTS),
      fc.nat(30),
      value,
      query,
      async ([method, path, body], n, replacement, parameters) => {
        fc.pre(parameters.count !== '');
        const client = new Client();
        await client.addSeries('s', [
          [0, 1],
          [4, 2],
        ]);
        await client.ok('PUT', 'Assets/a', ASSET);
        const headers = { messagetype: 'data', omfversion: '1.2', messageformat: 'json' };
        const { status, json } = await client.send(method, path, body && damaged(body, n, replacement), {
          headers,
          query: { ...span(0, 4), count: 5, select: method === 'GET' ? '' : 'V', ...parameters },
        });
        expect(status < 400 || (status < 500 && json.Reason.length > 0), json?.Reason).toBe(true);
      },
    ),
    runs(1000),
  );
  expect({}.x).toBeUndefined();
});

test('a patch that doubles its document over and over is refused', async () => {
  const client = new Client();
  await client.addSeries('s', [], { metadata: { a: 'b' } });
  const doubling = Array.from({ length: 60 }, (_, i) => ({ op: 'copy', from: '', path: `/k${i}` }));
  expect((await client.send('PATCH', 'Streams/s/Metadata', doubling)).json.Reason).toContain('1,000,000 characters');
});
