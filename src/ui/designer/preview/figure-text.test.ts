import { expect, test } from 'vitest';
import { spokenLength } from './figure-text';

test('a length is said in the units that it needs', () => {
  expect([250, 1500, 90_000, 259_500_000].map(spokenLength)).toEqual(['250 ms', '1.5 s', '1 min 30 s', '3 days 5 min']);
});
