import { expect, test } from 'vitest';
import { Client, byId, property, span, view } from '../../api/testing';

async function printed(Designer, query = {}, streamCount = 1) {
  const client = new Client();
  for (let i = 0; i < streamCount; i++) await client.addSeries(`s${i}`, [[0, 123.456]]);
  const definition = view('*', [property('V', { Label: 'Flow' })], { group: [byId], Designer });
  return (
    await client.ok('POST', 'Designer/Sql', definition, { query: { dialect: 'duckdb', ...span(0, 9), ...query } })
  ).Sql;
}

const stepsOf = (sql) => Array.from(sql.matchAll(/^(\w+) AS (?:NOT MATERIALIZED )?\($/gm), ([, name]) => name);

test('every step has a comment, and only the first names the table', async () => {
  const sql = await printed(
    { Take: 'Integral', While: '[Flow] > 0', TimeZone: 'Europe/Berlin' },
    { table: 'plant.tags' },
  );
  expect(sql.match(/^-- .+\n\w+ AS /gm)).toHaveLength(stepsOf(sql).length);
  expect(
    sql
      .split('),\n\n')
      .map((step) => step.includes('"plant"."tags"'))
      .lastIndexOf(true),
  ).toBe(0);
});

test('no step hides a table that has its name', async () => {
  expect(stepsOf(await printed({}, { table: 'Source' }))[0]).toBe('source_2');
});

test('a query has only the steps that its view needs', async () => {
  expect(await printed({ Take: 'Average' })).not.toMatch(/curve|while|service|formulas| OVER /);
  const Columns = ['Average', 'Integral'].map((Take) => ({ From: 'Flow', Label: Take, Take }));
  expect((await printed({ Columns })).match(/FROM source/g)).toHaveLength(1);
});

test('a query holds no event, and grows with the streams and not with the rows', async () => {
  const short = await printed({ Take: 'Average' });
  expect(short).not.toContain('123.456');
  expect(await printed({ Take: 'Average' }, span(0, 9_000_000))).toHaveLength(short.length);
  expect((await printed({ Take: 'Average' }, {}, 101)).length - short.length).toBeLessThan(100 * 80);
});
