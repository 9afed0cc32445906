import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at } from '../../api/testing';

const TYPE = {
  Id: 't',
  Properties: [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 16 } },
    { Id: 'V', SdsType: { SdsTypeCode: 14 } },
  ],
};
const BULK = {
  'types.json': [TYPE],
  'streams.json': [
    { Id: 'P1', TypeId: 't' },
    { Id: 'aP1', TypeId: 't' },
  ],
  'data/sdsStreamDataP1.json': [{ Time: at(1), V: 5 }],
  'sdsStreamMetaP1.json': { Site: 'North' },
  'sdsStreamTagaP1.json': ['spare'],
};
const zipOf = (files, level = 6) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, strToU8(JSON.stringify(content))])),
    { level },
  );

test.each([
  ['loose files', BULK],
  ['a zip under another extension', { 'plant.dat': zipOf(BULK) }],
  ['a zip without compression', { 'plant.zip': zipOf(BULK, 0) }],
  [
    'UTF-16',
    Object.fromEntries(
      Object.entries(BULK).map(([name, content]) => [name, Buffer.from(`\uFEFF${JSON.stringify(content)}`, 'utf16le')]),
    ),
  ],
])('the bulk-upload layout is read from %s', async (_, files) => {
  const client = new Client();
  expect((await client.import(files)).json.Skipped).toEqual([]);
  const read = await Promise.all(
    ['P1/Data/Last', 'P1/Metadata', 'aP1/Tags', 'aP1/Data/Last'].map((path) => client.get(`Streams/${path}`)),
  );
  expect(read).toEqual([{ Time: at(1), V: 5 }, { Site: 'North' }, ['spare'], null]);
});

test('a plan says what will be added and replaced, and changes nothing until it is applied', async () => {
  const client = new Client();
  await client.import(BULK);
  const plan = (
    await client.import({ 'sdsStreamDataP1.json': [1, 2].map((t) => ({ Time: at(t), V: 9 })) }, { apply: false })
  ).json;
  expect(plan.Tallies).toContainEqual({ Kind: 'Events', Added: 1, Replaced: 1, Unchanged: 0 });
  expect((await client.get('Streams/P1/Data/Last')).V).toBe(5);
  await client.ok('POST', `Designer/Imports/${plan.Id}`);
  expect([(await client.get('Streams/P1/Data/Last')).V, await client.get('Streams/P1/Metadata')]).toEqual([
    9,
    { Site: 'North' },
  ]);
});

test('a fault names its file and place, and nothing is imported', async () => {
  const client = new Client();
  const { json } = await client.import({
    ...BULK,
    'sdsStreamDataaP1.json': [{ Time: at(0) }, { Time: at(1), V: 'x' }],
  });
  expect(json.Reason).toMatch(/sdsStreamDataaP1.json: Event 2.*'V'/);
  expect(await client.get('Types')).toEqual([]);
});

test.each([0, 6])('a zip of level %i with any byte changed or its end cut off is never misread', async (level) => {
  const zip = zipOf(BULK, level);
  const check = async (damaged) => {
    const client = new Client();
    const { status, json } = await client.import({ 'plant.zip': damaged });
    expect([200, 400]).toContain(status);
    if (status === 400) expect(json.Reason).toContain('plant.zip');
    else if (!json.Skipped.length) expect(await client.get('Streams/P1/Data/Last')).toEqual({ Time: at(1), V: 5 });
  };
  // The directory has no checksum, so each of its bytes is tried.
  for (let position = Buffer.from(zip).indexOf('PK\x01\x02'); position < zip.length; position++)
    await check(zip.with(position, zip[position] ^ 1));
  const place = fc.integer({ min: 4, max: zip.length - 1 });
  await fc.assert(
    fc.asyncProperty(place, fc.nat(255), (position, bits) => check(zip.with(position, zip[position] ^ bits))),
  );
  await fc.assert(fc.asyncProperty(place, (position) => check(zip.slice(0, position))));
});

test('OMF files are taken in any order, and static types are listed as skipped', async () => {
  const { 'types.json': types, 'containers.json': containers, 'data.json': data } = SAMPLES.tanks[0]();
  const client = new Client();
  const { json } = await client.import({
    a: data,
    b: containers,
    c: [{ id: 'Yard', classification: 'static' }, ...types.toReversed()],
  });
  expect(json.Skipped).toEqual([{ Name: 'c: Yard', Reason: 'it is a static OMF type' }]);
  expect(await client.get('Streams')).toHaveLength(13);
});

test.each(Object.keys(SAMPLES))('the %s sample is the same each time, and each of its views has rows', async (name) => {
  const files = () => Object.assign({}, ...SAMPLES[name].slice(0, 3).map((part) => part()));
  expect(files()).toEqual(files());
  const client = new Client(undefined, name);
  const { Views } = (await client.import(files())).json;
  for (const { Id } of Views)
    expect(await client.get(`DataViews/${Id}/Data/Interpolated`, { count: 1 })).toHaveLength(1);
  expect(Views.length).toBeGreaterThan(0);
});
