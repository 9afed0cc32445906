// The columns that a formula or a condition may name.
import { type TypeCode, isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo } from '../../../model/designer';
import { columnName } from '../../../model/options';
import { type Sources, sourceNamed, sourcesLeftOut, tableColumns } from '../../../model/table-edits';
import { sameText } from '../../../model/text';
import { useResolved } from '../../state/answers';
import { useView } from '../../state/draft';

export interface Operand {
  name: string;
  kind: 'number' | 'boolean' | 'time' | 'text';
  unit?: string;
  /** The view's own column whose values it has. */
  source?: string;
}

function kindOf(code: TypeCode): Operand['kind'] {
  if (isTimeCode(code)) return 'time';
  if (code.endsWith('Boolean')) return 'boolean';
  return isNumberCode(code) || code === 'Empty' ? 'number' : 'text';
}

const operandOf = ({ Id, TypeCode, Uom }: Pick<ColumnInfo, 'Id' | 'TypeCode' | 'Uom'>): Operand => ({
  name: Id,
  kind: kindOf(TypeCode),
  unit: Uom,
  source: Id,
});

/** The table's columns as the engine last described them. Hidden ones are not among them. */
export const useShownColumns = (): readonly ColumnInfo[] => useResolved().shown?.outline.Columns ?? [];

/** For `While`, which reads the view's own columns. */
export const viewOperands = (sources: Sources): Operand[] => sources.map(operandOf);

/** For formulas and the filter: the data columns first, then the groups and the index. */
export function useTableOperands(sources: Sources): Operand[] {
  const view = useView();
  const shown = useShownColumns();
  const data = tableColumns(view, sources).map((entry): Operand => {
    const name = columnName(entry);
    const source = sourceNamed(sources, entry.From);
    const info = shown.find(({ Id }) => sameText(Id, name)) ?? source;
    return { name, kind: kindOf(info?.TypeCode ?? 'Double'), unit: info?.Uom, source: source?.Id };
  });
  const leading = shown.filter(({ Kind }) => Kind === 'GroupingField' || Kind === 'IndexField').toReversed();
  return [...data, ...leading.map(operandOf), ...viewOperands(sourcesLeftOut(view, sources))];
}
