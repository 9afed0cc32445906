import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../api/testing';
import { imported, workbook } from './testing';

const two = (n) => String(n).padStart(2, '0');
const clock = (d) => d.toISOString().slice(11, 19);
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Each gives the cells of a time; some use two columns. */
const TIMES = [
  (d) => [d.toISOString()],
  (d) => [new Date(d.getTime() + 3_600_000).toISOString().replace('.000Z', '+01:00')],
  (d) => [`${d.getUTCFullYear()}/${d.getUTCMonth() + 1}/${d.getUTCDate()} ${clock(d)}`],
  (d) => [`${two(d.getUTCDate())}.${two(d.getUTCMonth() + 1)}.${d.getUTCFullYear()} ${clock(d)}`],
  (d) => [
    `${d.getUTCMonth() + 1}/${d.getUTCDate()}/${d.getUTCFullYear()} ${d.getUTCHours() % 12 || 12}${clock(d).slice(2)} ${d.getUTCHours() < 12 ? 'AM' : 'pm'}`,
  ],
  (d) => [`${two(d.getUTCDate())}-${MONTHS[d.getUTCMonth()]}-${two(d.getUTCFullYear() % 100)} ${clock(d)}`],
  (d) => [`${MONTHS[d.getUTCMonth()]} ${d.getUTCDate()}, ${d.getUTCFullYear()} ${clock(d)}`],
  (d) => [d.toUTCString()],
  (d) => [d.toISOString().replace(/\D/g, '').slice(0, 14)],
  (d) => [String(d.getTime() / 1000)],
  (d) => [String(d.getTime())],
  (d) => [(d.getTime() / 86_400_000 + 25_569).toFixed(8)],
  (d) => [`${two(d.getUTCDate())}/${two(d.getUTCMonth() + 1)}/${d.getUTCFullYear()}`, clock(d)],
  (d) => [d.toISOString().slice(0, 10), clock(d).replaceAll(':', '.')],
  (d) => [`${d.toISOString().slice(0, 10)} ${clock(d)} - ${d.toISOString().slice(0, 10)} 24:00:00`],
];
const NUMBERS = [
  (n) => n.toFixed(2),
  (n) => n.toFixed(2).replace('.', ','),
  (n) => n.toExponential(8).toUpperCase(),
  ...['en-US', 'de-DE', 'fr-FR', 'de-CH'].map(
    (locale) => (n) => n.toLocaleString(locale, { minimumFractionDigits: 2 }),
  ),
];
const ENCODE = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(text.replaceAll('\u202F', '\xA0').replaceAll('’', '\x92'), 'latin1'),
  (text) => gzipSync(text),
];

const dialects = fc.record({
  time: fc.constantFrom(...TIMES),
  number: fc.constantFrom(...NUMBERS),
  encode: fc.constantFrom(...ENCODE),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  container: fc.constantFrom('text', 'text', 'text', 'xlsx', 'json'),
  layout: fc.constantFrom('wide', 'keyed', 'long', 'side-by-side'),
  ...Object.fromEntries(
    ['quoteAll', 'title', 'gaps', 'padded', 'reversed', 'declared'].map((name) => [name, fc.boolean()]),
  ),
});

/** Two keys by two measurements, from the 13th of a month on, so that day and month cannot be mistaken. */
const plants = fc.record({
  start: fc.tuple(fc.integer({ min: 1995, max: 2035 }), fc.nat(11), fc.integer({ min: 13, max: 26 }), fc.nat(86_399)),
  rows: fc.array(
    fc.array(
      fc.integer({ min: -9e8, max: 9e8 }).map((n) => n / 100),
      { minLength: 4, maxLength: 4 },
    ),
    { minLength: 3, maxLength: 8 },
  ),
});
const SERIES = [
  ['Süd', 'Flow'],
  ['Süd', 'Level'],
  ['North', 'Flow'],
  ['North', 'Level'],
];

function laidOut(layout, rows) {
  const names = SERIES.map((parts) => parts.join('.'));
  if (layout === 'wide') return [['@', ...names], ...rows.map(({ time, values }) => [time, ...values])];
  if (layout === 'side-by-side')
    return [
      names.flatMap((name) => ['@', name]),
      ...rows.map(({ time, values }) => values.flatMap((value) => [time, value])),
    ];
  if (layout === 'long')
    return [
      ['Tag', '@', 'Value'],
      ...rows.flatMap(({ time, values }) => values.map((value, i) => [`plant.${names[i]}`, time, value])),
    ];
  return [
    ['@', 'Site', 'Flow', 'Level'],
    ...rows.flatMap(({ time, values }) => [
      [time, 'Süd', ...values.slice(0, 2)],
      [time, 'North', ...values.slice(2)],
    ]),
  ];
}

function written(table, dialect) {
  const { time, number, separator, container, layout } = dialect;
  if (container === 'xlsx')
    return workbook({
      Sheet1: [
        ...(dialect.title ? [['Plant report'], []] : []),
        ...table.map((row) => row.map((cell) => (cell === '@' ? 'Time' : cell))),
      ],
    });
  const timeNames = time(new Date(0)).length === 2 ? ['Date', 'Time'] : ['Timestamp'];
  const json = container === 'json' && layout !== 'side-by-side';
  const spell = (cell) =>
    cell === '@'
      ? timeNames
      : cell instanceof Date
        ? time(cell)
        : typeof cell === 'number' && !json
          ? number(cell)
          : cell;
  const [header, ...rows] = table.map((row) => row.flatMap(spell));
  if (json) return JSON.stringify(rows.map((row) => Object.fromEntries(row.map((cell, c) => [header[c], cell]))));
  const line = (row) =>
    row.map((cell) => (dialect.quoteAll || cell.includes(separator) ? `"${cell}"` : cell)).join(separator) +
    (dialect.padded ? separator.repeat(2) : '');
  const lines = [
    ...(dialect.declared ? [`sep=${separator}`] : []),
    ...(dialect.title ? ['Plant report', line(['Exported', '2024-05-01 10:00']), ''] : []),
    ...[header, ...rows].flatMap((row) => (dialect.gaps ? [line(row), separator] : [line(row)])),
  ];
  return dialect.encode(lines.join(dialect.lineEnd));
}

test('any table, written in any dialect, reads back equal', async () => {
  await fc.assert(
    fc.asyncProperty(plants, dialects, async ({ start: [year, month, day, second], rows }, dialect) => {
      const timed = rows.map((values, i) => ({
        time: new Date(Date.UTC(year, month, day, 0, i * 95, second)),
        values,
      }));
      const { streams, refusal } = await imported(
        written(laidOut(dialect.layout, dialect.reversed ? timed.toReversed() : timed), dialect),
      );
      const events = (i) => timed.map(({ time, values }) => [time.toISOString().replace('.000', ''), values[i]]);
      expect(refusal ?? streams).toEqual(
        Object.fromEntries(SERIES.map((parts, i) => [`plant.${parts.join('.')}`, events(i)])),
      );
    }),
    runs(400),
  );
});

test('arbitrary bytes, and arbitrary mixes of likely cells, give a result or a clear refusal', async () => {
  const pieces = fc.constantFrom(
    ...',,,;\t"\n\n\n[]{}:/.',
    '2024-01-05',
    '1/2/24',
    '10:30',
    '1,234',
    '45000',
    '7',
    'Time',
    'Tag',
    'Value',
    'NA',
    '__proto__',
    'PK\x03\x04',
    '\0',
    '1e999',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.uint8Array({ maxLength: 200 }), {
        weight: 5,
        arbitrary: fc.string({ unit: pieces, maxLength: 60, size: 'max' }),
      }),
      async (content) => {
        const { status, refusal } = await imported(content);
        expect([status, refusal]).toEqual(
          status === 200 ? [200, undefined] : [400, expect.stringMatching(/plant\.csv|nothing in the files/)],
        );
      },
    ),
    runs(600),
  );
});
