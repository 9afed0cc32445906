// What everything that reads a table knows about it: writers, the grid's route, the chart, profiles and origins.
import type { InterpolationMode } from '../../model/codes';
import type { RowKind } from '../../model/options';
import type { FieldKind } from '../../model/resolved';
import { type Key, keyAt } from '../store/keys';
import type { Stream } from '../store/records';
import type { Unit } from '../units/units';
import type { ValueType } from '../store/value-type';
import type { TimeZone } from '../time/zone';
import type { CellBasis } from './cell-basis';
import { type Block, indexesIn } from './vector';

export const MAX_COLUMNS = 1000;

export interface TableColumn {
  /** Its name in the table, which no other column has. */
  id: string;
  label: string;
  kind: FieldKind;
  /** Of its cells. Groups may differ in type, and a column that nothing fills has none. */
  types: readonly ValueType[];
  /** Where all groups agree on one. */
  unit?: Unit;
  /** Whether it is the `Value` of the narrow shape, which holds the cells of many columns. */
  isPivoted?: boolean;
}

/** What to read of each cell: its value, or 1 where it lies outside its stream's events and so is no measurement. */
export type Aspect = 'values' | 'extrapolated';

/** Rows whose indexes rise: a group's, or in the narrow shape those of one data column in a group. */
export interface Section {
  group: number;
  /** Its number within the group. */
  number: number;
  from: number;
  to: number;
}

/** How a column is drawn in one group. */
export interface LineTraits {
  unit: Unit | undefined;
  mode: InterpolationMode;
  /** The stream behind it, unless it is a formula. */
  stream?: Stream;
  /** Its `MaxGap`: in ticks on a time index, and else in the index's own numbers. */
  maxGap?: number;
}

/** A table: named and typed columns, a count, and blocks of rows from any row on. The first column is the index. */
export interface RowSource {
  readonly columns: readonly TableColumn[];
  /** With a filter, the rows that `count` has found so far. */
  readonly rowCount: number;
  /** How much of the table has been counted, from 0 to 1. Only a filter makes that take time. */
  readonly countedShare: number;
  readonly groupCount: number;
  readonly rowKind: RowKind;
  /** Whether its rows keep their numbers whatever is written, as steps without a filter do. */
  readonly hasFixedRows: boolean;
  /** Where rows lie at steps, the length of the first, as a distance on the axis. Calendar steps vary around it. */
  readonly stepLength: number | undefined;
  /** The zone in which times are shown. */
  readonly zone: TimeZone | undefined;
  /** Counts until there are at least so many rows, or to the end. It yields its progress. */
  count(atLeast?: number): Generator<number, void>;
  /** Rows `from` to `to`, the last left out. With `positions`, only those columns. */
  blocks(from?: number, to?: number, positions?: readonly number[], aspect?: Aspect): Iterable<Block>;
  /**
   * All rows. A filter's are counted on the way, so that each is computed only once. Where it keeps none for a while,
   * blocks without rows come, which let the reader pause.
   */
  allBlocks(): Iterable<Block>;
  sectionAt(row: number): Section;
  section(group: number, number: number): Section;
  groupName(group: number): string;
  /** Undefined for a column that does not change with the index there. */
  lineOf(group: number, position: number): LineTraits | undefined;
  basisOf(row: number, position: number): CellBasis;
  /** The streams whose events must be in memory before these rows are read. */
  streamsFor(from: number, to: number): Iterable<Stream>;
  /** From now on these streams are read as they are at this moment, whatever is written to them. */
  freeze(streams: Iterable<Stream>): void;
}

export function indexAt(source: RowSource, row: number): Key {
  const [block] = source.blocks(row, row + 1, [0]);
  return keyAt(indexesIn(block!), 0);
}

/** The first row of a section whose index passes a test that all later ones pass too, or the section's end. */
export function firstRowWhere(source: RowSource, { from, to }: Section, passes: (index: Key) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(indexAt(source, middle))) high = middle;
    else low = middle + 1;
  }
  return low;
}
