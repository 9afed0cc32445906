// Advice never puts values of several units into one column without showing each row's unit beside it.
import type { DataView } from '../../model/view';
import type { ColumnTraits, Coverage } from '../resolve/coverage';
import type { Resolution } from '../resolve/resolve';

export const mixesUnits = ({ units }: ColumnTraits): boolean => units.filter(Boolean).length > 1;

const hasMixedColumn = ({ bySlot }: Coverage) => bySlot.some(mixesUnits);

/** Whether a column holds several units, and has no unit column. */
export const hidesMixedUnits = ({ sets }: Resolution): boolean =>
  sets.some(({ fields }) => fields.some(({ field, coverage }) => !field.IncludeUom && hasMixedColumn(coverage)));

/** The view with a unit column for each field that mixes units. */
export function withUnitColumns({ view, sets }: Resolution): DataView {
  const DataFieldSets = view.DataFieldSets.map((set, s) => ({
    ...set,
    DataFields: set.DataFields.map((field, f) =>
      hasMixedColumn(sets[s]!.fields[f]!.coverage) ? { ...field, IncludeUom: true } : field,
    ),
  }));
  return { ...view, DataFieldSets };
}
