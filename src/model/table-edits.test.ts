import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnName } from './options';
import {
  duplicateColumn,
  insertColumn,
  moveColumns,
  removeColumns,
  removeSources,
  renameColumn,
  setColumns,
  setHidden,
  showOnlySources,
  showSources,
  tableColumns,
} from './table-edits';
import { setDefaultTake, setRows, setRowsOf, setTake } from './take-edits';
import { newView } from './view';

const source = (Id, Origin = 'process') => ({ Id, Label: Id, TypeCode: 'Double', IsSignal: true, Origin });
const SOURCES = [source('A'), source('B'), source('C', 'lab'), source('D', 'lab')];
const [A, B, C] = SOURCES;
const viewWith = (Designer) => newView('v', { Designer });
const plain = viewWith(undefined);
const names = (view) => tableColumns(view, SOURCES).map(columnName);
const whileOn = ({ Id }) => `[${Id}] > 0`;

test('whatever columns are set come back, however few entries are written for them', () => {
  const entry = fc.record(
    { From: fc.constantFrom('A', 'B', 'C', 'D', 'gone'), Hidden: fc.constant(true) },
    { requiredKeys: ['From'] },
  );
  const permutation = fc.shuffledSubarray(
    SOURCES.map(({ Id }) => ({ From: Id })),
    { minLength: 4 },
  );
  fc.assert(
    fc.property(fc.oneof(fc.array(entry), permutation), (columns) => {
      expect(tableColumns(setColumns(plain, SOURCES, columns), SOURCES)).toEqual(columns);
    }),
  );
});

test('an edit writes only the entries that it needs, and its opposite leaves no options', () => {
  const hidden = setHidden(plain, SOURCES, ['b'], true);
  expect(hidden.Designer).toEqual({ Columns: [{ From: 'A' }, { From: 'B', Hidden: true }] });
  expect(showSources(hidden, SOURCES, [B])).toEqual(plain);
});

test('columns move before a position, whichever way and however many', () => {
  expect(names(moveColumns(plain, SOURCES, ['A'], 2))).toEqual(['B', 'A', 'C', 'D']);
  expect(names(moveColumns(plain, SOURCES, ['D', 'B'], 0))).toEqual(['B', 'D', 'A', 'C']);
  expect(names(moveColumns(plain, SOURCES, ['A'], 4))).toEqual(['B', 'C', 'D', 'A']);
});

test('a rename rewrites formulas and the filter, and not While, which names the source', () => {
  const view = viewWith({
    Columns: [
      { From: 'A', While: '[A] > 0' },
      { Label: 'F', Formula: '[a] * 2' },
    ],
    Filter: '[A] > 1',
  });
  expect(renameColumn(view, SOURCES, 'A', 'Power').Designer).toEqual({
    Columns: [
      { From: 'A', Label: 'Power', While: '[A] > 0' },
      { Label: 'F', Formula: '[Power] * 2' },
    ],
    Filter: '[Power] > 1',
  });
});

test('a copy follows its column, and a name that is taken gets a number', () => {
  expect(names(duplicateColumn(plain, SOURCES, 'B', 'B'))).toEqual(['A', 'B', 'B 2', 'C', 'D']);
  expect(names(insertColumn(plain, SOURCES, { Label: 'c', Formula: '1' }))).toEqual(['A', 'B', 'C', 'D', 'c 2']);
});

test('a column that a formula still needs is hidden and not removed, through any chain', () => {
  const Columns = [{ From: 'A' }, { Label: 'F', Formula: '[A] + 1' }, { Label: 'G', Formula: '[B]' }];
  const removed = removeColumns(viewWith({ Columns, Filter: '[F] > 0' }), SOURCES, ['A', 'F', 'G', 'B']);
  expect(tableColumns(removed, SOURCES)).toEqual([
    { From: 'A', Hidden: true },
    { Label: 'F', Formula: '[A] + 1', Hidden: true },
    { From: 'C' },
    { From: 'D' },
  ]);
});

test('"only these" keeps order and settings, and a column that is ticked again gets its settings back', () => {
  const Columns = [{ From: 'C', MaxGap: '' }, { From: 'B', MaxGap: '01:00:00' }, { From: 'A' }];
  const only = showOnlySources(viewWith({ Columns }), SOURCES, [A, C]);
  expect(only.Designer).toEqual({ OnlyListed: true, Columns: [Columns[0], Columns[2]] });
  expect(tableColumns(showSources(only, SOURCES, [B], Columns), SOURCES).at(-1)).toEqual(Columns[1]);
  expect(names(removeSources(only, SOURCES, [A, C]))).toEqual([]);
});

test('a new take drops a unit that no longer fits, and keeps one that does', () => {
  const view = viewWith({ Take: 'Average', Columns: [{ From: 'A', Unit: 'MW' }] });
  const unitAfter = (edited) => edited.Designer.Columns?.[0].Unit;
  expect(unitAfter(setTake(view, SOURCES, ['A'], 'Maximum', whileOn))).toBe('MW');
  expect(unitAfter(setTake(view, SOURCES, ['A'], 'Integral', whileOn))).toBeUndefined();
  expect(unitAfter(setDefaultTake(view, 'Minimum'))).toBe('MW');
  expect(unitAfter(setDefaultTake(view, 'Count'))).toBeUndefined();
});

test('a take brings what it needs: a condition, a percentage, and rows with windows', () => {
  const stored = viewWith({ Rows: 'Stored' });
  expect(setTake(stored, SOURCES, ['A'], 'Starts', whileOn).Designer).toEqual({
    Columns: [{ From: 'A', Take: 'Starts', While: '[A] > 0' }],
  });
  expect(setTake(plain, SOURCES, ['A'], 'Percentile', whileOn).Designer.Columns[0].Percent).toBe(90);
});

test("rows at one file's samples show that file as it is, and other rows take that back", () => {
  const averaged = viewWith({ Take: 'Average' });
  const sampled = setRowsOf(setRowsOf(averaged, SOURCES, 'Events', A), SOURCES, 'Events', C);
  const asSampled = { Take: 'Value', Between: 'Nothing' };
  expect(sampled.Designer).toEqual({
    Take: 'Average',
    Rows: 'Events',
    RowsOf: 'C',
    Stamp: 'End',
    Columns: [{ From: 'A' }, { From: 'B' }, { From: 'C', ...asSampled }, { From: 'D', ...asSampled }],
  });
  const stepped = setRows(sampled, 'Interpolated');
  expect(setColumns(stepped, SOURCES, tableColumns(stepped, SOURCES))).toEqual(averaged);
});
