import { invalid } from '../../model/fault';
import type { TableSettings } from '../../model/import';
import { fold, freeName } from '../../model/text';
import { type Cells, plain } from './cells';
import { looksLikeDate } from './dates';
import { looksLikeNumber } from './numbers';
import { NAMED, looksLikeUnit, nameAndUnit, unbracketed } from './words';

/** How far down the data may start. */
const HEAD_ROWS = 300;
const HEAD_COLUMNS = 60;

export interface Heading {
  name: string;
  unit: string | undefined;
  /** Whether the file gave it a name. */
  named: boolean;
}

export interface Header {
  firstRow: number;
  namesRow: number | undefined;
  unitsRow: number | undefined;
  headings: Heading[];
}

/** Thrown for a file that holds no table of events at all, which an import of many files passes over. */
export const notATable = (cause: string) =>
  invalid(
    `It holds no table of events: ${cause}.`,
    'A table needs a column of times, or of numbers such as depth, and one of values.',
    { NoTable: 1 },
  );

const filled = (row: readonly string[]) => row.filter(Boolean).length;

/** The column that tells data rows from the rows above them: the one with the most dates, else the first of numbers. */
function findAnchor(rows: readonly string[][]): { column: number; marks: boolean[] } {
  const marked = (test: (cell: string) => boolean) =>
    Array.from({ length: HEAD_COLUMNS }, (_, column) => ({
      column,
      marks: rows.map((row) => !!row[column] && test(row[column])),
    }));
  const count = ({ marks }: { marks: boolean[] }) => marks.filter(Boolean).length;
  const [dates, numbers] = [marked(looksLikeDate), marked(looksLikeNumber)];
  const [mostDates, mostNumbers] = [Math.max(...dates.map(count)), Math.max(...numbers.map(count))];
  const datesLead = mostDates > 0 && mostDates * 2 >= mostNumbers;
  const anchor = datesLead
    ? dates.find((c) => count(c) * 2 > mostDates)
    : numbers.find((c) => count(c) * 2 > mostNumbers);
  if (!anchor) throw notATable('no column has times or numbers');
  return anchor;
}

/** A date in a title is not data: a fuller row of words comes after it. */
function findFirstRow(rows: readonly string[][], marks: readonly boolean[]): number {
  let first = marks.indexOf(true);
  let widest = 0;
  for (let r = first; r < Math.min(rows.length, first + 12); r++) {
    const next = marks.indexOf(true, r);
    if (marks[r]) widest = Math.max(widest, filled(rows[r]!));
    else if (
      next >= 0 &&
      filled(rows[r]!) > widest &&
      !rows[r]!.some((cell) => looksLikeNumber(cell) || looksLikeDate(cell))
    ) {
      if (rows.slice(0, first).some((row) => filled(row) >= filled(rows[r]!))) continue;
      [first, widest, r] = [next, 0, next - 1];
    }
  }
  return first;
}

function isUnitsRow(row: readonly string[], anchor: number): boolean {
  const cells = row.filter((cell, c) => cell && c !== anchor);
  return cells.length > 0 && cells.filter(looksLikeUnit).length * 2 >= cells.length;
}

function findNamesRow(above: readonly string[][], anchor: number, columns: number): number | undefined {
  const prefer = (rows: number[], test: (row: string[]) => boolean) => {
    const passing = rows.filter((r) => test(above[r]!));
    return passing.length ? passing : rows;
  };
  let rows = above.flatMap((row, r) =>
    filled(row) * 2 >= columns && (row.length > 1 || columns < 2) && !looksLikeDate(row[anchor] ?? '') ? [r] : [],
  );
  rows = prefer(rows, (row) => !row.some(looksLikeDate));
  rows = prefer(rows, (row) => filled(row) > 1 && NAMED.surelyTime.test(row[anchor] ?? ''));
  const notUnits = rows.filter((r) => !isUnitsRow(above[r]!, anchor));
  const variety = (r: number) => new Set(above[r]!.filter(Boolean).map(fold)).size;
  const most = Math.max(...notUnits.map(variety));
  return notUnits.findLast((r) => variety(r) === most) ?? rows[0];
}

function headingsOf(cells: Cells, namesRow: number | undefined, unitsRow: number | undefined): Heading[] {
  const rowAt = (row: number | undefined) =>
    Array.from({ length: cells.width }, (_, c) => (row === undefined || row < 0 ? '' : plain(cells.get(row, c))));
  const [names, units] = [rowAt(namesRow).map((name) => name.replace(/\s+/g, ' ')), rowAt(unitsRow)];
  // Names that repeat are told apart by the row above, whose merged cells name several columns at once.
  const over = namesRow ? rowAt(namesRow - 1) : [];
  const counts = new Map<string, number>();
  for (const name of names) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1);
  const spans = new Set(over.filter(Boolean)).size > 1;
  let span = '';
  const taken = new Set<string>();
  return names.map((header, c) => {
    if (over[c]) span = over[c];
    const { name, unit } = nameAndUnit(header.replace(c ? /^$/ : /^(#|\/\/)\s+/, ''));
    const spanned =
      spans && name && counts.get(fold(header))! > 1
        ? NAMED.value.test(name) && span
          ? span
          : `${span} ${name}`.trim()
        : name;
    const wanted = spanned || (cells.width === 2 && c === 1 ? 'Value' : `Column ${c + 1}`);
    const unique = taken.has(fold(wanted)) ? freeName(wanted, taken) : wanted;
    taken.add(fold(unique));
    const below = unbracketed(units[c]!);
    return { name: unique, unit: below && below !== '-' ? below : unit, named: !!name };
  });
}

/** Finds where the data starts, and which rows above it have the names and the units. */
export function findHeader(cells: Cells, settings: TableSettings): Header {
  if (cells.width < 2)
    throw notATable(cells.width ? 'its lines have no comma, semicolon, tab or | between values' : 'it is empty');
  const rows = Array.from({ length: Math.min(HEAD_ROWS, cells.rowCount) }, (_, r) => cells.row(r));
  const given = (line: number | undefined, guess: () => number | undefined) => {
    const row = line === undefined ? guess() : line > 0 ? cells.rowAtLine(line) : undefined;
    if (row === undefined || row < cells.rowCount) return row;
    throw invalid(`There is no row on or after line ${line}.`, 'Give a line that is in the file.');
  };
  const { column, marks } = findAnchor(rows);
  const firstRow = given(settings.FirstDataLine, () => findFirstRow(rows, marks)) ?? 0;
  const above = rows.slice(0, firstRow);
  const columns = Math.max(0, ...rows.slice(firstRow, firstRow + 20).map(filled));
  const namesRow = given(settings.NamesLine, () => findNamesRow(above, column, columns));
  const unitsRow = given(settings.UnitsLine, () => {
    const found = above.findIndex((row, r) => r > (namesRow ?? Infinity) && isUnitsRow(row, column));
    // Units that we do not know still show by standing right under the names, short, with none for the time.
    const next = above[(namesRow ?? Infinity) + 1];
    const unknown = next && !next[column] && next.every((cell) => cell.length <= 10) ? namesRow! + 1 : undefined;
    return found < 0 ? unknown : found;
  });
  return { firstRow, namesRow, unitsRow, headings: headingsOf(cells, namesRow, unitsRow) };
}
