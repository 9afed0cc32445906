// A fix or a suggestion never guesses, and its title says what it does.
import { expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at, byId, metadata, property, span, view } from '../../api/testing';

const CELSIUS = { code: 'Double', Uom: 'degree Celsius' };
const KILOWATT = { code: 'Double', Uom: 'kW' };

async function fixesOf(client, definition, code) {
  const { Items } = await client.ok('POST', 'Designer/Problems', definition);
  return Items.find(({ Code }) => Code === code).Fixes;
}
const titlesOf = (fixes) => fixes.map(({ Title }) => Title);
const suggestionsFor = async (client, query) =>
  (await client.ok('POST', 'Designer/Suggestions', view(query, []))).Items;

/** The keys of each field that has several, over all the given fixes or suggestions. */
const linksIn = (advice) => [
  ...new Set(
    advice
      .flatMap(({ Definition }) => Definition.DataFieldSets.flatMap(({ DataFields }) => DataFields))
      .filter(({ Keys }) => Keys.length > 1)
      .map(({ Keys }) => Keys.toSorted().join('+')),
  ),
];

/** One stream for each type, and one more that has none of their properties and so keeps the table sparse. */
async function plantOf(...types) {
  const client = new Client();
  for (const [t, properties] of [...types, { Other: 'String', Note: 'String' }].entries()) {
    await client.addType(`t${t}`, properties);
    await client.addStream(`s${t}`, `t${t}`);
  }
  return client;
}
const showing = (keys) =>
  view(
    '*',
    keys.map((key) => property(key)),
    { identify: byId },
  );

test('on the solar sample a temperature is linked with the other temperature, and keeps its value', async () => {
  const client = new Client();
  await client.import(SAMPLES.solar[0]());
  const fields = ['Temperature', 'AmbientTemperature', 'CloudCover'].map((key) => property(key));
  const sparse = view('WS_*', fields, { identify: byId });
  const fixes = await fixesOf(client, sparse, 'sparse-table');
  expect(fixes[0].Title).toBe('Link Temperature with AmbientTemperature');
  expect(linksIn([...fixes, ...(await suggestionsFor(client, 'WS_*'))])).toEqual(['AmbientTemperature+Temperature']);

  const noon = { startIndex: '2024-06-03T12:00:00Z', endIndex: '2024-06-03T12:00:00Z', interval: '01:00:00' };
  const filledCells = async (definition) => {
    const { ids, rows } = await client.table(definition, noon);
    const cells = ids.map((id, c) => [id.replace('Ambient', ''), rows[0][c]]);
    return Object.fromEntries(cells.filter(([, cell]) => cell !== null));
  };
  expect(await filledCells(fixes[0].Definition)).toEqual(await filledCells(sparse));
});

test('pairs are linked by name, whatever their order, and the title names each', async () => {
  const client = await plantOf({ Inlet: CELSIUS, Outlet: CELSIUS }, { OutletTemp: CELSIUS, InletTemp: CELSIUS });
  const [fix] = await fixesOf(client, showing(['Inlet', 'Outlet', 'OutletTemp', 'InletTemp']), 'sparse-table');
  expect(fix.Title).toBe('Link Inlet with InletTemp, Outlet with OutletTemp');
  expect(linksIn([fix])).toEqual(['Inlet+InletTemp', 'Outlet+OutletTemp']);
});

test.each([
  ['the names do not pair', { Inlet: CELSIUS, Outlet: CELSIUS }, { TempIn: CELSIUS, TempOut: CELSIUS }],
  ['a name pairs with two', { Temp: CELSIUS }, { TempIn: CELSIUS, TempOut: CELSIUS }],
  ['the names are unlike', { Temperature: CELSIUS }, { DewPoint: CELSIUS }],
  ['the names only share letters', { Flow: 'Double' }, { Overflow: 'Double' }],
  ['the numbers differ', { Temp1: CELSIUS }, { Temp10: CELSIUS }],
  ['the units differ', { Power: KILOWATT }, { PowerOut: { code: 'Double', Uom: 'W' } }],
  ['only one has a unit', { Power: KILOWATT }, { PowerOut: 'Double' }],
  ['the types differ', { Level: 'Double' }, { LevelAlarm: 'Boolean' }],
])('nothing is linked where %s', async (_, first, second) => {
  const client = await plantOf(first, second);
  const fixes = await fixesOf(client, showing(Object.keys({ ...first, ...second })), 'sparse-table');
  expect(linksIn(fixes)).toEqual([]);
  // Reading each item's sole property joins no two properties in a column; that has its own test below.
  const suggestions = await suggestionsFor(client, '*');
  expect(linksIn(suggestions.filter(({ Title }) => !Title.includes('the one property of its items')))).toEqual([]);
});

test('a rival name counts also when the view does not show it', async () => {
  const client = await plantOf({ Temp: CELSIUS }, { TempIn: CELSIUS, TempOut: CELSIUS });
  expect(linksIn(await fixesOf(client, showing(['Temp', 'TempIn']), 'sparse-table'))).toEqual([]);
});

/** Two pumps with two streams each. `typeOf` names the stream's type, which has one property of that name. */
async function pumps(typeOf) {
  const client = new Client();
  await client.addType('Heat', { Heat: 'Double' });
  await client.addType('Load', { Load: 'Double' });
  for (const Pump of ['P1', 'P2']) {
    for (const Point of ['Front', 'Rear']) {
      const type = typeOf(Pump, Point);
      const events = [{ Time: at(0), [type]: type === 'Heat' ? 1 : 2 }];
      await client.addStream(`${Pump}${Point}`, type, { events, metadata: { Pump, Point } });
    }
  }
  return client;
}

test('a suggestion reads the sole property of each item, as long as every column holds just one', async () => {
  const regular = await pumps((_, point) => (point === 'Front' ? 'Heat' : 'Load'));
  const [best] = await suggestionsFor(regular, '*');
  expect((await regular.table(best.Definition, span(0, 0))).ids).toEqual(['Timestamp', 'Pump', 'Front', 'Rear']);

  const crossed = await pumps((pump, point) => ((pump === 'P1') === (point === 'Front') ? 'Heat' : 'Load'));
  for (const client of [regular, crossed]) {
    for (const { Definition } of await suggestionsFor(client, '*')) {
      const { ids, rows } = await client.table(Definition, span(0, 0));
      const mixed = ids.filter((_, c) => [1, 2].every((value) => rows.some((row) => row[c] === value)));
      expect(mixed).toEqual([]);
    }
  }
});

test('neither a suggestion nor a fix hides several units in one column', async () => {
  const client = new Client();
  for (const Turbine of ['T1', 'T2']) {
    for (const [Measurement, uom] of Object.entries({ Wind: 'm/s', Power: 'kW' }))
      await client.addSeries(Turbine + Measurement, [[0, 1]], { uom, metadata: { Turbine, Measurement } });
  }
  const ambiguous = view('*', [property('V')], { group: [metadata('Measurement')] });
  const advice = [...(await suggestionsFor(client, '*')), ...(await fixesOf(client, ambiguous, 'ambiguous-items'))];
  for (const { Definition } of advice) {
    const { Items } = await client.ok('POST', 'Designer/Problems', Definition);
    expect(Items.map(({ Code }) => Code)).not.toContain('mixed-units');
  }
});

test.each([
  [property('Value', { StreamReferenceNames: ['Outlt'] }), ['Use Outlet › Value', 'Remove the field']],
  [property('Value', { StreamReferenceNames: ['Speed'] }), ['Remove the field']],
  [property('Valeu'), ['Remove the field']],
  [property('Site'), ['Use the metadata Site', 'Remove the field']],
])('an unknown key on an asset gets no reference by chance (%#)', async (field, titles) => {
  const client = new Client();
  await client.addType('t', { Value: 'Double' });
  const StreamReferences = ['Inlet', 'Outlet'].map((Name) => ({ Name, StreamId: Name }));
  for (const { StreamId } of StreamReferences) await client.addStream(StreamId, 't');
  await client.ok('PUT', 'Assets/a', { StreamReferences, Metadata: [{ Name: 'Site', SdsTypeCode: 18, Value: 'N' }] });
  expect(titlesOf(await fixesOf(client, view('a', [field], { kind: 'Asset' }), 'unknown-key'))).toEqual(titles);
});

test.each([
  ['Turbine:T4', []],
  ['Site:Sorth', []],
  ['Site:Nroth', ['Search for Site:North']],
  ['Site:Nroth*', ['Search for Site:North*']],
])('the query %s is respelled only where one value is meant', async (query, titles) => {
  const client = new Client();
  await client.addSeries('a', [], { metadata: { Turbine: 'T1', Site: 'North' } });
  await client.addSeries('b', [], { metadata: { Turbine: 'T2', Site: 'South' } });
  expect(titlesOf(await fixesOf(client, view(query, []), 'empty-query'))).toEqual(titles);
});

test('another index type is offered only where it suits all items, and its title says that the range goes', async () => {
  const client = new Client();
  for (const index of ['Double', 'Int32']) {
    await client.addType(index, { V: 'Double' }, index);
    await client.addStream(index, index);
  }
  const titlesFor = async (query) =>
    titlesOf(await fixesOf(client, view(query, [], { DefaultStartIndex: at(0) }), 'ineligible-items'));
  expect(await titlesFor('Int32')).toEqual(['Use the index type Int32, and clear the range']);
  expect(await titlesFor('*')).toEqual([]);
});
