// Checks that the rows of delimited text fit their header.
import { counted } from '../../../model/text';
import { FORM } from '../cells/forms';
import type { Grid } from '../cells/grid';
import type { Sheet } from '../decode/sheet';
import type { TablePlace } from '../header/find-table';
import { Question } from '../words/question';
import { Lines, type Remarks } from '../words/remarks';
import type { Reading } from './reading';

/** How many cells a row should have, or 0 where any number will do. */
function widthOf({ namesLine, header, width }: TablePlace, { separator }: Sheet): number {
  if (!separator) return 0;
  if (namesLine) return header.names.length;
  return separator === 'space' ? width : 0;
}

/**
 * A row with more cells than the header has names is how a decimal comma shows in a comma-separated file. Between
 * blanks, a row with fewer does not show which are missing.
 */
function misfitTest(grid: Grid, width: number, { separator }: Sheet): (row: number) => boolean {
  const beyond = Array.from({ length: Math.max(0, grid.width - width) }, (_, i) => grid.column(width + i));
  const least = separator === 'space' ? Math.min(width, grid.width) : 0;
  return (row) => {
    const length = grid.lengths[row]!;
    return length > width ? beyond.some(({ forms }) => forms[row] !== FORM.empty) : length < least;
  };
}

export function clearMisfitRows(grid: Grid, place: TablePlace, sheet: Sheet, remarks: Remarks): void {
  const width = widthOf(place, sheet);
  const isMisfit = misfitTest(grid, width, sheet);
  const cleared = new Lines();
  for (let row = 0; width > 0 && row < grid.rowCount; row++) {
    if (!isMisfit(row)) continue;
    cleared.add(grid.lines[row]!);
    for (let position = 0; position < grid.width; position++) grid.column(position).forms[row] = FORM.empty;
  }
  if (cleared.count) remarks.say(`Left out for having another number of cells than ${width}: ${cleared.text}.`);
}

/** Refuses a row of the data that does not fit, and gives the lines of those that are only short. */
export function checkRowWidths({ table, index }: Reading, place: TablePlace, sheet: Sheet): Lines {
  const { grid, values } = table;
  const width = widthOf(place, sheet);
  const isMisfit = misfitTest(grid, width, sheet);
  const least = Math.min(width, values.length);
  const short = new Lines();
  const { rows } = index.timeColumns[0]!;
  for (let i = 0; width > 0 && i < rows.length; i++) {
    const row = rows[i]!;
    const length = grid.lengths[row]!;
    if (length === width) continue;
    if (length < least) short.add(grid.lines[row]!);
    if (!isMisfit(row)) continue;
    const others = place.namesLine ? `the header on line ${place.namesLine} has` : 'other lines have';
    const advice =
      length > width
        ? 'Put quotes around cells that hold the separator, such as numbers with a comma'
        : 'Write NA where a value is missing';
    throw new Question(
      `Line ${grid.lines[row]} has ${counted(grid.rowTexts(row).length, 'cell')}, and ${others} ${width}.`,
      `${advice}. Or give the header's line, 0 for none (--names-line), or leave out such lines (--bad-lines skip).`,
      'BadLines',
      { skip: 'Leave out such lines' },
    );
  }
  return short;
}
