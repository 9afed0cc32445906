import type { HeadRow } from '../decode/sheet';
import { looksLikeClock } from '../words/clocks';
import { looksLikeDate } from '../words/dates';
import { looksLikeNumber } from '../words/numbers';

/** Columns past these do not help to tell rows apart. */
export const JUDGED_COLUMNS = 60;

export type CellClass = 'empty' | 'date' | 'clock' | 'number' | 'word';

/** A row with the class of each of its first cells. */
export interface RowShape extends HeadRow {
  classes: CellClass[];
  /** How many of its cells have anything in them, and how far they reach. */
  filled: number;
  extent: number;
}

function classOf(cell: string): CellClass {
  if (!cell) return 'empty';
  if (looksLikeDate(cell)) return 'date';
  if (looksLikeNumber(cell)) return 'number';
  return looksLikeClock(cell) ? 'clock' : 'word';
}

export const shapeOf = ({ line, cells }: HeadRow): RowShape => ({
  line,
  cells,
  classes: cells.slice(0, JUDGED_COLUMNS).map(classOf),
  filled: cells.filter(Boolean).length,
  extent: cells.findLastIndex(Boolean) + 1,
});

export const countOf = ({ classes }: RowShape, ...wanted: CellClass[]): number =>
  classes.filter((one) => wanted.includes(one)).length;

/** The value that most have. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
