import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isLas, readLas } from './las';
import { cellsOf, rowsOf } from './testing';

const NAMES = ['DEPT [M]', 'GR [gAPI]', 'ZONE'];

const logOf = (data, wrap = 'NO') => `# made up
~Version information
 VERS.  1.2 : version
 WRAP.  ${wrap} :
~Well
 NULL.  -999.2500 : no value
~Curve
 DEPT .M    : 1. depth
 GR.gAPI: gamma ray
 ZONE.   45 : zone
~Parameter
 BHT.DEGC 35 :
~A  DEPT GR ZONE
${data}`;

test('a log is known by its first section', () => {
  expect([logOf(''), '\uFEFF~V\n', 'a,b\n~V', ''].map(isLas)).toEqual([true, true, false, false]);
});

test('rows have their lines, and the null value is an empty cell', async () => {
  expect(await rowsOf(readLas(logOf('100 -999.25 "top A"\n# note\n\n100.5 1.5E1 B\n\x1A')))).toEqual([
    { line: 13, cells: NAMES },
    { line: 14, cells: [100, null, 'top A'] },
    { line: 17, cells: [100.5, 15, 'B'] },
  ]);
});

test('any numbers read back, wrapped or not, with any line ends', async () => {
  const value = fc.option(fc.integer({ min: -9000, max: 9e6 }).map((n) => n / 100));
  const rows = fc.array(fc.tuple(value, value, value));
  const property = fc.asyncProperty(
    rows,
    fc.boolean(),
    fc.constantFrom('\n', '\r\n', '\r'),
    async (table, wraps, end) => {
      const lines = table.map((row) =>
        row
          .map((cell) => cell ?? -999.25)
          .join('  ')
          .replace(' ', wraps ? '\n' : '\t'),
      );
      const text = logOf(lines.join('\n'), wraps ? 'YES' : 'NO').replaceAll('\n', end);
      expect(await cellsOf(readLas(text))).toEqual([NAMES, ...table]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ['1 2 3\n2 3\n', 'NO', 'Line 15 has 2 values, but the log has 3 curves.'],
  ['1 2 3 4\n', 'NO', 'Line 14 has 4 values'],
  ['1\n2\n2\n3 4\n', 'YES', 'Line 14 has 2 values'],
  ['1\n2 3\n2\n3\n', 'YES', 'Line 16 has 2 values'],
])('%j is refused with its line', async (data, wrap, message) => {
  await expect(rowsOf(readLas(logOf(data, wrap)))).rejects.toThrow(message);
});

test('version 3.0 has its own titles and delimiter, and other data is remarked on', async () => {
  const table = readLas(`~Version\nDLM . COMMA :\n~Core_Definition\nTOP.M :\n~Core_Data\n1
~Log_Definition\nDEPT.M : {F}\nGR.gAPI :\nZONE. : {S}\n~Log_Data | Log_Definition\n100,, "a, b"\n`);
  expect(await cellsOf(table)).toEqual([NAMES, [100, null, 'a, b']]);
  expect(table.remarks).toEqual(['The log at line 11 was read. Passed over: 1 other data section.']);
});

test('a file without curves or data is refused', () => {
  expect(() => readLas('~V\n~A\n1')).toThrow('no curves');
  expect(() => readLas('~V\n~C\nDEPT.M :')).toThrow('no data section');
});
