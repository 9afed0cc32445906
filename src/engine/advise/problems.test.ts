import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { SAMPLES } from '../../../mocks/samples';
import { Client, at, byId, field, metadata, property, span, view } from '../../api/testing';

const client = new Client();
const POINTS = [
  [0, 1],
  [10, 2],
];

beforeAll(async () => {
  for (const Turbine of ['T1', 'T2', 'T3']) {
    for (const [Measurement, uom] of [
      ['Wind Speed', 'm/s'],
      ['Power', 'kW'],
    ]) {
      await client.addSeries(`${Turbine}.${Measurement}`, POINTS, {
        uom,
        metadata: { Turbine, Measurement, Site: Turbine === 'T3' ? 'north ' : 'North' },
      });
    }
  }
  await client.addSeries('note', [[0, 'a']], { code: 'String' });
  await client.addSeries('held', [[0, 'a']], { code: 'String', InterpolationMode: 1 });
  await client.addType('depth', { V: 'Double' }, 'Double');
  await client.addStream('well', 'depth');
});

const problems = async (definition, query = {}) =>
  (await client.ok('POST', 'Designer/Problems', definition, { query })).Items;
const V = property('V');
const TIDY = { group: [metadata('Turbine')], identify: metadata('Measurement') };
const farm = (more = TIDY, fields = [V], query = 'Turbine:*') => view(query, fields, more);
const searching = (query) => farm(TIDY, [V], query);
const ranged = (from, to) => ({
  ...farm(),
  DefaultStartIndex: span(from, to).startIndex,
  DefaultEndIndex: span(from, to).endIndex,
});
const many = (count) => Array.from({ length: count }, (_, i) => property('V', { Label: `c${i}` }));

// The code, a view that raises it, a near miss, and what its first fix is called.
test.each([
  ['invalid', view('(', [V]), farm(), undefined],
  ['empty-query', searching('Turbin:T1'), searching('Turbine:T1'), 'Search for Turbine:T1'],
  ['empty-query', searching('Measurement:Powr'), searching('Measurement:Pow*'), 'Search for Measurement:Power'],
  ['empty-query', searching('Pow'), searching('Power'), 'Search for *Pow*'],
  ['empty-query', farm({ ...TIDY, kind: 'Asset' }), farm(), 'Search streams'],
  [
    'loose-query',
    searching('Turbine:* NOT Power'),
    searching('Turbine:* AND NOT Power'),
    'Search for Turbine:* AND NOT Power',
  ],
  ['loose-query', searching('T1 and not Power'), searching('T1 "and" Power'), 'Search for T1 AND NOT Power'],
  ['loose-query', searching('T1.*'), searching('T1*'), 'Search for "T1."*'],
  [
    'loose-query',
    searching('Measurement:Wind Speed'),
    searching('Measurement:Wind T2'),
    'Search for Measurement:"Wind Speed"',
  ],
  ['ineligible-items', view('well', [V]), view('well', [V], { IndexTypeCode: 'Double' }), 'Use the index type Double'],
  ['no-fields', farm(TIDY, []), farm(), 'Show its properties'],
  [
    'unknown-key',
    farm({ group: [metadata('Turbin')] }),
    farm({ group: [metadata(['Turbin', 'turbine'])] }),
    'Use Turbine',
  ],
  ['ambiguous-items', farm({ group: TIDY.group }), farm(), 'Identify by Measurement'],
  ['ambiguous-items', farm({ identify: TIDY.identify }), farm({ identify: field('Id') }), 'Identify by Id'],
  [
    'duplicate-labels',
    farm(TIDY, [V, property('V', { SummaryType: 'Mean' })]),
    farm(),
    'Add {SummaryType} to the labels',
  ],
  ['similar-values', farm({ group: [metadata('Site')] }), farm({ group: [metadata('Site')] }, [V], 'T1 T2'), undefined],
  [
    'sparse-table',
    farm({ group: TIDY.group }),
    farm({ group: TIDY.group }, [V], 'T1 T2'),
    'Replace all fields. Rows for each Turbine; a column for each Measurement',
  ],
  ['mixed-units', farm({ group: [byId] }), farm({ group: [byId] }, [V], 'Power'), 'Show the unit column'],
  ['mixed-types', farm({ group: [byId] }, [V], 'Power held'), farm({ identify: byId }, [V], 'Power held'), undefined],
  ['null-by-design', view('note', [V]), view('held', [V]), 'Hold each value until the next'],
  [
    'null-by-design',
    view('held', [property('V', { SummaryType: 'Mean' })]),
    farm(TIDY, [property('V', { SummaryType: 'Mean' })]),
    'Drop the summary',
  ],
  ['range-misses-data', ranged(11, 20), ranged(10, 20), "Use the data's range"],
  ['too-wide', farm({}, many(200)), view('held', many(999)), 'Group by Id, and show the unit column'],
])('%s is raised, and not by a near miss (%#)', async (code, raising, nearMiss, fix) => {
  const found = (await problems(raising)).find(({ Code }) => Code === code);
  expect([found?.Code, found?.Fixes[0]?.Title]).toEqual([code, fix]);
  expect((await problems(nearMiss)).map(({ Code }) => Code)).not.toContain(code);
});

test('a definition that would be refused gives all its faults, each with its pointer', async () => {
  const found = await problems(view('(', [property('V', { Label: ' ' })], { group: [V] }));
  expect(found.map(({ Path }) => Path)).toEqual([
    '/Queries/0/Value',
    '/DataFieldSets/0/DataFields/0/Label',
    '/GroupingFields/0/Source',
  ]);
});

test('every fix and every suggestion is a valid definition, and a fix removes its problem', async () => {
  const describing = fc.constantFrom(
    byId,
    field('Name'),
    ...['Turbine', 'Measurement', 'Site', 'Turbin'].map((key) => metadata(key)),
  );
  const data = fc.oneof(
    describing,
    fc.constantFrom(V, property('W'), property('V', { Label: 'x' }), property('V', { SummaryType: 'Count' })),
  );
  const query = fc.constantFrom(
    '*',
    '',
    'T1',
    'T1.*',
    'Pow',
    'T1 NOT Power',
    'well',
    'note or held',
    'Measurement:Wind Speed',
  );
  const views = fc.tuple(
    query,
    fc.array(data, { maxLength: 3 }),
    fc.record({ group: fc.array(describing, { maxLength: 2 }), identify: fc.option(describing) }),
  );
  await fc.assert(
    fc.asyncProperty(views, async (parts) => {
      for (const { Code, Path, Fixes } of await problems(view(...parts), span(20, 30))) {
        for (const { Definition } of Fixes) {
          const after = await problems(Definition, { fixes: false });
          expect(
            after.filter((other) => other.Code === 'invalid' || (other.Code === Code && other.Path === Path)),
          ).toEqual([]);
        }
      }
      for (const { Definition } of (await client.ok('POST', 'Designer/Suggestions', view(...parts))).Items) {
        const codes = (await problems(Definition, { fixes: false })).map(({ Code }) => Code);
        expect(
          codes.filter((code) => ['invalid', 'duplicate-labels', 'ambiguous-items', 'unknown-key'].includes(code)),
        ).toEqual([]);
      }
    }),
  );
});

test('the best layout has rows for what repeats and columns for what is measured, whatever the keys are called', async () => {
  const plant = new Client();
  for (const a of ['P1', 'P2'])
    for (const b of ['Flow', 'Head', 'Speed'])
      await plant.addSeries(`${a}${b}`, POINTS, { metadata: { Zz: a, Aa: b } });
  const [{ Definition }] = (await plant.ok('POST', 'Designer/Suggestions', view('*', []))).Items;
  expect((await plant.table(Definition, {})).ids).toEqual(['Timestamp', 'Zz', 'Flow', 'Head', 'Speed']);
});

test.each([
  ['solar', ['inverter-power', 'daily-output', 'energy-and-run-hours', 'inverter-assets', 'walk-through-5']],
  ['tanks', ['tank-farm']],
])('the finished views of the %s sample have no problems', async (name, ids) => {
  const sample = new Client(undefined, name);
  await sample.import(SAMPLES[name][0]());
  for (const id of ids)
    expect(await sample.ok('POST', 'Designer/Problems', await sample.get(`DataViews/${id}`))).toEqual({ Items: [] });
});

test('on the solar sample the best layout joins the weather to the inverters by site', async () => {
  const sample = new Client();
  await sample.import(SAMPLES.solar[0]());
  const [{ Definition }] = (
    await sample.ok('POST', 'Designer/Suggestions', await sample.get('DataViews/inverter-power'))
  ).Items;
  expect((await sample.table(Definition, { count: 1 })).ids).toEqual([
    'Timestamp',
    'Site',
    'Meter',
    'Inverter',
    'Power In',
    'Power Out',
    'Temperature',
    'CloudCover',
    'SolarRadiation',
  ]);
});

test.each([
  [0, 'Extrapolated', /before the first event, 1 at/],
  [1, 'Stored', /Stored: 1 at/],
  [2, 'Interpolated', /between 1 at .* and 2 at .*straight line/],
])('the cell in row %i is %s', async (row, Kind, words) => {
  const query = { ...span(-5, 15, '00:00:05'), row, column: 1 };
  const definition = view('Id:T1.Power', [V]);
  expect(await client.ok('POST', 'Designer/Origin', definition, { query })).toMatchObject({
    Kind,
    ItemId: 'T1.Power',
    How: expect.stringMatching(words),
  });
  expect(await client.ok('POST', 'Designer/Extrapolated', definition, { query })).toEqual([
    [],
    [
      [0, 1],
      [4, 5],
    ],
  ]);
});

test('a chart of many rows keeps a spike of one, and a profile says when it is a sample', async () => {
  const plant = new Client();
  await plant.addSeries('s', [
    [0, 0],
    [77_776, 0],
    [77_777, 99],
    [77_778, 0],
    [200_000, 0],
  ]);
  const ask = (name) =>
    plant.ok('POST', `Designer/${name}`, view('s', [V]), { query: { ...span(0, 200_000), column: 1, group: 0 } });
  const [{ Y }] = (await ask('Chart')).Lines;
  expect([Math.max(...Y), Y.length < 2500, (await ask('Profiles')).IsSample]).toEqual([99, true, true]);
});

test('a misspelled property and query id are mended together, and no other fix drops what they hold', async () => {
  const client = new Client();
  await client.addSeries('s');
  const { GroupingFields, ...rest } = view('*', [property('W')], { group: [byId], CreatedDate: at(0) });
  const misspelled = { ...rest, GroupingFeilds: GroupingFields };
  const problems = async (definition) => (await client.ok('POST', 'Designer/Problems', definition)).Items;
  expect((await problems(misspelled)).map(({ Code, Fixes }) => [Code, Fixes.length]).slice(0, 2)).toEqual([
    ['unknown-property', 1],
    ['unknown-key', 0],
  ]);
  const [{ Path, Fixes }] = await problems({ ...misspelled, Queries: [{ Id: 'other', Value: '*' }] });
  expect(Path).toBe('/DataFieldSets/0/QueryId');
  expect(Fixes[0].Title).toBe('Use the query other, and rename GroupingFeilds to GroupingFields');
  expect(Fixes).toMatchObject([{ Definition: { GroupingFields: [byId], DataFieldSets: [{ QueryId: 'other' }] } }]);
});
