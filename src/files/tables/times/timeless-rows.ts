// Decides what the rows without a time are. Titles and totals are left out; anything that could be data is asked about.
import { counted, formatCount, quoted, sameText } from '../../../model/text';
import { type Table, nameOf } from '../cells/table';
import { KIND } from '../cells/values';
import { parseWritten } from '../words/dates';
import { Question } from '../words/question';
import { Lines } from '../words/remarks';
import { ORDER_WORDS, type OrderChoice, timeText } from './date-order';
import type { TimeSource, Times } from './times';

const SKIP = { skip: 'Leave out such lines' };
/** So many rows of readings without a time show that the time is somewhere else. */
const MOST_TIMELESS_SHARE = 0.3;
const TOTAL = /^(grand |sub)?(totals?|sum(me|a)?|gesamt|totaa?le?)\b/i;

export interface ReadTimes extends OrderChoice {
  source: TimeSource;
  times: Times;
}

/** Words, and not a time that is spelled wrong. */
const isSentence = (text: string) =>
  /\p{L}{3}/u.test(text) && !parseWritten(text) && !/^\d+[-/. ](\d|\p{L}{3,9}[-/. ]\d)/u.test(text);

function notUnderstood(table: Table, { source }: ReadTimes): Question {
  const texts = Array.from({ length: Math.min(table.grid.rowCount, 100) }, (_, row) => timeText(table, source, row));
  const row = Math.max(0, texts.findIndex(Boolean));
  return new Question(
    `The times in ${quoted(nameOf(table, source.columns[0]!))}, such as ${quoted(texts[row])} on line ${table.grid.lines[row]}, are not understood.`,
    'Write them as 2024-06-03 08:00:00, or name the column that has the times: --column NAME=time.',
    'Columns',
  );
}

function badLine(table: Table, { source, order }: ReadTimes, row: number): Question {
  const text = timeText(table, source, row);
  const what = source.spelling === 'number' ? 'a number' : 'a date and time that exists';
  const how = order && parseWritten(text) ? ` when read ${ORDER_WORDS[order]}, as the other dates are` : '';
  return new Question(
    `Line ${table.grid.lines[row]}: ${quoted(text)} is not ${what}${how}.`,
    'Mend that line, or leave out such lines: --bad-lines skip.',
    'BadLines',
    SKIP,
  );
}

/** Whether a row holds other names than the header, over columns of numbers. */
function isOtherHeader({ values, headings }: Table, times: Times, row: number): boolean {
  if (Number.isNaN(times.hi[row + 1] ?? NaN) && Number.isNaN(times.hi[row + 2] ?? NaN)) return false;
  const named = values.filter(
    (column) =>
      column.kindAt(row) === KIND.text &&
      (column.kindAt(row + 1) === KIND.number || column.kindAt(row + 2) === KIND.number),
  );
  const isKnown = (text: string, { written, below }: (typeof headings)[number]) =>
    sameText(text, written) || text.includes(below || '\n');
  const numberCount = values.filter((column) => column.kindAt(row) === KIND.number).length;
  const isSameHeader = (other: number) =>
    other >= 0 && named.every(({ cells }) => isKnown(cells.textAt(other), headings[cells.position]!));
  return named.length > numberCount && ![row, row - 1, row - 2, row + 1].some(isSameHeader);
}

function anotherTable({ grid }: Table, row: number): Question {
  const line = grid.lines[row]!;
  return new Question(
    `Line ${line} starts another table, with other columns.`,
    `Split the file, or read up to there: --last-line ${line - 1}.`,
    'LastDataLine',
    { [line - 1]: 'Read the first table' },
  );
}

/** A last row that has a date, and is the total of those above. */
function isDatedTotal({ values }: Table, { source, times }: ReadTimes, rows: Int32Array): boolean {
  const last = rows.at(-1)!;
  if (rows.length < 3) return false;
  const others = values.filter((_, column) => !source.columns.includes(column));
  const saysTotal = others.some(
    ({ cells }) =>
      TOTAL.test(cells.textAt(last)) && !rows.subarray(-200, -1).some((row) => TOTAL.test(cells.textAt(row))),
  );
  if (saysTotal || times.hi[last]! > times.hi[rows.at(-2)!]!) return saysTotal;
  const above = rows.subarray(0, -1);
  return others.some((column) => {
    const total = column.numberAt(last);
    const sum = above.reduce((all, row) => all + (column.numberAt(row) || 0), 0);
    const isNew = !above.some((row) => column.numberAt(row) === total);
    return isNew && times.hi[last] === times.hi[rows[0]!] && Math.abs(sum - total) <= Math.abs(total) * 1e-4;
  });
}

/** The rows that have a time, and the lines of those that have readings in `ownColumns` and are left out. */
export function sortOutRows(table: Table, read: ReadTimes, ownColumns: readonly number[]) {
  const { grid, values, settings } = table;
  const { source, times } = read;
  let rows = times.rowsWithTime();
  if (!rows.length) throw notUnderstood(table, read);
  const skips = settings.BadLines === 'skip';
  const timeless = new Lines();
  let readingsLost = 0;
  let nextTimed = 0;
  for (let row = 0; row < grid.rowCount && rows.length < grid.rowCount; row++) {
    if (rows[nextTimed] === row) {
      nextTimed++;
      continue;
    }
    const text = timeText(table, source, row);
    const hasReadings = ownColumns.some((column) => values[column]!.kindAt(row) === KIND.number);
    const isTitle = isSentence(text);
    const isFooter = isTitle && nextTimed === rows.length;
    const isComment = /^(#|\/\/)/.test(values[0]!.cells.textAt(row));
    const isRemark = isFooter || isComment || (isTitle && !hasReadings);
    if (!skips && !isFooter && isOtherHeader(table, times, row)) throw anotherTable(table, row);
    if (!skips && !isRemark && /\d/.test(text)) throw badLine(table, read, row);
    if (text || ownColumns.some((column) => values[column]!.kindAt(row) !== KIND.empty)) timeless.add(grid.lines[row]!);
    if (!isRemark && hasReadings) readingsLost++;
  }
  if (!skips && readingsLost > 2 && readingsLost > grid.rowCount * MOST_TIMELESS_SHARE) {
    throw new Question(
      `${formatCount(readingsLost)} of ${counted(grid.rowCount, 'row')} have readings and no time in ${quoted(nameOf(table, source.columns[0]!))}, as on ${timeless.text}.`,
      'Name the column that has the times (--column NAME=time), or leave out such lines: --bad-lines skip.',
      'BadLines',
      SKIP,
    );
  }
  const totalLine = !grid.isSample && isDatedTotal(table, read, rows) ? grid.lines[rows.at(-1)!] : undefined;
  if (totalLine) rows = rows.subarray(0, -1);
  return { rows, timeless, totalLine };
}
