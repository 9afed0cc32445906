import { expect, test } from 'vitest';
import { displayText } from './cells';

test('a half is rounded away from zero, as a spreadsheet shows it', () => {
  expect(displayText(9.1975, 3, false)).toBe('9.198');
  expect(displayText(9.197499999999998, 3, false)).toBe('9.198');
  expect(displayText(-1234.005, 2, false)).toBe('-1234.01');
  expect(displayText(2 ** 53 - 1, 0, false)).toBe('9007199254740991');
  expect(displayText(0.00001, 4, false)).toBe('1.00e-5');
});
