import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client, byId, property, runs, view } from '../../api/testing';
import { SlowSignal, isGoodEvent, windowsOf } from './testing';

// Minute 0 is a midnight in Denver, where the clocks change at 02:00.
const SPRING = { zero: Date.UTC(2024, 2, 10, 7), minuteOf: (clock) => (clock >= 180 ? clock - 60 : clock) };
const AUTUMN = { zero: Date.UTC(2024, 10, 3, 6), minuteOf: (clock) => (clock >= 120 ? clock + 60 : clock) };
const TAKES = Object.keys(new SlowSignal([], [], {}).takes({ index: 0, start: 0, end: 0 }));

const timeOf = ({ zero }, minute) => new Date(zero + minute * 60_000).toISOString();
const intervalOf = (minutes) => new Date(minutes * 60_000).toISOString().slice(11, 19);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

/** Most events lie on the quarter hours, and so on the edges of windows. */
const eventsOf = (values, { stretch = 1, maxLength = 30 } = {}) =>
  fc
    .array(
      fc.record({
        wait: fc.constantFrom(15, 15, 15, 15, 30, 60, 1, 14, 120),
        value: fc.option(values, { freq: 8 }),
        quality: fc.constantFrom('Good', 'Good', 'Good', 'Good', 'Bad'),
      }),
      { maxLength, size: 'max' },
    )
    .map((events) => {
      let minute = -60;
      return events.map(({ wait, ...event }) => ({ ...event, minute: (minute += wait * stretch) }));
    });

const plants = (size = {}) =>
  fc.record({
    season: fc.constantFrom(SPRING, AUTUMN),
    flow: eventsOf(fc.oneof(fc.integer({ min: -20, max: 400 }), fc.constantFrom(10, 190)), size),
    pump: eventsOf(fc.integer({ min: 0, max: 1 }), size),
    Stamp: fc.constantFrom('Start', 'End'),
    settings: fc.record({
      Valid: maybe(fc.constantFrom({ Min: 10 }, { Max: 190 }, { Min: 0, Max: 300 })),
      BadQuality: maybe(fc.constant(['BAD'])),
      Between: maybe(fc.constantFrom('Line', 'Earlier', 'Later', 'Nothing')),
      MaxGap: maybe(fc.constantFrom(10, 15, 30, 90)),
      StopAtDataEnd: maybe(fc.constant(true)),
      While: fc.boolean(),
      MinCoverage: maybe(fc.constantFrom(0, 0.5, 1)),
      Percent: fc.constantFrom(0, 33, 95, 100),
      Rollover: maybe(fc.constant(500)),
    }),
  });

/** The engine's table with a column for each take, and the same from the slow version. */
async function tablesOf({ season, flow, pump, Stamp, settings }, rowOptions, [from, to], interval = undefined) {
  const client = new Client();
  await client.addType('t', { V: 'NullableDouble', Q: { code: 'String', IsQuality: true } });
  const sent = ({ minute, value, quality }) => ({ Time: timeOf(season, minute), V: value, Q: quality });
  await client.addStream('flow', 't', { events: flow.map(sent) });
  await client.addStream('pump', 't', { events: pump.map(sent) });
  const { Percent, Rollover, While, MaxGap, ...defaults } = settings;
  const own = { Percentile: { Percent }, Increase: { Rollover }, Value: { Between: settings.Between ?? 'Line' } };
  const takes = TAKES.filter((take) => While || take !== 'Starts');
  const Designer = {
    ...defaults,
    ...rowOptions,
    TimeZone: 'America/Denver',
    Stamp,
    MaxGap: MaxGap && intervalOf(MaxGap),
    While: While ? '[pump] > 0' : undefined,
    Columns: [
      ...takes.map((Take) => ({ From: 'flow', Label: Take, Take, ...own[Take] })),
      { From: 'pump', Hidden: true },
    ],
  };
  const definition = view('*', [property('V', { Label: '{IdentifyingValue}' })], { identify: byId, Designer });
  const range = { startIndex: timeOf(season, from), endIndex: timeOf(season, to), ...(interval && { interval }) };
  const { rows } = await client.designed(definition, range);
  const minuteOf = (time) => (Date.parse(time) - season.zero) / 60_000;
  return { rows: rows.map(([time, ...cells]) => [minuteOf(time), ...cells]), takes };
}

function isClose(take, cell, expected) {
  if (cell === null || expected === null) return cell === expected;
  const difference = Math.abs(cell - expected);
  return (take === 'Direction' ? Math.min(difference, 360 - difference) : difference) < 1e-7;
}

function expectCells({ rows, takes }, indexes, cellsAt) {
  expect(rows.map(([index]) => index)).toEqual(indexes);
  const wrong = rows.flatMap(([index, ...cells], row) => {
    const expected = cellsAt(row);
    return takes
      .map((take, i) => ({ index, take, cell: cells[i], expected: expected[take] }))
      .filter((one) => !isClose(one.take, one.cell, one.expected));
  });
  expect(wrong.slice(0, 3)).toEqual([]);
}

async function expectTakes(plant, indexes, rowOptions, range, interval = undefined) {
  const windows = windowsOf(indexes, ...range, plant.Stamp);
  const slow = new SlowSignal(plant.flow, plant.pump, plant.settings);
  expectCells(
    await tablesOf(plant, rowOptions, range, interval),
    windows.map(({ index }) => index),
    (row) => slow.takes(windows[row]),
  );
}

/** From one step before the range to one after it. */
const stepsAround = ([from, to], step) =>
  Array.from({ length: Math.floor((to - from) / step) + 3 }, (_, i) => from + (i - 1) * step);

const ranges = fc.tuple(fc.constantFrom(-120, 0, 7, 60), fc.constantFrom(60, 300, 601));

test('every take at even steps', () =>
  fc.assert(
    fc.asyncProperty(plants(), ranges, fc.constantFrom(15, 60, 97), (plant, range, step) =>
      expectTakes(plant, stepsAround(range, step), {}, range, intervalOf(step)),
    ),
    runs(50),
  ));

test('every take in shifts and days, which stay on the wall clock when it changes', () =>
  fc.assert(
    fc.asyncProperty(plants(), fc.constantFrom(1, 2, 8, 24), (plant, hours) => {
      const clocks = stepsAround([0, 2880], hours * 60);
      const indexes = [...new Set(clocks.map(plant.season.minuteOf))];
      return expectTakes(plant, indexes, { CalendarInterval: hours === 24 ? 'P1D' : `PT${hours}H` }, [0, 1500]);
    }),
    runs(20),
  ));

test.each(['Events', 'Changes'])('every take in rows at %s', (Rows) =>
  fc.assert(
    fc.asyncProperty(plants(), ranges, fc.constantFrom('pump', 'flow'), (plant, range, RowsOf) => {
      const good = plant[RowsOf].filter((event) => isGoodEvent(event, plant.settings));
      const kept = good.filter(({ value }, i) => Rows === 'Events' || value !== good[i - 1]?.value);
      const indexes = kept.map(({ minute }) => minute);
      return expectTakes(plant, indexes, { Rows, RowsOf }, range);
    }),
    runs(25),
  ),
);

test('a stored row shows the good event, and no take', () =>
  fc.assert(
    fc.asyncProperty(plants(), ranges, async (plant, [from, to]) => {
      const slow = new SlowSignal(plant.flow, plant.pump, plant.settings);
      const minutes = new Set([...plant.flow, ...plant.pump].map(({ minute }) => minute));
      const indexes = [...minutes].filter((minute) => minute >= from && minute <= to).sort((a, b) => a - b);
      const nulls = Object.fromEntries(TAKES.map((take) => [take, null]));
      const valueAt = (index) => slow.good.find(({ minute }) => minute === index && slow.whileAt(index))?.value ?? null;
      const tables = await tablesOf(plant, { Rows: 'Stored' }, [from, to]);
      expectCells(tables, indexes, (row) => ({ ...nulls, Value: valueAt(indexes[row]) }));
    }),
    runs(20),
  ));

test('every take in a table that is computed in several blocks', () =>
  fc.assert(
    fc.asyncProperty(plants({ stretch: 15, maxLength: 40 }), (plant) =>
      expectTakes(plant, stepsAround([0, 9000], 1), {}, [0, 9000], intervalOf(1)),
    ),
    runs(2),
  ));

test('a standard deviation is accurate far from 0', async () => {
  const client = new Client();
  await client.addSeries(
    's',
    [1e9 - 1, 1e9, 1e9 + 1].map((value, second) => [second, value]),
  );
  const Designer = { Take: 'StandardDeviation', CalendarInterval: 'P1D' };
  expect((await client.designed(view('s', [property('V')], { Designer }))).rows[0][1]).toBeCloseTo(1, 12);
});
