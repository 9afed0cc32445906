import { clamp } from './scroll';

export interface Position {
  row: number;
  column: number;
}

/** A block of cells, from where the selection began to where the cursor is. */
export interface Selection {
  anchor: Position;
  cursor: Position;
  /** Whether whole columns were chosen, with their headers. */
  hasHeaders?: boolean;
}

/** The first and last row and column of a selection. */
export interface Bounds {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export const boundsOf = ({ anchor, cursor }: Selection): Bounds => ({
  top: Math.min(anchor.row, cursor.row),
  bottom: Math.max(anchor.row, cursor.row),
  left: Math.min(anchor.column, cursor.column),
  right: Math.max(anchor.column, cursor.column),
});

export const contains = ({ top, bottom, left, right }: Bounds, { row, column }: Position): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export const clampPosition = ({ row, column }: Position, last: Position): Position => ({
  row: clamp(row, 0, last.row),
  column: clamp(column, 0, last.column),
});

/** Where a key moves the cursor, as in a spreadsheet; `far` is with Ctrl or ⌘ held. */
export function moved(
  from: Position,
  key: string,
  far: boolean,
  pageRows: number,
  last: Position,
): Position | undefined {
  const step = far ? Infinity : 1;
  const moves: Record<string, [number, number] | undefined> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  return move && clampPosition({ row: from.row + move[0], column: from.column + move[1] }, last);
}
