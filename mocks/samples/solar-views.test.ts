import { expect, test } from 'vitest';
import { Client } from '../../src/api/testing';
import { solar } from './solar';

const HOUR = 3_600_000;
const files = solar();
const energyView = files['dataViews.json'].find(({ Id }) => Id === 'energy-and-run-hours');

/** Adds up a stream second by second, leaving out gaps of more than an hour. */
function totalsOf(events, start) {
  const totals = { energy: 0, hours: 0 };
  for (const [i, after] of events.slice(1).entries()) {
    const before = events[i];
    const from = Date.parse(before.Timestamp);
    const to = Date.parse(after.Timestamp);
    if (to - from > HOUR) continue;
    for (let time = Math.max(from, start) + 500; time < Math.min(to, start + 24 * HOUR); time += 1000) {
      totals.energy += (before.Value + ((after.Value - before.Value) * (time - from)) / (to - from)) / 3600 / 1000;
      if (before.Value > 0) totals.hours += 1 / 3600;
    }
  }
  return totals;
}

test('the sample view gives the energy and run hours of each local day', async () => {
  const client = new Client();
  await client.import(files);
  const { ids, rows } = await client.designed(energyView);
  expect(ids).toEqual(['Timestamp', 'Site', 'Meter', 'Inverter', 'Energy', 'Run hours', 'Load while running']);
  expect(rows).toHaveLength(8 * 7);
  const events = files['sdsStreamDataBILT.Meter.Primary.Inverter.0.PwrOut.json'];
  for (const [day, , , , energy, hours, load] of rows.slice(0, 7)) {
    const expected = totalsOf(events, Date.parse(day));
    expect(day).toMatch(/T00:00:00\+01:00$/);
    expect(energy).toBeCloseTo(expected.energy, 2);
    expect(hours).toBeCloseTo(expected.hours, 2);
    expect(load).toBeCloseTo(energy / hours, 9);
  }
});

test('restoring an older copy of the sample adds the view, and keeps what the user made', async () => {
  const client = new Client();
  await client.import({ ...files, 'dataViews.json': files['dataViews.json'].filter((view) => view !== energyView) });
  await client.ok('PUT', 'DataViews/mine', { Name: 'Daily energy' });
  await client.import(files, { overwrite: true });
  const ids = (await client.get('DataViews')).map(({ Id }) => Id);
  expect(ids).toEqual(expect.arrayContaining(['mine', energyView.Id]));
});
