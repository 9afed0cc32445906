import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readUpTo } from '../bytes/byte-streams';
import { chunksOf } from '../bytes/chunks';
import { inputOf } from '../staging/input';
import { gunzipped } from './gzip';
import { isGzip } from './recognise';

const open = (...parts) => gunzipped(inputOf({ name: 'log.csv.gz', blob: new Blob(parts) }));
const textOf = async (...parts) => Buffer.from(await (await open(...parts)).read()).toString();
const LINES = Array.from({ length: 20_000 }, (_, i) => `${i},${Math.sin(i)}\n`).join('');

test('the file inside has the name without .gz, and its own size', async () => {
  const packed = gzipSync(LINES);
  const input = await open(packed);
  expect([isGzip(packed), isGzip(Buffer.from(LINES))]).toEqual([true, false]);
  expect(input).toMatchObject({ name: 'log.csv', size: LINES.length });
  expect(Buffer.from(await readUpTo(input.stream(), Infinity)).toString()).toBe(LINES);
});

test('members are read one after another', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string(), { minLength: 1 }), async (texts) => {
      expect(await textOf(...texts.map((text) => gzipSync(text)))).toBe(texts.join(''));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('data that looks like a header does not end a member', async () => {
  const data = Buffer.concat([Buffer.from(LINES), gzipSync('inner'), Buffer.from(LINES)]);
  const input = await open(gzipSync(data, { level: 0 }));
  expect(data.equals(await input.read())).toBe(true);
});

test('a large file is read whole, and its start without the rest', async () => {
  const input = await open(gzipSync(Buffer.alloc(20_000_000, 'ab')));
  expect((await input.read(100)).length).toBeLessThan(1_000_000);
  expect(Buffer.alloc(20_000_000, 'ab').equals(await input.read())).toBe(true);
});

test('a file that is cut short, changed or followed by something else is refused', async () => {
  const packed = gzipSync(LINES);
  const changed = Buffer.from(packed);
  changed[5000] ^= 1;
  const cut = [3, 30, 5000, -8, -1].map((end) => [packed.subarray(0, end)]);
  for (const parts of [...cut, [changed], [changed, packed], [packed, packed.subarray(1, -1)]]) {
    await expect(textOf(...parts)).rejects.toThrow('log.csv.gz is a damaged gzip file');
  }
});

test('more than 500 MB is refused', async () => {
  await expect(open(...Array(51).fill(gzipSync(Buffer.alloc(10_000_000))))).rejects.toThrow('more than 500 MB');
});

test('a slow reader is not run ahead of', async () => {
  const input = await open(gzipSync(Buffer.alloc(200_000_000)));
  const before = process.memoryUsage().arrayBuffers;
  const chunks = chunksOf(input.stream());
  for (let i = 0; i < 30; i++) {
    await chunks.next();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(60_000_000);
  await chunks.return();
});
