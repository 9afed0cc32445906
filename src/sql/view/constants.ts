// The values that are the same in all rows of a group: grouping values, metadata and units.
import { numbersOf } from '../../engine/options/formula-inputs';
import type { LeadingColumn, UnitColumn, ViewColumn } from '../../engine/options/planned-column';
import type { GroupSlots } from '../../engine/resolve/group-slots';
import type { Mapping } from '../../engine/resolve/mappings';
import { isSignal } from '../../engine/resolve/targets';
import { type Cell, TEXT, type ValueType } from '../../engine/store/value-type';
import type { TableColumn } from '../../engine/table/row-source';
import { converted } from '../../engine/units/convert';
import type { Expression } from '../query/expression';
import type { Literal } from '../query/lookup';
import { carrierOf, isTextColumn, literalOf } from './forms';
import type { Scope } from './scope';

interface Constant {
  cell: Cell;
  type: ValueType;
}

export type ConstantColumn = LeadingColumn | UnitColumn | ViewColumn;

const textOf = (text: string | undefined): Constant => ({ cell: text ?? null, type: TEXT });
const NONE = textOf(undefined);

function ofMapping(mapping: Mapping, slots: GroupSlots): Constant {
  const target = slots.target(mapping);
  if (mapping.kind === 'FieldUom') return textOf(target?.unit?.abbreviation);
  return target && !isSignal(target) ? { cell: target.value, type: target.type } : NONE;
}

function ofColumn(column: ConstantColumn, slots: GroupSlots): Constant {
  if (column.role === 'leading') return ofMapping(column.mapping, slots);
  const shown = column.role === 'unit' ? column.of : column;
  const target = slots.target(shown.mapping);
  if (!target) return NONE;
  const { unit, conversion, type } = shown.readingFor(target.type, target.unit);
  if (column.role === 'unit') return textOf(unit?.abbreviation);
  const constant = ofMapping(column.mapping, slots);
  if (!conversion) return constant;
  const [number = NaN] = converted(numbersOf({ form: 'constant', ...constant }, 1), conversion);
  return { cell: Number.isNaN(number) ? null : number, type };
}

/** What a column shows in a group, as text or as a number. */
export function constantIn(column: ConstantColumn, slots: GroupSlots, asText: boolean): Literal {
  const { cell, type } = ofColumn(column, slots);
  return literalOf(cell, type, asText);
}

/** A name for a column that both engines read without quotes. Its prefix and number keep it apart from all others. */
export function nameFor({ label }: TableColumn, prefix: string, number: number): string {
  const words = label.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return [`${prefix}${number}`, ...words].join('_').slice(0, 40);
}

/** Adds a column of the table to the groups. */
export const constantOfColumn = ({ groups }: Scope, column: ConstantColumn, name: string): Expression =>
  groups.column(name, carrierOf(column), (slots) => constantIn(column, slots, isTextColumn(column)));

/** Adds one of the view's own columns to the groups, for a `While`. */
export function constantOfMapping({ groups, plan }: Scope, mapping: Mapping): Expression {
  const name = nameFor(mapping, 'own', plan.standard.indexOf(mapping));
  return groups.column(name, carrierOf(mapping), (slots) => {
    const { cell, type } = ofMapping(mapping, slots);
    return literalOf(cell, type, isTextColumn(mapping));
  });
}
