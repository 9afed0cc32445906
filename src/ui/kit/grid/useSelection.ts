import { useState } from 'react';
import { type Position, type Selection, boundsOf, clampPosition } from './selection';

/** The selected cells, kept within a table whose last cell is `last`. */
export function useSelection(last: Position, onSelect?: (selection: Selection | undefined) => void) {
  const [chosen, setChosen] = useState<Selection>();
  const selection =
    chosen && last.row >= 0
      ? { anchor: clampPosition(chosen.anchor, last), cursor: clampPosition(chosen.cursor, last) }
      : undefined;
  const bounds = selection && boundsOf(selection);
  const choose = (next: Selection | undefined) => {
    setChosen(next);
    onSelect?.(next);
  };
  const select = (cursor: Position, extend: boolean) =>
    choose({ anchor: extend && selection ? selection.anchor : cursor, cursor });
  return { selection, bounds, choose, select };
}
