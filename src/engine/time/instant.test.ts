import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../api/testing';
import { intervalFromSpeech, spokenInterval } from '../../model/interval';
import { faultOf } from '../../model/fault';
import { MAX_MS, MIN_MS, formatInstant, parseInstant } from './instant';
import { formatSpan, parseSpan } from './span';

test('any instant of the years 1 to 9999 comes back to the tick', () => {
  fc.assert(
    fc.property(fc.integer({ min: MIN_MS, max: MAX_MS }), fc.nat(9999), (hi, lo) => {
      expect(parseInstant(formatInstant({ hi, lo }))).toEqual({ hi, lo, offset: 0 });
      expect(Date.parse(formatInstant({ hi, lo: 0 }))).toBe(hi);
    }),
  );
});

test.each([
  ['2024-03-10', '2024-03-10T00:00:00Z'],
  ['2024-03-10 02:30', '2024-03-10T02:30:00Z'],
  ['2024-03-10T02:30:00.5-03:30', '2024-03-10T06:00:00.5Z'],
  ['2024-03-10T02:30:00+0100', '2024-03-10T01:30:00Z'],
])('%s is read as %s', (text, expected) => expect(formatInstant(parseInstant(text))).toBe(expected));

test.each(['2023-02-29', '2024-13-01', '2024-01-01T24:00', '2024-01-01T00:00:00.', '0000-01-01', '2024-01-01x', ''])(
  '"%s" is no time',
  (text) => expect(parseInstant(text)).toBeUndefined(),
);

test('any length of time comes back to the tick', () => {
  fc.assert(fc.property(fc.bigInt(-(10n ** 18n), 10n ** 18n), (ticks) => parseSpan(formatSpan(ticks)) === ticks));
});

test('24 hours are refused with their right spelling', () => {
  expect(faultOf(() => parseSpan('24:00:00')).message).toContain('1.00:00:00');
});

test('arbitrary text is read or refused, never a crash', () => {
  const text = fc.string({ unit: fc.constantFrom(...'0123456789-:.TZ+ '), maxLength: 34 });
  fc.assert(
    fc.property(text, (given) => {
      const instant = parseInstant(given);
      expect(instant === undefined || Number.isInteger(instant.hi)).toBe(true);
      expect(faultOf(() => parseSpan(given))?.status ?? 400).toBe(400);
    }),
  );
});

test.each([
  ['15 min', '00:15:00'],
  ['2 days', '2.00:00:00'],
  ['90 s', '00:01:30'],
  ['250 ms', '00:00:00.25'],
])('"%s" is the interval %s, and back', (spoken, spelled) => {
  expect([intervalFromSpeech(spoken), spokenInterval(spelled)]).toEqual([spelled, spoken]);
});
