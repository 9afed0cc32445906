import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../api/testing';
import { calendarFromSpeech, intervalFromSpeech, spokenInterval } from './interval';

test('any typed interval gives a length of time or comes back as typed', () => {
  const text = fc.string({
    unit: fc.constantFrom(
      '1',
      '0',
      '9'.repeat(12),
      '.',
      ',',
      ' ',
      ':',
      '-',
      'h',
      'min',
      'day',
      'ms',
      'month',
      'P',
      'D',
      'e',
      'é',
    ),
    maxLength: 30,
  });
  fc.assert(
    fc.property(text, (typed) => {
      const interval = intervalFromSpeech(typed);
      if (interval !== typed.trim()) expect(interval).toMatch(/^(\d+\.)?[0-2]\d:[0-5]\d:[0-5]\d(\.\d{1,7})?$/);
      expect(calendarFromSpeech(typed, true) ?? 'P1D').toMatch(/^P\d+[DWMY]$/);
      expect(spokenInterval(typed)).not.toMatch(/NaN|undefined/);
    }),
    { examples: [[`${'9'.repeat(30)} day`]] },
  );
});

test('shifts are steps on the wall clock, and are said as they are typed', () => {
  expect(['shift', '12 h shift', '6-hour shifts'].map((text) => calendarFromSpeech(text, false))).toEqual([
    'PT8H',
    'PT12H',
    'PT6H',
  ]);
  expect(spokenInterval('PT12H')).toBe('12 h shift');
});
