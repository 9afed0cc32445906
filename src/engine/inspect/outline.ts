import type { ColumnInfo, Outline } from '../../model/designer';
import { typeCodeOf } from '../resolve/describe';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { MAX_COLUMNS } from '../table/row-source';

const LABELS_SHOWN = 6;

const columnInfo = (mapping: Mapping): ColumnInfo => ({
  Id: mapping.id,
  Kind: mapping.kind,
  TypeCode: typeCodeOf(mapping),
  TypeCodes: mapping.types.map(({ code }) => code),
  Uom: mapping.kind === 'FieldUom' ? undefined : mapping.traits.unit?.abbreviation,
  IsQuality: mapping.traits.isQuality,
  Source: mapping.field?.Source,
  SetIndex: mapping.setIndex,
  FieldIndex: mapping.fieldIndex,
});

export function outlineOf({ found, groups, sets, mappings, dataMappings }: Resolution): Outline {
  const Labels = sets.map(({ fields, slots }) =>
    fields.map(() => ({ Count: slots.values.length, First: [] as string[] })),
  );
  for (const { kind, setIndex, fieldIndex, slot, label } of dataMappings) {
    if (kind === 'DataField' && slot! < LABELS_SHOWN) Labels[setIndex!]![fieldIndex!]!.First.push(label);
  }
  return {
    ItemCount: found.reduce((sum, { eligible }) => sum + eligible.length, 0),
    IneligibleCount: found.reduce((sum, { ineligible }) => sum + ineligible.length, 0),
    GroupCount: groups.count,
    ColumnCount: mappings.length,
    Columns: mappings.slice(0, MAX_COLUMNS).map(columnInfo),
    Labels,
  };
}
