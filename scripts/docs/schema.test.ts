// Checks the JSON Schema that the build has published.
import { readFileSync, readdirSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { SAMPLES } from '../../mocks/samples';
import { Client } from '../../src/api/testing';
import { VIEW_HELP } from '../../src/model/definition-help';
import { OPTIONS_HELP } from '../../src/model/options-help';
import { definitionText } from '../../src/model/view';
import { ROOT, blocksOf, pages, readPage } from './testing';

const readBuilt = (name) => readFileSync(new URL(`dist/${name}`, ROOT), 'utf8');
const validate = new Ajv({ allErrors: true }).compile(JSON.parse(readBuilt('data-view.schema.json')));

function errorsIn(definition) {
  validate(JSON.parse(JSON.stringify(definition)));
  return (validate.errors ?? []).map(({ dataPath, keyword }) => `${dataPath} ${keyword}`);
}

test.each(['solar', 'tanks'])("the %s sample's views are valid, as served and as exported", async (name) => {
  const client = new Client();
  await client.import(SAMPLES[name][0]());
  const served = await client.ok('GET', 'DataViews');
  const exported = served.map((view) => JSON.parse(definitionText(view)));
  expect(served).not.toEqual([]);
  expect([...served, ...exported].flatMap(errorsIn)).toEqual([]);
});

/** An example may be a whole definition, or some of its properties. */
const parseExample = (json) => JSON.parse(json.startsWith('{') ? json : `{${json}}`);

test("the manual's examples are valid", () => {
  const examples = pages.flatMap(({ text }) => blocksOf(text, 'json')).map(parseExample);
  expect(examples).not.toEqual([]);
  expect(examples.flatMap(errorsIn)).toEqual([]);
});

test.each([
  [{ Designer: { Tkae: 'Average' } }, '.Designer additionalProperties'],
  [{ Designer: { Take: 'Avrage' } }, '.Designer.Take enum'],
  [{ Designer: { Columns: [{ From: 'a', Hiden: true }] } }, '.Designer.Columns[0] additionalProperties'],
  [{ Designer: { Valid: { Minimum: 0 } } }, '.Designer.Valid additionalProperties'],
  [{ Designer: { MinCoverage: 'half' } }, '.Designer.MinCoverage type'],
  [{ Queries: [{ Value: '*' }] }, '.Queries[0] required'],
  [{ IndexTypeCode: 'TimeSpan' }, '.IndexTypeCode enum'],
])('%j is not valid', (definition, error) => {
  expect(errorsIn(definition)).toEqual([error]);
});

test('a definition with the $schema that the manual shows is valid, has no problem, and can be imported', async () => {
  const [line] = blocksOf(readPage('docs/definition.md').text, 'text');
  const definition = JSON.parse(`{${line} "Id": "mine", "Queries": [], "DataFieldSets": []}`);
  const client = new Client();
  expect(definition).toHaveProperty('$schema');
  expect(errorsIn(definition)).toEqual([]);
  expect(await client.ok('POST', 'Designer/Problems', definition)).toEqual({ Items: [] });
  await client.import({ 'mine.json': definition });
  expect(await client.ok('GET', 'DataViews/mine')).not.toHaveProperty('$schema');
});

test('the schema is among the files that are kept for use offline', () => {
  const [, site] = /const SITE = (.*);/.exec(readBuilt('mockServiceWorker.js'));
  expect(JSON.parse(site).files).toContain('data-view.schema.json');
});

test("the schema's descriptions are not in the scripts that the site starts with", () => {
  const scripts = readdirSync(new URL('dist/assets', ROOT)).filter((name) => name.endsWith('.js'));
  const isFirst = (name) => readBuilt('index.html').includes(name) || /^(engine|worker)-/.test(name);
  for (const { meaning } of [VIEW_HELP.Queries, OPTIONS_HELP.Rows]) {
    const holders = scripts.filter((name) => readBuilt(`assets/${name}`).includes(meaning));
    expect(holders).not.toEqual([]);
    expect(holders.filter(isFirst)).toEqual([]);
  }
});
