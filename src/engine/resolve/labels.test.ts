import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../api/testing';
import { atOnce } from '../../model/paced';
import { fillLabel, idsOf } from './labels';

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom('{', '}', '{Key}', '{Uom}', '{constructor}', '$&', ' ', '\n', '.1'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
});

test('a token is filled once with its text as it is, and all else stays', () => {
  fc.assert(
    fc.property(text, text, (label, Key) => {
      const filled = label
        .split('{Key}')
        .map((part) => part.replaceAll('{Uom}', ''))
        .join(Key);
      expect(fillLabel(label, { Key })).toBe(filled.trim().replace(/\s+/g, ' '));
    }),
  );
});

test('whatever the labels, ids differ', () => {
  fc.assert(
    fc.property(
      fc.array(text),
      (labels) => void expect(new Set(atOnce(idsOf(labels)).map((id) => id.toUpperCase())).size).toBe(labels.length),
    ),
  );
});
