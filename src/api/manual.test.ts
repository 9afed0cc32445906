// Runs the definitions in the manual. Its commands, links and generated parts are tested in scripts/docs.
import { expect, test } from 'vitest';
import { SAMPLES } from '../../mocks/samples';
import { pages } from '../../scripts/docs/testing';
import { Client } from './testing';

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
