import { beforeAll, expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at, byId, property, span, view } from '../../api/testing';

const client = new Client();
const HOUR = 3600;

/** An event every ten minutes for four hours, none of which lies on a row. */
const series = (valueAt, start = 60) => Array.from({ length: 24 }, (_, i) => [start + i * 600, valueAt(i)]);

beforeAll(async () => {
  const rising = series((i) => i + 2);
  await client.addSeries('ramp', rising);
  await client.addSeries('twin', rising);
  await client.addSeries('none', []);
  await client.addSeries('void', []);
  await client.addSeries(
    'later',
    series(() => 5, 24 * HOUR),
  );
  await client.addSeries(
    'nulls',
    series(() => null),
    { code: 'NullableDouble' },
  );
  await client.addSeries('last', [[3 * HOUR - 1, 5]]);
  await client.addSeries(
    'note',
    series(() => 'a'),
    { code: 'String' },
  );
  await client.addType('judged', { V: 'Double', Q: { code: 'String', IsQuality: true } });
  await client.addStream('bad', 'judged', { events: rising.map(([t, V]) => ({ Time: at(t), V, Q: 'Bad' })) });
});

const V = property('V', { Label: '{IdentifyingValue}' });
const Q = property('Q', { Label: '{IdentifyingValue} Q' });
const MEAN = property('V', { Label: 'mean', SummaryType: 'Mean', SummaryDirection: 'Forward' });
const { startIndex, endIndex } = span(0, 3 * HOUR);
const of = (query, Designer = undefined, more = {}, fields = [V]) =>
  view(query, fields, {
    identify: byId,
    Designer,
    DefaultStartIndex: startIndex,
    DefaultEndIndex: endIndex,
    DefaultInterval: '01:00:00',
    ...more,
  });
const entry = (settings) => of('ramp twin', { Columns: [{ From: 'ramp', ...settings }] });
const formula = (Formula, ...others) => ({ Columns: [{ Label: 'f', Formula }, ...others] });
const AVERAGE = { Take: 'Average' };
const MILLISECONDS = { DefaultInterval: '00:00:00.001', DefaultEndIndex: at(20 * HOUR) };

const problems = async (definition, asked = client) => (await asked.ok('POST', 'Designer/Problems', definition)).Items;
const empties = async (...given) => (await problems(...given)).filter(({ Code }) => Code === 'empty-column');

test.each([
  [of('ramp none'), "The column 'none' is empty in every row: the stream 'none' has no events."],
  [of('ramp later', AVERAGE), "'later' has no event in the range. Its data runs from 2024-01-02T00:00:00Z to"],
  [of('ramp later', { Rows: 'Stored' }), "'later' has no event in the range"],
  [of('ramp later', AVERAGE, MILLISECONDS), "'later' has no event in the range"],
  [of('ramp none', undefined, { Shape: 'Narrow' }), "'none' has no events"],
  [of('ramp nulls', AVERAGE), 'every event in the range is null'],
  [entry({ Valid: { Min: 100, Max: 200 } }), 'outside the valid values, from 100 up to 200'],
  [of('ramp bad', { BadQuality: ['Bad'] }), "left out as bad, by the quality 'Bad'"],
  [entry({ ...AVERAGE, While: '[twin] > 99' }), "the condition '[twin] > 99' is never true"],
  [entry({ MaxGap: '00:05:00' }), 'gaps of over 5 min are left empty'],
  [entry({ Between: 'Nothing' }), 'no value between its events'],
  [of('last', { ...AVERAGE, MinCoverage: 0.9 }), 'cover less than 90%'],
  [of('last', { Take: 'StandardDeviation' }), 'needs two events'],
  [of('ramp last', { ...AVERAGE, Filter: 'ISNULL([last])' }), 'the filter drops every row'],
  [of('ramp', formula('[ramp] / 0')), "'f' is empty in every row: the formula has no result"],
  [
    of('ramp none', formula('[none] + 1', { From: 'none', Hidden: true })),
    "its input 'none' is empty, because the stream",
  ],
  [
    of('ramp', { ...formula('[mean]'), Rows: 'Stored' }, {}, [V, MEAN]),
    'a summary has values only in rows at even steps',
  ],
  [of('none', undefined, {}, [MEAN]), "'mean' is empty in every row"],
  [of('ramp bad', { Take: 'Last', Columns: [{ From: 'ramp Q' }] }, {}, [V, Q]), "no item behind it has 'Q'"],
  [of('ramp none void', formula('[none]')), "3 columns are empty in every row: 'f', 'none', 'void'. For 'none', the"],
])('one warning names the column and the cause (%#)', async (definition, words) => {
  expect(await empties(definition)).toMatchObject([{ Severity: 'Warning', Message: expect.stringContaining(words) }]);
});

test.each([
  ['a value in just one of many rows', of('last', AVERAGE, { DefaultInterval: '00:00:00.01' })],
  ['a value in the last group only', view('none void ramp', [property('V')], { group: [byId] })],
  [
    'a value after more rows than are searched',
    of('later', { Between: 'Earlier' }, { DefaultInterval: '00:00:00.001', DefaultEndIndex: at(25 * HOUR) }),
  ],
  ['a count of nothing', of('ramp none', { Take: 'Count' })],
  ['a hidden column', of('ramp none', { Columns: [{ From: 'none', Hidden: true }] })],
  ['a table without rows', of('none', { Rows: 'Stored' })],
  ['a filter that leaves no rows', of('ramp none', { Filter: '[ramp] > 99' })],
])('%s is no empty column', async (_, definition) => {
  expect(await empties(definition)).toEqual([]);
});

test.each([
  ['range-misses-data', of('later', AVERAGE)],
  ['null-by-design', of('note')],
  ['null-by-design', of('ramp', { Rows: 'Stored' }, {}, [V, MEAN])],
  ['unknown-key', of('ramp', undefined, {}, [V, property('W', { Label: 'w' })])],
  ['unknown-column', of('ramp', formula('[gone] + 1', { From: 'gone' }))],
])('a column that %s explains is not reported again (%#)', async (code, definition) => {
  expect((await problems(definition)).map(({ Code }) => Code)).toEqual([code]);
});

test('a MaxGap that is too short is lengthened for the empty column alone, or the column is hidden', async () => {
  const [{ Fixes }] = await empties(entry({ MaxGap: '00:05:00' }));
  expect(Fixes.map(({ Title, Definition }) => [Title, Definition.Designer])).toEqual([
    ["Bridge gaps of up to 30 min in 'ramp'", { Columns: [{ From: 'ramp', MaxGap: '00:30:00' }] }],
    ["Hide 'ramp'", { Columns: [{ From: 'ramp', MaxGap: '00:05:00', Hidden: true }] }],
  ]);
});

test('no fix lets bad events back in, or hides all that the table has', async () => {
  expect(await empties(of('bad', { BadQuality: ['Bad'] }))).toMatchObject([{ Fixes: [] }]);
});

test.each(['solar', 'tanks', 'fleet'])('no finished view of the %s sample has an empty column', async (name) => {
  const sample = new Client(undefined, name);
  for (const part of SAMPLES[name].slice(0, 2)) await sample.import(part());
  const definitions = await sample.get('DataViews');
  expect(definitions.length).toBeGreaterThan(0);
  for (const definition of definitions) {
    const severities = (await empties(definition, sample)).map(({ Severity }) => Severity);
    // That step shows the holes which the next one closes.
    expect([definition.Id, severities]).toEqual([definition.Id, definition.Id === 'walk-through-4' ? ['Info'] : []]);
  }
});

test('a hole in the layout gets a note, whose fix hides it', async () => {
  const { Items } = await client.ok('POST', 'Designer/Problems', of('ramp bad', { Take: 'Last' }, {}, [V, Q]));
  const notes = Items.filter(({ Code }) => Code === 'empty-column');
  expect(notes).toMatchObject([{ Severity: 'Info', Message: expect.stringContaining('does not have that field') }]);
  expect(await empties(notes[0].Fixes[0].Definition)).toEqual([]);
});
