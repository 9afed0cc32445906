import { expect, test } from 'vitest';
import { Client, at, property, view } from './testing';

const WINDOW = `startIndex=${at(0)}&endIndex=${at(9)}`;
const VIEW = view('*', [property('V')]);
const RULE = { Outputs: [{ Field: 'Asset', Value: { Id: 'made' } }] };

async function plant() {
  const client = new Client();
  await client.addSeries('s', [[0, 1]]);
  await client.ok('PUT', 'Assets/a', { StreamReferences: [{ Id: 'r', StreamId: 's' }] });
  await client.ok('PUT', 'AssetRules/r', RULE);
  await client.ok('PUT', 'DataViews/v', VIEW);
  return client;
}

test.each([
  ...['Types', 'Streams', 'Units', 'Assets', 'AssetTypes'].map((list) => ['GET', `${list}?filter=x`, 'filter']),
  ['GET', 'AssetTypes?filter[Site]=x', 'filter'],
  ['GET', 'Assets?filter[Status]=Fine', 'Status'],
  ['GET', 'Streams?orderby=size', 'orderby'],
  ['GET', 'Streams?orderby=name sideways', 'orderby'],
  ['GET', '/api/v1/Tenants/t/Namespaces?region=west', 'region'],
  ['GET', `Streams/s/Data?${WINDOW}&FILTER=V gt 1`, 'filter'],
  ['GET', `Streams/s/Data/Summaries?${WINDOW}&filter=V gt 1`, 'filter'],
  ['GET', `Streams/s/Data/Summaries?${WINDOW}&form=table`, 'form'],
  ['GET', 'Streams/s/Data/Transform/Last?streamViewId=x', 'streamViewId'],
  ['GET', `Streams/s/Data?${WINDOW}&select=V`, 'select'],
  ['GET', `Streams/s/Data?${WINDOW}&form=csv`, 'form'],
  ['GET', `Streams/s/Data?${WINDOW}&skip=1`, 'skip'],
  ['GET', `Streams/s/Data?${WINDOW}&reversed=true`, 'reversed'],
  ['GET', `Streams/s/Data?${WINDOW}&searchMode=Next`, 'searchMode'],
  ['GET', `Streams/s/Data?${WINDOW}&boundaryType=4`, 'boundaryType'],
  ['GET', `Streams/s/Data?startIndex=${at(0)}&continuationToken=x`, 'continuationToken'],
  ['DELETE', `Streams/s/Data?${WINDOW}&index=${at(0)}`, 'startIndex'],
  ['GET', `Assets/a/Data?${WINDOW}&filter=V gt 1`, 'filter'],
  ['GET', `DataViews/v/Data/Stored?${WINDOW}&filter=V gt 1`, 'filter'],
  ['POST', `Preview/DataViews/Data/Stored?${WINDOW}&filter=V gt 1`, 'filter', VIEW],
  ['GET', 'DataViews/v/Resolved/Groups?orderby=name', 'orderby'],
  ['PUT', 'AssetRules/r?KeepOldAssets=true', 'KeepOldAssets', RULE],
  ['DELETE', 'AssetRules/r?KeepOldMetadata=true', 'KeepOldMetadata'],
])('%s %s is refused, naming %s', async (method, path, name, body = undefined) => {
  const { status, json } = await (await plant()).send(method, path, body);
  expect([status, json.Reason]).toEqual([400, expect.stringContaining(name)]);
});

test('a refused parameter may be empty, or have its default value', async () => {
  const client = await plant();
  expect(await client.get(`Streams/s/Data?${WINDOW}&filter=&skip=0&reversed=False&searchMode=0`)).toHaveLength(1);
  expect((await client.send('PUT', 'AssetRules/r?KeepOldAssets=false', RULE)).status).toBe(200);
});
