// What one cell is made from. A row source says it, and a cell's origin puts it into words.
import type { Between, ColumnEntry, Stamp } from '../../model/options';
import type { Take } from '../../model/takes';
import type { Item } from '../items/item';
import type { Mapping } from '../resolve/mappings';
import type { Signal, Target } from '../resolve/targets';
import type { Key, NumericKeys } from '../store/keys';
import type { Unit } from '../units/units';

/** A cell that shows a field of the definition as the service does. */
export interface FieldBasis {
  kind: 'field';
  mapping: Mapping;
  item: Item | undefined;
  target: Target | undefined;
  index: Key;
  /** The two edges of a summary's window. */
  window: NumericKeys | undefined;
  /** Where options have named or converted its unit. */
  shownUnit?: Unit;
  isConverted?: boolean;
}

/** Of the events that a cell is about, how many were used, and how many were left out for each reason. */
export interface EventCounts {
  used: number;
  empty: number;
  outsideValid: number;
  badQuality: number;
  notWhile: number;
}

/** A cell that options make from a signal. */
export interface TakeBasis {
  kind: 'take';
  item: Item | undefined;
  signal: Signal;
  index: Key;
  take: Take;
  /** The settings in force. */
  options: ColumnEntry & { Between: Between };
  /** Absent for a value at the index, and in stored rows. */
  window: { edges: NumericKeys; stamp: Stamp; holdsOuterEdge: boolean } | undefined;
  /** Those of the window, or the one at the index, or the two around it. */
  events: EventCounts & { from: number; to: number };
  coverage: number | undefined;
  isWhileTrue: boolean;
  /** Where the curve is cut off. */
  dataEnd: Key | undefined;
  unit: Unit | undefined;
  isConverted: boolean;
}

export interface FormulaBasis {
  kind: 'formula';
  text: string;
  inputs: { name: string; value: string | null }[];
}

/** A cell that describes another column: its unit, or in the narrow shape its label. */
export interface DescriptionBasis {
  kind: 'unit' | 'label';
  item?: Item;
  target?: Target;
}

export type CellBasis =
  { kind: 'index' } | { kind: 'missing'; name: string } | DescriptionBasis | FieldBasis | TakeBasis | FormulaBasis;
