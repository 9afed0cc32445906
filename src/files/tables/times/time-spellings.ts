// The ways in which a table spells its times, the likeliest first. A new one is one entry in `TIME_SPELLINGS`.
import { MS_PER_DAY, parseInstant } from '../../../engine/time/instant';
import { invalid } from '../../../model/fault';
import type { TimeSpelling } from '../../../model/import';
import { quoted } from '../../../model/text';
import { givenRole } from '../cells/table';
import { looksLikeDate, parseWritten } from '../words/dates';
import { Question } from '../words/question';
import { NAMED } from '../words/vocabulary';
import { clockAlone } from './clock-spellings';
import type { ColumnSample, TableSample } from './column-sample';
import { withCompanions } from './companions';
import { namedParts, unnamedParts } from './date-parts';
import { compactTime, numericTimes, spellingOfSize } from './numeric-times';
import { type TimeSource, Times } from './times';
import { writtenTimes } from './written-times';

/** Gives the columns that hold times in one way, from left to right. */
type Spelling = (sample: TableSample) => TimeSource[];

const isCompact = ({ isNumeric, numbers }: ColumnSample) =>
  isNumeric && numbers.filter((number) => !Number.isNaN(compactTime(number))).length * 10 > numbers.length * 9;

function spellingOf({ table }: TableSample, column: ColumnSample): TimeSpelling {
  if (!column.isNumeric || isCompact(column)) return 'text';
  const { name, unit = '' } = table.headings[column.column]!;
  const found = NAMED.depth.test(name) ? 'number' : spellingOfSize(column.least, column.most);
  // With a unit, such numbers are seconds or metres from some start.
  return found === 'excel' && /^(s|sec|ms|min|h|m|ft)$/i.test(unit) ? 'number' : found;
}

/** The times of one column, spelled as the user says or as they look. */
function sourceOf(sample: TableSample, column: ColumnSample): TimeSource {
  const { table } = sample;
  const spelling = table.settings.TimeSpelling ?? spellingOf(sample, column);
  if (spelling === 'text' && !column.isNumeric) {
    return writtenTimes(
      table,
      column.column,
      column.texts.every((text) => !parseWritten(text)?.clock.ms),
    );
  }
  const isDateOnly = (spelling === 'excel' || spelling === 'text') && column.isWholeWithin(0, 1e8);
  return numericTimes(table, column.column, spelling, isDateOnly);
}

const where =
  (test: (column: ColumnSample, sample: TableSample) => boolean): Spelling =>
  (sample) =>
    sample.free.filter((column) => test(column, sample)).map((column) => sourceOf(sample, column));

const isNamedTime = ({ column }: ColumnSample, { table }: TableSample) => NAMED.time.test(table.headings[column]!.name);

const writtenDates = where((column) => column.mostly(looksLikeDate));

const namedNumbers = where(
  (column, sample) => column.isNumeric && isNamedTime(column, sample) && spellingOf(sample, column) !== 'number',
);

/** A station's or record's number may be as large as a serial date, but it is whole, and has a name that says so. */
const otherNumbers = where((column, sample) => {
  if (!column.isNumeric || isNamedTime(column, sample)) return false;
  if (isCompact(column)) return column.column < 4;
  const spelling = spellingOf(sample, column);
  const isCounter =
    spelling === 'excel' &&
    column.isWholeWithin(0, Infinity) &&
    /id$|no\.?$|nr|num|rec|row|sample|scan|#/i.test(column.name);
  return column.column === 0 && spelling !== 'number' && !isCounter && (column.varies || column.texts.length === 1);
});

/** Times of day without a date. A clock that steps back by half a day has passed midnight. */
const clocksAlone: Spelling = (sample) => {
  const { table } = sample;
  const column = sample.free.find((one) => (one.column === 0 || isNamedTime(one, sample)) && clockAlone(sample, one));
  if (!column) return [];
  const read = () => {
    const { FirstDate } = table.settings;
    const advice = 'Say on which day the table starts: --first-date 2024-06-03.';
    const name = table.headings[column.column]!.name;
    if (!FirstDate)
      throw new Question(`${quoted(name)} has times of day, and no column has their dates.`, advice, 'FirstDate');
    const start = parseInstant(FirstDate)?.hi;
    if (start === undefined) throw invalid(`${quoted(FirstDate)} is not a date.`, advice);
    const times = new Times(table.grid.rowCount);
    times.hi.fill(start);
    clockAlone(sample, column)!.addTo(times);
    let previous = start;
    for (const row of times.rowsWithTime()) {
      times.hi[row]! += Math.max(0, Math.round((previous - times.hi[row]!) / MS_PER_DAY)) * MS_PER_DAY;
      previous = times.hi[row]!;
    }
    return times;
  };
  return [{ columns: [column.column], spelling: 'text', isDateOnly: false, read }];
};

/** A column that is called a time, or looks like one, and cannot be read is reported, not passed over. */
const notUnderstood: Spelling = (sample) => {
  const looksTimed = (column: ColumnSample) =>
    column.varies && column.mostly((text) => /\d[:/-]\d+[:/ -]\d/.test(text));
  const isDateInDigits = (column: ColumnSample) =>
    /date|datum/i.test(column.name) && column.isWholeWithin(1e4, 1e14) && !sample.table.settings.TimeSpelling;
  const column = sample.free.find(
    (one) =>
      one.texts.length && (one.isNumeric ? isDateInDigits(one) : NAMED.surelyTime.test(one.name) || looksTimed(one)),
  );
  return column ? [writtenTimes(sample.table, column.column, false)] : [];
};

/** Depth, or seconds from some start. Columns of the same name stand side by side. */
const numberIndex: Spelling = (sample) => {
  const { table } = sample;
  const numeric = sample.free.filter(({ isNumeric }) => isNumeric);
  const isNamed = (column: ColumnSample) =>
    NAMED.depth.test(table.headings[column.column]!.name) ||
    isNamedTime(column, sample) ||
    /^x_value$/i.test(column.name);
  const first = sample.free.find(({ texts }) => texts.length * 2 > sample.rows.length);
  const isDistinct = first && first.isNumeric && new Set(first.numbers).size * 2 > first.numbers.length;
  const index =
    numeric.find(isNamed) ??
    (isDistinct || (first?.column === 0 && first.isNumeric && first.varies) ? first : undefined);
  const alike = numeric.filter((column) => column === index || (!!column.name && column.name === index?.name));
  const remarks = [
    `No column has dates, so the index is the number in ${quoted(index && table.headings[index.column]!.name)}.`,
  ];
  return alike.map(({ column }) => ({
    ...numericTimes(table, column, table.settings.TimeSpelling ?? 'number', false),
    remarks,
  }));
};

const TIME_SPELLINGS: Spelling[] = [
  writtenDates,
  namedNumbers,
  namedParts,
  otherNumbers,
  unnamedParts,
  clocksAlone,
  notUnderstood,
];

/** A dotted clock such as `02.06.00` looks like a date too. Beside a date it is that date's clock, and no time of its own. */
function withoutClocks(sources: readonly TimeSource[]): TimeSource[] {
  const kept: TimeSource[] = [];
  for (const source of sources) {
    if (!kept.some(({ columns }) => columns.includes(source.columns[0]!))) kept.push(source);
  }
  return kept;
}

/** For each way of spelling time that the table has, the columns that have it. A number is the index only if it has none. */
export function* findTimeSources(sample: TableSample): Generator<TimeSource[]> {
  const completed = (sources: TimeSource[]) => withoutClocks(sources.map((source) => withCompanions(sample, source)));
  const given = sample.columns.filter(({ column }) => givenRole(sample.table, column) === 'Time');
  if (given.length) {
    const others = sample.table.settings.Layout === 'side-by-side' ? writtenDates(sample) : [];
    const sources = [...given.map((column) => sourceOf(sample, column)), ...others];
    yield completed(sources.sort((a, b) => a.columns[0]! - b.columns[0]!));
    return;
  }
  let hasTimes = false;
  for (const spelling of TIME_SPELLINGS) {
    const sources: TimeSource[] = hasTimes && spelling === notUnderstood ? [] : spelling(sample);
    hasTimes ||= sources.length > 0;
    if (sources.length) yield completed(sources);
  }
  const numbers = hasTimes ? [] : numberIndex(sample);
  if (numbers.length) yield numbers;
}
