import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at } from '../../api/testing';
import { MANIFEST } from './format';

const exported = async (client) => (await client.send('GET', '../../Designer/Workspace')).bytes;

test('a workspace comes back exactly, in every namespace', async () => {
  const client = new Client();
  await new Client(client.host, 'tanks').import(SAMPLES.tanks[0]());
  await client.addType('t', { Long: 'Int64', Real: 'Double', Text: 'String', List: 'Int64Array' });
  const event = `{"Time":"${at(0).replace('Z', '.0000001Z')}","Long":9007199254740993,"Real":"NaN","Text":"é","List":[9007199254740993]}`;
  await client.addStream('s', 't', { events: `[${event}]`, metadata: JSON.parse('{"__proto__":"x"}'), tags: ['a'] });
  await client.ok('PUT', 'DataViews/v', {});
  await client.ok('PUT', 'Designer/Drafts/v', { Text: '{ broken', Base: await client.get('Designer/Drafts/v') });

  const other = new Client();
  expect((await other.import({ 'any name': await exported(client) })).status).toBe(200);
  const paths = [
    'Types',
    'Streams',
    'Streams/s/Metadata',
    'Streams/s/Tags',
    'Streams/s/Data/First',
    'Designer/Drafts/v',
    '../tanks/Types',
    '../tanks/DataViews/tank-farm/Data/Stored',
  ];
  for (const path of paths) expect(await other.get(path)).toEqual(await client.get(path));
  expect((await other.send('GET', 'Streams/s/Data/First')).text).toBe(event);
});

test.each([
  [{ Format: 3 }, /format 3.*newer version/],
  [{ Format: 1, Namespaces: [{ Id: 'n', Records: { streams: [{}] } }] }, /w\.zip/],
  [{ Format: 1 }, /damaged workspace/],
])('a workspace that is newer or damaged is refused (%#)', async (manifest, words) => {
  const { status, json } = await new Client().import({
    'w.zip': zipSync({ [MANIFEST]: strToU8(JSON.stringify(manifest)) }),
  });
  expect([status, `${json.Reason} ${json.Resolution}`]).toEqual([400, expect.stringMatching(words)]);
});
