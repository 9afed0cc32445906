import { isEnumCode, isNumberCode } from '../../../model/codes';
import type { ColumnInfo } from '../../../model/designer';

export function isDrawable({ Kind, Source, Formula, TypeCode }: ColumnInfo): boolean {
  const changesByRow = Formula !== undefined || Source?.startsWith('Property');
  if (Kind !== 'DataField' || !changesByRow) return false;
  return isNumberCode(TypeCode) || isEnumCode(TypeCode) || TypeCode.endsWith('Boolean');
}

export interface DrawableColumn {
  name: string;
  unit: string | undefined;
  /** In the table. */
  position: number;
}

export const drawableColumns = (columns: readonly ColumnInfo[]): DrawableColumn[] =>
  columns.flatMap((column, position) => (isDrawable(column) ? { name: column.Id, unit: column.Uom, position } : []));
