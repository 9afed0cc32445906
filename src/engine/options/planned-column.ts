// The columns of a table with options, as the plan settles them before any row is read.
import type { ColumnEntry, SignalOptions } from '../../model/options';
import type { Take } from '../../model/takes';
import type { Formula } from '../formula/compile';
import type { Mapping } from '../resolve/mappings';
import type { ValueType } from '../store/value-type';
import type { TableColumn } from '../table/row-source';
import type { CurveSettings } from '../takes/signal-block';
import type { TakeParameters } from '../takes/takes';
import type { Conversion } from '../units/convert';
import type { Unit } from '../units/units';

/** A `While`, bound to the view's own columns. */
export interface BoundCondition {
  text: string;
  formula: Formula<Mapping>;
  inputs: readonly Mapping[];
}

/** What makes a signal's curve. Columns with the same rules share one of these, and so share their work. */
export interface SignalRules {
  settings: CurveSettings;
  stopsAtDataEnd: boolean;
  condition: BoundCondition | undefined;
}

/** How the cells of a column are made from one type and unit of stream. Groups may differ in both. */
export interface Reading {
  /** The service's cell, the stored event if it is good, a take, or always null. */
  method: 'service' | 'event' | 'take' | 'null';
  take: Take;
  parameters: TakeParameters;
  conversion: Conversion | undefined;
  /** Of the result. */
  type: ValueType;
  unit: Unit | undefined;
}

interface Common extends TableColumn {
  /** Its entry in `Columns`, if it has one. */
  entryNumber?: number;
  entry?: ColumnEntry;
  /** Where all groups agree on one. */
  unit?: Unit;
}

/** The index, or a grouping column or its unit. */
export interface LeadingColumn extends Common {
  role: 'leading';
  mapping: Mapping;
}

/** Shows a data column of the view. */
export interface ViewColumn extends Common {
  role: 'view';
  mapping: Mapping;
  /** Only a signal has these: a property without a summary of the service's. */
  signal?: { options: SignalOptions; rules: SignalRules };
  readingFor(type: ValueType, unit: Unit | undefined): Reading;
}

export interface UnitColumn extends Common {
  role: 'unit';
  of: ViewColumn;
}

export interface FormulaColumn extends Common {
  role: 'formula';
  text: string;
  formula: Formula<PlannedColumn>;
  inputs: readonly PlannedColumn[];
}

/** An entry whose `From` names no column. It is null, and keeps the table's shape. */
export interface MissingColumn extends Common {
  role: 'missing';
}

export type PlannedColumn = LeadingColumn | ViewColumn | UnitColumn | FormulaColumn | MissingColumn;
