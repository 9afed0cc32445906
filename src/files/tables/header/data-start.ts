// Finds where the data starts: at the longest run of rows of one shape.
import { notATable } from '../words/question';
import { type CellClass, JUDGED_COLUMNS, type RowShape, commonest, countOf } from './row-shapes';

const TYPICAL_ROWS = 30;

/** The column that tells data rows from others, and which rows it marks as data. */
export interface Anchor {
  column: number;
  marks: boolean[];
}

function marking(rows: readonly RowShape[], test: (row: RowShape, column: number) => boolean): Anchor | undefined {
  const all = Array.from({ length: JUDGED_COLUMNS }, (_, column) => ({
    column,
    marks: rows.map((row) => test(row, column)),
  }));
  // A row with numbers counts twice, since a title may have dates too.
  const weights = rows.map((row) => (countOf(row, 'number') ? 2 : 1));
  const weigh = ({ marks }: Anchor) => marks.reduce((sum, isMarked, r) => (isMarked ? sum + weights[r]! : sum), 0);
  const most = Math.max(...all.map(weigh));
  return all.find((anchor) => weigh(anchor) * 2 > most);
}

const sizeOf = ({ marks }: Anchor) => marks.filter(Boolean).length;

/** The first column with many dates, unless more rows, and later ones, are numbers without a date. */
export function findAnchor(rows: readonly RowShape[]): Anchor {
  const holding =
    (...wanted: CellClass[]) =>
    ({ classes }: RowShape, column: number) =>
      wanted.includes(classes[column]!);
  const dated = marking(rows, holding('date'));
  const isNumeric = holding('number', 'clock');
  // A key with its value, as preambles have them, is one number.
  const isUndatedData = (row: RowShape) => !countOf(row, 'date') && countOf(row, 'number', 'clock') > 1;
  const undated = marking(rows, (row, column) => isUndatedData(row) && isNumeric(row, column));
  if (dated) {
    const withNumbers = rows.map((row, r) => dated.marks[r]! && countOf(row, 'number') > 0);
    const comesLast =
      withNumbers.filter(Boolean).length > 1 &&
      withNumbers.lastIndexOf(true) > (undated?.marks.lastIndexOf(true) ?? -1);
    if (!undated || comesLast || sizeOf(dated) >= sizeOf(undated)) return dated;
  }
  if (undated) return { column: undated.column, marks: rows.map((row) => isNumeric(row, undated.column)) };
  const numbered = marking(rows, isNumeric);
  if (!numbered)
    throw notATable(rows.length > 1 ? 'no column has times or numbers' : 'it has no rows under its header');
  return numbered;
}

/** The marked rows, cut wherever a row of words stands between them. */
function runsOf(rows: readonly RowShape[], { marks }: Anchor): RowShape[][] {
  const runs: RowShape[][] = [[]];
  rows.forEach((row, r) => {
    if (marks[r]) runs.at(-1)!.push(row);
    else if (row.filled > 1 && countOf(row, 'word') > countOf(row, 'number', 'date')) runs.push([]);
  });
  return runs.filter(({ length }) => length);
}

/** Whether a row has the shape of a run: about its width, and no words or dates where that has numbers. */
function fitsRun(row: RowShape, run: readonly RowShape[]): boolean {
  const typical = run.slice(-TYPICAL_ROWS);
  const classes = row.classes.map((_, c) => commonest(typical.map((other) => other.classes[c])));
  const numeric = row.classes.filter((own, c) => own !== 'empty' && classes[c] === 'number');
  const usualFill = commonest(typical.map(({ filled }) => filled))!;
  const isAsLong = row.cells.length === commonest(typical.map(({ cells }) => cells.length));
  const hasItsNumbers = numeric.filter((own) => own === 'number').length * 2 >= numeric.length;
  return hasItsNumbers && (row.filled === usualFill || (isAsLong && row.filled * 2 > usualFill));
}

/**
 * The position of the first data row. Earlier runs of the same shape are data too if they have a header of their own,
 * as when files were joined. A date in a title has none.
 */
export function findFirstRow(rows: readonly RowShape[], anchor: Anchor): number {
  const runs = runsOf(rows, anchor);
  const weigh = (run: readonly RowShape[]) => run.reduce((sum, { filled }) => sum + filled, 0);
  const longest = runs.reduce((best, run) => (weigh(run) >= weigh(best) ? run : best));
  const isHeaded = ([first]: readonly RowShape[]) =>
    rows
      .slice(0, rows.indexOf(first!))
      .some(
        (row) => countOf(row, 'word') >= Math.min(first!.filled, JUDGED_COLUMNS) * 0.6 && row.filled >= first!.filled,
      );
  // One row under a header of its own, which starts with another kind of cell, describes the site.
  const isAboutSite = (run: RowShape[]) => run.length === 1 && run[0]!.classes[0] !== longest[0]!.classes[0];
  const isData = (run: RowShape[]) =>
    run === longest || (fitsRun(run[0]!, longest) && !isAboutSite(run) && (isHeaded(run) || run.length > 2));
  const run = runs.find(isData)!;
  // A site's coordinates or a date may stand right above rows that have no header.
  const isStray = (row: RowShape) =>
    run.length > 3 &&
    !isHeaded([row]) &&
    !fitsRun(row, run) &&
    !run.slice(3).some(({ cells }) => cells.length === row.cells.length);
  return rows.indexOf(run.slice(0, 3).find((row) => !isStray(row)) ?? run[0]!);
}
