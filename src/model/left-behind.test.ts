import { expect, test } from 'vitest';
import { optionsLeftBehind } from './left-behind';

const lines = (Designer) => optionsLeftBehind({ Designer }).map(({ name, setting }) => `${name}: ${setting}`);

test('options that only spell out a default leave nothing behind', () => {
  expect(lines(undefined)).toEqual([]);
  expect(
    lines({ TimeZone: 'UTC', Rows: 'Interpolated', Stamp: 'Start', Take: 'Value', Filter: ' ', Columns: [] }),
  ).toEqual([]);
});

test('each kind of option is named once, with what is set', () => {
  const Columns = [
    { From: 'Power', Label: 'Energy', Take: 'Integral', Unit: 'MWh', Valid: { Min: 0 } },
    { Label: 'Cost', Formula: '[Energy] * 80', Unit: 'EUR' },
    { From: 'Record', Hidden: true, MaxGap: '' },
  ];
  expect(lines({ CalendarInterval: 'PT8H', Take: 'Average', MaxGap: '00:30:00', Columns })).toEqual([
    'Calendar steps: 8 h shift',
    'Taking: average, integral',
    'Formulas: Cost',
    'Units: Energy in MWh',
    'Valid range: Energy',
    'Gaps left empty: all columns',
    'Column names: Energy',
    'Hidden columns: Record',
    'Column order: Energy, Cost',
  ]);
});

test('a long list of columns is cut short', () => {
  expect(lines({ Columns: [...'abcdef'].map((From) => ({ From })) })).toEqual(['Column order: a, b, c and 3 more']);
});
