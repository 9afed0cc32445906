import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../api/testing';
import { FORM, isLoose, numberText } from './forms';
import { readPlainNumber } from './plain-number';

function read(text) {
  const numbers = new Float64Array(1);
  const form = readPlainNumber(Buffer.from(`;${text};`), 1, text.length + 1, numbers, 0);
  return { form, value: numbers[0] };
}

const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
const spelled = fc
  .tuple(
    fc.constantFrom('', '-', '+'),
    digits(1, 12),
    digits(1, 22),
    fc.constantFrom('', '', 'e5', 'E-12', 'e+40', 'e-300'),
  )
  .map(([sign, whole, decimals, exponent]) => `${sign}${whole}.${decimals}${exponent}`);

test('a number is rounded exactly as the language rounds it', () => {
  const doubles = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map(String);
  const readings = fc.integer({ min: 1, max: 2e9 }).map((n) => String(n / 977));
  fc.assert(
    fc.property(fc.oneof(spelled, doubles, readings), (text) => {
      const { form, value } = read(text);
      if (form === FORM.word) expect(text).toMatch(/^\+\d{1,3}\.\d{3}$/);
      else expect(value).toBe(Number(text));
    }),
    runs(20_000),
  );
});

test('halfway between two doubles, the even one is taken', () => {
  expect(read('9007199254740993.0').value).toBe(9007199254740992);
  expect(read('4503599627370497.5').value).toBe(4503599627370498);
});

test('a form that is not loose gives its text back', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'0001234569.,-'), minLength: 1, maxLength: 17 });
  fc.assert(
    fc.property(texts, (text) => {
      const { form, value } = read(text);
      if (form !== FORM.word && !isLoose(form)) expect(numberText(value, form)).toBe(text);
    }),
    runs(10_000),
  );
});

test.each(['-', '.', '1.2.3', '1e', '1e+', '1e999', '12a', '1 2', '12345678901234567890'])(
  '%s is left a word',
  (text) => {
    expect(read(text).form).toBe(FORM.word);
  },
);
