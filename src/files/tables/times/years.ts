// Dates that leave out their year.
import { quoted } from '../../../model/text';
import { type Table, nameOf } from '../cells/table';
import { Question } from '../words/question';
import { namesText } from '../words/remarks';
import type { Times } from './times';

const DECEMBER = 11;

export function askForYear(table: Table, columns: readonly number[]): Question {
  const { grid, values } = table;
  const names = namesText(columns.map((column) => nameOf(table, column)));
  const example = columns.map((column) => values[column]!.cells.textAt(0)).join(' ');
  return new Question(
    `Line ${grid.lines[0]}: ${quoted(example)} in ${names} has no year.`,
    'Say in which year the table starts: --year 2024.',
    'Year',
  );
}

/** A table that starts after January and runs on past December goes into the next year. */
export function turnYear(times: Times): Times {
  const { hi } = times;
  const rows = times.rowsWithTime();
  const monthAt = (i: number) => new Date(hi[rows[i]!]! - 1).getUTCMonth();
  const first = hi[rows[0] ?? 0]!;
  const turn = rows.findIndex(
    (row, i) => i > 0 && hi[row]! < first && monthAt(i - 1) === DECEMBER && new Date(hi[row]!).getUTCMonth() === 0,
  );
  for (const row of turn < 0 ? [] : rows.subarray(turn)) {
    const date = new Date(hi[row]!);
    if (hi[row]! < first) hi[row] = date.setUTCFullYear(date.getUTCFullYear() + 1);
  }
  return times;
}
