// The shortest decimal digits of a double, without making a string. It gives what `String` gives, at several times
// the speed, or nothing where it cannot be sure: for very large or small numbers, and next to a tie.

/** Powers of ten up to here are exact as doubles. */
const POWERS = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
/** Cuts a double into two halves whose products are exact (Dekker). */
const SPLIT = 2 ** 27 + 1;
/** Far above the rounding error of the sums below, in units of the seventeenth digit. */
const MARGIN = 1e-6;

const double = new Float64Array(1);
const words = new Uint32Array(double.buffer);
/** By the exponent's bits, half the distance between neighbouring doubles. */
const HALF_GAPS = Float64Array.from({ length: 2048 }, (_, bits) => 2 ** (bits - 1076));

/** Seventeen digits, of which the last may be zeros: nine and eight. `point` of them stand before the decimal point. */
export const digits = { high: 0, low: 0, point: 0 };

/** Fills in `digits` for a positive number, and tells whether it could. */
export function findDigits(value: number): boolean {
  if (!(value >= 1e-5 && value < 1e15)) return false;
  double[0] = value;
  const exponent = words[1]! >>> 20;
  // 1233 / 4096 is just below log10(2), so the estimate is right or one too low.
  let point = (((exponent - 1023) * 1233) >> 12) + 1;
  if (value * POWERS[17 - point]! >= 1e17) point++;
  const scale = POWERS[17 - point]!;

  // value × scale is exactly product + error.
  const product = value * scale;
  const a = SPLIT * value - (SPLIT * value - value);
  const b = SPLIT * scale - (SPLIT * scale - scale);
  const error = a * b - product + a * (scale - b) + (value - a) * b + (value - a) * (scale - b);
  let high = Math.floor(product / 1e8);
  const rest = product - high * 1e8 + error;

  // Any decimal within `reach` reads back as this double. It is too narrow to hold two multiples of 100.
  const reach = HALF_GAPS[exponent]! * scale;
  const isPowerOfTwo = words[0] === 0 && (words[1]! & 0xfffff) === 0;
  let low = 0;
  for (let unit = 100; unit >= 1; unit /= 10) {
    low = Math.floor(rest / unit + 0.5) * unit;
    const miss = Math.abs(low - rest);
    if (miss === 0) break;
    // Below a power of two, doubles lie twice as close.
    if (isPowerOfTwo || Math.abs(miss - reach) < MARGIN) return false;
    if (miss > reach) continue;
    if (unit / 2 - miss < MARGIN) return false;
    break;
  }
  const carry = Math.floor(low / 1e8);
  high += carry;
  digits.high = high | 0;
  digits.low = (low - carry * 1e8) | 0;
  digits.point = point;
  return high >= 1e8 && high < 1e9;
}
