import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMPARISONS, conditionText, conditionsOn, readCondition, withCondition, withConditionOn } from './conditions';
import { partBeingTyped, splitAt, unwrapped, withColumnRenamed } from './formula-text';

const awkwardText = fc.string({ unit: fc.constantFrom('a', ' ', '[', ']', '"', '(', ')', ' OR ', ' AND ', '=') });
const literal = fc.oneof(
  awkwardText,
  fc.boolean(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
);
const anyCondition = fc.record({
  column: awkwardText,
  comparison: fc.constantFrom(...COMPARISONS),
  values: fc.tuple(literal),
  keepsEmpty: fc.boolean(),
});
const atLeast = (column, value, keepsEmpty = false) => ({ column, comparison: '>=', values: [value], keepsEmpty });

test('a condition reads back from its text, alone and inside a filter, whatever its name and value hold', () => {
  fc.assert(
    fc.property(anyCondition, (condition) => {
      expect(readCondition(conditionText(condition))).toEqual(condition);
      const filter = withCondition('[x] > 1 OR [y] > 2', condition);
      expect(conditionsOn(filter, condition.column)).toEqual([condition]);
      expect(withConditionOn(filter, condition.column, undefined)).toBe('[x] > 1 OR [y] > 2');
    }),
  );
});

test.each(['[a] > [b]', '[a] > 1 OR [b] > 1', '[a] > 1 OR [a] < 0', 'NOT [a] = 1', '[a] = 1 AND [a] = 2', ''])(
  '%j is no simple condition',
  (formula) => expect(readCondition(formula)).toBeUndefined(),
);

test("a column's condition is replaced in its place, and the rest of the filter keeps its meaning", () => {
  const filter = '=[a] >= 1 and ([b] = "x" or [c] > 0)';
  expect(withConditionOn(filter, 'A', atLeast('a', 50, true))).toBe(
    '([a] >= 50 OR ISNULL([a])) AND ([b] = "x" or [c] > 0)',
  );
  expect(withCondition('[a] > 1 AND [b] > 1 OR [c] > 1', atLeast('d', 2))).toBe(
    '([a] > 1 AND [b] > 1 OR [c] > 1) AND [d] >= 2',
  );
  expect(withConditionOn('[a] >= 1', 'a', undefined)).toBeUndefined();
});

test('only parentheses around the whole are taken off, and only outer words split', () => {
  expect(['((a))', '(a) + (b)', '("(") '].map(unwrapped)).toEqual(['a', '(a) + (b)', '"("']);
  expect(splitAt('OR', '[x OR y] OR "OR" OR FLOOR(1 OR 2)')).toEqual(['[x OR y]', '"OR"', 'FLOOR(1 OR 2)']);
});

test('a rename reaches names in any case, and leaves text and longer names alone', () => {
  expect(withColumnRenamed('[a] + [A] + [ab] & "[a]"', 'a', 'x]$&')).toBe('[x]]$&] + [x]]$&] + [ab] & "[a]"');
});

test.each([
  ['1 + [Po|', { kind: 'column', text: 'Po', from: 4, to: 7 }],
  ['[Po|wer] + [b]', { kind: 'column', text: 'Po', from: 0, to: 7 }],
  ['[a] + [| + [b]', { kind: 'column', text: '', from: 6, to: 7 }],
  ['[a] + ro|', { kind: 'word', text: 'ro', from: 6, to: 8 }],
  ['[a] = "[x|', undefined],
])('at %j the part being typed is known', (marked, part) => {
  expect(partBeingTyped(marked.replace('|', ''), marked.indexOf('|'))).toEqual(part);
});
