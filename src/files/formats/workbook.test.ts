import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../model/fault';
import { streamOf } from '../bytes/byte-streams';
import { Job } from '../staging/input';
import { cellsOf, rowsOf } from './testing';
import { readWorkbook } from './workbook';
import { formatKind } from './workbook-times';

const STRICT = 'http://purl.oclc.org/ooxml/officeDocument/relationships';
const [DATE, CLOCK, DURATION] = [1, 2, 3];

function entryOf(path, xml, chunkSize) {
  const bytes = Buffer.from(xml);
  function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  return { name: `a.xlsx/${path}`, size: bytes.length, stream: () => streamOf(chunks()) };
}

const partsOf = (rows, { strings = '', properties = '' } = {}) => ({
  'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets><sheet name="Plot" r:id="c"/>
    <sheet name="P&amp;T > 1" state="hidden" r:id="s"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="c" Type="${STRICT}/chartsheet" Target="c.xml"/>
    <Relationship Id="s" Type="${STRICT}/worksheet" Target="/xl/worksheets/One.xml"/>
    <Relationship Id="t" Type="${STRICT}/sharedStrings" Target="../xl/texts.xml"/></Relationships>`,
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/></numFmts>
    <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
    <cellXfs><xf/><xf numFmtId="22"/><xf numFmtId="20"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  'xl/texts.xml': `<sst>${strings}</sst>`,
  'xl/worksheets/one.xml': `<?xml version="1.0"?><x:worksheet><x:dimension ref="A1:XFD1048576"/><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
});

function open(parts, chunkSize = 65_536) {
  const entries = Object.entries(parts).map(([path, xml]) => entryOf(path, xml, chunkSize));
  return readWorkbook('a.xlsx', entries, new Job());
}

const read = async (rows, options) => cellsOf((await open(partsOf(rows, options)))[0]);
const readCell = async (cell, options) => (await read(`<row>${cell}</row>`, options))[0][0];

test('each worksheet is a table, however its XML is cut, and a chart sheet is none', async () => {
  const tables = await open(partsOf('<x:row><x:c t="str"><x:v>é&amp;😀</x:v></x:c></x:row>'), 3);
  expect(tables.map(({ name }) => name)).toEqual(['P&T > 1']);
  expect(await cellsOf(tables[0])).toEqual([['é&😀']]);
});

test('the parts may lie at the top of the zip', async () => {
  const usual = Object.entries(partsOf('<row><c><v>1</v></c></row>'));
  const moved = usual.map(([path, xml]) => [path.replace('xl/', ''), xml.replaceAll('/xl/', '/')]);
  expect(await cellsOf((await open(Object.fromEntries(moved)))[0])).toEqual([[1]]);
});

test.each([
  [DATE, 45444, '2024-06-01'],
  [DATE, 45444.3333333333, '2024-06-01T08:00:00'],
  [DATE, 45444.3333344907, '2024-06-01T08:00:00.1'],
  [DATE, 45444.9999999999, '2024-06-02'],
  [DATE, 59, '1900-02-28'],
  [DATE, 61, '1900-03-01'],
  [DATE, 0.5, '12:00:00'],
  [DATE, 1e12, 1e12],
  [CLOCK, 0, '00:00:00'],
  [CLOCK, 1.25, '06:00:00'],
  [CLOCK, 45444.25, '2024-06-01T06:00:00'],
  [DURATION, 1.04166666666667, { hours: 25 }],
])('in style %i, %d is %j', async (style, serial, expected) => {
  expect(await readCell(`<c s="${style}"><v>${serial}</v></c>`)).toEqual(expected);
});

test.each(['1', 'true'])('date1904="%s" moves dates, and not clocks or durations', async (flag) => {
  const row = '<row><c s="1"><v>43982.5</v></c><c s="2"><v>0.5</v></c><c s="3"><v>2</v></c></row>';
  expect(await read(row, { properties: `date1904="${flag}"` })).toEqual([
    ['2024-06-01T12:00:00', '12:00:00', { hours: 48 }],
  ]);
});

test.each([
  ['date', ['yyyy\\-mm\\-dd hh:mm:ss.000', '[$-409]d-mmm-yy;@', 'mmmm', 'yyyy"年"m"月"', '[$-F800]DDDD']],
  ['clock', ['h:mm AM/PM', 'mm:ss.0', '[$-x-systime]h:mm:ss', '[Red]hh"d"mm']],
  ['percent', ['0%', '0.0 %;[Red]-0.0 %']],
  ['number', ['0.0"%"', '0\\%']],
  ['duration', ['[h]:mm', '[$-409][MM]:SS', '[s].000']],
  ['number', ['General', '@', '0.0 "days"', '0.0\\ \\m', '0.0 kWh', '[Red]0.00E+00', '#,##0_);[Magenta](0)', '0"[h]"']],
])('formats of the kind %s', (kind, codes) => {
  expect(codes.map(formatKind)).toEqual(codes.map(() => kind));
});

test.each([
  ['<c t="b"><v>0</v></c>', 'false'],
  ['<c t="e"><v>#DIV/0!</v></c>', '#DIV/0!'],
  ['<c><f>1+1</f><v>2</v></c>', 2],
  ['<c t="str"><f>A2</f><v> 12 </v></c>', '12'],
  ['<c><v>9007199254740993</v></c>', '9007199254740993'],
  ['<c t="inlineStr"><is><t><![CDATA[a&amp;]]>&#x1F600;</t></is></c>', 'a&amp;😀'],
  ['<c t="s"><v>1</v></c>', '炉 温\r_x000D_'],
  ['<c t="d"><v>2024-06-01T07:59:59.9999997Z</v></c>', '2024-06-01T08:00:00'],
  ['<c t="d"><v>2024-06-01T08:00:00+02:00</v></c>', '2024-06-01T08:00:00+02:00'],
  ['<c t="d"><v>08:00:00.000</v></c>', '08:00:00'],
  ['<c t="d"><v>PT25H30M</v></c>', { hours: 25.5 }],
  ['<c t="d" s="3"><v>1900-01-01T01:00:00</v></c>', { hours: 25 }],
])('%s is %j', async (cell, expected) => {
  const strings = '<si/><si><r><t>炉 </t></r> <r><t>温_x000D__x005F_x000D_</t></r><rPh><t>ろ</t></rPh></si>';
  expect(await readCell(cell, { strings })).toEqual(expected);
});

test('cells keep their places, with or without references, and empty rows are left out', async () => {
  const cell = fc.option(fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((n) => n + 0));
  const grids = fc.array(fc.array(cell, { maxLength: 6 }));
  const property = fc.asyncProperty(grids, fc.boolean(), async (grid, hasReferences) => {
    const cellXml = (value, c, line) => {
      if (value === null) return hasReferences ? '' : '<c s="1"/>';
      return `<c${hasReferences ? ` r="${'ABCDEF'[c]}${line}"` : ''}><v>${value}</v></c>`;
    };
    const xml = grid.map((row, r) => `<row>${row.map((value, c) => cellXml(value, c, r + 1)).join('')}</row>`);
    const [table] = await open(partsOf(xml.join('')), 200);
    const filled = (cells, line) => cells.flatMap((value, c) => (value === null ? [] : [[line, c, value]]));
    const found = (await rowsOf(table)).flatMap(({ cells, line }) => filled(cells, line));
    expect(found).toEqual(grid.flatMap((cells, r) => filled(cells, r + 1)));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a row far down costs nothing, and a caller that stops early does not meet later damage', async () => {
  const [table] = await open(partsOf(`<row r="1048576"><c><v>1</v></c></row>${'<row/>'.repeat(500)}<row>`), 500);
  const batches = table.rows(new Job());
  expect((await batches.next()).value).toEqual([{ line: 1_048_576, cells: [1] }]);
  await batches.return();
  await expect(rowsOf(table)).rejects.toThrow('one.xml in it is not well-formed XML');
});

test.each([
  ['beyond the last column', '<row><c r="XFE1"><v>1</v></c></row>'],
  ['which is missing', '<row><c t="s"><v>7</v></c></row>'],
  ['more than a million characters', `<row><c><v>${'1'.repeat(5_000_000)}</v></c></row>`],
  ['more than 250 million cells', '<row><c r="XFD1"><v>1</v></c></row>'.repeat(16_000)],
  ['not well-formed', '<row>'.repeat(1000)],
])('a sheet is refused with "%s"', async (message, rows) => {
  await expect(read(rows)).rejects.toThrow(message);
});

test('a part with any stretch cut out is read or refused, and never crashes', async () => {
  const parts = partsOf('<row r="2"><c r="B2" t="s"><v>0</v></c><c s="1"><v>45444</v></c></row>', {
    strings: '<si><t>a</t></si>',
  });
  const cuts = fc.tuple(fc.constantFrom(...Object.keys(parts)), fc.nat(400), fc.nat(30));
  const property = fc.asyncProperty(cuts, async ([path, at, length]) => {
    const damaged = { ...parts, [path]: parts[path].slice(0, at) + parts[path].slice(at + length) };
    const reading = open(damaged).then((tables) => Promise.all(tables.map(rowsOf)));
    await reading.catch((error) => expect(error).toBeInstanceOf(Fault));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
