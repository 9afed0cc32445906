import type { TableSettings } from '../../model/import';
import { type Cells, plain } from './cells';
import { looksLikeClock, looksLikeDate, parseWritten } from './dates';
import { type Header, notATable } from './header';
import { looksLikeNumber, numberIn } from './numbers';
import { type TimeSource, spellingOf } from './times';
import { NAMED, isNotAvailable } from './words';

const SAMPLE_ROWS = 60;
const PARTS = [
  /^(year|yr|yyyy|jahr)$/i,
  /^(month|mo|monat)$/i,
  /^(day|dy|tag)$/i,
  /^(hour|hr|stunde)$/i,
  /^(minute|min)$/i,
  /^(second|sec|sekunde)$/i,
];

export type TimeColumns = Omit<TimeSource, 'values'>;

/** Each column's cells in the first data rows and in others spread over the table. */
function samplesOf(cells: Cells, firstRow: number): string[][] {
  const count = cells.rowCount - firstRow;
  const spread = (i: number) =>
    i < SAMPLE_ROWS / 2 || count <= SAMPLE_ROWS ? i : Math.floor((i * count) / SAMPLE_ROWS);
  const rows = Array.from({ length: Math.min(count, SAMPLE_ROWS) }, (_, i) => cells.row(firstRow + spread(i)));
  return Array.from({ length: cells.width }, (_, c) =>
    rows.map((row) => row[c] ?? '').filter((cell) => cell && !isNotAvailable(cell)),
  );
}

const mostly = (sample: readonly string[], test: (cell: string) => boolean) =>
  sample.filter(test).length * 2 > sample.length;

/** The table's time columns: one, or several side by side. Without any, a column of numbers such as depth. */
export function findTimeColumns(cells: Cells, { firstRow, headings }: Header, settings: TableSettings): TimeColumns[] {
  const samples = samplesOf(cells, firstRow);
  const all = headings.map((_, c) => c);
  const roleOf = (c: number) => settings.Columns?.[c]?.Role;
  const free = all.filter((c) => !roleOf(c));

  const spelling = (c: number): TimeColumns['spelling'] => {
    const sample = samples[c]!;
    if (!mostly(sample, looksLikeNumber) || mostly(sample, looksLikeDate)) return 'text';
    if (
      mostly(
        sample,
        (cell) => /^\d{8}(\d{4}|\d{6})?$/.test(plain(cell)) && (parseWritten(plain(cell))?.days.ymd ?? NaN) > -Infinity,
      )
    )
      return 'text';
    const numbers = sample
      .map((cell) => numberIn(cell, cell.includes(',') ? 'comma' : 'point'))
      .filter(Number.isFinite);
    const found = NAMED.depth.test(headings[c]!.name)
      ? 'number'
      : spellingOf(Math.min(...numbers), Math.max(...numbers));
    // With a unit, such numbers are seconds or metres from some start.
    return found === 'excel' && /^(s|sec|ms|min|h|m|ft)$/i.test(headings[c]!.unit ?? '') ? 'number' : found;
  };
  const isNumericTime = (c: number) =>
    mostly(samples[c]!, looksLikeNumber) && spelling(c) !== 'number' && (NAMED.time.test(headings[c]!.name) || c === 0);
  const isClock = (c: number) =>
    roleOf(c) === 'Clock' ||
    (free.includes(c) &&
      (mostly(samples[c]!, looksLikeClock) ||
        (/^(time|zeit|uhrzeit|heure|hora)$/i.test(headings[c]!.name) &&
          mostly(samples[c]!, (cell) => /^0([.,]\d+)?$/.test(plain(cell))))));
  const isDateOnly = (c: number) =>
    samples[c]!.every((cell) => (spelling(c) === 'excel' ? !/[.,]/.test(cell) : !parseWritten(plain(cell))?.ms));
  const withClock = (c: number): TimeColumns => {
    const clock = [c + 1, c - 1, ...all.filter((other) => roleOf(other) === 'Clock')].find(
      (other) => other in headings && isClock(other),
    );
    return {
      columns: clock !== undefined && isDateOnly(c) ? [c, clock] : [c],
      spelling: settings.TimeSpelling ?? spelling(c),
    };
  };

  const given = all.filter((c) => roleOf(c) === 'Time');
  const dated = free.filter((c) => mostly(samples[c]!, looksLikeDate));
  if (given.length)
    return [...new Set([...given, ...(settings.Layout === 'side-by-side' ? dated : [])])]
      .sort((a, b) => a - b)
      .map(withClock);

  const found = (dated.length ? dated : free.filter(isNumericTime)).map(withClock);
  const [first] = found;
  if (first) {
    // Side by side, each time column has values after it. Others, such as an end time, are values themselves.
    const end = (i: number) => Math.min(...(found[i + 1]?.columns ?? [headings.length]));
    const followed = found.filter(({ columns }, i) =>
      samples.slice(Math.max(...columns) + 1, end(i)).some(({ length }) => length),
    );
    const sideBySide = settings.Layout
      ? settings.Layout === 'side-by-side'
      : followed.length > 1 && followed[0] === first;
    if (sideBySide) return followed.length ? followed : [first];
    const sameAsFirst = ({ columns: [c] }: TimeColumns) =>
      !isDateOnly(c!) && first.columns.length === 1 && isDateOnly(first.columns[0]!);
    return [found.find(sameAsFirst) ?? first];
  }

  const parts = PARTS.map((name) => free.find((c) => name.test(headings[c]!.name)) ?? -1);
  const known = parts.includes(-1) ? parts.slice(0, parts.indexOf(-1)) : parts;
  if (known.length >= 3) return [{ columns: known, spelling: 'text' }];

  const named = free.find((c) => NAMED.surelyTime.test(headings[c]!.name) && samples[c]!.length);
  if (named !== undefined && mostly(samples[named]!, looksLikeClock))
    throw notATable(`${headings[named]!.name} has times of day, and no column has their dates`);
  // A column that is called a time and cannot be read as one is reported with its line, not passed over.
  if (named !== undefined && !mostly(samples[named]!, looksLikeNumber)) return [{ columns: [named], spelling: 'text' }];
  const numeric = free.filter((c) => mostly(samples[c]!, looksLikeNumber));
  const rises = (c: number) => new Set(samples[c]).size === samples[c]!.length;
  const index =
    numeric.find((c) => NAMED.depth.test(headings[c]!.name) || NAMED.time.test(headings[c]!.name)) ??
    (numeric[0] === 0 && rises(0) ? 0 : undefined);
  if (index === undefined) throw notATable('no column has times, or numbers that could be an index');
  return [{ columns: [index], spelling: settings.TimeSpelling ?? 'number' }];
}
