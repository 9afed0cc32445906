// What can be chosen for a column of the table: its takes with the units that they give, and units to convert to.
import type { ColumnChoices } from '../../model/designer';
import { Fault, outcomeOf } from '../../model/fault';
import type { ColumnEntry } from '../../model/options';
import { TAKE_ORDER, type Take } from '../../model/takes';
import { sameText } from '../../model/text';
import { draftPlan } from '../options/plan';
import type { ViewColumn } from '../options/planned-column';
import { readingOf } from '../options/readings';
import { rowKindOf } from '../options/request';
import type { Resolution } from '../resolve/resolve';
import { type ValueType, valueType } from '../store/value-type';
import { hasSize } from '../takes/good-events';
import { TAKES } from '../takes/takes';
import { convertibleUnits } from '../units/spellings';

/** How the column would be read at even steps, with some of its settings changed. */
function readingWith(column: ViewColumn, indexType: ValueType, change: ColumnEntry) {
  const { mapping, signal } = column;
  const entry = { ...column.entry, ...change };
  const options = { ...signal?.options, ...change };
  const context = { ...column, entry, signal: signal && { ...signal, options }, indexType };
  return outcomeOf(() => readingOf({ ...context, rows: 'Interpolated' }, mapping.types[0]!, mapping.traits.units[0]));
}

export function columnChoicesOf(resolution: Resolution, name: string): ColumnChoices {
  const { view } = resolution;
  const rows = rowKindOf(view);
  const column = draftPlan(resolution, rows).columns.find(({ id }) => sameText(id, name));
  if (column?.role !== 'view' || !column.mapping.types.length) return { Takes: [], Units: [] };
  const indexType = valueType(view.IndexTypeCode);
  const isNumeric = column.mapping.types.every((type) => hasSize({ type }));
  const unitUnder = (Take: Take) => {
    const reading = readingWith(column, indexType, { Take, Unit: undefined });
    return reading instanceof Fault ? undefined : reading.unit?.abbreviation;
  };
  const takes = column.signal ? TAKE_ORDER.filter((take) => isNumeric || TAKES[take].takesText) : [];
  const present: ColumnEntry = rows === 'Stored' ? { Take: column.entry?.Take } : {};
  const converts = (Unit: string) => !(readingWith(column, indexType, { ...present, Unit }) instanceof Fault);
  const bySize = convertibleUnits().toSorted((a, b) => a.factor - b.factor);
  return {
    Takes: takes.map((Take) => ({ Take, Uom: unitUnder(Take) })),
    Units: [...new Set(bySize.map(({ abbreviation }) => abbreviation))].filter(converts),
  };
}
