import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../api/testing';
import { jsonPieces } from './json-pieces';

const piecesOf = (text, encoding: BufferEncoding = 'utf8') =>
  Array.from(jsonPieces(Buffer.from(text, encoding), false), ({ value }) => value);
const plain = (count) => Array.from({ length: count }, (_, i) => ({ Time: i, Text: 'é'.repeat(50) }));

test('a long list comes in pieces that join up to it, whatever stands at the cuts', () => {
  expect(piecesOf(JSON.stringify(plain(3000))).length).toBeGreaterThan(3);
  const entry = fc.constantFrom({ a: 1 }, { a: '},' }, { a: { b: 1 }, c: [{}, {}] }, { a: '"},{"' }, { a: '\uFFFD' });
  fc.assert(
    fc.property(
      fc.array(entry, { minLength: 1, maxLength: 4 }),
      fc.nat(1500),
      fc.constantFrom(0, 2),
      (odd, before, indent) => {
        const list = [...plain(before), ...Array.from({ length: 3000 }, () => odd).flat()];
        const text = JSON.stringify(list);
        expect(JSON.stringify(piecesOf(JSON.stringify(list, null, indent)).flat())).toBe(text);
      },
    ),
    runs(30),
  );
});

test('comments, a trailing comma and other encodings read as in a short file', () => {
  const list = plain(2000);
  const lines = list.map((entry) => JSON.stringify(entry));
  expect(piecesOf(`[${lines.join(', // {"old":1},{"older":2}\n')},]`).flat()).toEqual(list);
  expect(piecesOf(`\uFEFF[${lines.join()}]`).flat()).toEqual(list);
  for (const encoding of ['latin1', 'utf16le'] as const)
    expect(piecesOf(`[${lines.join()}]`, encoding).flat()).toEqual(list);
});

test('a fault late in the file is named with its own line', () => {
  const lines = plain(3000).map((entry) => JSON.stringify(entry));
  expect(() => piecesOf(`[${lines.with(2500, '{"Time" 1}').join(',\n')}]`)).toThrow('line 2501');
  expect(() => piecesOf(`[${lines.join(',\n')}`)).toThrow('closing ] is missing');
});
