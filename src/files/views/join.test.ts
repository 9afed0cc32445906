import { expect, test } from 'vitest';
import { endedOn, historian, problems, table, withOptions } from './testing';

const process = table('Time,Temp,Flow', 241, 1, (i) => `${i},2`);
const lab = table('Time,Purity,Flow', 4, 60, (i) => `${90 + i},7`, 60);
const join = (client, view, source) => client.ok('POST', 'Designer/Files/Join', view, { query: { source } });

test("a second file's columns follow the first's, and names that are taken keep their meaning", async () => {
  const { client, view } = await endedOn({ 'process.csv': process });
  await endedOn({ 'lab.csv': lab }, {}, client);
  const Columns = [...view.Designer.Columns, { Label: 'Twice', Formula: '[Flow] * 2' }];
  const joined = await join(client, withOptions(view, { Columns }), 'lab');
  expect(joined.Designer.Columns.slice(3)).toEqual([
    { From: 'Purity (lab)', Label: 'Purity', MaxGap: '03:00:00' },
    { From: 'Flow (lab)', MaxGap: '03:00:00' },
  ]);
  const bySample = withOptions(joined, { Rows: 'Events', RowsOf: 'Purity (lab)', Stamp: 'End' });
  const { ids, rows } = await client.designed(bySample);
  expect(ids).toEqual(['Timestamp', 'Temp', 'Flow', 'Twice', 'Purity', 'Flow (lab)']);
  expect(rows[1].slice(1)).toEqual([90.5, 2, 4, 91, 7]);
  expect(await problems(client, joined)).toEqual([]);
  expect(await join(client, joined, 'lab')).toEqual(joined);
});

test('a file brings its own bad qualities and gaps, and columns without an entry stay in front', async () => {
  const { client, view } = await endedOn({ 'lab.csv': lab });
  await endedOn({ 'pi.csv': historian(['U1']) }, {}, client);
  const { Designer } = await join(client, withOptions(view, { Columns: undefined }), 'pi');
  expect(Designer.Columns.slice(0, 3)).toEqual([
    { From: 'Flow' },
    { From: 'Purity' },
    { From: 'U1_FIC101.PV', MaxGap: '00:30:00', BadQuality: ['Bad'] },
  ]);
});

test('a keyed file brings its groups, in each of which the other columns repeat', async () => {
  const { client, view } = await endedOn({ 'lab.csv': lab });
  await endedOn({ 'pumps.csv': 'Time,Pump,Speed\n2024-01-01 01:00,P1,1\n2024-01-01 01:00,P2,2' }, {}, client);
  const { ids, rows } = await client.designed(await join(client, view, 'pumps'));
  expect(ids).toEqual(['Timestamp', 'Pump', 'Purity', 'Flow', 'Speed']);
  expect(rows[4].slice(1)).toEqual(['P2', 90, 7, 2]);
});

test('the list says which files a view has, and one with another index is refused', async () => {
  const { client, view } = await endedOn({ 'lab.csv': lab });
  await endedOn({ 'well.csv': 'Depth [m],Gamma\n1000.5,5\n1001.5,7' }, {}, client);
  expect(await client.ok('POST', 'Designer/Files', view)).toEqual([
    { Source: 'lab', ColumnCount: 2, IndexTypeCode: 'DateTime', IsInView: true },
    { Source: 'well', ColumnCount: 1, IndexTypeCode: 'Double', IsInView: false },
  ]);
  await expect(join(client, view, 'well')).rejects.toThrow('another kind of index');
});

test('a file whose name holds the name of another is a file of its own', async () => {
  const { client, view } = await endedOn({ 'plant.csv': process });
  expect((await endedOn({ 'plant lab.csv': lab }, {}, client)).view.Name).toBe('plant lab');
  expect((await client.designed(view)).ids).toEqual(['Timestamp', 'Temp', 'Flow']);
});
