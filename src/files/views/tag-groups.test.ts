import { expect, test } from 'vitest';
import { findTagPattern } from './tag-pattern';
import { endedOn, historian, problems, withOptions } from './testing';

const group = (client, view) => client.ok('POST', 'Designer/TagGroups', view);

test.each([
  ['U1_FIC101.PV U1_TI1.PV U2_FIC101.PV U2_TI1.PV AMBIENT.T', ['U1', 'U2'], 'FIC101.PV'],
  ['Site.North.Flow Site.North.Temp Site.South.Flow Site.South.Temp', ['North', 'South'], 'Site.Flow'],
  ['Flow_P1 Flow_P2 Speed_P1 Speed_P2', ['P1', 'P2'], 'Flow'],
])('the units in %s are found', (tags, Units, Rest) => {
  expect(findTagPattern(tags.split(' '))).toMatchObject({ Units, Rest });
});

test.each(['Spd80mN Spd80mS Dir78mS', 'U1_Flow U2_Level U3_Speed', 'U1_Flow U2_Flow'])('%s has no pattern', (tags) => {
  expect(findTagPattern(tags.split(' '))).toBeUndefined();
});

test('grouping gives a row for each unit and time, and carries the options over', async () => {
  const { client, view, report } = await endedOn({ 'pi.csv': historian() });
  expect(report.Tables[0].TagPattern).toMatchObject({ UnitCount: 2, Rest: 'FIC101.PV' });
  const open = { From: 'U1_XV103.ST', Label: 'Open', Take: 'Duration', While: '[U1_XV103.ST] = "OPEN"', MaxGap: '' };
  const Columns = [...view.Designer.Columns, open];
  const grouped = await group(client, withOptions(view, { Rows: 'Interpolated', Columns }));
  const { ids, rows } = await client.designed(grouped);
  expect(ids).toEqual(['Timestamp', 'Unit', 'FIC101.PV', 'TI102.PV', 'XV103.ST', 'Open']);
  expect(rows[3]).toEqual(['2024-01-01T00:00:00Z', 'U2', 12, 12, 'CLOSED', 0.5]);
  expect(await problems(client, grouped)).toEqual([]);
  expect(await client.ok('POST', 'Designer/TagPattern', grouped)).toBeNull();
  expect(await client.get('Streams/U2_TI102.PV/Metadata')).toEqual({
    Source: 'pi',
    Measurement: 'U2_TI102.PV',
    Unit: 'U2',
    Signal: 'TI102.PV',
  });
});

test('grouping again after an undo uses the same metadata', async () => {
  const { client, view } = await endedOn({ 'pi.csv': historian() });
  expect(await group(client, view)).toEqual(await group(client, view));
});

test("next month's new tags and units join the grouped view", async () => {
  const { client, view } = await endedOn({ 'pi-2024-01.csv': historian() });
  await client.ok('PUT', 'DataViews/pi-2024-01', await group(client, view));
  const next = await endedOn({ 'pi-2024-02.csv': historian(['U1', 'U2', 'U3'], 50_000, ['PI9.PV']) }, {}, client);
  const { ids, rows } = await client.designed(next.view);
  expect(ids).toEqual(['Timestamp', 'Unit', 'FIC101.PV', 'TI102.PV', 'XV103.ST', 'PI9.PV']);
  expect(new Set(rows.map(([, unit]) => unit))).toEqual(new Set(['U1', 'U2', 'U3']));
  expect(await client.get('DataViews')).toHaveLength(1);
});
