import { expect, test } from 'vitest';
import { operate } from './operators';

test('operations apply in turn to more rows than one batch, and leave their operands alone', () => {
  const rows = Float64Array.from(Array(2500).keys());
  const result = operate(Float64Array.of(6), [
    { operator: '/', operand: rows },
    { operator: '+', operand: Float64Array.of(1) },
  ]);
  expect([...result]).toEqual(Array.from(rows, (_, row) => (row ? 6 / row + 1 : NaN)));
  expect(rows.at(-1)).toBe(2499);
});
