// What the grid's header says about each column.
import { Clock, SquareFunction } from 'lucide-react';
import { isEnumCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo } from '../../../model/designer';
import { TAKE_NAMES } from '../../../model/takes';
import type { GridColumn } from '../../kit/grid/useColumns';
import { FieldIcon } from '../placement/FieldIcon';
import styles from './Preview.module.css';

function typeName({ TypeCode }: ColumnInfo): string {
  if (isEnumCode(TypeCode)) return 'Enum';
  return TypeCode === 'Empty' ? 'Nothing maps' : TypeCode.replace('Nullable', '');
}

function roleName(column: ColumnInfo): string {
  if (column.Kind === 'GroupingField') return 'Group';
  if (column.Kind === 'FieldUom') return 'Unit';
  if (column.Formula !== undefined) return 'Formula';
  if (column.Take) return TAKE_NAMES[column.Take];
  return column.IsQuality ? `Quality · ${typeName(column)}` : typeName(column);
}

function iconOf({ Source, IsQuality, Formula }: ColumnInfo, isClock: boolean) {
  if (Formula !== undefined) return <SquareFunction />;
  if (Source) return <FieldIcon source={Source} quality={IsQuality} />;
  return isClock && <Clock />;
}

export function gridColumn(column: ColumnInfo, zone: string | undefined): GridColumn {
  const { Id, Kind, TypeCode, Uom, Formula } = column;
  const isClock = Kind === 'IndexField' && isTimeCode(TypeCode);
  return {
    name: Id,
    icon: iconOf(column, isClock),
    detail: (
      <>
        <span title={Formula}>{isClock ? (zone ?? 'UTC') : roleName(column)}</span>
        {Uom && <span className={styles.unit}>{Uom}</span>}
      </>
    ),
    numeric: isNumberCode(TypeCode),
    time: isTimeCode(TypeCode),
    exact: Kind === 'IndexField' || Kind === 'GroupingField',
  };
}
