import {
  type ColumnDef,
  columnResizingFeature,
  columnSizingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { type ReactNode, type RefObject, useMemo } from 'react';
import { isPhone } from '../environment/screen';
import { exactText, isNumeric, readableTime } from './cells';
import { clamp, columnsInSight, revealingColumn } from './scroll';

export interface GridColumn {
  name: string;
  /** A second line in the header. */
  detail?: ReactNode;
  /** A third. */
  profile?: ReactNode;
  icon?: ReactNode;
  numeric?: boolean;
  time?: boolean;
  /** Numbers are shown with every digit. */
  exact?: boolean;
  highlighted?: boolean;
}

export type Rows = readonly (readonly unknown[])[];

const features = tableFeatures({ columnSizingFeature, columnResizingFeature });
const NO_DATA: object[] = [];
const CHARACTER_WIDTH = 7.3;

function fittingWidth({ name, detail, time }: GridColumn, cells: unknown[]): number {
  const length = (cell: unknown) => {
    if (isNumeric(cell)) return 10;
    if (typeof cell !== 'string') return 0;
    return time ? readableTime(cell).length * 1.08 : cell.length;
  };
  const longest = Math.max(name.length + 3, detail && !isPhone() ? 14 : 0, ...cells.map(length));
  return clamp(Math.ceil((longest * CHARACTER_WIDTH + 24) / 16) * 16, 80, 400);
}

/** The columns' widths, which the user can drag, and which of them are in sight. The first always is. */
export function useColumns(
  ref: RefObject<HTMLDivElement | null>,
  columns: readonly GridColumn[],
  rows: Rows,
  { left, width }: { left: number; width: number },
) {
  const sample = rows.slice(0, 40);
  // Widths are fitted when the columns change or times gain an offset, and then stay put while other rows scroll by.
  const names = JSON.stringify([
    sample.length > 0,
    /[+-]\d\d:\d\d$/.test(exactText(sample[0]?.[0] ?? null)),
    columns.map(({ name }) => name),
  ]);
  const definitions = useMemo(
    () =>
      columns.map((column, c): ColumnDef<typeof features, object> => ({
        id: `${c} ${column.name}`,
        size: fittingWidth(
          column,
          sample.map((row) => row[c]),
        ),
        minSize: 48,
      })),
    // eslint-disable-next-line react-hooks/exhaustive-deps
    [names],
  );
  const table = useTable({ features, columns: definitions, data: NO_DATA, columnResizeMode: 'onChange' });
  const headers = table.getHeaderGroups()[0]?.headers ?? [];
  const widths = headers.map((header) => header.getSize());
  return {
    headers,
    inSight: columnsInSight(widths, left, width),
    totalWidth: table.getTotalSize(),
    reveal: (column: number) => ref.current?.scrollTo({ left: revealingColumn(widths, column, left, width) }),
    widen: (column: number, pixels: number) =>
      table.setColumnSizing((sizes) => ({ ...sizes, [headers[column]!.id]: Math.max(48, widths[column]! + pixels) })),
  };
}
