import { expect, test } from 'vitest';
import { Client } from '../testing';

const idsOf = async (client, path) => (await client.get(path)).map(({ Id }) => Id);

const BODIES = {
  Types: { Properties: [{ Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } }] },
  Streams: { TypeId: 't' },
  Assets: {},
  AssetTypes: {},
  AssetRules: { Outputs: [{ Field: 'Asset', Value: { Id: 'made' } }] },
  DataViews: {},
};

test.each(Object.keys(BODIES))('%s are searched, then sorted, then paged', async (collection) => {
  const client = new Client();
  await client.addType('t', {});
  for (const [id, Name] of Object.entries({ a: 'pump 2', b: 'Pump 1', c: 'pump 2', d: 'tank' })) {
    await client.ok('POST', `${collection}/${id}`, { ...BODIES[collection], Name });
  }
  const pumps = `${collection}?query=Name:pump`;
  expect(await idsOf(client, `${pumps}&orderby=name`)).toEqual(['b', 'a', 'c']);
  expect(await idsOf(client, `${pumps}&orderBy=Name DESC`)).toEqual(['a', 'c', 'b']);
  expect(await idsOf(client, `${pumps}&orderby=id desc&skip=1&count=1`)).toEqual(['b']);
  expect((await client.send('GET', `${pumps}&count=1`)).headers.get('Total-Count')).toBe('3');
  expect((await client.send('HEAD', `${pumps}&includeTotalCount=false`)).headers.has('Total-Count')).toBe(false);
});

test('a type is found by its properties', async () => {
  const client = new Client();
  await client.addType('a', { Flow: 'Double' });
  await client.addType('b', { Level: 'Double' });
  expect(await idsOf(client, 'Types?query=Properties:lev*')).toEqual(['b']);
});

test.each([
  ['filter[site]=NORTH', ['a', 'b']],
  ['filter[Site]=Nor', []],
  ['filter[Site]=North&filter[Rating]=1.50', ['a']],
  ['filter[Rating]=high', []],
  ['filter[Site]=\\"A\\" \\\\ B', ['c']],
  ['filter[Site]=North&query=Id:b', ['b']],
  ['filter[Site]=', ['a', 'b', 'c']],
  ['filter[AssetTypeName]=pump type', ['a', 'b']],
  ['filter[status]=bad', ['a']],
  ['filter[Status]=Unknown', ['b', 'c']],
])('Assets?%s lists %j', async (query, expected) => {
  const client = new Client();
  const site = (Value) => ({ Name: 'Site', SdsTypeCode: 'String', Value });
  await client.addSeries('s', [[0, 1]]);
  await client.ok('PUT', 'AssetTypes/p', { Name: 'Pump type', Metadata: [site('North')] });
  await client.ok('PUT', 'Assets/a', {
    AssetTypeId: 'p',
    Metadata: [{ Name: 'Rating', SdsTypeCode: 'Double', Value: 1.5 }],
    StreamReferences: [{ Id: 'r', StreamId: 's' }],
    Status: { StreamReferenceId: 'r', StreamPropertyId: 'V', ValueStatusMappings: [{ Value: 1, Status: 'Bad' }] },
  });
  await client.ok('PUT', 'Assets/b', { AssetTypeId: 'p' });
  await client.ok('PUT', 'Assets/c', { Metadata: [site('"A" \\ B')] });
  expect(await idsOf(client, `Assets?${query}`)).toEqual(expected);
});

test('units are listed, and read by id', async () => {
  const client = new Client();
  const { json, headers } = await client.send('GET', 'Units');
  expect([json.length, headers.get('Total-Count')]).toEqual([100, '245']);
  expect(await client.get('Units/degree celsius')).toEqual({
    Id: 'degree Celsius',
    Abbreviation: '°C',
    Name: 'degree Celsius',
    DisplayName: 'degree Celsius',
    QuantityId: 'Temperature',
    ConversionFactor: 1,
    ConversionOffset: 273.15,
  });
  expect((await client.send('GET', 'Units/furlong')).status).toBe(404);
});
