import { beforeAll, expect, test } from 'vitest';
import { Client, at, byId, property, span, view } from '../../api/testing';

const client = new Client();
const RANGE = span(0, 4 * 3600, '01:00:00');

beforeAll(async () => {
  await client.addType('judged', { V: { code: 'NullableDouble', Uom: 'kW' }, Q: { code: 'String', IsQuality: true } });
  const power = [
    [0, 10],
    [10, 20],
    [20, null],
    [30, -9999],
    [40, 70, 'Bad'],
    [50, 30],
    [170, 60],
    [190, 80],
  ];
  const events = power.map(([minute, V, Q = 'Good']) => ({ Time: at(minute * 60), V, Q }));
  await client.addStream('power', 'judged', { events });
  const pump = [0, 5, 45].map((minute, i) => [minute * 60, i % 2]);
  await client.addSeries('pump', pump, { InterpolationMode: 1 });
});

const plant = (Designer) => view('*', [property('V', { Label: '{IdentifyingValue}' })], { identify: byId, Designer });
const power = (entry, more = {}) =>
  plant({ Valid: { Min: 0 }, BadQuality: ['Bad'], Columns: [{ From: 'power', ...entry }], ...more });
const formula = (Formula) => plant({ Take: 'Maximum', Columns: [{ Label: 'f', Formula }] });
const ask = (name, definition, query = {}) =>
  client.ok('POST', `Designer/${name}`, definition, { query: { ...RANGE, ...query } });

/** With the times of the one day shortened to hours and minutes. */
async function how(definition, row, query = {}) {
  const { Kind, How } = await ask('Origin', definition, { row, column: 1, ...query });
  return `${Kind}: ${How.replace(/2024-01-01T(\d\d:\d\d):00Z?/g, '$1')}`;
}

test('a take of events names its window, its events and those left out', async () => {
  expect(await how(power({ Take: 'Average' }), 0)).toMatchInlineSnapshot(
    `"Taken: The plain average of 3 events from 00:00 until 01:00. Left out: 1 without a value, 1 below 0, 1 of bad quality."`,
  );
  expect(await how(power({ Take: 'Count', While: '[pump] > 0' }), 0)).toMatchInlineSnapshot(
    `"Taken: The number of good events from 00:00 until 01:00. Left out: 1 without a value, 1 below 0, 1 of bad quality, 2 while [pump] > 0 was not true."`,
  );
  expect(
    await how(power({ Take: 'Percentile', Percent: 95, Unit: 'MW' }, { Stamp: 'End', TimeZone: 'Europe/Berlin' }), 3),
  ).toMatchInlineSnapshot(
    `"Taken: Percentile 95 of 1 event after 03:00+01:00 through 04:00+01:00. It is converted to MW."`,
  );
});

test('a take of the curve says how it is drawn, and how much of the window it covers', async () => {
  expect(await how(power({ Take: 'Integral', MaxGap: '00:30:00' }), 0)).toMatchInlineSnapshot(
    `"Taken: The area under the curve from 00:00 until 01:00. It uses 3 good events in the window and the nearest outside it, joined by straight lines. The signal has a value in 33.3 % of the window. Gaps of over 30 min are not bridged. Left out: 1 without a value, 1 below 0, 1 of bad quality."`,
  );
  expect(await how(power({ Take: 'TimeAverage' }), 1)).toMatchInlineSnapshot(
    `"Taken: The average over time from 01:00 until 02:00. The window has no good event, so it uses the nearest outside it, joined by straight lines."`,
  );
  expect(
    await how(power({ Take: 'Duration', While: '[power] > 0', Between: 'Earlier', StopAtDataEnd: true }), 3),
  ).toMatchInlineSnapshot(
    `"Taken: The time in which [power] > 0 is true, from 03:00 until 04:00. It uses 1 good event in the window and the nearest outside it, each held until the next. The signal has a value in 16.7 % of the window. The view's data ends at 03:10."`,
  );
  expect(await how(power({ Take: 'Starts', While: '[pump] > 0' }), 0)).toMatchInlineSnapshot(
    `"Taken: The number of starts from 00:00 until 01:00. A start is where [pump] > 0 turns from false to true."`,
  );
  expect(await how(power({ Take: 'Increase', Between: 'Nothing' }), 2)).toMatchInlineSnapshot(
    `"Taken: The meter's rise from 02:00 until 03:00. It uses 1 good event in the window and the nearest outside it. A rise is spread evenly between its two readings. A fall counts as a restart from 0."`,
  );
});

test('an empty take says why', async () => {
  expect(await how(power({ Take: 'Average' }), 1)).toMatchInlineSnapshot(
    `"Null: The plain average of good events from 01:00 until 02:00. It is empty, as there are none."`,
  );
  expect(await how(power({ Take: 'Average', MinCoverage: 0.8 }), 0)).toMatchInlineSnapshot(
    `"Null: The plain average of 3 events from 00:00 until 01:00. Left out: 1 without a value, 1 below 0, 1 of bad quality. It is empty, as the signal has a value in 50 % of the window, and MinCoverage asks for 80 %."`,
  );
  expect(await how(power({ Take: 'StandardDeviation' }), 2)).toMatchInlineSnapshot(
    `"Null: The standard deviation of 1 event from 02:00 until 03:00. It is empty, as that needs two events."`,
  );
  expect(await how(power({ Take: 'Integral', MaxGap: '00:30:00' }), 1)).toMatchInlineSnapshot(
    `"Null: The area under the curve from 01:00 until 02:00. Gaps of over 30 min are not bridged. It is empty, as the signal has no value in the window."`,
  );
  expect(await how(power({ Take: 'TimeAverage', While: '[pump] > 0' }), 1)).toMatchInlineSnapshot(
    `"Null: The average over time from 01:00 until 02:00. Only the time in which [pump] > 0 is true counts. It is empty, as [pump] > 0 is never true while the signal has a value."`,
  );
  expect(await how(power({ Take: 'Increase' }), 4)).toMatchInlineSnapshot(
    `"Null: The meter's rise from 04:00 until 05:00. It is empty, as the window lies outside the meter's good readings."`,
  );
  expect(await how(power({ Take: 'Sum' }, { Rows: 'Stored' }), 0)).toMatchInlineSnapshot(
    `"Null: Stored rows have no windows, so the take Sum is empty in them."`,
  );
  expect(await how(power({ From: 'powr' }), 0)).toMatchInlineSnapshot(`"Null: The view has no column 'powr'."`);
});

test('a value names the events around it', async () => {
  const fine = { interval: '00:05:00' };
  expect(await how(power({}), 0)).toMatchInlineSnapshot(`"Stored: Stored: 10 at 00:00."`);
  expect(await how(power({}), 1)).toMatchInlineSnapshot(
    `"Interpolated: This lies between 30 at 00:50 and 60 at 02:50, on the straight line."`,
  );
  expect(await how(power({}), 3, fine)).toMatchInlineSnapshot(
    `"Interpolated: This lies between 20 at 00:10 and null at 00:20, and holds the earlier value. Left out: 1 without a value."`,
  );
  expect(await how(power({}), 6, fine)).toMatchInlineSnapshot(
    `"Null: The event here, -9999 at 00:30, is bad. Left out: 1 below 0."`,
  );
  expect(await how(power({ MaxGap: '00:30:00' }), 9, fine)).toMatchInlineSnapshot(
    `"Null: This lies between 70 at 00:40 and 30 at 00:50, and the earlier one is bad. Left out: 1 of bad quality."`,
  );
  expect(await how(power({ MaxGap: '00:01:00' }), 3, fine)).toMatchInlineSnapshot(
    `"Null: This lies between 20 at 00:10 and null at 00:20, and the earlier one is further away than the MaxGap of 1 min. Left out: 1 without a value."`,
  );
  expect(await how(power({ MaxGap: '00:30:00' }), 1)).toMatchInlineSnapshot(
    `"Null: This lies between 30 at 00:50 and 60 at 02:50, and they are further apart than the MaxGap of 30 min."`,
  );
  expect(await how(power({}), 4)).toMatchInlineSnapshot(
    `"Null: This lies after the last event, 80 at 03:10, and the signal is not drawn past it."`,
  );
  expect(await how(power({ Between: 'Earlier' }), 4)).toMatchInlineSnapshot(
    `"Extrapolated: This lies after the last event, 80 at 03:10, and holds the earlier value."`,
  );
  expect(await how(power({ While: '[pump] > 0' }), 1)).toMatchInlineSnapshot(
    `"Null: It is empty, as [pump] > 0 is not true here."`,
  );
});

test('a formula shows its inputs', async () => {
  expect(await how(formula('[power] * [pump]'), 0)).toMatchInlineSnapshot(
    `"Formula: The formula [power] * [pump], where [power] is 70 and [pump] is 1."`,
  );
  expect(await how(formula('[power] * 2'), 1)).toMatchInlineSnapshot(
    `"Null: The formula [power] * 2, where [power] is empty. What is computed from an empty value is empty."`,
  );
  expect(await how(formula('IF([power] > 100, 1, NULL)'), 0)).toMatchInlineSnapshot(
    `"Null: The formula IF([power] > 100, 1, NULL), where [power] is 70. The result is NULL, or no finite number, as after a division by 0."`,
  );
});

test('origins, profiles and the chart follow the filter and the unit', async () => {
  const definition = power({ Take: 'Maximum', Unit: 'W' }, { Filter: '[power] > 50000' });
  const hour = (n) => Date.parse(at(n * 3600));
  expect(await ask('Origin', definition, { row: 0, column: 1 })).toMatchObject({
    StreamId: 'power',
    Window: [hour(2), hour(3)],
  });
  expect(await ask('Profiles', definition)).toMatchObject({
    RowsRead: 2,
    Columns: [{}, { NullShare: 0 }, { NullShare: 0 }],
  });
  expect((await ask('Chart', definition, { column: 1, group: 0 })).Lines).toMatchObject([
    { Column: 'power', Uom: 'W', X: [hour(2), hour(3)], Y: [60_000, 80_000] },
  ]);
});

test.each(['Interpolated', 'Stored', 'Events', 'Changes'])(
  'in rows of the kind %s, every cell has an origin',
  async (Rows) => {
    const takes = ['Value', 'Count', 'Direction', 'Coverage', 'Integral', 'Starts', 'Increase'];
    const Columns = takes.map((Take) => ({ From: 'power', Label: Take, Take, While: '[pump] >= 0' }));
    for (const Shape of ['Standard', 'Narrow']) {
      const definition = { ...plant({ Rows, RowsOf: 'pump', MinCoverage: 0.6, Columns }), Shape };
      const { rows } = await client.designed(definition, { ...RANGE, skip: 0, count: Shape === 'Narrow' ? 8 : 3 });
      for (const [row, cells] of rows.entries()) {
        for (const [column, cell] of cells.entries()) {
          const { Kind, How } = await ask('Origin', definition, { row, column });
          expect([Kind === 'Null', How]).toEqual([cell === null, expect.not.stringMatching(/undefined|NaN/)]);
        }
      }
    }
  },
);
