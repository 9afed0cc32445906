import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../mocks/samples';
import { Client } from './testing';

const DOCS = new URL('../../docs/', import.meta.url);
const pages = readdirSync(DOCS)
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(new URL(name, DOCS), 'utf8') }));

/** Each definition, with the table that follows it. It runs on its page's CSV, or else on the solar sample. */
const examples = pages.flatMap(({ name, text }) =>
  Array.from(text.matchAll(/```json\n([^`]+)```\n\n((?:\|.*\n)*)/g), ([, definition, table], i) => ({
    title: `${name}, example ${i + 1}`,
    csv: /```csv\n([^`]+)```/.exec(text)?.[1],
    definition,
    table: table
      .trim()
      .split('\n')
      .toSpliced(1, 1)
      .map((line) =>
        line
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
  })),
);

const shown = (cell) =>
  typeof cell === 'number' ? String(Number(cell.toFixed(2))) : (cell ?? '').replace(/T(\d\d:\d\d):00Z$/, ' $1');

test.each(examples)('$title gives the table that the manual shows', async ({ csv, definition, table }) => {
  const client = new Client();
  await client.import(csv ? { 'pumps.csv': csv } : SAMPLES.solar[0]());
  const { ids, rows } = await client.table(
    definition,
    csv ? { startIndex: '2024-06-03T00:00', endIndex: '2024-06-03T01:00', interval: '01:00:00' } : {},
  );
  expect([ids, ...rows.map((row) => row.map(shown))]).toEqual(table);
  expect(await client.ok('POST', 'Designer/Problems', definition)).toEqual({ Items: [] });
});

test('no definition escapes these tests, and no link leads nowhere', () => {
  expect(examples).toHaveLength(
    pages
      .map(({ text }) => text)
      .join()
      .split('```json').length - 1,
  );
  const links = pages.flatMap(({ text }) => Array.from(text.matchAll(/\]\(([\w-]+\.md)/g), ([, name]) => name));
  expect(links.filter((link) => !pages.some(({ name }) => name === link))).toEqual([]);
});
