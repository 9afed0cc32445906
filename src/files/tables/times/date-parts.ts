// Dates whose year, month and day stand in columns of their own.
import { MS_PER_DAY, daysSinceEpoch } from '../../../engine/time/instant';
import type { Table } from '../cells/table';
import { monthNamed } from '../words/dates';
import type { ColumnSample, TableSample } from './column-sample';
import { type TimeSource, Times } from './times';
import { askForYear, turnYear } from './years';

const YEAR_NAME = /^(year|yr|yy|yyyy|jahr|ann[ée]e|a[ñn]o|anno|jaar|år|vuosi|年)$/i;
const MONTH_NAME = /^(month|mo|mon|mm|m|monat|mois|mes|mese|maand|kk|月)$/i;
const DAY_NAME = /^(day|dy|dd|d|day[ _]of[ _]month|tag|jour|d[ií]a|giorno|dag|pv|日)$/i;
const DAY_OF_YEAR_NAME = /^(doy|j_?day|julian([ _]?da(y|te))?|day[ _]?of[ _]?(the[ _])?year|jd|yday|ddd|day)$/i;

/** Without a month, the day counts through the year. */
interface DateParts {
  year?: ColumnSample;
  month?: ColumnSample;
  day?: ColumnSample;
  /** A part that says the same again, and is not read. */
  spare?: ColumnSample;
}

/** A day of the year may have a fraction. */
function dayOfYear(year: number, day: number): number {
  const days = daysSinceEpoch(year, 1, 1) + day - 1;
  return day >= 1 && days <= daysSinceEpoch(year + 1, 1, 1) ? days : NaN;
}

function partsSource(table: Table, { year, month, day, spare }: DateParts): TimeSource {
  const columns = [year, month, day, spare].flatMap((part) => part?.column ?? []).sort((a, b) => a - b);
  const [years, months, days] = [year, month, day].map((part) => part && table.values[part.column]);
  const read = () => {
    const { Year } = table.settings;
    if (!years && Year === undefined) throw askForYear(table, columns);
    const times = new Times(table.grid.rowCount);
    for (let row = 0; row < times.length; row++) {
      const written = years?.numberAt(row) ?? Year!;
      const y = written < 100 ? written + (written < 70 ? 2000 : 1900) : written;
      const d = days?.numberAt(row) ?? 1;
      const date = months
        ? daysSinceEpoch(y, months.numberAt(row) || monthNamed(months.cells.textAt(row)), d)
        : dayOfYear(y, d);
      times.hi[row] = Math.round((date * MS_PER_DAY) / 1000) * 1000;
    }
    return years ? times : turnYear(times);
  };
  return { columns, spelling: 'text', isDateOnly: !day || day.numbers.every(Number.isInteger), read };
}

const isYear = (part: ColumnSample | undefined) => !!part?.isWholeWithin(1800, 2100);

export function namedParts({ table, free }: TableSample): TimeSource[] {
  const find = (name: RegExp, fits: (part: ColumnSample) => boolean) =>
    free.find((part) => name.test(part.name) && fits(part));
  const year = find(YEAR_NAME, (part) => isYear(part) || part.isWholeWithin(0, 99));
  const month = find(MONTH_NAME, (part) => part.isWholeWithin(1, 12) || part.mostly((text) => monthNamed(text) > 0));
  const day = find(DAY_NAME, (part) => part.isNumeric);
  if (month && day) return [partsSource(table, { year, month, day })];
  const ordinal = find(DAY_OF_YEAR_NAME, (part) => part.isWithin(1, 367));
  // A plain `Day` with no year beside it may count the days of a trial.
  if (ordinal && (year || ordinal !== day)) return [partsSource(table, { year, day: ordinal })];
  return year && month ? [partsSource(table, { year, month })] : [];
}

/** Without names, a year is followed by a month and a day, or by a day of the year, or by all three. */
export function unnamedParts({ table, free }: TableSample): TimeSource[] {
  const start = free.slice(0, 4).findIndex((part) => isYear(part) && !part.name);
  if (start < 0) return [];
  const [year, second, third, fourth] = free.slice(start);
  const isDate = (month: ColumnSample | undefined, day: ColumnSample | undefined) =>
    month?.isWholeWithin(1, 12) && day?.isWholeWithin(1, 31);
  const agree = () =>
    second!.numbers.every((ordinal, i) => {
      const y = year!.numbers[i]!;
      return dayOfYear(y, ordinal) === daysSinceEpoch(y, third!.numbers[i]!, fourth!.numbers[i]!);
    });
  const say = (source: TimeSource, parts: string) => [
    { ...source, remarks: [`The columns have no names. The date was read as ${parts}.`] },
  ];
  if (isDate(third, fourth) && agree()) {
    return say(
      partsSource(table, { year, spare: second, month: third, day: fourth }),
      'year, day of the year, month and day',
    );
  }
  if (isDate(second, third)) return say(partsSource(table, { year, month: second, day: third }), 'year, month and day');
  return second?.isWholeWithin(1, 366) && second.most > 12
    ? say(partsSource(table, { year, day: second }), 'year and day of the year')
    : [];
}
