import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../api/testing';
import { SEPARATORS } from '../../../model/import';
import { Job } from '../../staging/input';
import { isLoose } from '../cells/forms';
import { openText } from './text-sheet';

/** A file that comes in pieces of one size. */
function inputOf(text, pieceSize) {
  const bytes = new Uint8Array(Buffer.from(text));
  const pieces = Array.from({ length: Math.ceil(bytes.length / pieceSize) }, (_, i) =>
    bytes.slice(i * pieceSize, (i + 1) * pieceSize),
  );
  return { name: 'a', size: bytes.length, read: async () => bytes, stream: () => ReadableStream.from(pieces) };
}

// Few and similar cells, so that the guess from the row above is often right, and often nearly right.
const cells = fc.constantFrom(
  ...['', '1', '12', '-0', '1.50', '1,5', '1.234', '007', '1e3', '12 kW', '1234567890.5', '-', 'Good', 'Good!', 'Goo'],
  ...['Plant.Area.Pump1', 'Plant.Area.Pump12', 'Plant.Area.Pümp1', 'a;b', 'a,b', 'say "hi"', 'two\nlines', 'a|b\tc'],
  ...[
    '2024-01-05 10:30',
    '2024-01-05 11:45',
    '2024-01-05 1x:45',
    '2024-01-05 10:30:07.25',
    '2024-01-05 9:05 PM',
    '10:30',
  ],
);
const files = fc.record({
  rows: fc.array(fc.array(cells, { minLength: 3, maxLength: 3 }), { minLength: 1, maxLength: 60, size: 'max' }),
  separator: fc.constantFrom('comma', 'semicolon', 'tab', 'pipe', 'space'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quotesAll: fc.boolean(),
  pieceSize: fc.constantFrom(1, 7, 50, 10_000),
  expectations: fc.array(fc.constantFrom('numbers', 'times', 'words'), { minLength: 3, maxLength: 3 }),
});

test('every cell comes back as it was written, on its line, whatever is expected and wherever the pieces end', () =>
  fc.assert(
    fc.asyncProperty(files, async ({ rows, separator, lineEnd, quotesAll, pieceSize, expectations }) => {
      const mark = SEPARATORS[separator];
      const needsQuotes = (cell) =>
        quotesAll || /["\n]/.test(cell) || cell.includes(mark) || (mark === ' ' && /^$|\t/.test(cell));
      const written = (cell) =>
        needsQuotes(cell) ? `"${cell.replaceAll('"', '""').replaceAll('\n', lineEnd)}"` : cell;
      const text = rows.map((row) => row.map(written).join(mark)).join(lineEnd);
      const sheet = await openText(inputOf(text, pieceSize), { Separator: separator, Encoding: 'utf-8' });
      const request = { firstLine: 1, lastLine: Infinity, maxRows: Infinity, expectation: (c) => expectations[c] };
      const grid = await sheet.read(request, new Job());
      let line = 1;
      let row = 0;
      for (const expected of rows) {
        if (expected.some(Boolean)) {
          const found = expected.map((_, c) => grid.column(c).textAt(row));
          const kept = expected.map((cell, c) => (isLoose(grid.column(c).forms[row]) ? String(Number(cell)) : cell));
          expect([grid.lines[row], ...found]).toEqual([line, ...kept]);
          row++;
        }
        line += expected.join().split('\n').length;
      }
      expect(grid.rowCount).toBe(row);
    }),
    runs(500),
  ));
