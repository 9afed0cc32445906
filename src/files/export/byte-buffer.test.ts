import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../api/testing';
import { ByteBuffer } from './byte-buffer';

function expectAsString(numbers) {
  const out = new ByteBuffer();
  for (const number of numbers) {
    out.number(number);
    out.byte(32);
  }
  const written = new TextDecoder().decode(out.take()).split(' ');
  expect(numbers.filter((number, i) => written[i] !== String(number))).toEqual([]);
}

/** A number and the doubles next to it, with both signs. */
function around(number) {
  const bits = new BigUint64Array(Float64Array.of(number).buffer)[0];
  const near = new Float64Array(BigUint64Array.from([-2n, -1n, 0n, 1n, 2n], (step) => bits + step).buffer);
  return [...near].filter(Number.isFinite).flatMap((one) => [one, -one]);
}

test('numbers at powers of two and ten are written as String writes them', () => {
  const exponents = Array.from({ length: 140 }, (_, i) => i - 70);
  expectAsString([
    0,
    -0,
    100,
    1200,
    0.5,
    ...exponents.flatMap((n) => [2 ** n, Number(`1e${n}`), Number(`5e${n}`)].flatMap(around)),
  ]);
});

test('any number is written as String writes it', () => {
  const decimal = fc.tuple(
    fc.bigInt(1n, 10n ** 17n),
    fc.integer({ min: 1, max: 17 }),
    fc.integer({ min: -22, max: 8 }),
  );
  const numbers = fc.oneof(
    decimal.map(([all, count, exponent]) => Number(`${String(all).slice(0, count)}e${exponent}`)),
    fc.tuple(fc.maxSafeNat(), fc.integer({ min: -72, max: 0 })).map(([mantissa, exponent]) => mantissa * 2 ** exponent),
    fc
      .tuple(fc.nat(2 ** 20), fc.integer({ min: -36, max: 30 }))
      .map(([mantissa, exponent]) => mantissa * 2 ** exponent),
  );
  fc.assert(
    fc.property(fc.array(numbers, { minLength: 300, maxLength: 300 }), (all) => expectAsString(all.flatMap(around))),
  );
});
