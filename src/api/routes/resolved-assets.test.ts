import { expect, test } from 'vitest';
import { Client, at } from '../testing';

const WINDOW = { startIndex: at(1), endIndex: at(9) };
const status = (StreamReferenceId) => ({ StreamReferenceId, StreamPropertyId: 'v', ValueStatusMappings: [] });

async function plant(more = {}) {
  const client = new Client();
  const points = [
    [0, 1],
    [2, 3],
  ];
  const PropertyOverrides = [{ SdsTypePropertyId: 'V', Uom: 'kPa' }];
  await client.addSeries('flow', points, { uom: 'bar', PropertyOverrides, ExtrapolationMode: 'Forward' });
  await client.addSeries('empty');
  const streams = { Flow: 'flow', 'In, out': 'empty', Gone: 'missing' };
  const StreamReferences = Object.entries(streams).map(([Name, StreamId]) => ({ Id: Name, Name, StreamId }));
  await client.ok('PUT', 'Assets/a', { StreamReferences, ...more });
  return client;
}

test("a resolved stream has its type under the stream's own units and modes", async () => {
  const client = await plant();
  expect(await client.get('Streams/flow/Resolved')).toMatchObject({
    Id: 'flow',
    Resolved: true,
    Type: {
      ExtrapolationMode: 'Forward',
      Properties: [{ Id: 'Time' }, { Id: 'V', Uom: 'kilopascal', InterpolationMode: 'Continuous' }],
    },
  });
  expect((await client.get('Streams/flow/Type')).Properties[1].Uom).toBe('bar');
});

test("a resolved asset has the reference's properties beside its definition", async () => {
  const asset = await (await plant({ Status: status('Flow') })).get('Assets/a/Resolved');
  expect(asset).toMatchObject({
    Resolved: true,
    UnresolvedMetadata: [],
    StatusDefinitionType: 'StreamPropertyMapping',
    Status: { StreamId: 'flow', SourcePropertyId: 'V', Definition: { StreamReferenceId: 'Flow' } },
  });
  expect(asset.Streams[0]).toMatchObject({
    StreamReferenceName: 'Flow',
    Type: { SdsTypeCode: 1, Properties: [{ Id: 'Time' }, { Uom: 'kPa' }] },
    PropertyMaps: [{ Id: 'Time' }, { Id: 'V', SourcePropertyId: 'V' }],
  });
});

test('a status that reads no stream is unresolved', async () => {
  const asset = await (await plant({ Status: status('Gone') })).get('Assets/a/Resolved');
  expect(asset.UnresolvedStatus.Reason).toContain("'Gone'");
});

test("an asset's events are listed by reference name", async () => {
  const client = await plant();
  const last = { Results: { Flow: [{ Time: at(2), V: 3 }], 'In, out': [] }, Errors: null };
  expect(await client.get('Assets/a/Data/Last')).toEqual(last);
  expect(await client.get('Assets/a/Data', WINDOW)).toEqual(last);
  const flow = async (path, query) => (await client.get(`Assets/a/${path}`, { ...WINDOW, ...query })).Results.Flow;
  expect(await flow('Data', { boundaryType: 'ExactOrCalculated' })).toMatchObject([{ V: 2 }, { V: 3 }, { V: 3 }]);
  expect(await flow('Data/Interpolated', { count: 2 })).toMatchObject([{ V: 2 }, { V: 3 }]);
  expect(await flow('Data/Summaries', {})).toMatchObject([{ Summaries: { Maximum: { V: 3 } } }]);
});

test('stream picks references, one by one or joined by commas', async () => {
  const client = await plant();
  const last = (stream) => client.send('GET', 'Assets/a/Data/Last', undefined, { query: { stream } });
  expect(Object.keys((await last(['In, out'])).json.Results)).toEqual(['In, out']);
  const { Results, Errors } = (await last('flow,Gone')).json;
  expect([Object.keys(Results), Object.keys(Errors.ChildErrors)]).toEqual([['Flow'], ['Gone']]);
  expect((await last('Head')).status).toBe(400);
});

test('a read that fails for every stream fails as a whole', async () => {
  const { status, json } = await (await plant()).send('GET', `Assets/a/Data?startIndex=${at(0)}`);
  expect([status, json.Reason]).toEqual([400, 'The parameter endIndex is missing.']);
});
