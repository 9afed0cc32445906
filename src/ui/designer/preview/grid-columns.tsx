// What the grid's header says about each column.
import { Clock, SquareFunction } from 'lucide-react';
import { isEnumCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo } from '../../../model/designer';
import { TAKE_NAMES } from '../../../model/takes';
import { isPhone } from '../../kit/environment/screen';
import { textWidth } from '../../kit/environment/text-width';
import type { GridColumn } from '../../kit/grid/useColumns';
import { DETAIL_FONT } from '../../kit/grid/widths';
import { FieldIcon } from '../placement/FieldIcon';
import styles from './Preview.module.css';
import { profileWidth } from './Profile';

/** Between the role and the unit, in pixels. */
const GAP = 5;
const UNIT_FONT = `600 ${DETAIL_FONT}`;

function typeName({ TypeCode }: ColumnInfo): string {
  if (isNumberCode(TypeCode)) return 'Number';
  if (isTimeCode(TypeCode)) return 'Time';
  if (isEnumCode(TypeCode)) return 'State';
  if (TypeCode.endsWith('Boolean')) return 'Yes/no';
  if (TypeCode.endsWith('TimeSpan')) return 'Duration';
  if (/Array|IList|IEnumerable/.test(TypeCode)) return 'List';
  if (/Object|IDictionary/.test(TypeCode)) return 'Record';
  return TypeCode === 'Empty' ? 'No data' : 'Text';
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

/** Grouping columns and their units say whose row it is, so they are pinned until the user unpins them. */
export function isPinnedIn(pins: ReadonlyMap<string, boolean>, { Id, Kind, SetIndex }: ColumnInfo): boolean {
  const namesGroup = Kind === 'GroupingField' || (Kind === 'FieldUom' && SetIndex === undefined);
  return pins.get(Id) ?? (namesGroup && !isPhone());
}

/** The room is for a usual take too, so that the columns stay put when one is chosen. */
function detailWidthOf(role: string, unit: string | undefined): number {
  const roleWidth = Math.max(textWidth(role, DETAIL_FONT), textWidth(TAKE_NAMES.Maximum, DETAIL_FONT));
  const unitWidth = unit ? GAP + textWidth(unit, UNIT_FONT) : 0;
  return Math.max(roleWidth + unitWidth, isPhone() ? 0 : profileWidth());
}

export function gridColumn(column: ColumnInfo, zone: string | undefined): GridColumn {
  const { Id, Kind, TypeCode, Uom, Formula } = column;
  const isClock = Kind === 'IndexField' && isTimeCode(TypeCode);
  const role = isClock ? (zone ?? 'UTC') : roleName(column);
  return {
    name: Id,
    icon: iconOf(column, isClock),
    detail: (
      <>
        <span title={[Formula, `Type code: ${TypeCode}`].filter(Boolean).join('\n')}>{role}</span>
        {Uom && <span className={styles.unit}>{Uom}</span>}
      </>
    ),
    detailWidth: detailWidthOf(role, Uom),
    hasMenu: true,
    numeric: isNumberCode(TypeCode),
    time: isTimeCode(TypeCode),
    exact: Kind === 'IndexField' || Kind === 'GroupingField',
  };
}
