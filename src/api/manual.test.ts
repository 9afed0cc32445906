import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../mocks/samples';
import { PROBLEM_CODES } from '../engine/advise/problems';
import { CLOCK_FUNCTIONS, FUNCTIONS } from '../engine/formula/functions';
import { TAKE_MEANINGS } from '../model/takes';
import { Client } from './testing';

const DOCS = new URL('../../docs/', import.meta.url);
const readPage = (name) => ({ name, text: readFileSync(new URL(name, DOCS), 'utf8') });
const pages = readdirSync(DOCS)
  .filter((name) => name.endsWith('.md'))
  .map(readPage);

const cellsOf = (table) =>
  table
    .trim()
    .split('\n')
    .toSpliced(1, 1)
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

/** Each block of JSON, with the nearest CSV above it and the table that follows it. */
const examples = pages.flatMap(({ name, text }) =>
  Array.from(text.matchAll(/```json\n([^`]+)```\n\n((?:\|.*\n)*)/g), ({ 1: json, 2: table, index }, i) => ({
    title: `${name}, example ${i + 1}`,
    csv: [...text.slice(0, index).matchAll(/```csv\n([^`]+)```/g)].at(-1)?.[1],
    json,
    table: cellsOf(table),
  })),
);

/** A whole definition runs on its CSV for the hour that concepts.md names, or else on the solar sample. */
async function prepareDefinition(client, json, csv) {
  await client.import(csv ? { 'pumps.csv': csv } : SAMPLES.solar[0]());
  const range = csv ? { startIndex: '2024-06-03T00:00', endIndex: '2024-06-03T01:00', interval: '01:00:00' } : {};
  return { definition: json, range };
}

/** Bare properties are added to the view that importing the CSV makes, in the way that options.md describes. */
async function prepareProperties(client, json, csv) {
  const properties = JSON.parse(`{${json}}`);
  await client.import({ 'example.csv': csv }, {}, { AllTables: { TimeZone: properties.Designer.TimeZone } });
  const imported = await client.ok('GET', 'DataViews/example');
  const hourly = { DefaultStartIndex: undefined, DefaultEndIndex: undefined, DefaultInterval: '01:00:00' };
  return { definition: { ...imported, ...hourly, ...properties }, range: {} };
}

function shown(cell) {
  if (typeof cell === 'number') return String(Number(cell.toFixed(2)));
  return (cell ?? '').replace(/T(\d\d:\d\d):00(?:Z|([+-]\d\d:\d\d))$/, ' $1$2');
}

test.each(examples)('$title gives the table that the manual shows', async ({ csv, json, table }) => {
  const client = new Client();
  const prepare = json.startsWith('{') ? prepareDefinition : prepareProperties;
  const { definition, range } = await prepare(client, json, csv);
  const { ids, rows } = await client.designed(definition, range);
  expect([ids, ...rows.map((row) => row.map(shown))]).toEqual(table);
  expect(await client.ok('POST', 'Designer/Problems', definition)).toEqual({ Items: [] });
});

test('no definition escapes these tests', () => {
  const blocks = pages.flatMap(({ text }) => text.match(/```json/g) ?? []);
  expect(examples).toHaveLength(blocks.length);
});

const anchorsOf = (text) =>
  Array.from(text.matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a page, and to a heading if it names one', () => {
  const targets = pages.flatMap(({ name, text }) => [name, ...anchorsOf(text).map((anchor) => `${name}#${anchor}`)]);
  const links = [...pages, readPage('../README.md')].flatMap(({ name, text }) =>
    Array.from(
      text.matchAll(/\]\((?:docs\/)?([\w-]+\.md)?(#[\w-]+)?\)/g),
      ([, page = name, anchor = '']) => page + anchor,
    ),
  );
  expect(links.filter((link) => !targets.includes(link))).toEqual([]);
});

/** The first cells of the tables in one section of the reference, where it names what it explains. */
function namedUnder(heading) {
  const sections = readPage('options-reference.md').text.split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return section.match(/^\|[^|]+/gm).join();
}

test('the reference explains every take', () => {
  const named = namedUnder('Takes');
  expect(Object.keys(TAKE_MEANINGS).filter((take) => !named.includes(`\`${take}\``))).toEqual([]);
});

test('the reference explains every function of formulas', () => {
  const named = namedUnder('Formulas');
  const functions = [...FUNCTIONS.keys(), ...CLOCK_FUNCTIONS.keys()];
  expect(functions.filter((name) => !named.includes(`\`${name}(`))).toEqual([]);
});

test('every problem that the engine can raise has its section', () => {
  const sections = anchorsOf(readPage('problems.md').text);
  expect(PROBLEM_CODES.filter((code) => !sections.includes(code))).toEqual([]);
});
