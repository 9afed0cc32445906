import { type KeyboardEvent, type MouseEvent, useEffect, useId, useMemo, useRef, useState } from 'react';
import { counted } from '../../../model/text';
import { copyText } from '../controls/clipboard';
import { attempt, notify } from '../controls/toasts';
import { decimalsFor, displayText, exactText, isNumeric, tabSeparated } from './cells';
import styles from './Grid.module.css';
import { ROW_HEIGHT, pageAround, revealing, visibleRows } from './scroll';
import { type Position, type Selection, boundsOf, inside, moved } from './selection';
import { type GridColumn, type Rows, useColumns } from './useColumns';
import { useScroll } from './useScroll';

const MAX_COPIED_CELLS = 500_000;

export interface Page {
  skip: number;
  count: number;
}

export const FIRST_PAGE = pageAround(0, 20);

interface Props {
  label: string;
  columns: readonly GridColumn[];
  rowCount: number;
  /** The rows at hand, which start at row `skip`. */
  rows: Rows;
  skip: number;
  onPage: (page: Page) => void;
  /** Fetches rows to copy. */
  load: (page: Page) => Promise<Rows>;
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
  const headerHeight = columns[0]?.profile ? 58 : columns[0]?.detail ? 44 : 30;
  const { across, offset, height, outerHeight, scrollHeight, moveRows, onScroll } = useScroll(
    ref,
    rowCount,
    headerHeight,
  );
  const { headers, inSight, totalWidth, reveal, widen } = useColumns(ref, columns, rows, across);
  const [chosen, setChosen] = useState<Selection>();
  const last = { row: rowCount - 1, column: columns.length - 1 };
  const selection =
    chosen && rowCount ? { anchor: inside(chosen.anchor, last), cursor: inside(chosen.cursor, last) } : undefined;
  const bounds = selection && boundsOf(selection);
  const decimals = useMemo(() => columns.map((_, c) => decimalsFor(rows.map((row) => row[c]))), [columns, rows]);

  const [first, end] = visibleRows(offset, height, rowCount);
  const wanted = pageAround(first, first + Math.ceil(height / ROW_HEIGHT) + 1);
  useEffect(() => onPage({ skip: wanted.skip, count: wanted.count }), [onPage, wanted.skip, wanted.count]);

  const choose = (next: Selection | undefined) => {
    setChosen(next);
    onSelect?.(next);
  };
  const select = (cursor: Position, extend: boolean) =>
    choose({ anchor: extend && selection ? selection.anchor : cursor, cursor });

  const copy = async ({ top, bottom, left, right }: NonNullable<typeof bounds>) => {
    const count = Math.min(bottom - top + 1, Math.floor(MAX_COPIED_CELLS / columns.length), 250_000);
    const atHand = top >= skip && top + count <= skip + rows.length;
    const copied = atHand ? rows.slice(top - skip, top - skip + count) : await load({ skip: top, count });
    await copyText(tabSeparated(copied.map((row) => row.slice(left, right + 1))));
    if (count <= bottom - top)
      notify(`Copied the first ${counted(count, 'row')}. Export gives the whole table.`, 'warning');
    else notify(`Copied ${counted(count * (right - left + 1), 'cell')}.`);
  };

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
    else if (command && key === 'c' && bounds) attempt(copy(bounds));
    else if (key === 'Enter') onOpen?.(from);
    else if (key === 'Escape' && selection) choose(undefined);
    else return;
    event.preventDefault();
  };

  const cell = (row: number, { index: column, start, size }: (typeof inSight)[number]) => {
    const value = rows[row - skip]?.[column];
    const { time = false, numeric, exact, highlighted } = columns[column]!;
    const cursor = selection?.cursor.row === row && selection.cursor.column === column;
    const marking = value === undefined || value === null ? undefined : mark?.({ row, column });
    const drag = (event: MouseEvent) =>
      event.buttons === 1 && document.activeElement === ref.current && select({ row, column }, true);
    return (
      <div
        key={column}
        id={cursor ? id : undefined}
        role="gridcell"
        aria-colindex={column + 1}
        aria-selected={
          !!bounds && row >= bounds.top && row <= bounds.bottom && column >= bounds.left && column <= bounds.right
        }
        className={styles.cell}
        style={{ left: start, width: size }}
        title={
          value === undefined
            ? undefined
            : [value === null ? 'No value' : exactText(value), marking].filter(Boolean).join('\n')
        }
        data-cursor={cursor}
        data-numeric={value === null ? numeric : isNumeric(value)}
        data-state={value === undefined ? 'pending' : value === null ? 'null' : undefined}
        data-marked={!!marking}
        data-highlighted={highlighted}
        onMouseDown={(event) => select({ row, column }, event.shiftKey)}
        onMouseEnter={drag}
        onDoubleClick={() => onOpen?.({ row, column })}
      >
        {value === undefined ? '' : exact && !time ? exactText(value) : displayText(value, decimals[column]!, time)}
      </div>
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
      onFocus={({ target }) =>
        !selection && rowCount > 0 && target.matches(':focus-visible') && select({ row: first, column: 0 }, false)
      }
    >
      <div className={styles.sizer} style={{ width: totalWidth, height: scrollHeight }}>
        <div className={styles.viewport} style={{ height: outerHeight }}>
          <div role="row" aria-rowindex={1} className={styles.header} style={{ height: headerHeight }}>
            {inSight.map(({ index, start, size }) => {
              const { name, icon, detail, profile, numeric, highlighted } = columns[index]!;
              const resize = headers[index]?.getResizeHandler();
              return (
                <div
                  key={index}
                  role="columnheader"
                  aria-colindex={index + 1}
                  aria-label={name || 'Unnamed'}
                  className={styles.heading}
                  style={{ left: start, width: size }}
                  data-numeric={numeric}
                  data-highlighted={highlighted}
                  onMouseEnter={() => onHoverColumn?.(index)}
                  onMouseLeave={() => onHoverColumn?.(undefined)}
                >
                  <div title={name}>
                    {icon}
                    <strong>{name}</strong>
                  </div>
                  {detail && <div className={styles.detail}>{detail}</div>}
                  {profile && <div className={styles.detail}>{profile}</div>}
                  <div
                    className={styles.resizer}
                    title="Drag to resize (Alt+← →)"
                    onMouseDown={resize}
                    onTouchStart={resize}
                  />
                </div>
              );
            })}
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
