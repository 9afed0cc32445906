import { counted } from '../../../model/text';
import { copyText } from '../controls/clipboard';
import { notify } from '../controls/toasts';
import { spreadsheetTime, tabSeparated } from './cells';
import type { RowPage } from './scroll';
import type { Bounds } from './selection';
import type { GridColumn, Rows } from './useColumns';

const MAX_COPIED_CELLS = 500_000;
/** The most rows that a route gives in one page. */
const MAX_COPIED_ROWS = 250_000;

interface Source {
  columns: readonly GridColumn[];
  /** For each place on screen, the position of its column. */
  order: readonly number[];
  /** The loaded rows, which start at row `skip`. */
  rows: Rows;
  skip: number;
  load: (page: RowPage) => Promise<Rows>;
}

export async function copyCells(
  { top, bottom, left, right }: Bounds,
  withHeaders: boolean,
  { columns, order, rows, skip, load }: Source,
): Promise<void> {
  const count = Math.min(bottom - top + 1, Math.floor(MAX_COPIED_CELLS / columns.length), MAX_COPIED_ROWS);
  const isLoaded = top >= skip && top + count <= skip + rows.length;
  const copied = isLoaded ? rows.slice(top - skip, top - skip + count) : await load({ skip: top, count });
  const positions = order.slice(left, right + 1);
  const headers = withHeaders ? [positions.map((c) => columns[c]!.name)] : [];
  const cells = copied.map((row) => positions.map((c) => (columns[c]!.time ? spreadsheetTime(row[c]) : row[c])));
  await copyText(tabSeparated([...headers, ...cells]));
  if (count <= bottom - top)
    notify(`Copied the first ${counted(count, 'row')}. Export gives the whole table.`, 'warning');
  else notify(`Copied ${counted(count * (right - left + 1), 'cell')}.`);
}
