import { expect, test } from 'vitest';
import {
  addColumns,
  addQuery,
  addSummaries,
  changeQuery,
  dropField,
  dropRefusal,
  fieldName,
  linkFields,
  linkRefusal,
  removeQuery,
  unlink,
} from './edits';
import { newField, newView } from './view';

const offered = (Source, key) => newField(Source, { Keys: [key], Label: `{IdentifyingValue} ${key}` });
const [a, b, site] = [offered('PropertyId', 'A'), offered('PropertyId', 'B'), offered('Metadata', 'Site')];
const view = addColumns(addQuery(newView('v')), 'query', [a, b, site]);
const columns = { kind: 'columns', queryId: 'query', set: 0 };
const column = (index) => ({
  field: view.DataFieldSets[0].DataFields[index],
  queryId: 'query',
  from: { ...columns, index },
});
const names = (edited) => edited.DataFieldSets[0].DataFields.map(fieldName);

test('a field lands before the one it is dropped on, whichever way it moves', () => {
  expect(names(dropField(view, column(0), columns, 2))).toEqual(['B', 'A', 'Site']);
  expect(names(dropField(view, column(2), columns, 0))).toEqual(['Site', 'A', 'B']);
});

test('moving a field to Group by takes it out of the columns', () => {
  const grouped = dropField(view, column(2), { kind: 'group' });
  expect([names(grouped), grouped.GroupingFields]).toEqual([['A', 'B'], [site]]);
  expect(dropRefusal(grouped, { field: site }, { kind: 'group' })).toMatch(/grouped by Site already/);
});

test('a property cannot group, and only fields of one kind link', () => {
  expect(dropRefusal(view, column(0), { kind: 'group' })).toMatch(/cannot make groups/);
  expect(linkRefusal(view, column(0), { ...columns, index: 2 })).toMatch(/same kind/);
});

test.each([0, 1])('unlinking key %i gives two fields whose labels differ', (position) => {
  const linked = linkFields(view, column(1), { ...columns, index: 0 });
  expect(names(linked)).toEqual(['A | B', 'Site']);
  const [first, second] = unlink(linked, { ...columns, index: 0 }, 'Keys', position).DataFieldSets[0].DataFields;
  const shown = (field) => field.Label.replace('{Key}', field.Keys[0]);
  expect([shown(first), shown(second)].sort()).toEqual(['{IdentifyingValue} A', '{IdentifyingValue} B']);
});

test('added summaries are told apart by their labels', () => {
  const [, mean] = addSummaries(view, { ...columns, index: 0 }, ['Mean', 'Total']).DataFieldSets[0].DataFields;
  expect([mean.SummaryType, mean.Label]).toEqual(['Mean', '{IdentifyingValue} A {SummaryType}']);
});

test("a query's field set follows its name, and goes with it", () => {
  expect(changeQuery(view, 0, { Id: 'pumps' }).DataFieldSets[0].QueryId).toBe('pumps');
  expect(removeQuery(view, 0).DataFieldSets).toEqual([]);
});
