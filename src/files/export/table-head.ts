// What every form is given beside the rows, and what it gives back.
import type { RowSource, TableColumn } from '../../engine/table/row-source';
import { fold } from '../../model/text';

export type TableHead = Pick<RowSource, 'columns' | 'zone' | 'rowCount'>;

export interface Written {
  contentType: string;
  /** Each is computed when it is asked for, so memory does not grow with the number of rows. */
  chunks: Iterator<Uint8Array<ArrayBuffer>>;
}

function nameWithUnit({ id, kind, unit }: TableColumn): string {
  if (!unit?.abbreviation || kind === 'FieldUom') return id;
  const { abbreviation } = unit;
  const endings = [`[${abbreviation}]`, `(${abbreviation})`];
  // A last word of one letter, as in `Phase A`, is seldom meant as a unit.
  if (abbreviation.length > 1) endings.push(` ${abbreviation}`);
  return endings.some((ending) => id.endsWith(ending)) ? id : `${id} [${abbreviation}]`;
}

/** Names columns as `Power [kW]`. One keeps its name if that says the unit already, or if the new one is taken. */
export function withUnitsInHeaders({ columns, zone, rowCount }: TableHead): TableHead {
  const taken = new Set(columns.map(({ id }) => fold(id)));
  const renamed = columns.map((column) => {
    const id = nameWithUnit(column);
    return taken.has(fold(id)) ? column : { ...column, id };
  });
  return { columns: renamed, zone, rowCount };
}
