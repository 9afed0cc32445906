import { expect, test } from 'vitest';
import { Client } from '../../api/testing';
import { imported } from './testing';

const BERLIN = { TimeZone: 'Europe/Berlin' };
const month = (number, value = 1) => `Time,Flow\n2024-0${number}-01 12:00,${value}`;

test("next month's file is read in the zone of its source, and the report says so", async () => {
  const { client } = await imported(month(1), BERLIN, 'plant-2024-01.csv');
  const { streams, notes } = await imported(month(2, 2), {}, 'plant-2024-02.csv', client);
  expect(streams).toEqual({
    'plant-2024-01.Flow': [
      ['2024-01-01T11:00:00Z', 1],
      ['2024-02-01T11:00:00Z', 2],
    ],
  });
  expect(notes).toContain("the settings of 'plant-2024-01', in the zone Europe/Berlin");
});

test('a workspace file carries the settings', async () => {
  const { client } = await imported(month(1), BERLIN, 'plant-2024-01.csv');
  const elsewhere = new Client();
  await elsewhere.import({ 'w.zip': (await client.send('GET', '../../Designer/Workspace')).bytes });
  const { streams } = await imported(month(7), {}, 'plant-2024-07.csv', elsewhere);
  expect(streams['plant-2024-01.Flow'][1][0]).toBe('2024-07-01T10:00:00Z');
});

test('the tags of a long table keep their zone under any file name', async () => {
  const long = (day) => `Tag,Time,Value\nFIC1,2024-01-0${day} 12:00,1\nFIC2,2024-01-0${day} 12:00,2`;
  const { client } = await imported(long(1), BERLIN, 'export.csv');
  const { streams, notes } = await imported(long(2), {}, 'other name.csv', client);
  expect(streams.FIC1.map(([time]) => time)).toEqual(['2024-01-01T11:00:00Z', '2024-01-02T11:00:00Z']);
  expect(notes).toContain("in the zone of 'export', Europe/Berlin");
});

test('a zone that is named wins, with a warning that it differs', async () => {
  const { client } = await imported(month(1), BERLIN, 'plant-2024-01.csv');
  const { streams, notes } = await imported(month(2), { TimeZone: 'UTC' }, 'plant-2024-02.csv', client);
  expect(streams['plant-2024-01.Flow'][1][0]).toBe('2024-02-01T12:00:00Z');
  expect(notes).toContain('so far were read as Europe/Berlin');
});

test('streams whose settings are not known are not continued without a word', async () => {
  const { client } = await imported(month(1), BERLIN, 'plant-2024-01.csv');
  client.host.workspace.namespace('n').sources.set('plant-2024-01', undefined);
  expect((await imported(month(2), {}, 'plant-2024-02.csv', client)).notes).toContain('Its times were read as UTC');
});

test('types and units follow their columns by name', async () => {
  const Columns = { 1: { Role: 'Text' }, 2: { Unit: 'kWh' } };
  const { client } = await imported('Time,Code,Meter\n2024-01-01,007,5', { Columns }, 'log-2024-01.csv');
  const { streams, report } = await imported('Time,Meter,Code\n2024-02-01,6,008', {}, 'log-2024-02.csv', client);
  expect(streams['log-2024-01.Code'].map(([, code]) => code)).toEqual(['007', '008']);
  expect(report.Tables[0].Columns[1]).toMatchObject({ Name: 'Meter', Unit: 'kWh' });
});

test('what the first file showed settles what the next leaves in doubt', async () => {
  const { client } = await imported('Time;Flow\n01/30/2024;1.5\n01/31/2024;2.25', {}, 'plant-2024-01.csv');
  const { streams } = await imported('Time;Flow\n02/01/2024;1,234', {}, 'plant-2024-02.csv', client);
  expect(streams['plant-2024-01.Flow'][2]).toEqual(['2024-02-01T00:00:00Z', 1234]);
});

test('a file with a like name and other columns takes nothing over', async () => {
  const settings = { ...BERLIN, Separator: 'semicolon' };
  const { client } = await imported('Time;Flow\n2024-01-01 12:00;1', settings, 'data.csv');
  const { streams } = await imported('Time,Level\n2024-01-01 12:00,3', {}, 'data (2).csv', client);
  expect(streams['data (2).Level']).toEqual([['2024-01-01T12:00:00Z', 3]]);
});
