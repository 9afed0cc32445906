import { expect, test } from 'vitest';
import { decimalsFor, displayText, spreadsheetTime, tabSeparated } from './cells';
import {
  columnsInSight,
  layOutColumns,
  offsetAt,
  pageAround,
  revealing,
  revealingColumn,
  spanOf,
  visibleRows,
} from './scroll';

test.each([5, 1000, 10_000_000, 2_000_000_000])(
  'the ends of the scrollbar show the first and the last of %i rows',
  (rows) => {
    const span = spanOf(rows, 400);
    expect(visibleRows(offsetAt(0, span), 400, rows)[0]).toBe(0);
    expect(visibleRows(offsetAt(span.scroll - 0.5, span), 400, rows)[1]).toBe(rows);
    expect(span.scroll).toBeLessThan(17_000_000);
  },
);

test('a row is revealed by the least movement', () => {
  expect([revealing(3, 0, 260), revealing(10, 0, 260), revealing(2, 260, 260)]).toEqual([0, 26, 52]);
});

test('the page asked for holds the rows in sight', () => {
  for (let first = 0; first < 200; first++) {
    const { skip, count } = pageAround(first, first + 45);
    expect(skip <= first && skip + count >= first + 45).toBe(true);
  }
});

test('numbers are rounded alike within a column, and never to nothing', () => {
  const cells = [1234.5678, 0.5, 0.00001];
  expect(cells.map((cell) => displayText(cell, decimalsFor(cells), false))).toEqual(['1234.57', '0.50', '1.00e-5']);
});

test('copied cells keep every digit, and text stays text', () => {
  expect(tabSeparated([[-0.123456789, '=A1', null, 'a\tb']])).toBe('-0.123456789\t\'=A1\t\t"a\tb"');
});

test('copied times are those on the clock, in a form that a spreadsheet reads', () => {
  const times = ['2024-06-03T10:00:00Z', '2024-06-03T10:00:00.1234567+02:00', null];
  expect(times.map(spreadsheetTime)).toEqual(['2024-06-03 10:00:00', '2024-06-03 10:00:00.123', null]);
});

const WIDTHS = Array.from({ length: 50 }, () => 100);

test('pinned columns stay in sight as far as they leave room for others', () => {
  const boxes = layOutColumns(WIDTHS, 5, 400);
  expect(boxes.filter(({ isFixed }) => isFixed)).toHaveLength(2);
  expect(revealingColumn(boxes, 5, 1000, 400)).toBe(300);
});

test('of many columns, only the pinned one and those near the view are laid out', () => {
  const boxes = layOutColumns(WIDTHS, 1, 400);
  expect(columnsInSight(boxes, 1050, 200).map(({ start }) => start)).toEqual([0, 900, 1000, 1100, 1200, 1300]);
  expect([5, 12, 20].map((column) => revealingColumn(boxes, column, 1000, 400))).toEqual([400, 1000, 1700]);
});
