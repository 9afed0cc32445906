// Reads a table's rows into typed columns, once its place in the sheet is known.
import type { Decimal, Source, TableReading, TableSettings } from '../../../model/import';
import type { Job } from '../../staging/input';
import type { Expectation } from '../cells/cell-column';
import { settleDecimals } from '../cells/decimals';
import type { Table } from '../cells/table';
import { Values } from '../cells/values';
import type { Sheet } from '../decode/sheet';
import type { TablePlace } from '../header/find-table';
import { headingsOf } from '../header/headings';
import { notATable } from '../words/question';
import type { Remarks } from '../words/remarks';
import { clearMisfitRows } from './row-widths';

/** Enough for a month of ten-minute rows, and quick to read. */
const SAMPLED_CELLS = 100_000;
const FEWEST_SAMPLED_ROWS = 50;
const MOST_SAMPLED_ROWS = 10_000;

interface RowOrigin {
  sheet: Sheet;
  settings: TableSettings;
  followed: Source | undefined;
  wantsSample: boolean;
}

interface Attempt {
  /** The columns that an earlier attempt found to need their exact text. */
  asText: ReadonlySet<number>;
  remarks: Remarks;
  shown: TableReading;
}

function expectationOf(
  { data }: TablePlace,
  position: number,
  settings: TableSettings,
  asText: ReadonlySet<number>,
): Expectation {
  const cells = data.map((row) => row.cells[position] ?? '');
  if (cells.filter((cell) => /\d:\d\d/.test(cell)).length * 2 > cells.length) return 'times';
  const role = settings.Columns?.[position]?.Role;
  return asText.has(position) || role === 'Text' || role === 'Key' ? 'words' : 'numbers';
}

/** The decimal mark that needs no proof in such a file. Seconds may show it, and dates with dots go with decimal commas. */
function usualDecimal({ separator }: Sheet, { data }: TablePlace): Decimal | undefined {
  if (data[0]?.cells.some((cell) => /T\d\d:\d\d:\d\d\.\d/.test(cell))) return 'point';
  if (separator === 'semicolon') return 'comma';
  const hasDottedDates = data[0]?.cells.some((cell) => /^\d\d?\.\d\d?\./.test(cell));
  return separator === 'comma' || !hasDottedDates ? 'point' : undefined;
}

export async function readRows(origin: RowOrigin, place: TablePlace, { asText, remarks, shown }: Attempt, job: Job) {
  const { sheet, settings, followed, wantsSample } = origin;
  const sampledRows = Math.min(
    MOST_SAMPLED_ROWS,
    Math.max(FEWEST_SAMPLED_ROWS, Math.floor(SAMPLED_CELLS / place.width)),
  );
  const request = {
    firstLine: place.firstLine,
    lastLine: settings.LastDataLine || Infinity,
    maxRows: wantsSample ? sampledRows : Infinity,
    expectation: (position: number) => expectationOf(place, position, settings, asText),
  };
  const grid = await sheet.read(request, job);
  shown.Settings.Encoding = sheet.encoding;
  shown.IsSample = grid.isSample || undefined;
  if (!grid.rowCount) throw notATable('it has no rows under its header');
  if (grid.isFull && !grid.isSample) remarks.say(`Nothing after line ${request.lastLine} was read.`);
  if (settings.BadLines === 'skip') clearMisfitRows(grid, place, sheet, remarks);
  const { names } = place.header;
  const isBounded = place.namesLine > 0 && !!sheet.separator;
  const width = Math.max(names.findLastIndex(Boolean) + 1, isBounded ? Math.min(grid.width, names.length) : grid.width);
  const values: Values[] = [];
  for (let position = 0; position < width; position++) {
    await job.step('Reading values', 0.8);
    values.push(new Values(grid.column(position), grid.rowCount));
  }
  const table: Table = { grid, headings: headingsOf(place.header, width), values, settings };
  const decimal = settleDecimals(table, { earlier: followed?.Shown.Decimal, usual: usualDecimal(sheet, place) });
  return { table, decimal };
}
