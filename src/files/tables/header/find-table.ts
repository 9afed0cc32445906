// The second phase: where in a sheet the table is.
import { invalid } from '../../../model/fault';
import type { TableSettings } from '../../../model/import';
import type { Sheet } from '../decode/sheet';
import { notATable } from '../words/question';
import { NAMED } from '../words/vocabulary';
import { findAnchor, findFirstRow } from './data-start';
import type { HeaderCells } from './headings';
import { type Surroundings, findNamesRow, findUnitsRow, withoutCommentMark } from './names-row';
import { type RowShape, countOf, shapeOf } from './row-shapes';

const JUDGED_DATA_ROWS = 20;
const ALIKE_ROWS_ABOVE = 3;

/** Lines count from 1, and 0 means that there is none. */
export interface TablePlace {
  firstLine: number;
  namesLine: number;
  unitsLine: number;
  header: HeaderCells;
  /** The rows above the data, and its first ones. */
  above: readonly RowShape[];
  data: readonly RowShape[];
  /** How many columns the header and the first rows have. */
  width: number;
  /** The first of several rows above the table that look just like its data. */
  lineLikeData: number | undefined;
}

function rowAtLine(rows: readonly RowShape[], line: number): RowShape | undefined {
  const row = line > 0 ? rows.find((one) => one.line >= line) : undefined;
  if (row || line <= 0) return row;
  throw invalid(`There is no row on or after line ${line} near the top of the file.`, 'Give the line of a row.');
}

/** Between blanks, a time with its date is two cells under one name. */
function alignedBetweenBlanks(cells: readonly string[], [first]: readonly RowShape[]): string[] {
  const aligned = withoutCommentMark(cells);
  const clock = first?.classes.findIndex((own, c) => own === 'clock' && first.classes[c - 1] === 'date') ?? -1;
  if (clock > 0 && aligned.length === first!.cells.length - 1) aligned.splice(clock, 0, '');
  return aligned;
}

/** R writes no name over its row names, so each name stands one column too early. */
function lacksFirstName(names: RowShape | undefined, { data, anchor }: Surroundings): boolean {
  const hasRowNames = data.every(
    ({ cells, extent }) => /^\d+$/.test(cells[0]!) && extent === (names?.cells.length ?? NaN) + 1,
  );
  const dated = Math.max(anchor, data[0]!.classes.indexOf('date'));
  return hasRowNames && NAMED.time.test(names?.cells[dated - 1] ?? '');
}

function findLineLikeData({ above, data }: Surroundings): number | undefined {
  const pattern = ({ classes }: RowShape) => classes.join();
  const patterns = new Set(data.filter((row) => countOf(row, 'number')).map(pattern));
  const alike = above.filter((row) => patterns.has(pattern(row)));
  return alike.length >= ALIKE_ROWS_ABOVE ? alike[0]!.line : undefined;
}

export function findTable(sheet: Sheet, { FirstDataLine, NamesLine, UnitsLine }: TableSettings): TablePlace {
  const rows = sheet.head.map(shapeOf);
  if (!rows.length) throw notATable('it is empty');
  if (rows.every(({ extent }) => extent < 2)) {
    const cause = 'its lines have no comma, semicolon, tab or | between values';
    throw notATable(sheet.encoding ? cause : 'it has only one column');
  }
  const anchor = findAnchor(rows);
  const namedFirst = sheet.startsWithNames ? rows[0] : undefined;
  const guessFirst = () => {
    const candidates = rows.filter(({ line }) => line > (NamesLine ?? namedFirst?.line ?? 0));
    if (namedFirst || !candidates.length) return candidates[0];
    return candidates[findFirstRow(candidates, NamesLine ? findAnchor(candidates) : anchor)];
  };
  const first = FirstDataLine === undefined ? guessFirst() : (rowAtLine(rows, FirstDataLine) ?? rows[0]);
  if (!first) throw notATable('it has no rows under its header');
  const start = rows.indexOf(first);
  const above = rows.slice(0, start);
  const data = rows.slice(start, start + JUDGED_DATA_ROWS);
  const marked = data.filter((_, r) => anchor.marks[start + r]);
  const surroundings = {
    above,
    data: marked.length ? marked : data,
    anchor: anchor.column,
    isBetweenBlanks: sheet.separator === 'space',
  };
  const names = NamesLine === undefined ? (namedFirst ?? findNamesRow(surroundings)) : rowAtLine(rows, NamesLine);
  const units = UnitsLine === undefined ? findUnitsRow(surroundings, names) : rowAtLine(rows, UnitsLine);
  const cellsOf = (row: RowShape | undefined) => {
    if (row && sheet.separator === 'space') return alignedBetweenBlanks(row.cells, data);
    return row && lacksFirstName(names, surroundings) ? ['', ...row.cells] : (row?.cells ?? []);
  };
  const over = names && sheet.separator !== 'space' ? rows[rows.indexOf(names) - 1] : undefined;
  const header = { over: cellsOf(over), names: cellsOf(names), units: cellsOf(units) };
  return {
    firstLine: first.line,
    namesLine: names?.line ?? 0,
    unitsLine: units?.line ?? 0,
    header,
    above,
    data,
    width: Math.max(header.names.findLastIndex(Boolean) + 1, ...surroundings.data.map(({ extent }) => extent)),
    lineLikeData: FirstDataLine === undefined ? findLineLikeData(surroundings) : undefined,
  };
}
