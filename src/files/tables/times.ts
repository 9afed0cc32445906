import { MAX_MS, MIN_MS, MS_PER_DAY, TICKS_PER_MS, formatInstant, parseInstant } from '../../engine/time/instant';
import { invalid } from '../../model/fault';
import { DATE_ORDERS, type DateOrder, type TimeSpelling } from '../../model/import';
import { quoted } from '../../model/text';
import { type Cells, NATIVE, plain } from './cells';
import { parseWritten } from './dates';
import { KIND, Question, type Values } from './values';

/** Excel counts days from 30 December 1899. */
const EXCEL_EPOCH_DAYS = -25_569;
const MS_IN = { 'unix-s': 1000, 'unix-ms': 1, 'unix-us': 1e-3, 'unix-ns': 1e-6 };
/** One reading of the dates wins when the other leaves this many times more of its span empty. */
const CLEARLY = 2;

/** Where a table's times are. */
export interface TimeSource {
  /** A date and perhaps a time of day; or year, month, day and perhaps hour, minute and second. */
  columns: readonly number[];
  spelling: TimeSpelling;
  /** The first column as numbers, for the spellings that are. */
  values: Values | undefined;
}

/** The index of each data row: NaN where it has none. */
export interface Times {
  hi: Float64Array;
  lo: Uint16Array;
  /** 1 where the text gave no zone, so that `hi` is what a clock showed. */
  local: Uint8Array;
  /** The order of day and month, where the dates leave room for doubt, and whether only their spacing told. */
  order?: DateOrder;
  bySpacing?: boolean;
  /** Whether some date reads otherwise day first than month first. */
  orderMatters?: boolean;
}

/** The order that the user gave, and the one that the source's earlier files had. */
interface KnownOrder {
  given: DateOrder | undefined;
  earlier: DateOrder | undefined;
}

const emptyTimes = (length: number): Times => ({
  hi: new Float64Array(length).fill(NaN),
  lo: new Uint16Array(length),
  local: new Uint8Array(length),
});

/** The spelling that numbers of this size have, if they are times at all. */
export function spellingOf(least: number, most: number): TimeSpelling {
  if (least >= 20_000 && most < 80_000) return 'excel';
  const fits = ([, ms]: [string, number]) => least * ms >= 1e11 && most * ms < 5e12;
  return (Object.entries(MS_IN).find(fits)?.[0] as TimeSpelling | undefined) ?? 'number';
}

function serialTime(days: number): number {
  const ms = (days + EXCEL_EPOCH_DAYS) * MS_PER_DAY;
  // Written with six decimals, a serial date is good to a twentieth of a second.
  const second = Math.round(ms / 1000) * 1000;
  const decimals = String(days).split('.')[1]?.length ?? 0;
  return Math.abs(ms - second) <= Math.max(1, MS_PER_DAY / 2 / 10 ** decimals) ? second : Math.round(ms);
}

function numericTimes(cells: Cells, firstRow: number, { spelling, values }: TimeSource): Times {
  const { kinds, numbers, column } = values!;
  const times = emptyTimes(kinds.length);
  for (let i = 0; i < kinds.length; i++) {
    if (kinds[i] !== KIND.number) continue;
    const number = numbers[i]!;
    if (spelling === 'number' || spelling === 'text') times.hi[i] = number + 0;
    else if (spelling === 'excel') [times.hi[i], times.local[i]] = [serialTime(number), 1];
    else {
      const digits = spelling === 'unix-ns' ? /^(\d+)(\d{4})\d\d$/.exec(plain(cells.get(firstRow + i, column))) : null;
      const micros = Math.round(number * (MS_IN[spelling] * 1000));
      times.hi[i] = digits ? Number(digits[1]) : Math.floor(micros / 1000);
      times.lo[i] = digits ? Number(digits[2]) : (micros - times.hi[i]! * 1000) * (TICKS_PER_MS / 1000);
    }
    if (spelling !== 'number' && !(times.hi[i]! >= MIN_MS && times.hi[i]! <= MAX_MS)) times.hi[i] = NaN;
  }
  return times;
}

/** A row's time as one text, however many columns it is in. */
function timeText(cells: Cells, row: number, { columns, spelling }: TimeSource): string {
  if (columns.length === 1) return plain(cells.get(row, columns[0]!));
  const [first = '', second = '', ...rest] = columns.map((column) => plain(cells.get(row, column)));
  if (!first) return '';
  if (rest.length) return `${first}-${second}-${rest[0]} ${rest[1] ?? 0}:${rest[2] ?? 0}:${rest[3] ?? 0}`;
  const asText = (days: number) => (Math.abs(days) < 1e6 ? formatInstant({ hi: serialTime(days), lo: 0 }) : '?');
  const date = spelling === 'excel' ? asText(Number(first)).slice(0, 10) : first.replace(/[T ]00?:00(:00)?$/, '');
  const fraction = /^0([.,]\d+)?$/.test(second) || cells.get(row, columns[1]!)[0] === NATIVE;
  return `${date} ${fraction ? asText(Number(second.replace(',', '.')) - EXCEL_EPOCH_DAYS).slice(11, -1) : second}`;
}

/** How much longer the span is than its usual step would make it: 1 for evenly spaced times. */
function unsteadiness(times: Float64Array): number {
  const sorted = times.filter((time) => !Number.isNaN(time)).sort();
  const gaps = sorted
    .subarray(1)
    .map((time, i) => time - sorted[i]!)
    .filter(Boolean)
    .sort();
  return gaps.length ? (sorted.at(-1)! - sorted[0]!) / (gaps[(gaps.length - 1) >> 1]! * gaps.length) : 1;
}

function chooseOrder(
  readings: Record<DateOrder, Float64Array>,
  earlier: DateOrder | undefined,
  example: () => { place: string; row: number },
): { order: DateOrder; bySpacing?: boolean } {
  const failures = (order: DateOrder) => readings[order].reduce((sum, time) => sum + Number(Number.isNaN(time)), 0);
  const fewest = Math.min(...DATE_ORDERS.map(failures));
  const valid = DATE_ORDERS.filter((order) => failures(order) === fewest);
  if (earlier && valid.includes(earlier)) return { order: earlier };
  const usual = valid.filter((order) => order !== 'ymd');
  const [first = 'ymd', second] = usual;
  const agree = (a: DateOrder, b: DateOrder) => readings[a].every((time, i) => Object.is(time, readings[b][i]));
  if (valid.every((order) => agree(order, first))) return { order: first };
  const scores = new Map(valid.map((order) => [order, unsteadiness(readings[order])]));
  const beats = (a: DateOrder, b: DateOrder) => scores.get(a)! * CLEARLY <= scores.get(b)!;
  // A two-digit year hardly ever comes first, so that reading has to win clearly or does not count.
  if (valid.includes('ymd') && usual.every((order) => beats('ymd', order))) return { order: 'ymd', bySpacing: true };
  if (!second || agree(first, second)) return { order: first };
  if (beats(first, second) || beats(second, first))
    return { order: beats(first, second) ? first : second, bySpacing: true };
  const { place, row } = example();
  const Choices = usual.map((order): [string, string] => [
    order,
    new Date(readings[order][row]!).toUTCString().slice(5, -13).replace(/^0/, ''),
  ]);
  throw new Question(
    `${place} may be ${Choices[0]![1]} or ${Choices[1]![1]}, and nothing in the file tells which.`,
    'Say whether the day or the month comes first: --date-order dmy|mdy.',
    { Setting: 'DateOrder', Choices },
  );
}

function writtenTimes(cells: Cells, firstRow: number, source: TimeSource, { given, earlier }: KnownOrder): Times {
  const times = emptyTimes(cells.rowCount - firstRow);
  let readings: Record<DateOrder, Float64Array> | undefined;
  for (let i = 0; i < times.hi.length; i++) {
    const text = timeText(cells, firstRow + i, source);
    const iso = parseInstant(text);
    const written = iso ? undefined : parseWritten(text);
    if (!iso && !written) continue;
    times.lo[i] = iso ? iso.lo : written!.ticks;
    times.local[i] = Number((iso ?? written!).offset === undefined);
    const at = (order: DateOrder) =>
      iso ? iso.hi : written!.days[order] * MS_PER_DAY + written!.ms - (written!.offset ?? 0) * 60_000;
    times.hi[i] = at('dmy');
    if (written && !readings && !(written.days.dmy === written.days.mdy && written.days.dmy === written.days.ymd)) {
      readings = { dmy: times.hi, mdy: times.hi.slice(), ymd: times.hi.slice() };
    }
    if (readings) [readings.mdy[i], readings.ymd[i]] = [at('mdy'), at('ymd')];
  }
  if (!readings) return times;
  const { dmy, mdy } = readings;
  const example = () => {
    const row = dmy.findIndex((time, i) => !Object.is(time, mdy[i]));
    return { row, place: `Line ${cells.line(firstRow + row)}: ${quoted(timeText(cells, firstRow + row, source))}` };
  };
  const chosen = given ? { order: given } : chooseOrder(readings, earlier, example);
  const orderMatters = dmy.some((time, i) => !Object.is(time, mdy[i]));
  return { ...times, ...chosen, orderMatters, hi: readings[chosen.order] };
}

export const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** Reads a table's times. A row that is clearly no data, such as a total, gets none; a time that is wrong is refused. */
export function readTimes(cells: Cells, firstRow: number, source: TimeSource, order: KnownOrder): Times {
  const numeric = source.spelling !== 'text' && source.columns.length === 1;
  const times = numeric ? numericTimes(cells, firstRow, source) : writtenTimes(cells, firstRow, source, order);
  const last = times.hi.findLastIndex((time) => !Number.isNaN(time));
  times.hi.forEach((time, i) => {
    if (!Number.isNaN(time)) return;
    const text = timeText(cells, firstRow + i, source);
    const isRemark =
      /^(#|\/\/)/.test(text) ||
      (i > last && last >= 0 && /\p{L}{3}/u.test(text) && !parseWritten(text) && !/^\d+[-/.]/.test(text));
    if (!/\d/.test(text) || isRemark) return;
    const how =
      times.order && parseWritten(text) ? ` when read ${ORDER_WORDS[times.order]}, as the other dates are` : '';
    throw invalid(
      `Line ${cells.line(firstRow + i)}: ${quoted(text)} is not ${source.spelling === 'number' ? 'a number' : 'a date and time that exists'}${how}.`,
      'Mend or remove that line.',
    );
  });
  return times;
}
