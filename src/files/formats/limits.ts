import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';

export const MAX_COLUMNS = 16_384;
/** As many as a CSV of 500 MB could have. Packed and sparse formats can describe far more in a few bytes. */
export const MAX_CELLS = 250_000_000;

export function checkColumnCount(count: number): void {
  if (count <= MAX_COLUMNS) return;
  throw invalid(`The table has more than ${formatCount(MAX_COLUMNS)} columns.`, 'Export fewer columns.');
}

export function checkCellCount(count: number): void {
  if (count <= MAX_CELLS) return;
  throw invalid('The table has more than 250 million cells.', 'Split it, and import the parts one after another.');
}
