import { expect, test } from 'vitest';
import { plainTableName, queryFileOf, runLines } from './sql-lines';

test.each([
  ['events', 'events'],
  ['my events', 'my events'],
  ['"2024.raw"', '2024.raw'],
  ['"say ""hi"""', 'say "hi"'],
  ['`a``b`', 'a`b'],
  ['plant.events', undefined],
  ['"a"."b"', undefined],
])('the table %s has the plain name %s', (table, name) => {
  expect(plainTableName(table)).toBe(name);
});

test("a table's name stays text in the lines", () => {
  const table = '"a"") `b`\\"';
  expect(runLines('duckdb', table, 'v.sql')).toContain('create_view("a\\") `b`\\\\")');
  expect(runLines('spark', table, 'v.sql')).toContain('createOrReplaceTempView("`a\\") ``b``\\\\`")');
});

test.each(['duckdb', 'spark'])('for a table of a database, the lines for %s read only the query', (dialect) => {
  const lines = runLines(dialect, 'plant.events', 'v.sql');
  expect(lines).toContain('open("v.sql"');
  expect(lines).not.toContain('events.parquet');
});

test("the query's file has a name that no browser changes", () => {
  expect(queryFileOf('.Kühler: "A"-2')).toBe('_Kühler_A_-2.sql');
});
