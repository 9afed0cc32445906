import {
  type FocusEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useEffectEvent,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
} from 'react';
import { reportFailure } from '../controls/toasts';
import { isPhone } from '../environment/screen';
import { decimalsFor } from './cells';
import { ColumnHeader, headerHeightOf } from './ColumnHeader';
import { copyCells } from './copy';
import styles from './Grid.module.css';
import { GridCell } from './GridCell';
import { END_ROOM, HeaderEnd } from './HeaderEnd';
import { type ColumnBox, ROW_HEIGHT, type RowPage, centring, pageAround, revealing, visibleRows } from './scroll';
import { type Position, type Selection, contains, moved } from './selection';
import { type GridColumn, type Rows, useColumns } from './useColumns';
import { useScroll } from './useScroll';
import { useSelection } from './useSelection';

export interface GridHandle {
  /** Scrolls to a cell and selects it. */
  goTo: (position: Position) => void;
}

/** Columns are given by their positions in `columns`, wherever pinning has put them on screen. */
interface Props {
  ref?: Ref<GridHandle>;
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
  /** Asks for a column's menu, to be shown beside its header. */
  onMenu?: (column: number, header: DOMRect) => void;
  /** The column whose menu is open. */
  menuColumn?: number;
  /** The key of a column that was just added, to scroll to. */
  newColumn?: string;
  /** A button that follows the last header. The grid's parent must be positioned. */
  afterHeaders?: ReactNode;
}

export function Grid({
  ref: handle,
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
  onMenu,
  menuColumn,
  newColumn,
  afterHeaders,
}: Props) {
  const ref = useRef<HTMLDivElement>(null);
  const id = useId();
  const headerHeight = headerHeightOf(columns[0]);
  const { across, offset, height, outerHeight, scrollHeight, moveRows, onScroll } = useScroll(
    ref,
    rowCount,
    headerHeight,
  );
  const { table, order, inSight, totalWidth, resizeHandlerOf, reveal, widen } = useColumns(
    ref,
    columns,
    rows,
    across,
    newColumn,
  );
  const isWide = totalWidth + END_ROOM > across.fullWidth;
  // A phone has no room for a strip beside a wide table.
  const hasEnd = !!afterHeaders && !(isWide && isPhone());
  const isEndBeside = hasEnd && isWide;

  const last = { row: rowCount - 1, column: columns.length - 1 };
  const inData = ({ row, column }: Position): Position => ({ row, column: order[column]! });
  const { selection, bounds, select, selectColumns, clear } = useSelection(table, last, (next) =>
    onSelect?.(next && { ...next, anchor: inData(next.anchor), cursor: inData(next.cursor) }),
  );
  const decimals = useMemo(() => columns.map((_, c) => decimalsFor(rows.map((row) => row[c]))), [columns, rows]);

  const [first, end] = visibleRows(offset, height, rowCount);
  const wanted = pageAround(first, first + Math.ceil(height / ROW_HEIGHT) + 1);
  useEffect(() => onPage({ skip: wanted.skip, count: wanted.count }), [onPage, wanted.skip, wanted.count]);

  /** The cell that `goTo` went to. Selecting it may open a panel that narrows the grid, and it must stay in sight. */
  const sought = useRef<Position>(undefined);
  const keepInSight = useEffectEvent(() => {
    const { cursor } = selection ?? {};
    if (cursor && cursor.row === sought.current?.row && cursor.column === sought.current.column) reveal(cursor.column);
  });
  useEffect(() => keepInSight(), [across.width]);
  useImperativeHandle(handle, () => ({
    goTo({ row, column }) {
      sought.current = { row, column: order.indexOf(column) };
      select(sought.current, false);
      moveRows(centring(row, height));
      reveal(sought.current.column);
    },
  }));

  const isOpeningMenu = useRef(false);
  /** The focus goes to the grid before a menu opens, so that it comes back there. */
  const openMenu = (place: number) => {
    const grid = ref.current!;
    isOpeningMenu.current = true;
    grid.focus();
    isOpeningMenu.current = false;
    reveal(place);
    const header = grid.querySelector(`[role=columnheader][aria-colindex="${place + 1}"]`);
    const { x, y } = grid.getBoundingClientRect();
    onMenu?.(order[place]!, header?.getBoundingClientRect() ?? new DOMRect(x, y, 0, headerHeight));
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, altKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const from = selection?.cursor ?? { row: first, column: 0 };
    const to = moved(from, key, command, Math.max(1, end - first - 2), last);
    if (!rowCount) return;
    if (altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) widen(from.column, key === 'ArrowLeft' ? -16 : 16);
    else if (altKey && key === 'ArrowDown' && onMenu) openMenu(from.column);
    else if (to) {
      select(to, shiftKey);
      moveRows(revealing(to.row, offset, height));
      reveal(to.column);
    } else if (command && key === 'a') selectColumns(last.column, 0);
    else if (command && key === ' ') selectColumns(selection?.anchor.column ?? 0, from.column);
    else if (command && key === 'c' && bounds)
      reportFailure(copyCells(bounds, !!selection?.hasHeaders, { columns, order, rows, skip, load }));
    else if (key === 'Enter') onOpen?.(inData(from));
    else if (key === 'Escape' && selection) clear();
    else return;
    event.preventDefault();
  };

  /** Tabbing into the grid selects a cell. The focus's coming back from a menu or a dialog does not. */
  const onFocus = ({ target, currentTarget, relatedTarget: from }: FocusEvent) => {
    const isFromPage = !!from && !currentTarget.contains(from) && !from.closest('[role=dialog]');
    const isByTab = isFromPage && !isOpeningMenu.current && target.matches(':focus-visible');
    if (isByTab && !selection && rowCount > 0) select({ row: first, column: 0 }, false);
  };

  const header = (box: ColumnBox) => {
    const place = box.index;
    const position = order[place]!;
    return (
      <ColumnHeader
        key={place}
        box={box}
        column={columns[position]!}
        isSelected={!!selection?.hasHeaders && contains(bounds!, { row: 0, column: place })}
        isMenuOpen={menuColumn === position}
        onResize={resizeHandlerOf(place)}
        onHover={(isOver) => onHoverColumn?.(isOver ? position : undefined)}
        onSelect={(extend) => selectColumns(extend && selection ? selection.anchor.column : place, place)}
        onMenu={() => openMenu(place)}
      />
    );
  };

  const cell = (row: number, box: ColumnBox) => {
    const position = { row, column: box.index };
    const column = order[box.index]!;
    const value = rows[row - skip]?.[column];
    const isCursor = selection?.cursor.row === row && selection.cursor.column === box.index;
    const extendByDrag = (event: MouseEvent) => {
      if (event.buttons === 1 && document.activeElement === ref.current) select(position, true);
    };
    return (
      <GridCell
        key={box.index}
        box={box}
        column={columns[column]!}
        value={value}
        decimals={decimals[column]!}
        marking={value === undefined || value === null ? undefined : mark?.({ row, column })}
        isCursor={isCursor}
        id={isCursor ? id : undefined}
        aria-selected={!!bounds && contains(bounds, position)}
        onMouseDown={(event) => select(position, event.shiftKey)}
        onMouseEnter={extendByDrag}
        onDoubleClick={() => onOpen?.({ row, column })}
      />
    );
  };

  const cursorInSight =
    selection &&
    selection.cursor.row >= first &&
    selection.cursor.row < end &&
    inSight.some(({ index }) => index === selection.cursor.column);
  return (
    <>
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
        style={{ marginRight: isEndBeside ? END_ROOM : 0 }}
        data-stale={stale}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
        onFocus={onFocus}
      >
        <div className={styles.sizer} style={{ width: totalWidth, height: scrollHeight }}>
          <div className={styles.viewport} style={{ height: outerHeight }}>
            <div role="row" aria-rowindex={1} className={styles.header} style={{ height: headerHeight }}>
              {inSight.map(header)}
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
      {hasEnd && across.width > 0 && (
        <HeaderEnd height={headerHeight} left={isEndBeside ? across.outerWidth : totalWidth} isBeside={isEndBeside}>
          {afterHeaders}
        </HeaderEnd>
      )}
    </>
  );
}
