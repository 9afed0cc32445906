// Reads a downloaded workbook.
import { sheetCells } from '../src/files/export/testing';
import { choose, downloaded } from './designer';

const shown = (cell) =>
  cell instanceof Date
    ? cell
        .toISOString()
        .replace('T', ' ')
        .replace(/(\.000)?Z$/, '')
    : cell;

/** Numbers are numbers, an empty cell is null, and a date is the text that Excel shows: `2024-06-03 08:00:00`. */
export function readWorkbook(bytes) {
  const [headers, ...rows] = sheetCells(bytes);
  return { headers, rows: rows.map((row) => row.map(shown)) };
}

/** Saves the table from the Export menu, which takes two clicks, and reads it. */
export async function exportWorkbook(page) {
  const { name, bytes } = await downloaded(page, () => choose(page, 'Export', 'Excel workbook'));
  return { name, ...readWorkbook(bytes) };
}
