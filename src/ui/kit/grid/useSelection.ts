import { useState } from 'react';
import { type Position, type Selection, boundsOf, clampPosition } from './selection';
import type { GridTable } from './useColumns';

/**
 * The selected cells by their places on screen, kept within a table whose last cell is `last`. The table holds them by
 * column, so they move with it. It cannot work out their bounds, since it has no rows; a row's id is its number.
 */
export function useSelection(table: GridTable, last: Position, onSelect: (selection: Selection | undefined) => void) {
  const [hasHeaders, setHasHeaders] = useState(false);
  const [range] = table.state.cellSelection;
  const positionOf = (rowId: string, columnId: string) =>
    clampPosition({ row: Number(rowId), column: table.getCellSelectionColumnIndexes()[columnId] ?? 0 }, last);
  const selection: Selection | undefined =
    range && last.row >= 0
      ? {
          anchor: positionOf(range.anchorRowId, range.anchorColumnId),
          cursor: positionOf(range.focusRowId, range.focusColumnId),
          hasHeaders,
        }
      : undefined;

  const choose = (next: Selection) => {
    const { headers } = table.getHeaderGroups()[0]!;
    table.selectCellRange({
      anchorRowId: String(next.anchor.row),
      anchorColumnId: headers[next.anchor.column]!.column.id,
      focusRowId: String(next.cursor.row),
      focusColumnId: headers[next.cursor.column]!.column.id,
    });
    setHasHeaders(!!next.hasHeaders);
    onSelect(next);
  };
  /** The cursor goes to the top of the column `to`. */
  const selectColumns = (from: number, to: number) =>
    choose({ anchor: { row: last.row, column: from }, cursor: { row: 0, column: to }, hasHeaders: true });
  const select = (cursor: Position, extend: boolean) => {
    if (!extend || !selection) choose({ anchor: cursor, cursor });
    else choose({ anchor: selection.anchor, cursor, hasHeaders: hasHeaders && cursor.row === 0 });
  };
  const clear = () => {
    table.resetCellSelection(true);
    onSelect(undefined);
  };
  return { selection, bounds: selection && boundsOf(selection), select, selectColumns, clear };
}
