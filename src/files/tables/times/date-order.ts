// Whether the day or the month comes first is one decision for a whole column.
import { DATE_ORDERS, type DateOrder } from '../../../model/import';
import { quoted } from '../../../model/text';
import type { Table } from '../cells/table';
import { Question } from '../words/question';
import type { TimeSource, Times } from './times';

/** One reading of the dates wins when the other leaves this many times more of its span empty. */
const CLEARLY = 2;

export const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export interface OrderChoice {
  /** Only where the dates leave room for doubt. */
  order?: DateOrder;
  /** Whether only their spacing told. */
  bySpacing?: boolean;
  /** Whether some date reads otherwise day first than month first. */
  matters?: boolean;
}

/** A row's time as one text, however many columns it is in. */
export const timeText = ({ values }: Table, { columns }: TimeSource, row: number): string =>
  columns
    .map((column) => values[column]!.cells.textAt(row))
    .join(' ')
    .trim();

/** How much longer the span is than its usual step would make it: 1 for evenly spaced times. */
function unsteadiness({ hi }: Times): number {
  const sorted = hi.filter((time) => !Number.isNaN(time)).sort();
  const gaps = sorted
    .subarray(1)
    .map((time, i) => time - sorted[i]!)
    .filter(Boolean)
    .sort();
  return gaps.length ? (sorted.at(-1)! - sorted[0]!) / (gaps[(gaps.length - 1) >> 1]! * gaps.length) : 1;
}

function askForOrder(table: Table, source: TimeSource): Question {
  const dayFirst = source.read('dmy').hi;
  const monthFirst = source.read('mdy').hi;
  const row = dayFirst.findIndex((time, i) => !Object.is(time, monthFirst[i]));
  const spelled = (times: Float64Array) => new Date(times[row]!).toUTCString().slice(5, -13).replace(/^0/, '');
  const choices = { dmy: spelled(dayFirst), mdy: spelled(monthFirst) };
  return new Question(
    `Line ${table.grid.lines[row]}: ${quoted(timeText(table, source, row))} may be ${choices.dmy} or ${choices.mdy}, and nothing in the file tells which.`,
    'Say whether the day or the month comes first: --date-order dmy|mdy.',
    'DateOrder',
    choices,
  );
}

/** `earlier` is the order that the source's earlier files had. */
export function chooseOrder(table: Table, source: TimeSource, earlier: DateOrder | undefined): OrderChoice {
  const dates = source.dates?.() ?? [];
  const agree = (a: DateOrder, b: DateOrder) => dates.every((days) => Object.is(days[a], days[b]));
  if (agree('dmy', 'mdy') && agree('dmy', 'ymd')) return {};
  const matters = !agree('dmy', 'mdy');
  const failures = DATE_ORDERS.map((order) => dates.filter((days) => Number.isNaN(days[order])).length);
  const valid = DATE_ORDERS.filter((_, i) => failures[i] === Math.min(...failures));
  const known = table.settings.DateOrder ?? valid.find((order) => order === earlier);
  if (known) return { order: known, matters };
  const usual = valid.filter((order) => order !== 'ymd');
  const [first = 'ymd', second] = usual;
  if (valid.every((order) => agree(order, first))) return { order: first, matters };
  const scores = new Map(valid.map((order) => [order, unsteadiness(source.read(order))]));
  const beats = (a: DateOrder, b: DateOrder) => scores.get(a)! * CLEARLY <= scores.get(b)!;
  const bySpacing = (order: DateOrder) => ({ order, matters, bySpacing: true });
  // A two-digit year hardly ever comes first, so that reading has to win clearly or does not count.
  if (valid.includes('ymd') && usual.every((order) => beats('ymd', order))) return bySpacing('ymd');
  if (!second || agree(first, second)) return { order: first, matters };
  if (beats(first, second)) return bySpacing(first);
  if (beats(second, first)) return bySpacing(second);
  // The rest of the file may well settle it.
  if (table.grid.isSample) return { order: first, matters };
  throw askForOrder(table, source);
}
