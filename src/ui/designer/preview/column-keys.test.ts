import { expect, test } from 'vitest';
import { NO_COLUMNS, rekeyed } from './column-keys';

const before = rekeyed(NO_COLUMNS, ['Time', 'A', 'B']);
const [time, a, b] = before.keys;

test('a column keeps its key when it is moved, renamed, or both', () => {
  expect(rekeyed(before, ['Time', 'B', 'A']).keys).toEqual([time, b, a]);
  expect(rekeyed(before, ['Time', 'C', 'A'])).toMatchObject({ keys: [time, b, a], renames: new Map([['B', 'C']]) });
});

test('no column takes over the key of one that was removed', () => {
  const fewer = rekeyed(before, ['Time', 'B']);
  expect(fewer.keys).toEqual([time, b]);
  expect(rekeyed(fewer, ['Time', 'C', 'B']).keys).not.toContain(a);
});

test('a column counts as added only where all others stay', () => {
  const before = rekeyed(NO_COLUMNS, ['Time', 'A', 'B']);
  const longer = rekeyed(before, ['Time', 'A', 'C', 'B']);
  expect(longer.added).toBe(longer.keys[2]);
  expect(before.added).toBeUndefined();
  expect(rekeyed(before, ['Time', 'A', 'C']).added).toBeUndefined();
  expect(rekeyed(before, ['Time', 'X', 'Y', 'Z']).added).toBeUndefined();
});
