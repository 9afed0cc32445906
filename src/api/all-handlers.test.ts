import { expect, test } from 'vitest';
import { ALL_HANDLERS } from './all-handlers';
import { FIRST_HANDLERS } from './first-handlers';

test('no route that is loaded first takes a request that is meant for a later one', () => {
  const first = Object.keys(FIRST_HANDLERS).map((route) => new RegExp(`^${route.replace(/:\w+/g, '[^/]+')}$`, 'i'));
  const later = Object.keys(ALL_HANDLERS).filter((route) => !(route in FIRST_HANDLERS));
  expect(later.length).toBeGreaterThan(0);
  expect(later.filter((route) => first.some((pattern) => pattern.test(route)))).toEqual([]);
});
