import { expect, test } from 'vitest';
import { FUNCTION_ARGUMENTS } from '../../model/formula-functions';
import { CLOCK_FUNCTIONS, FUNCTIONS } from './functions';

test('the formula field offers exactly the functions that there are', () => {
  expect(Object.keys(FUNCTION_ARGUMENTS).sort()).toEqual([...FUNCTIONS.keys(), ...CLOCK_FUNCTIONS.keys()].sort());
});
