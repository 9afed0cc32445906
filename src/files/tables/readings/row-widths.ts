// Checks that the rows of the data fit their header.
import { counted } from '../../../model/text';
import { FORM } from '../cells/forms';
import type { Sheet } from '../decode/sheet';
import type { TablePlace } from '../header/find-table';
import { Question } from '../words/question';
import { Lines } from '../words/remarks';
import type { Reading } from './reading';

/**
 * A row with more cells than the header has names is how a decimal comma shows in a comma-separated file. Between
 * blanks, a row with fewer does not show which are missing. It gives the lines of the rows that are only short.
 */
export function checkRowWidths({ table, index }: Reading, place: TablePlace, { separator }: Sheet): Lines {
  const { grid, settings } = table;
  const short = new Lines();
  const isBetweenBlanks = separator === 'space';
  const width = place.namesLine ? place.header.names.length : isBetweenBlanks ? place.width : 0;
  if (!width || !separator) return short;
  const beyond = Array.from({ length: Math.max(0, grid.width - width) }, (_, i) => grid.column(width + i));
  const least = Math.min(width, table.values.length);
  const misfit = (row: number, advice: string) =>
    new Question(
      `Line ${grid.lines[row]} has ${counted(grid.rowTexts(row).length, 'cell')}, and ${place.namesLine ? `the header on line ${place.namesLine} has` : 'other lines have'} ${width}.`,
      `${advice} If the header is elsewhere, give its line, or 0 for none: --names-line. To leave out such lines: --bad-lines skip.`,
      'BadLines',
      { skip: 'Leave out such lines' },
    );
  const { rows } = index.timeColumns[0]!;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    const length = grid.lengths[row]!;
    if (length > width && beyond.some(({ forms }) => forms[row] !== FORM.empty)) {
      throw misfit(row, 'Put quotes around cells that hold the separator, such as numbers with a comma.');
    }
    if (length < least && length > 1 && isBetweenBlanks && !settings.BadLines) throw misfit(row, 'Write NA where a value is missing.');
    if (length < least) short.add(grid.lines[row]!);
  }
  return short;
}
