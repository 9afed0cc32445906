import type { Stream } from '../store/records';
import type { CellBasis } from './cell-basis';
import type { Aspect, LineTraits, TableColumn } from './row-source';
import type { Block } from './vector';

/**
 * A table group by group, with rows counted from each group's first. Steps that reshape a table, such as the narrow
 * shape, take one of these and give another. `ViewTable` turns the last into a row source.
 */
export interface GroupRows {
  readonly columns: readonly TableColumn[];
  /** How many sections a group has, and how many rows each of them. */
  sectionCount(group: number): number;
  sectionLength(group: number): number;
  /** Rows from `from` on. There is at least one, and there may be fewer than were asked for. */
  read(group: number, from: number, to: number, positions: readonly number[], aspect: Aspect): Block;
  lineOf(group: number, position: number): LineTraits | undefined;
  basisOf(group: number, row: number, position: number): CellBasis;
  streamsIn(group: number): Iterable<Stream>;
}

/** Rows in the standard shape, where a group is one section and many of its columns may be empty. */
export interface StandardRows extends GroupRows {
  /** The positions of the data columns whose slots hold an item. */
  filledIn(group: number): readonly number[];
  /** How many those are. It is asked of every group, so it must be quick. */
  filledCount(group: number): number;
}

/** Counts rows that cannot be counted without computing them, one group after another. */
export interface RowCounter {
  /** The groups before this one are counted. The rows of this one are known so far as the counting has come. */
  readonly countedGroups: number;
  readonly share: number;
  /** Takes a short step further. */
  countChunk(): void;
}
