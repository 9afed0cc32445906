import { beforeAll, expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at, byId, property, span, view } from '../../api/testing';

const client = new Client();
const HOUR = 3600;
const RANGE = span(0, 3 * HOUR, '01:00:00');
const CODES = [
  'gap-bridged',
  'bad-values',
  'held-past-data',
  'state-as-line',
  'direction-averaged',
  'unknown-column',
  'segment-summary',
];

/** An event every ten minutes for four hours, and one at their end. Where the value is undefined there is none. */
const series = (valueAt, count = 25) =>
  Array.from({ length: count }, (_, i) => [i * 600, valueAt(i)]).filter(([, value]) => value !== undefined);
const inGap = (i) => i > 5 && i < 18;

beforeAll(async () => {
  const add = (id, valueAt, more = {}) => client.addSeries(id, series(valueAt, more.count), more);
  await add('ramp', (i) => i);
  await add('gappy', (i) => (inGap(i) ? undefined : i));
  await add('skips', (i) => (i === 6 ? undefined : i));
  await add('site', (i) => (inGap(i) ? undefined : 'North'), { code: 'String', InterpolationMode: 1 });
  await add('phase', (i) => (inGap(i) ? undefined : `p${i}`), { code: 'String', InterpolationMode: 1 });
  await add('dead', (i) => i, { count: 8 });
  await add('sentinel', (i) => (i === 7 ? -9999 : 11));
  await add('watts', (i) => (i === 7 ? -9999 : (i % 6) * 100_000));
  await add('late', (i) => (i === 25 ? -9999 : 11), { count: 30 });
  await add('pressure', (i) => 975 + i);
  await add('signed', (i) => -9999 + i * 1000);
  await add('running', () => 1, { count: 10, InterpolationMode: 1 });
  await add('state', (i) => Number(i % 6 < 2));
  await add('levels', (i) => i % 3);
  await add('flag', (i) => i % 2 === 0, { code: 'Boolean' });
  await add('north', (i) => (i % 2 ? 350 : 20), { uom: 'degree' });
  await add('south', (i) => (i % 2 ? 170 : 200), { uom: 'degree' });
  await add('warm', (i) => (i % 2 ? 350 : 20), { uom: '°C' });
  await client.addType('judged', { V: 'Double', Q: { code: 'String', IsQuality: true } });
  for (const Q of ['Bad', 'Uncertain']) {
    const events = series((i) => i).map(([t, i]) => ({ Time: at(t), V: i === 7 ? 71 : 11, Q: i === 7 ? Q : 'Good' }));
    await client.addStream(Q, 'judged', { events });
  }
});

const of = (id, Designer = undefined, field = {}) =>
  view(`Id:${id}`, [property('V', { Label: '{IdentifyingValue}', ...field })], {
    identify: byId,
    Designer,
    DefaultStartIndex: RANGE.startIndex,
    DefaultEndIndex: RANGE.endIndex,
    DefaultInterval: RANGE.interval,
  });
const averaged = (id) => of(id, { Take: 'Average' });
const summarised = (id, SummaryType, SummaryDirection = 'Forward') =>
  of(id, undefined, { SummaryType, SummaryDirection });
const problems = async (definition, asked = client) => (await asked.ok('POST', 'Designer/Problems', definition)).Items;
const cellsOf = async (definition) =>
  (await client.designed(definition)).rows.map(([, cell]) => (cell === null ? null : Number(cell.toFixed(6))));

// The code, a view that raises it, words of its message, and the first data column after each fix.
test.each([
  ['gap-bridged', of('gappy'), /gap of 2.17 h from 2024-01-01T00:50:00Z.*every 10 min/, [[0, null, null, 18]]],
  ['gap-bridged', of('gappy', { Take: 'Duration' }), /gappy/, [[0.833333, null, null, 1]]],
  ['gap-bridged', of('(dead OR ramp)'), /'dead' is drawn across a gap of 2.83 h from/, [[0, 6, null, null]]],
  [
    'gap-bridged',
    of('(running OR state)', { Take: 'Duration', Between: 'Earlier' }),
    /'running'/,
    [[1, 1, null, null]],
  ],
  ['bad-values', averaged('sentinel'), /-9999/, [[11, 11, 11, 11]]],
  ['bad-values', averaged('watts'), /-9999/, [[250_000, 280_000, 250_000, 250_000]]],
  ['bad-values', summarised('sentinel', 'Minimum'), /-9999/, [[11, 11, 11, 11]]],
  ['bad-values', averaged('Bad'), /^1 event of the quality 'Bad' feeds/, [[11, 11, 11, 11]]],
  ['bad-values', summarised('Bad', 'Maximum'), /'Bad'/, [[11, 11, 11, 11]]],
  ['bad-values', of('Bad', { Columns: [{ From: 'Bad', Take: 'Count', BadQuality: ['x'] }] }), /Bad/, [[6, 5, 6, 6]]],
  ['held-past-data', of('running', { Take: 'Duration' }), /after 2024-01-01T01:30:00Z/, [[1, 0.5, null, null]]],
  [
    'held-past-data',
    of('running', { Take: 'Integral', TimeZone: 'Asia/Tokyo' }),
    /after 2024-01-01T10:30:00\+09:00/,
    [[1, 0.5, null, null]],
  ],
  ['state-as-line', of('state', { Take: 'Integral' }), /only 0 and 1/, [[0.333333, 0.333333, 0.333333, 0.333333]]],
  ['direction-averaged', averaged('north'), /crosses north/, [[5, 5, 5, 5]]],
  ['direction-averaged', summarised('north', 'Mean'), /crosses north/, [[5, 5, 5, 5]]],
  [
    'unknown-column',
    of('ramp', { Columns: [{ From: 'rampp', Take: 'Count' }] }),
    /no data column 'rampp'/,
    [
      [6, 6, 6, 6],
      [0, 6, 12, 18],
    ],
  ],
  ['unknown-column', of('ramp', { Rows: 'Events', RowsOf: 'rampp' }), /no rows/, [[...Array(19).keys()]]],
  ['segment-summary', summarised('ramp', 'Mean'), /not their plain average/, [[2.5, 8.5, 14.5, 20.5]]],
  ['segment-summary', summarised('ramp', 'Total', 'Backward'), /Integral/, [[0, 21, 57, 93]]],
])('%s is raised, and each fix gives the right numbers (%#)', async (code, definition, words, fixed) => {
  const found = (await problems(definition)).find(({ Code }) => Code === code);
  expect(found?.Message).toMatch(words);
  expect(await Promise.all(found.Fixes.map(({ Definition }) => cellsOf(Definition)))).toEqual(fixed);
  for (const { Definition } of found.Fixes) expect(await problems(Definition)).toEqual([]);
});

test.each([
  ['one missing reading', of('skips')],
  ['a gap that a plain average leaves empty', averaged('gappy')],
  ['a gap within the MaxGap', of('gappy', { MaxGap: '12:00:00' })],
  ['a line that ends before the others', of('(dead OR ramp)', { Take: 'Integral' })],
  ['a gap in stored rows', of('gappy', { Rows: 'Stored' })],
  ['a gap in a text that never changes', averaged('site')],
  ['a real reading of 999', averaged('pressure')],
  ['a real reading of -9999', averaged('signed')],
  ['a sentinel after the last window', averaged('late')],
  ['an uncertain quality', averaged('Uncertain')],
  ['a line, which ends with its data', of('running', { Take: 'Duration', Between: 'Line' })],
  ['a held value that adds up nothing', of('running', { Take: 'TimeAverage' })],
  ['three levels', of('levels')],
  ['a boolean', of('flag', { Take: 'Integral' })],
  ['a state that is meant as a line', of('state', { Between: 'Line' })],
  ['a direction around south', averaged('south')],
  ['a temperature in degrees', averaged('warm')],
  ['the highest direction', of('north', { Take: 'Maximum' })],
  ['a name in another case', of('ramp', { Columns: [{ From: 'RAMP' }] })],
  ["the service's maximum", summarised('ramp', 'Maximum')],
])('%s is no problem', async (_, definition) => {
  expect(await problems(definition)).toEqual([]);
});

test('a gap in a text that changes is a problem', async () => {
  expect(await problems(averaged('phase'))).toMatchObject([{ Code: 'gap-bridged' }]);
});

test('a gap in a view with groups is told with its group', async () => {
  const grouped = view('Id:gappy OR Id:ramp', [property('V', { Label: 'V' })], { group: [byId] });
  expect((await problems(grouped))[0].Message).toMatch(/^'V' in the group 'gappy' is drawn across a gap/);
});

test('a fix keeps the order of the columns', async () => {
  const definition = of('(ramp OR sentinel OR warm)', { Take: 'Average' });
  const [{ Fixes }] = await problems(definition);
  expect((await client.designed(Fixes[0].Definition)).ids).toEqual((await client.designed(definition)).ids);
});

test.each(['solar', 'tanks', 'fleet'])('no view of the %s sample has a problem of its options', async (name) => {
  const sample = new Client(undefined, name);
  // Of the fleet, the types, the view and one station are enough.
  for (const part of SAMPLES[name].slice(0, 2)) await sample.import(part());
  const definitions = await sample.get('DataViews');
  expect(definitions.length).toBeGreaterThan(0);
  for (const definition of definitions) {
    const found = (await problems(definition, sample)).filter(({ Code }) => CODES.includes(Code));
    expect([definition.Id, found]).toEqual([definition.Id, []]);
  }
});
