import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, at, byId, metadata, property, runs, span, view } from '../../api/testing';
import { INTERPOLATION_MODES } from '../../model/codes';

const points = fc
  .uniqueArray(fc.tuple(fc.nat(60), fc.option(fc.integer({ min: -50, max: 50 }), { freq: 6 })), {
    selector: ([t]) => t,
    maxLength: 45,
    size: 'max',
  })
  .map((list) => list.sort(([a], [b]) => a - b));
const modes = fc.record({
  InterpolationMode: fc.constantFrom(...Object.keys(INTERPOLATION_MODES)),
  ExtrapolationMode: fc.constantFrom('All', 'None', 'Forward', 'Backward'),
});

/** The rule for one index, written as plainly as it can be. */
function valueAt(list, t, { InterpolationMode, ExtrapolationMode }) {
  const mode = INTERPOLATION_MODES[InterpolationMode];
  const [before, after] = [list.findLast(([time]) => time <= t), list.find(([time]) => time >= t)];
  if (before?.[0] === t) return before[1];
  if (mode === 3 || !list.length) return null;
  if (!before || !after)
    return mode < 3 && ['All', before ? 'Forward' : 'Backward'].includes(ExtrapolationMode)
      ? (before ?? after)[1]
      : null;
  const [a, b] = [before[1], after[1]];
  if (mode === 1 || mode === 2) return mode === 1 ? a : b;
  if (a === null || b === null) return mode === 4 ? a : mode === 5 ? b : null;
  return a + ((b - a) * (t - before[0])) / (after[0] - before[0]);
}

function summariesOver(list, from, to, settings) {
  const mode = INTERPOLATION_MODES[settings.InterpolationMode];
  if (mode === 3) return [null, null, null, null];
  const stored = list.filter(([t, v]) => t >= from && t <= to && v !== null).map(([, v]) => v);
  const all = [from, ...list.map(([t]) => t).filter((t) => t > from && t < to), to].map((t) => [
    t,
    valueAt(list, t, settings),
  ]);
  const known = all.filter(([, v]) => v !== null);
  const mean = (series, left, right, weighted) => {
    const samples = series.slice(1).flatMap(([t, b], i) => {
      const [start, a] = series[i];
      const value = left.includes(mode) ? a : right.includes(mode) ? b : a === null || b === null ? null : (a + b) / 2;
      return value === null ? [] : [[value, weighted ? t - start : 1]];
    });
    if (!samples.length) return known.length === 1 ? known[0][1] : null;
    return samples.reduce((sum, [v, w]) => sum + v * w, 0) / samples.reduce((sum, [, w]) => sum + w, 0);
  };
  return [
    stored.length,
    stored.length ? Math.min(...stored) : null,
    mean(known, [1], [2], false),
    mean(all, [1, 4], [2, 5], true),
  ];
}

const near = (value) => (value === null ? null : expect.closeTo(value, 9));

test('values and summaries follow the plain rules in every mode', async () => {
  const summaries = ['Count', 'Minimum', 'Mean', 'WeightedMean'];
  await fc.assert(
    fc.asyncProperty(
      points,
      modes,
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      async (list, settings, step, backward) => {
        const client = new Client();
        await client.addSeries('s', list, settings);
        const SummaryDirection = backward ? 'Backward' : 'Forward';
        const fields = [
          property('V'),
          ...summaries.map((SummaryType) => property('V', { SummaryType, SummaryDirection })),
        ];
        const { rows } = await client.table(view('s', fields), span(-3, 64, `00:00:${step}`));
        rows.forEach(([, ...cells], k) => {
          const t = -3 + k * step;
          const window = backward ? [t - step, t] : [t, t + step];
          expect(cells).toEqual([valueAt(list, t, settings), ...summariesOver(list, ...window, settings)].map(near));
        });
      },
    ),
    runs(300),
  );
});

test('pages join up to the unpaged table, in both shapes and both kinds of rows', async () => {
  const streams = fc.array(fc.record({ list: points, Site: fc.constantFrom('a', 'b') }), {
    minLength: 1,
    maxLength: 3,
  });
  const layout = fc.record({
    Shape: fc.constantFrom('Standard', 'Narrow'),
    group: fc.constantFrom([], [byId], [metadata('Site')]),
  });
  await fc.assert(
    fc.asyncProperty(
      streams,
      layout,
      fc.constantFrom('Interpolated', 'Stored'),
      fc.integer({ min: 1, max: 17 }),
      async (all, more, mode, count) => {
        const client = new Client();
        for (const [i, { list, Site }] of all.entries()) await client.addSeries(`s${i}`, list, { metadata: { Site } });
        const definition = view(
          '*',
          [property('V', { IncludeUom: true }), property('V', { SummaryType: 'Mean' })],
          more,
        );
        await client.ok('PUT', 'DataViews/v', definition);
        const range = span(5, 40, '00:00:04');
        const rows = [];
        for (let url = `DataViews/v/Data/${mode}?${new URLSearchParams({ ...range, form: 'table', count })}`; url;) {
          const page = await client.send('GET', url);
          rows.push(...page.json.Rows);
          url = page.headers.get('Next-Page');
        }
        expect(rows).toEqual((await client.table(definition, range, mode)).rows);
      },
    ),
  );
});

test('a text index has stored rows only', async () => {
  const client = new Client();
  await client.addType('t', { V: 'Int32' }, 'String');
  await client.addStream('s', 't', { events: ['b', 'A', 'C'].map((Time, V) => ({ Time, V })) });
  const definition = view('s', [property('V')], { IndexTypeCode: 'String' });
  const range = { startIndex: 'A', endIndex: 'z' };
  expect((await client.table(definition, range, 'Stored')).rows).toEqual([
    ['A', 1],
    ['b', 0],
    ['C', 2],
  ]);
  await expect(client.table(definition, { ...range, interval: '1' })).rejects.toThrow(/cannot be interpolated/);
});

test('64-bit integers are interpolated and compared with every digit', async () => {
  const client = new Client();
  await client.addSeries(
    's',
    [
      [0, '9007199254740993'],
      [2, '9007199254740997'],
    ],
    { code: 'Int64' },
  );
  const definition = view('s', [property('V'), property('V', { SummaryType: 'Maximum' })]);
  const { text } = await client.send('POST', 'Preview/DataViews/Data/Interpolated', definition, {
    query: { ...span(1, 1), form: 'csv' },
  });
  expect(text).toBe(`${at(1).replace('Z', '.0000000Z')},9007199254740995,9007199254740997\r\n`);
});

test('a narrow view keeps its Uom column when the field that asks for it finds nothing', async () => {
  const client = new Client();
  await client.addSeries('a', [[0, 1]], { uom: 'kW' });
  const definition = view('a', [property('V')], { Shape: 'Narrow' });
  definition.Queries.push({ Id: 'none', Value: 'nothing' });
  definition.DataFieldSets.push({ QueryId: 'none', DataFields: [property('V', { IncludeUom: true })] });
  expect(await client.table(definition, span(0, 0))).toEqual({
    ids: ['Timestamp', 'Field', 'Value', 'Uom'],
    rows: [[at(0), 'V', 1, null]],
  });
});
