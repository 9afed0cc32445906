import {
  type ColumnDef,
  type ReactTable,
  cellSelectionFeature,
  columnPinningFeature,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useMemo } from 'react';
import { exactText } from './cells';
import { columnsInSight, layOutColumns, revealingColumn } from './scroll';
import { fittingWidth, headerWidth } from './widths';

export interface GridColumn {
  name: string;
  /** What its width and selection are kept by. By default they are kept by its place and name. */
  key?: string;
  /** A second line in the header. */
  detail?: ReactNode;
  /** A third. */
  profile?: ReactNode;
  /** The pixels that those two lines need. */
  detailWidth?: number;
  icon?: ReactNode;
  numeric?: boolean;
  time?: boolean;
  /** Numbers are shown with every digit. */
  exact?: boolean;
  highlighted?: boolean;
  /** It stands beside the first column, and stays in sight with it. */
  pinned?: boolean;
  /** Its header has a menu button. */
  hasMenu?: boolean;
}

export type Rows = readonly (readonly unknown[])[];

const features = tableFeatures({
  columnSizingFeature,
  columnResizingFeature,
  columnPinningFeature,
  cellSelectionFeature,
});
export type GridTable = ReactTable<typeof features, object>;

/** The table is given no rows, as there may be billions. */
const NO_DATA: object[] = [];

const headerWidthOf = ({ name, icon, pinned, hasMenu = false, detailWidth = 0 }: GridColumn) =>
  headerWidth({ name, hasIcon: !!icon || !!pinned, hasMenu, detailWidth });

const idOf = ({ key, name }: GridColumn, position: number) => key ?? `${position} ${name}`;

/** The columns' order on screen, their widths, which the user can drag, and which of them are in sight. */
export function useColumns(
  ref: RefObject<HTMLDivElement | null>,
  columns: readonly GridColumn[],
  rows: Rows,
  { left, width }: { left: number; width: number },
  newColumn: string | undefined,
) {
  const sample = rows.slice(0, 40);
  const headerWidths = useMemo(() => columns.map(headerWidthOf), [columns]);
  // Widths are fitted when the headers change or times gain an offset, and then stay put while other rows scroll by.
  const names = JSON.stringify([
    sample.length > 0,
    /[+-]\d\d:\d\d$/.test(exactText(sample[0]?.[0] ?? null)),
    columns.map(({ key, name }) => [key, name]),
    headerWidths,
  ]);
  const definitions = useMemo(
    () =>
      columns.map((column, c): ColumnDef<typeof features, object> => ({
        id: idOf(column, c),
        size: fittingWidth(
          headerWidths[c]!,
          sample.map((row) => row[c]),
          !!column.time,
        ),
        minSize: 48,
      })),
    // eslint-disable-next-line react-hooks/exhaustive-deps
    [names],
  );
  const columnPinning = useMemo(
    () => ({ start: columns.flatMap((column, c) => (c === 0 || column.pinned ? idOf(column, c) : [])), end: [] }),
    [columns],
  );
  const table: GridTable = useTable({
    features,
    columns: definitions,
    data: NO_DATA,
    state: { columnPinning },
    columnResizeMode: 'onChange',
    autoResetCellSelection: false,
  });
  const headers = table.getHeaderGroups()[0]?.headers;
  const order = useMemo(() => {
    const positions = new Map(definitions.map(({ id }, position) => [id, position]));
    return headers?.map(({ column }) => positions.get(column.id)!) ?? [];
  }, [definitions, headers]);
  const widths = headers?.map((header) => header.getSize()) ?? [];
  const boxes = layOutColumns(widths, columnPinning.start.length, width);
  const reveal = (place: number) => {
    ref.current?.scrollTo({ left: revealingColumn(boxes, place, left, width) });
  };
  const revealByKey = useEffectEvent((key: string | undefined) => {
    const place = headers?.findIndex(({ id }) => id === key) ?? -1;
    if (place >= 0 && width > 0) reveal(place);
  });
  useEffect(() => revealByKey(newColumn), [newColumn]);
  return {
    table,
    /** For each place on screen, the position of its column in `columns` and in a row. */
    order,
    inSight: columnsInSight(boxes, left, width),
    totalWidth: table.getTotalSize(),
    resizeHandlerOf: (place: number) => headers?.[place]?.getResizeHandler(),
    reveal,
    widen: (place: number, pixels: number) =>
      table.setColumnSizing((sizes) => ({ ...sizes, [headers![place]!.id]: Math.max(48, widths[place]! + pixels) })),
  };
}
