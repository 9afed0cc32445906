import { expect, test } from 'vitest';
import { leftOutText, spokenLength } from './figure-text';

test('a length is said in the units that it needs', () => {
  expect([250, 1500, 90_000, 259_500_000].map(spokenLength)).toEqual(['250 ms', '1.5 s', '1 min 30 s', '3 days 5 min']);
});

test('readings that are left out are told by their reasons', () => {
  expect(leftOutText({ BadQuality: 1200, OutsideValid: 3 })).toBe(
    'Readings left out: 1,200 of bad quality, 3 outside the valid range',
  );
  expect(leftOutText({ BadQuality: 0, OutsideValid: 0 })).toBe('Readings left out: none');
});
