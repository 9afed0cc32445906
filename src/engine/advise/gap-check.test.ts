import { expect, test } from 'vitest';
import { Client, property, view } from '../../api/testing';

test('the fix for an outage leaves the short pauses of a compressed signal bridged', async () => {
  const client = new Client();
  // Bursts of 30 readings a second apart, with a pause of 90 s at 100 after each, and three hours without data half way.
  const points = Array.from({ length: 40 * 30 }, (_, i) => {
    const burst = Math.floor(i / 30);
    return [burst * 120 + (i % 30) + (burst >= 20 ? 10_800 : 0), i % 30 === 0 || i % 30 === 29 ? 100 : 0];
  });
  await client.addSeries('power', points);
  const averaged = view('*', [property('V')], { DefaultInterval: '00:10:00', Designer: { Take: 'TimeAverage' } });
  const { Items } = await client.ok('POST', 'Designer/Problems', averaged);
  const before = (await client.designed(averaged)).rows;
  for (const { Definition } of Items.find(({ Code }) => Code === 'gap-bridged').Fixes) {
    const after = (await client.designed(Definition)).rows;
    expect(after.slice(0, 3)).toEqual(before.slice(0, 3));
    expect(after[10][1]).toBeNull();
  }
});
