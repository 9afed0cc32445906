import 'fake-indexeddb/auto';
import { expect, test, vi } from 'vitest';
import { PersistentWorkspace } from '../../worker/storage/persistent-workspace';
import { Client } from '../testing';

const RESOURCES = ['Types/t', 'Streams/s', 'AssetTypes/p', 'Assets/a', 'DataViews/v'];
const ENTRY = { Trustee: { Type: 3, ObjectId: 'guest' }, AccessType: 1, AccessRights: 1 };
const LIST = { RoleTrusteeAccessControlEntries: [ENTRY] };
const EMPTY = { RoleTrusteeAccessControlEntries: [] };

async function plant(client = new Client()) {
  await client.addType('t', {});
  await client.addStream('s', 't');
  for (const path of ['AssetTypes/p', 'Assets/a', 'DataViews/v']) await client.ok('PUT', path, {});
  return client;
}

async function restrict(client) {
  for (const path of RESOURCES) await client.ok('PUT', `${path}/AccessControl`, LIST);
  return client;
}

async function expectLists(client, list) {
  for (const path of RESOURCES) expect(await client.get(`${path}/AccessControl`), path).toEqual(list);
}

test('an access list starts empty, and outlives changes to its resource', async () => {
  const client = await plant();
  await expectLists(client, EMPTY);
  await restrict(client);
  for (const path of RESOURCES.slice(1)) await client.ok('PUT', path, { ...(await client.get(path)), Name: 'New' });
  await expectLists(client, LIST);
});

test("a view's list follows it to a new id, and goes when it is deleted", async () => {
  const client = await restrict(await plant());
  await client.ok('PUT', 'Designer/Drafts/v', { Text: '{"Id":"w"}', Base: await client.get('Designer/Drafts/v') });
  expect(await client.get('DataViews/w/AccessControl')).toEqual(LIST);
  await client.ok('DELETE', 'DataViews/w');
  expect((await client.send('PUT', 'DataViews/w/AccessControl', LIST)).status).toBe(404);
  await client.ok('PUT', 'DataViews/w', {});
  expect(await client.get('DataViews/w/AccessControl')).toEqual(EMPTY);
});

test('a patch applies only to the version that it names', async () => {
  const client = await plant();
  const path = 'Types/t/AccessControl';
  const headers = { 'If-Match': (await client.send('GET', path)).headers.get('ETag') };
  const patch = [{ op: 'add', path: '/RoleTrusteeAccessControlEntries/-', value: ENTRY }];
  expect((await client.send('PATCH', path, patch, { headers })).status).toBe(204);
  expect((await client.send('PATCH', path, patch, { headers })).status).toBe(412);
  expect(await client.get(path)).toEqual(LIST);
});

test('access lists come back from a workspace file, also onto resources that exist', async () => {
  const { bytes } = await (await restrict(await plant())).send('GET', '../../Designer/Workspace');
  for (const other of [new Client(), await plant()]) {
    await other.import({ 'workspace.zip': bytes });
    await expectLists(other, LIST);
  }
});

test('access lists survive a reload', async () => {
  vi.stubGlobal('navigator', {});
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
    },
  );
  const openTab = async () => {
    const keeper = new PersistentWorkspace({ changed: () => undefined, storage: () => undefined });
    await keeper.open();
    return new Client(keeper);
  };
  await restrict(await plant(await openTab()));
  await expectLists(await openTab(), LIST);
});
