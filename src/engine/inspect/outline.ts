import type { ColumnInfo, Outline } from '../../model/designer';
import type { Take } from '../../model/takes';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { MAX_COLUMNS, type TableColumn } from '../table/row-source';

const LABELS_SHOWN = 6;

/** What the outline needs of a column. The service's mappings and the columns of a plan both give it. */
export interface OutlinedColumn extends TableColumn {
  mapping?: Mapping;
  take?: Take;
  formula?: string;
  entryNumber?: number;
}

function columnInfo({ id, kind, types, unit, mapping, take, formula, entryNumber }: OutlinedColumn): ColumnInfo {
  return {
    Id: id,
    Kind: kind,
    TypeCode: types[0]?.code ?? 'Empty',
    TypeCodes: types.map(({ code }) => code),
    Uom: kind === 'FieldUom' ? undefined : unit?.abbreviation,
    IsQuality: mapping?.traits.isQuality ?? false,
    Source: mapping?.field?.Source,
    SetIndex: mapping?.setIndex,
    FieldIndex: mapping?.fieldIndex,
    Take: take,
    Formula: formula,
    EntryIndex: entryNumber,
  };
}

const serviceColumns = ({ mappings }: Resolution): OutlinedColumn[] =>
  mappings.slice(0, MAX_COLUMNS).map((mapping) => ({ ...mapping, mapping }));

/** `columns` are those of the table, which options may make other than the service's. */
export function outlineOf(resolution: Resolution, columns = serviceColumns(resolution)): Outline {
  const { found, groups, sets, mappings, dataMappings } = resolution;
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
    Columns: columns.map(columnInfo),
    Labels,
  };
}
