// The arithmetic of a table that may be far taller than a browser lets an element be.

export const ROW_HEIGHT = 26;
/** Below the smallest cap that browsers have, which is Firefox's 17.9 million pixels. */
const MAX_SCROLL = 8_000_000;

export interface Span {
  /** How far the rows can move, in pixels. */
  travel: number;
  /** How far the scrollbar can move. */
  scroll: number;
}

export function spanOf(rowCount: number, height: number): Span {
  const travel = Math.max(0, rowCount * ROW_HEIGHT - height);
  return { travel, scroll: Math.min(travel, MAX_SCROLL) };
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** The last pixel of the scrollbar counts as its end, since browsers round positions. */
export const offsetAt = (scrollTop: number, { travel, scroll }: Span): number =>
  scrollTop >= scroll - 1 ? travel : Math.round((Math.max(0, scrollTop) / scroll) * travel);

export const scrollTopAt = (offset: number, { travel, scroll }: Span): number =>
  travel ? (offset / travel) * scroll : 0;

/** The first row in sight, and the row after the last one. */
export function visibleRows(offset: number, height: number, rowCount: number): [number, number] {
  return [
    Math.min(rowCount, Math.floor(offset / ROW_HEIGHT)),
    Math.min(rowCount, Math.ceil((offset + height) / ROW_HEIGHT)),
  ];
}

/** The nearest offset at which a row is wholly in sight. */
export const revealing = (row: number, offset: number, height: number): number =>
  Math.min(row * ROW_HEIGHT, Math.max(offset, (row + 1) * ROW_HEIGHT - height));

/** The offset at which a row is in the middle, with its neighbours on both sides. */
export const centring = (row: number, height: number): number =>
  Math.max(0, row - Math.floor((height / ROW_HEIGHT - 1) / 2)) * ROW_HEIGHT;

export interface RowPage {
  skip: number;
  count: number;
}

const PAGE_STEP = 40;

/** The rows to ask for so that those in sight are among them. It changes only every few rows of scrolling. */
export function pageAround(first: number, end: number): RowPage {
  const skip = Math.max(0, (Math.floor(first / PAGE_STEP) - 1) * PAGE_STEP);
  return { skip, count: (Math.ceil((end - first) / PAGE_STEP) + 3) * PAGE_STEP };
}

/** Where a column lies, in pixels. */
export interface ColumnBox {
  /** Its place on screen, counted from the left. */
  index: number;
  start: number;
  size: number;
  /** Whether it stays in sight while the others scroll. */
  isFixed: boolean;
}

/** Pinned columns beyond this share of the width scroll after all, or no other could be seen. */
const MAX_FIXED_SHARE = 0.7;

/** Lays out columns of which the first `pinnedCount` are pinned. The very first is fixed however wide it is. */
export function layOutColumns(widths: readonly number[], pinnedCount: number, width: number): ColumnBox[] {
  const boxes: ColumnBox[] = [];
  let start = 0;
  for (const [index, size] of widths.entries()) {
    const fits = index === 0 || start + size <= width * MAX_FIXED_SHARE;
    boxes.push({ index, start, size, isFixed: index < pinnedCount && fits });
    start += size;
  }
  return boxes;
}

/** The fixed columns, those in sight, and one more on each side. */
export function columnsInSight(boxes: readonly ColumnBox[], left: number, width: number): ColumnBox[] {
  const from = boxes.findLastIndex(({ start }) => start <= left);
  const to = boxes.findLastIndex(({ start }) => start < left + width);
  return boxes.filter(({ index, isFixed }) => isFixed || (index >= from - 1 && index <= to + 1));
}

/** The nearest position at which a column is in sight beside the fixed ones. */
export function revealingColumn(boxes: readonly ColumnBox[], column: number, left: number, width: number): number {
  const { start, size } = boxes[column]!;
  const fixedWidth = boxes.find(({ isFixed }) => !isFixed)?.start ?? 0;
  return Math.max(0, Math.min(start - fixedWidth, Math.max(left, start + size - width)));
}
