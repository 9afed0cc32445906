import { expect, test } from 'vitest';
import { Client, at, byId, field, metadata, property, span, view } from './testing';

const SPECIAL = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'valueOf', 'length'];
const own = (key, value) => `{${JSON.stringify(key)}:${JSON.stringify(value)}}`;

test.each(SPECIAL)('%s is ordinary text as any id, key, label or token', async (name) => {
  const client = new Client(undefined, name);
  const key = { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } };
  await client.ok('POST', `Types/${name}`, {
    Properties: [key, { Id: name, Uom: name, SdsType: { SdsTypeCode: 'Double' } }],
  });
  await client.addStream(name, name, {
    metadata: own(name, name),
    tags: [name],
    events: `[{"Time":"${at(0)}","${name}":7}]`,
  });
  await client.ok('PATCH', `Streams/${name}/Metadata`, [{ op: 'replace', path: `/${name}`, value: 'patched' }]);
  expect((await client.send('GET', `Streams/${name}/Metadata`)).text).toBe(own(name, 'patched'));
  expect((await client.send('GET', `Streams/${name}/Data/First`)).text).toContain(`"${name}":7`);

  const Specifications = `[{"Type":"Group","Name":"${name}","ValueMappings":${own(name, name)}}]`;
  const asset = {
    Id: `{${name}}`,
    Metadata: [{ Id: name, SdsTypeCode: 'String', Value: name }],
    StreamReferences: [{ Id: name, StreamId: name }],
  };
  await client.ok(
    'PUT',
    `AssetRules/${name}`,
    `{"Expressions":[{"Field":"Id","Specifications":${Specifications}}],"Outputs":[{"Field":"Asset","Value":${JSON.stringify(asset)}}]}`,
  );
  const definition = {
    Id: name,
    Queries: [{ Id: name, Kind: 'Asset', Value: `${name}:${name}` }],
    GroupingFields: [metadata(name, { Label: `{${name}}` })],
    DataFieldSets: [{ QueryId: name, DataFields: [property(name, { StreamReferenceNames: [name], Label: name })] }],
  };
  await client.ok('PUT', `DataViews/${name}`, definition);
  const rows = `[{"Timestamp":"${at(0)}","{${name}}":"${name}","${name}":7}]`;
  const rowsOf = async (one) =>
    (await one.send('GET', `DataViews/${name}/Data/Interpolated`, undefined, { query: span(0, 0) })).text;
  expect(await rowsOf(client)).toBe(rows);
  expect((await client.send('GET', `DataViews/${name}/Resolved/Groups`)).text).toContain(`"DataItems":{"${name}":[`);

  const copy = new Client(undefined, name);
  await copy.import({ 'workspace.zip': (await client.send('GET', '/api/v1/Tenants/t/Designer/Workspace')).bytes });
  expect(await rowsOf(copy)).toBe(rows);
});

test.each(SPECIAL)('%s is ordinary text in tables and in OMF', async (name) => {
  const client = new Client();
  const omf = `[{"id":"${name}","classification":"dynamic","properties":{"Time":{"type":"string","format":"date-time","isindex":true},"${name}":{"type":"number"}}},
    {"id":"omf","typeid":"${name}","metadata":${own(name, 'x')}},{"containerid":"omf","values":[{"Time":"${at(0)}","${name}":3}]}]`;
  await client.import({
    [name]: `Time,${name}\n${at(0)},1\n`,
    'records.json': `[{"Time":"${at(0)}","${name}":2},{"Time":"${at(1)}"}]`,
    'omf.json': omf,
  });
  const { ids, rows } = await client.table(
    view('*', [property(['Value', name], { Label: 'V' }), field('Metadata', ['Measurement', name], { Label: 'M' })], {
      group: [byId],
    }),
    span(0, 0),
  );
  expect(ids).toEqual(['Timestamp', 'Id', 'V', 'M']);
  expect(rows.map((row) => row.slice(1)).sort((a, b) => a[1] - b[1])).toEqual([
    [`${name}.${name}`, 1, name],
    [`records.${name}`, 2, name],
    ['omf', 3, 'x'],
  ]);
});
