import { expect, test } from 'vitest';
import { invalid } from './fault';
import { atOnce, mapPaced, pacedOutcomeOf, sortedPaced } from './paced';

const scattered = (length) => Array.from({ length }, (_, position) => ({ position, key: (position * 7919) % 1000 }));

test.each([0, 1, 2048, 2049, 20_001])('%i items are sorted, and equal ones keep their order', (length) => {
  const byKey = (a, b) => a.key - b.key;
  expect(atOnce(sortedPaced(scattered(length), byKey))).toEqual(scattered(length).sort(byKey));
});

test('a long list is worked through with pauses', () => {
  let done = 0;
  const work = mapPaced(scattered(10_000), () => ++done);
  work.next();
  expect(done).toBeLessThan(5000);
  expect(atOnce(work).at(-1)).toBe(10_000);
});

test('a fault is an outcome, and any other error is not', () => {
  const failing = (error) =>
    mapPaced([1], () => {
      throw error;
    });
  expect(atOnce(pacedOutcomeOf(failing(invalid('No.', 'Mend it.')))).message).toBe('No.');
  expect(() => atOnce(pacedOutcomeOf(failing(new TypeError('Broken'))))).toThrow('Broken');
});
