// Finds the rows above the data that hold the names and the units.
import { fold } from '../../../model/text';
import { looksLikeUnit } from '../words/units';
import { NAMED } from '../words/vocabulary';
import { type RowShape, countOf } from './row-shapes';

/** So near the data, a row may be its header even if its width differs. */
const NEAR_ROWS = 4;
const YEAR_NAME = /^#? ?(year|yy|yyyy)$/i;

export interface Surroundings {
  above: readonly RowShape[];
  /** The first rows of the data. */
  data: readonly RowShape[];
  /** The column of the dates, or of the first numbers. */
  anchor: number;
  isBetweenBlanks: boolean;
}

/** Between blanks, a comment mark is a cell of its own. */
export const withoutCommentMark = (cells: readonly string[]): string[] =>
  cells.slice(/^(#+|\/\/|%)$/.test(cells[0] ?? '') ? 1 : 0);

const namesTime = (cell: string) => NAMED.surelyTime.test(cell) || NAMED.depth.test(cell) || YEAR_NAME.test(cell);

function isUnitsRow({ cells }: RowShape, anchor: number): boolean {
  const others = cells.filter((cell, c) => cell && c !== anchor);
  return others.length > 0 && others.filter(looksLikeUnit).length * 2 >= others.length;
}

/** The rows that pass a test, or all of them if none does. */
function prefer(rows: readonly RowShape[], test: (row: RowShape) => boolean): readonly RowShape[] {
  const passing = rows.filter(test);
  return passing.length ? passing : rows;
}

export function findNamesRow({ above, data, anchor, isBetweenBlanks }: Surroundings): RowShape | undefined {
  const filled = Math.max(0, ...data.map((row) => row.filled));
  const extent = Math.max(0, ...data.map((row) => row.extent));
  const length = Math.max(0, ...data.map(({ cells }) => cells.length));
  const isAsWide = (row: RowShape) => row.extent >= extent - 1 && row.extent <= length + 1;
  const isRule = ({ cells }: RowShape) => cells.every((cell) => /^[-=_*#+]*$/.test(cell));
  // A line that is one cell, such as `*END*`, closes what stands above it.
  const lastBreak = above.findLast((row) => row.filled === 1 && !isRule(row))?.line ?? 0;
  const isBelowBreak = (row: RowShape) => row.line > lastBreak;
  const isMostlyWords = (row: RowShape) => countOf(row, 'number') * 3 < countOf(row, 'word');
  const isNear = (row: RowShape) => above.slice(isBetweenBlanks ? -1 : -NEAR_ROWS).includes(row) && isBelowBreak(row);
  // Between blanks, any sentence of a preamble has cells.
  const isSentence = (row: RowShape) =>
    isBetweenBlanks && !isBelowBreak(row) && !row.cells.slice(0, anchor + 2).some(namesTime);
  const isKeyAndValue = ({ cells }: RowShape) => isBetweenBlanks && cells.some((cell) => cell.startsWith('='));
  const couldName = (row: RowShape) =>
    !isSentence(row) &&
    !isKeyAndValue(row) &&
    row.filled * 2 >= filled &&
    (row.cells.length > 1 || filled < 2) &&
    row.classes[anchor] !== 'date' &&
    !isRule(row) &&
    (isNear(row) || isAsWide(row));
  const overAnchor = ({ cells }: RowShape) => (isBetweenBlanks ? withoutCommentMark(cells) : cells)[anchor] ?? '';
  // As in a preamble's `Time  09:00:00`.
  const tellsTime = (row: RowShape) => countOf(row, 'word') === 1 && row !== above.at(-1);
  let rows: readonly RowShape[] = above.filter(couldName);
  rows = prefer(rows, ({ cells }) => cells.slice(0, anchor + 1).some((cell) => YEAR_NAME.test(cell)));
  if (data[0]?.classes[anchor] !== 'date') rows = prefer(rows, (row) => isBelowBreak(row) && !isUnitsRow(row, anchor));
  rows = prefer(rows, (row) => !countOf(row, 'date'));
  rows = prefer(rows, (row) => row.filled > 1 && NAMED.surelyTime.test(overAnchor(row)) && !tellsTime(row));
  rows = prefer(rows, isAsWide);
  rows = prefer(rows, (row) => countOf(row, 'number') < countOf(row, 'word'));
  const notUnits = rows.filter((row) => !isUnitsRow(row, anchor));
  const variety = ({ cells }: RowShape) => new Set(cells.slice(0, length).filter(Boolean).map(fold)).size;
  const most = Math.max(...notUnits.map(variety));
  const names = notUnits.findLast((row) => variety(row) === most) ?? rows[0];
  if (!names || names.classes[anchor] === 'number') return undefined;
  // Numbers may name columns, but then they stand right above the data, or beside a name for the time.
  return isMostlyWords(names) || names === above.at(-1) || NAMED.time.test(names.cells[anchor] ?? '')
    ? names
    : undefined;
}

export function findUnitsRow({ above, anchor }: Surroundings, names: RowShape | undefined): RowShape | undefined {
  const between = names ? above.filter(({ line }) => line > names.line) : [];
  const [next] = between;
  // Units that we do not know still show by standing right under the names, short, with none for the time.
  const isShort = next && !next.cells[anchor] && next.cells.every((cell) => cell.length <= 10);
  return between.find((row) => isUnitsRow(row, anchor)) ?? (isShort ? next : undefined);
}
