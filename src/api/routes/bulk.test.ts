import { expect, test } from 'vitest';
import { Client } from '../testing';

const idsOf = (resources) => resources.map(({ Id }) => Id);

test.each(['Assets', 'AssetTypes'])('%s are created in bulk, each on its own', async (collection) => {
  const client = new Client();
  const created = await client.send('POST', `Bulk/${collection}`, [{ Id: 'a' }, { Id: 'b' }]);
  expect([created.status, idsOf(created.json)]).toEqual([200, ['a', 'b']]);
  const { status, json } = await client.send('POST', `Bulk/${collection}`, [{ Id: 'a', Name: 'x' }, 7, { Id: 'c' }]);
  expect([status, idsOf(json.Data)]).toEqual([207, ['c']]);
  expect(json.ChildErrors).toMatchObject([
    { StatusCode: 409 },
    { StatusCode: 400, Reason: expect.stringMatching(/^Entry 2/) },
  ]);
  expect(idsOf(await client.get(collection))).toEqual(['a', 'b', 'c']);
});

test('a list of asset types may also be posted to their collection', async () => {
  expect(idsOf(await new Client().ok('POST', 'AssetTypes', [{ Id: 'a' }, { Id: 'b' }]))).toEqual(['a', 'b']);
});

test('assets are deleted in bulk, by the query string or the body', async () => {
  const client = new Client();
  await client.ok('POST', 'Bulk/Assets', [{ Id: 'a' }, { Id: 'b' }, { Id: 'c' }, { Id: 'd' }]);
  expect((await client.send('DELETE', 'Bulk/Assets')).status).toBe(400);
  expect((await client.send('DELETE', 'Bulk/Assets?id=a&id=b')).status).toBe(204);
  expect(await client.send('DELETE', 'Bulk/Assets/Delete', ['b', 'c'])).toMatchObject({
    status: 207,
    json: { Data: ['c'], ChildErrors: [{ AssetId: 'b', StatusCode: 404 }] },
  });
  expect(idsOf(await client.get('Assets'))).toEqual(['d']);
});

test('a bulk read gives what the single reads give', async () => {
  const client = new Client();
  await client.addSeries('s');
  await client.ok('PUT', 'Assets/a', {});
  for (const path of ['Resolved', 'Status/Last']) {
    expect(await client.ok('POST', `Bulk/Assets/${path}`, ['a'])).toEqual([await client.get(`Assets/a/${path}`)]);
  }
  expect(await client.send('POST', 'Bulk/Streams/Resolved', ['s', 'x'])).toMatchObject({
    status: 207,
    json: { Data: [await client.get('Streams/s/Resolved')], ChildErrors: [{ StreamId: 'x', StatusCode: 404 }] },
  });
});
