import { type FocusEvent, type KeyboardEvent, type MouseEvent, useEffect, useId, useMemo, useRef } from 'react';
import { reportFailure } from '../controls/toasts';
import { decimalsFor } from './cells';
import { ColumnHeader, headerHeightOf } from './ColumnHeader';
import { copyCells } from './copy';
import styles from './Grid.module.css';
import { GridCell } from './GridCell';
import { type ColumnBox, ROW_HEIGHT, type RowPage, pageAround, revealing, visibleRows } from './scroll';
import { type Position, type Selection, contains, moved } from './selection';
import { type GridColumn, type Rows, useColumns } from './useColumns';
import { useScroll } from './useScroll';
import { useSelection } from './useSelection';

interface Props {
  label: string;
  columns: readonly GridColumn[];
  rowCount: number;
  /** The rows at hand, which start at row `skip`. */
  rows: Rows;
  skip: number;
  onPage: (page: RowPage) => void;
  /** Fetches rows to copy. */
  load: (page: RowPage) => Promise<Rows>;
  stale?: boolean;
  /** Cells that are set apart, and why. */
  mark?: (position: Position) => string | undefined;
  onSelect?: (selection: Selection | undefined) => void;
  onOpen?: (position: Position) => void;
  onHoverColumn?: (column: number | undefined) => void;
}

export function Grid({
  label,
  columns,
  rowCount,
  rows,
  skip,
  onPage,
  load,
  stale,
  mark,
  onSelect,
  onOpen,
  onHoverColumn,
}: Props) {
  const ref = useRef<HTMLDivElement>(null);
  const id = useId();
  const headerHeight = headerHeightOf(columns[0]);
  const { across, offset, height, outerHeight, scrollHeight, moveRows, onScroll } = useScroll(
    ref,
    rowCount,
    headerHeight,
  );
  const { headers, inSight, totalWidth, reveal, widen } = useColumns(ref, columns, rows, across);

  const last = { row: rowCount - 1, column: columns.length - 1 };
  const { selection, bounds, choose, select } = useSelection(last, onSelect);
  const decimals = useMemo(() => columns.map((_, c) => decimalsFor(rows.map((row) => row[c]))), [columns, rows]);

  const [first, end] = visibleRows(offset, height, rowCount);
  const wanted = pageAround(first, first + Math.ceil(height / ROW_HEIGHT) + 1);
  useEffect(() => onPage({ skip: wanted.skip, count: wanted.count }), [onPage, wanted.skip, wanted.count]);

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, altKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const from = selection?.cursor ?? { row: first, column: 0 };
    const to = moved(from, key, command, Math.max(1, end - first - 2), last);
    if (!rowCount) return;
    if (altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) widen(from.column, key === 'ArrowLeft' ? -16 : 16);
    else if (to) {
      select(to, shiftKey);
      moveRows(revealing(to.row, offset, height));
      reveal(to.column);
    } else if (command && key === 'a') choose({ anchor: last, cursor: { row: 0, column: 0 } });
    else if (command && key === 'c' && bounds)
      reportFailure(copyCells(bounds, { columnCount: columns.length, rows, skip, load }));
    else if (key === 'Enter') onOpen?.(from);
    else if (key === 'Escape' && selection) choose(undefined);
    else return;
    event.preventDefault();
  };

  const onFocus = ({ target }: FocusEvent) => {
    const isByKeyboard = target.matches(':focus-visible');
    if (isByKeyboard && !selection && rowCount > 0) select({ row: first, column: 0 }, false);
  };

  const cell = (row: number, box: ColumnBox) => {
    const position = { row, column: box.index };
    const value = rows[row - skip]?.[box.index];
    const isCursor = selection?.cursor.row === row && selection.cursor.column === box.index;
    const extendByDrag = (event: MouseEvent) => {
      if (event.buttons === 1 && document.activeElement === ref.current) select(position, true);
    };
    return (
      <GridCell
        key={box.index}
        box={box}
        column={columns[box.index]!}
        value={value}
        decimals={decimals[box.index]!}
        marking={value === undefined || value === null ? undefined : mark?.(position)}
        isCursor={isCursor}
        id={isCursor ? id : undefined}
        aria-selected={!!bounds && contains(bounds, position)}
        onMouseDown={(event) => select(position, event.shiftKey)}
        onMouseEnter={extendByDrag}
        onDoubleClick={() => onOpen?.(position)}
      />
    );
  };

  const cursorInSight =
    selection &&
    selection.cursor.row >= first &&
    selection.cursor.row < end &&
    inSight.some(({ index }) => index === selection.cursor.column);
  return (
    <div
      ref={ref}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-colcount={columns.length}
      aria-multiselectable
      aria-activedescendant={cursorInSight ? id : undefined}
      className={styles.grid}
      data-stale={stale}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onFocus={onFocus}
    >
      <div className={styles.sizer} style={{ width: totalWidth, height: scrollHeight }}>
        <div className={styles.viewport} style={{ height: outerHeight }}>
          <div role="row" aria-rowindex={1} className={styles.header} style={{ height: headerHeight }}>
            {inSight.map((box) => (
              <ColumnHeader
                key={box.index}
                box={box}
                column={columns[box.index]!}
                onResize={headers[box.index]?.getResizeHandler()}
                onHover={onHoverColumn}
              />
            ))}
          </div>
          {Array.from({ length: end - first }, (_, i) => first + i).map((row) => (
            <div
              key={row}
              role="row"
              aria-rowindex={row + 2}
              className={styles.row}
              style={{ top: headerHeight + row * ROW_HEIGHT - offset }}
            >
              {inSight.map((column) => cell(row, column))}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
