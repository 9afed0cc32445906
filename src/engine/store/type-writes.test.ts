import { expect, test } from 'vitest';
import { Client, at } from '../../api/testing';

const typeWith = (key = {}, list = {}) => ({
  Id: 't',
  Properties: [
    { Id: 'Name', IsKey: true, SdsType: { SdsTypeCode: 18 }, ...key },
    { Id: 'Samples', SdsType: { SdsTypeCode: 401, ...list } },
  ],
});
const PLAIN = typeWith();
const DETAILED = typeWith({ FixedSize: 40 }, { IsGenericType: true, GenericArguments: [{ SdsTypeCode: 14 }] });

test('a type keeps its details, also through a workspace file', async () => {
  const client = new Client();
  const type = { ...DETAILED, IsReferenceType: true, DerivedTypes: [{ Id: 'd', SdsTypeCode: 1 }] };
  expect(await client.ok('POST', 'Types/t', type)).toMatchObject(type);
  const other = new Client();
  await other.import({ 'workspace.zip': (await client.send('GET', '/api/v1/Tenants/t/Designer/Workspace')).bytes });
  expect(await other.get('Types/t')).toMatchObject(type);
});

test('details that spell out their defaults make no other type', async () => {
  const client = new Client();
  await client.ok('POST', 'Types/t', PLAIN);
  const spelledOut = typeWith({ FixedSize: 0 }, { IsGenericType: false, GenericArguments: [], DerivedTypes: null });
  expect((await client.send('POST', 'Types/t', spelledOut)).status).toBe(302);
  expect((await client.send('POST', 'Types/t', DETAILED)).status).toBe(409);
});

test('an import adds the details that a stored type lacks, and neither removes nor changes any', async () => {
  const client = new Client();
  for (const type of [PLAIN, DETAILED, PLAIN]) expect((await client.import({ 't.json': [type] })).status).toBe(200);
  expect(await client.get('Types/t')).toMatchObject(DETAILED);
  expect((await client.import({ 't.json': [typeWith({ FixedSize: 8 })] })).status).toBe(409);
});

test.each([
  ['NullableInt32', null],
  ['NullableDouble', null],
  ['NullableDecimal', null],
  ['NullableBoolean', null],
  ['NullableDateTime', null],
  ['String', ''],
])('empty text as a %s is %j', async (code, expected) => {
  const client = new Client();
  await client.addSeries('s', [[0, '']], { code });
  expect((await client.get('Streams/s/Data/Last')).V).toBe(expected);
});

test('empty text does not fit a number that is not nullable', async () => {
  const client = new Client();
  await client.addSeries('s', [], { code: 'Double' });
  expect((await client.send('PUT', 'Streams/s/Data', [{ Time: at(0), V: '' }])).status).toBe(400);
});
