import { expect, test } from 'vitest';
import { at, metadata, property, view as newView } from '../../api/testing';
import { clock, endedOn, historian, problems, table, withOptions } from './testing';

const mast = (start = 0) => table('Time,Wind,Air,Pump', 36, 10, (i) => `${i},5,${i < 9 ? 0 : 1}`, start);
const FEBRUARY = 31 * 24 * 60;

test('an import ends on stored rows, in the order and zone of the file, with a range that follows the data', async () => {
  const { client, view } = await endedOn({ 'mast.csv': mast() }, { AllTables: { TimeZone: 'Europe/Oslo' } });
  expect(view.Designer).toEqual({
    TimeZone: 'Europe/Oslo',
    Rows: 'Stored',
    Take: 'Average',
    MaxGap: '00:30:00',
    StopAtDataEnd: true,
    Columns: [{ From: 'Wind' }, { From: 'Air' }, { From: 'Pump', Between: 'Earlier' }],
  });
  expect([view.DefaultStartIndex, view.DefaultEndIndex]).toEqual([undefined, undefined]);
  expect((await client.designed(view)).rows).toHaveLength(36);
  const hourly = withOptions(view, { Rows: 'Interpolated' });
  expect((await client.designed(hourly)).rows[0].slice(1)).toEqual([2.5, 5, 0]);
  expect([...(await problems(client, view)), ...(await problems(client, hourly))]).toEqual([]);
});

test('data that is logged on change is averaged over time, and holds for any length of it', async () => {
  const rows = [0, 1, 7, 9, 30, 34, 90, 200].map((minute, i) => `${clock(minute)},${i}`);
  const { view } = await endedOn({ 'level.csv': ['Time,Level', ...rows].join('\n') });
  expect(view.Designer.Take).toBe('TimeAverage');
  expect(view.Designer.MaxGap).toBeUndefined();
});

test("a historian's bad rows are left out, and its valves hold their state", async () => {
  const { client, view } = await endedOn({ 'pi.csv': historian(['U1']) });
  expect(view.Designer).toMatchObject({ BadQuality: ['Bad'], MaxGap: '00:30:00' });
  expect(view.Designer.Columns[2]).toEqual({ From: 'U1_XV103.ST', MaxGap: '' });
  expect(await problems(client, view)).toEqual([]);
  const { rows } = await client.designed(withOptions(view, { Rows: 'Interpolated' }));
  expect(rows.map((row) => row.slice(1))).toEqual(Array(3).fill([11, 11, 'CLOSED']));
});

test('a column that is named as the index is shown without an entry', async () => {
  const { client, view } = await endedOn({ 'a.csv': table('Time,Flow,Timestamp', 5, 1, (i) => `${i},7`) });
  expect((await client.designed(view)).rows[0].slice(1)).toEqual([0, 7]);
});

test("with dates, the service's data route answers without parameters", async () => {
  const { client } = await endedOn({ 'mast.csv': mast() }, { DatedViews: true });
  expect(await client.get('DataViews/mast/Data/Interpolated')).toHaveLength(36);
});

test.each(['mast.csv', 'mast-2024-02.csv'])('%s ends on the view that was last open over its source', async (name) => {
  const { client, view } = await endedOn({ 'mast.csv': mast() });
  await endedOn({ 'other.csv': table('Time,Level', 3, 1, (i) => i) }, {}, client);
  const Queries = [{ Id: 'streams', Value: 'Id:mast.Wind' }];
  const own = { ...view, Id: 'mine', Name: 'Wind', Queries, DefaultStartIndex: at(0), DefaultEndIndex: at(3600) };
  await client.ok('POST', 'DataViews/mine', own);
  const next = await endedOn({ [name]: mast(FEBRUARY) }, { RecentViews: ['gone', 'other', 'mine', 'mast'] }, client);
  expect(next.view).toMatchObject({ Id: 'mine', Queries, Designer: view.Designer, DefaultStartIndex: at(0) });
  expect((await client.designed(next.view)).rows).toHaveLength(72);
  expect(await client.get('DataViews')).toHaveLength(3);
});

test('two files of one source in one import make one view', async () => {
  const { client, view } = await endedOn(
    { 'a.csv': mast(), 'b.csv': mast(FEBRUARY) },
    { AllTables: { Source: 'mast' } },
  );
  expect(await client.get('DataViews')).toHaveLength(1);
  expect((await client.designed(view)).rows).toHaveLength(72);
});

test('a view that came before its file, as from a link, is the one that the import ends on', async () => {
  const { view: shared } = await endedOn({ 'mast.csv': mast() });
  const { client } = await endedOn({ 'v.json': { ...shared, Id: 'shared', Name: 'From a colleague' } });
  expect((await endedOn({ 'mast.csv': mast() }, {}, client)).view.Id).toBe('shared');
});

test('a view that only has the name of the file is left alone', async () => {
  const { client } = await endedOn({ 'v.json': { ...newView('nothing', []), Id: 'x', Name: 'mast' } });
  expect((await endedOn({ 'mast.csv': mast() }, {}, client)).view.Name).toBe('mast 2');
});

test("a bulk upload ends on a copy of its view that shows all data, with the units of PI's metadata", async () => {
  const brought = newView('*', [property('V', { Label: '{IdentifyingValue}' })], {
    identify: metadata('Measurement'),
    DefaultStartIndex: at(-100),
    DefaultEndIndex: at(-50),
  });
  const Properties = [
    { Id: 'Time', IsKey: true, SdsType: { SdsTypeCode: 'DateTime' } },
    { Id: 'V', SdsType: { SdsTypeCode: 'Double' } },
  ];
  const files = {
    'types.json': [{ Id: 't', SdsTypeCode: 'Object', Properties }],
    'streams.json': [{ Id: 's1', TypeId: 't', Metadata: { Measurement: 'Power', engunits: 'kW' } }],
    'sdsdatas1.json': [{ Time: at(0), V: 1 }],
    'view.json': [brought],
  };
  const { client, view } = await endedOn(files, { ReadyCopy: true });
  expect(view).toMatchObject({ Name: 'v (all data)', Designer: { Columns: [{ From: 'Power', FromUnit: 'kW' }] } });
  expect((await client.designed(view)).rows).toEqual([[at(0), 1]]);
  expect((await client.get('DataViews/v')).DefaultEndIndex).toBe(at(-50));
  await endedOn(files, { ReadyCopy: true }, client);
  expect(await client.get('DataViews')).toHaveLength(2);
});
