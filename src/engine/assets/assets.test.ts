import { expect, test } from 'vitest';
import { Client, at, property, span, view } from '../../api/testing';

const GUID = expect.stringMatching(/^[\da-f-]{36}$/);
const LONG = 'x'.repeat(101);

async function withType() {
  const client = new Client();
  await client.ok('PUT', 'AssetTypes/t', {
    Metadata: [{ Id: 'type-id', Name: 'Type Name', SdsTypeCode: 'String' }],
    TypeReferences: [{ StreamReferenceId: 'type-id', StreamReferenceName: 'Type Name', TypeId: 'any' }],
  });
  return client;
}

const LISTS = { Metadata: { SdsTypeCode: 'String', Value: 'v' }, StreamReferences: { StreamId: 's' } };
const ON_CREATE = [
  [{ Id: 'type-id' }, ['type-id', 'Type Name']],
  [{ Id: 'other' }, ['other', 'other']],
  [{ Name: 'Type Name' }, ['type-id', 'Type Name']],
  [{ Name: 'Other' }, [GUID, 'Other']],
  [{ Id: 'type-id', Name: 'Other' }, 400],
  [{ Id: 'other', Name: 'Type Name' }, 400],
  [{ Id: 'TYPE-ID', Name: 'type name' }, ['type-id', 'Type Name']],
];
const ON_UPDATE = [
  ...ON_CREATE,
  [{ Id: 'old-id' }, ['old-id', 'Old Name']],
  [{ Name: 'Old Name' }, ['old-id', 'Old Name']],
  [{ Id: 'old-id', Name: 'New Name' }, ['old-id', 'New Name']],
  [{ Id: 'new-id', Name: 'Old Name' }, ['new-id', 'Old Name']],
];

for (const [list, rest] of Object.entries(LISTS)) {
  for (const [when, rows] of Object.entries({ create: ON_CREATE, update: ON_UPDATE })) {
    test.each(rows)(`${list} on ${when}: %j becomes %j`, async (entry, expected) => {
      const client = await withType();
      const put = (given) => client.send('PUT', 'Assets/a', { AssetTypeId: 't', [list]: [{ ...given, ...rest }] });
      if (when === 'update') await put({ Id: 'old-id', Name: 'Old Name' });
      const { status, json } = await put(entry);
      expect(status === 400 ? status : [json[list][0].Id, json[list][0].Name]).toEqual(expected);
    });
  }
}

const metadata = (...entries) => ({ Metadata: entries.map((entry) => ({ Name: 'm', SdsTypeCode: 18, ...entry })) });
const references = (...entries) => ({
  StreamReferences: entries.map((entry, i) => ({ Name: 'r', StreamId: `s${i}`, ...entry })),
});
const typeReferences = (...entries) => ({
  TypeReferences: entries.map((entry) => ({ StreamReferenceName: 'r', TypeId: 't', ...entry })),
});
const status = (more) => ({
  Status: { StreamReferenceId: 'r', StreamPropertyId: 'V', ValueStatusMappings: [], ...more },
});
const BAD_TEXTS = [LONG, ' a', 'a\tb'];

const BOTH = [
  ...[...BAD_TEXTS, 'a/b', 'a\0b'].map((Id) => ({ Id })),
  ...BAD_TEXTS.flatMap((text) => [{ Name: text }, metadata({ Id: text }), metadata({ Name: text })]),
  { Description: {} },
  ...[
    { Name: null },
    { SdsTypeCode: null },
    { SdsTypeCode: 0 },
    { SdsTypeCode: 'Boolean' },
    { Uom: 'k\nW' },
    { Description: [] },
    { Value: {} },
  ].map((entry) => metadata(entry)),
  ...[
    [11, 1.5],
    [14, 'many'],
    [16, 'soon'],
  ].map(([SdsTypeCode, Value]) => metadata({ SdsTypeCode, Value })),
  metadata({}, { Name: 'M' }),
  metadata({ Id: 'i' }, { Id: 'I', Name: 'n' }),
  ...[
    { StreamReferenceId: null },
    { StreamPropertyId: ' V' },
    { DefinitionType: 'Other' },
    { ValueStatusMappings: [{ Value: 1, Status: 'Fine' }] },
  ].map(status),
];
const ASSETS = [
  ...[LONG, 'a/b', ' t'].map((AssetTypeId) => ({ AssetTypeId })),
  ...BAD_TEXTS.flatMap((text) => [references({ Id: text }), references({ Name: text })]),
  ...[{ Name: '' }, { StreamId: null }, { StreamId: 's ' }].map((entry) => references(entry)),
  references({}, {}),
  references({ Id: 'i' }, { Id: 'i', Name: 'n' }),
  references({}, { Name: 'n', StreamId: 'S0' }),
  ...[[null], [' '], 'tag'].map((Tags) => ({ Tags })),
  { StreamReferences: [null] },
];
const TYPES = [
  metadata({ Id: 'i', Name: '' }),
  ...BAD_TEXTS.flatMap((text) => [
    typeReferences({ StreamReferenceId: text }),
    typeReferences({ StreamReferenceName: text }),
  ]),
  ...[{ StreamReferenceName: null }, { TypeId: null }, { TypeId: 't\n' }].map((entry) => typeReferences(entry)),
  typeReferences({}, {}),
  typeReferences({ StreamReferenceId: 'i' }, { StreamReferenceId: 'i', StreamReferenceName: 'n' }),
  { TypeReferences: [null] },
];

test.each([
  ['Assets', [...BOTH, ...ASSETS], references({})],
  ['AssetTypes', [...BOTH, ...TYPES], typeReferences({})],
])('%s are held to every limit, and may go right up to it', async (path, bodies, more) => {
  const client = await withType();
  for (const body of bodies) expect([body, (await client.send('POST', path, body)).status]).toEqual([body, 400]);
  const longest = LONG.slice(1);
  const { json } = await client.send('POST', path, {
    Id: longest,
    ...metadata({ Id: longest, Name: longest }),
    ...status({}),
    ...more,
  });
  expect([json.Name, json.CreatedDate]).toEqual([longest, json.ModifiedDate]);
  expect((await client.ok('POST', path, {})).Id).toEqual(GUID);
});

test("the status is the mapping of the stream's last value, and the type's mapping wins", async () => {
  const client = await withType();
  await client.addSeries(
    's',
    [
      [0, 1],
      [1, 2],
    ],
    { code: 'Int32' },
  );
  const mapping = (Status) =>
    status({ StreamReferenceId: 'type-id', ValueStatusMappings: [{ Value: 2, Status, DisplayName: 'Two' }] });
  await client.ok('PUT', 'Assets/a', {
    AssetTypeId: 't',
    StreamReferences: [{ Id: 'type-id', StreamId: 's' }],
    ...mapping(2),
  });
  expect(await client.get('Assets/a/Status/Last')).toEqual({
    AssetId: 'a',
    Status: 'Warning',
    DisplayName: 'Two',
    Value: 2,
  });
  await client.ok('PATCH', 'AssetTypes/t', [{ op: 'add', path: '/status', value: mapping('Bad').Status }]);
  expect((await client.get('Assets/a/Status/Last')).Status).toBe('Bad');
});

test('64-bit metadata keeps every digit', async () => {
  const { text } = await new Client().send(
    'PUT',
    'Assets/a',
    '{"Metadata":[{"Id":"n","SdsTypeCode":11,"Value":9007199254740993}]}',
  );
  expect(text).toContain('"Value":9007199254740993');
});

test.each([{ DefinitionType: 'Unspecified', Definition: null }, { DefinitionType: 0 }, {}])(
  'the status %j is no status',
  async (Status) => {
    const client = new Client();
    expect(await client.ok('PUT', 'Assets/a', { Status })).not.toHaveProperty('Status');
    expect(await client.ok('PUT', 'AssetTypes/t', { Status })).not.toHaveProperty('Status');
  },
);

test('an asset that names a stream twice is imported, also from a workspace file, and refused by the routes', async () => {
  const twice = { Id: 'a', ...references({ Id: 'in', Name: 'In' }, { Id: 'out', Name: 'Out', StreamId: 's0' }) };
  const client = new Client();
  await client.addSeries('s0', [[0, 7]]);
  expect((await client.send('PUT', 'Assets/a', twice)).status).toBe(400);
  expect((await client.import({ 'assets.json': [twice] })).status).toBe(200);
  expect((await client.send('PUT', 'Assets/a', { ...twice, Description: 'Edited' })).status).toBe(200);
  const thrice = { ...twice, StreamReferences: [...twice.StreamReferences, { Id: 'more', StreamId: 's0' }] };
  expect((await client.send('PUT', 'Assets/a', thrice)).status).toBe(400);

  const other = new Client();
  const { bytes } = await client.send('GET', '/api/v1/Tenants/t/Designer/Workspace');
  expect((await other.import({ 'workspace.zip': bytes })).status).toBe(200);
  const fields = ['In', 'Out'].map((name) => property('V', { StreamReferenceNames: [name], Label: name }));
  const table = await other.table(view('a', fields, { kind: 'Asset' }), span(0, 0));
  expect(table.rows).toEqual([[at(0), 7, 7]]);
});
