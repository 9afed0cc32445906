import { beforeAll, expect, test } from 'vitest';
import { Client, metadata, property, view } from '../testing';

const client = new Client();
const value = property('V', { Label: '{IdentifyingValue}' });
const plant = (Designer = undefined, more = {}) =>
  view('*', [value], { identify: metadata('Name'), group: [metadata('Unit', { Label: 'Unit' })], Designer, ...more });
const ask = (route, definition, column = []) =>
  client.ok('POST', `Designer/${route}`, definition, { query: { column } });

beforeAll(async () => {
  const rising = Array.from({ length: 64 }, (_, i) => [i, i === 9 ? -9999 : i]);
  await client.addSeries('p1', rising, { uom: 'kW', metadata: { Name: 'Power', Unit: 'U1', Source: 'june' } });
  await client.addSeries(
    'v1',
    [
      [0, 'OPEN'],
      [5, 'SHUT'],
      [9, 'OPEN'],
    ],
    { code: 'String', metadata: { Name: 'Valve', Unit: 'U2' } },
  );
});

test("the view's own columns are listed alike in both shapes, whatever the options hide", async () => {
  const expected = [
    { Id: 'Power', Label: 'Power', TypeCode: 'NullableDouble', Uom: 'kW', IsSignal: true, Origin: 'june' },
    { Id: 'Valve', Label: 'Valve', TypeCode: 'String', IsSignal: true, Origin: 'q' },
  ];
  expect(await ask('ViewColumns', plant({ OnlyListed: true }))).toMatchObject(expected);
  expect(await ask('ViewColumns', plant(undefined, { Shape: 'Narrow' }))).toMatchObject(expected);
});

test('a sketch follows the signal and not a lone outlier, and text has none', async () => {
  const [power, valve, unknown] = await ask('Sketches', plant(), ['Power', 'Valve', 'Nothing']);
  expect(power.Points).toHaveLength(32);
  expect(power.Points).toEqual(power.Points.toSorted((a, b) => a - b));
  expect([valve.Points, unknown.Points]).toEqual([[], []]);
});

test('the values of a grouping column and of a text signal are listed once each', async () => {
  expect(await ask('ColumnValues', plant(), 'Unit')).toEqual({
    Values: ['U1', 'U2'],
    HasEmpty: false,
    IsComplete: true,
  });
  expect((await ask('ColumnValues', plant(), 'Valve')).Values).toEqual(['OPEN', 'SHUT']);
});

test('takes come with the units that they give, and the units on offer are those that the table takes', async () => {
  const energy = { From: 'Power', Label: 'Energy', FromUnit: 'W', Take: 'Integral' };
  const { Takes, Units } = await ask('ColumnChoices', plant({ Columns: [energy] }), 'Energy');
  const units = Object.fromEntries(Takes.map(({ Take, Uom }) => [Take, Uom]));
  expect(units).toMatchObject({ Average: 'W', Integral: 'Wh', Duration: 'h', Count: undefined });
  expect(Units).toContain('MWh');
  expect(Units).not.toContain('MW');
  for (const Unit of Units) await ask('Outline', plant({ Columns: [{ ...energy, Unit }] }));

  const ofText = await ask('ColumnChoices', plant(), 'Valve');
  expect(ofText.Takes.map(({ Take }) => Take)).toEqual([
    'Value',
    'Duration',
    'Count',
    'First',
    'Last',
    'Starts',
    'Coverage',
  ]);
});
