import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf } from './fault';
import { LongNumber, exactJson, parseExactJson, parseJson } from './json';
import { readLeniently } from './lenient';
import { dataViewSchema } from './view';

test('comments, trailing commas and a byte-order mark are taken', () => {
  expect(parseJson('\uFEFF{ /* a */ "a": [1, 2,], // b\n }')).toEqual({ a: [1, 2] });
});

test('broken JSON is refused with its line, column and cause', () => {
  expect(faultOf(() => parseJson('{\n  "a": 1\n  "b": 2 }')).message).toMatch(/line 3, column 3: a comma is expected/);
});

test('deep nesting is refused by both parsers', () => {
  for (const inner of ['', '1,']) {
    expect(faultOf(() => parseJson('['.repeat(100_000) + inner + ']'.repeat(100_000))).message).toContain('64');
  }
});

test('long numbers keep their digits, and __proto__ is a name like any other', () => {
  const text = '{"__proto__":{"x":9007199254740993}}';
  expect(exactJson(parseJson(text, true))).toBe(text);
});

test('a definition is read as clients send it, and each flaw has its path', () => {
  const { value, ignored } = readLeniently(dataViewSchema, {
    shape: 1,
    queries: [{ id: 'a', KIND: 'asset' }],
    Name: null,
    Odd: 1,
  });
  expect([value.Shape, value.Queries, ignored]).toEqual([
    'Narrow',
    [{ Id: 'a', Kind: 'Asset' }],
    [{ path: ['Odd'], known: expect.arrayContaining(['Id', 'Shape']) }],
  ]);
  const { flaws } = readLeniently(dataViewSchema, { Shape: 7, GroupingFields: [{ Keys: [null] }] });
  expect(flaws.map(({ path }) => path)).toEqual([['GroupingFields', 0, 'Keys', 0], ['Shape']]);
});

test('a double comes back from exact JSON as a number, whatever stands beside it', () =>
  fc.assert(
    fc.property(fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0)), (numbers) => {
      const answer = {
        Decimal: 'point',
        Type: 'Decimal',
        Long: 9007199254740993n,
        numbers: [74.93588199999998, 1e17, ...numbers],
      };
      expect(parseExactJson(exactJson(answer))).toEqual({ ...answer, Long: new LongNumber('9007199254740993') });
    }),
    { seed: 20_240_603 },
  ));

test.each(['[0.12345678901234567891,"NullableDecimal"]', '[1.2345678901234567891]', '[-9223372036854775807]'])(
  'exact JSON keeps the digits that a double would change: %s',
  (text) => expect(exactJson(parseExactJson(text))).toBe(text),
);
