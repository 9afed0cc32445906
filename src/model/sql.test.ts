import { expect, test } from 'vitest';
import { tableNameParts } from './sql';

test.each([
  ['events', ['events']],
  ['lake.plant.my events', ['lake', 'plant', 'my events']],
  ['parquet.`/data/a.parquet`', ['parquet', '/data/a.parquet']],
  ['"a.""b"""', ['a."b"']],
])('the table %s has its parts', (table, parts) => expect(tableNameParts(table)).toEqual(parts));

test.each([
  ['', 1],
  ['a.', 3],
  ['a..b', 3],
  ['"open', 1],
  ['a."b"c', 3],
])('%j is no name of a table, from position %i on', (table, position) => {
  expect(() => tableNameParts(table)).toThrow(`from position ${position} on`);
});
