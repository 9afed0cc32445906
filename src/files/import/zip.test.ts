import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readUpTo } from '../bytes/byte-streams';
import { zipEntries } from './zip';

const DATA = Buffer.from(Array.from({ length: 20_000 }, (_, i) => `${i},${Math.sin(i)}\n`).join(''));
const streamed = (zip, limit = Infinity) => readUpTo(zipEntries('a.zip', zip)[0].stream(), limit);

test.each([0, 6])('an entry packed at level %i streams in pieces', async (level) => {
  const zip = zipSync({ 'a.csv': DATA }, { level });
  expect(DATA.equals(await streamed(zip))).toBe(true);
  expect((await streamed(zip, 10)).length).toBeLessThan(DATA.length / 2);
});

test('a stream fails when the checksum or the size is wrong', async () => {
  const changed = zipSync({ 'a.csv': DATA }, { level: 0 });
  changed[1000] ^= 1;
  const understated = zipSync({ 'a.csv': DATA });
  new DataView(understated.buffer).setUint32(Buffer.from(understated).lastIndexOf('PK\x01\x02') + 24, 10, true);
  for (const zip of [changed, understated]) {
    await expect(streamed(zip)).rejects.toThrow('a.zip is a damaged zip: a.csv does not unpack to what was packed.');
  }
});
