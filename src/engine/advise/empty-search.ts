// Finds the columns that have no value in any row. It reads each column only as far as its first value.
import { addToList } from '../../model/multimap';
import { type Numbers, isTrue, numberAt } from '../formula/operands';
import type { BlockCells } from '../options/block-cells';
import type { PlannedColumn, ViewColumn } from '../options/planned-column';
import type { Mapping } from '../resolve/mappings';
import { type Signal, isSignal } from '../resolve/targets';
import { lowerBound, upperBound } from '../store/keys';
import { cellOf } from '../table/vector';
import { goodValues, isGood } from '../takes/good-events';
import { TAKES } from '../takes/takes';
import type { Situation } from './situation';

/** Most columns have a value in their first rows, so the blocks start small and grow. */
const FIRST_BLOCK_ROWS = 4;
const BLOCK_GROWTH = 4;
/** A table may have billions of rows. After this many cells the search ends, and claims nothing of the unread columns. */
const MAX_CELLS = 20_000_000;

export interface EmptyColumns {
  columns: PlannedColumn[];
  /** Those of them that do have values in rows which the filter drops. */
  filteredOut: ReadonlySet<PlannedColumn>;
}

/** The positions of a signal's events that lie in the range, or in the window of one of its rows. */
export function eventsInReach({ reach, range }: Situation, { stream }: Signal): { from: number; to: number } {
  const { keys } = stream.series;
  const { start, end } = reach ?? range ?? {};
  return { from: start ? lowerBound(keys, start) : 0, to: end ? upperBound(keys, end) : keys.length };
}

/** Whether a column has a value in a group's rows, where that is certain without computing any. */
function knownToHaveValue(situation: Situation, column: ViewColumn, group: number): boolean | undefined {
  const target = situation.parts.context.service.targetOf(column.mapping, group);
  if (!target) return false;
  if (!isSignal(target)) return target.value === null ? false : undefined;
  const { method, take } = column.readingFor(target.type, target.unit);
  if (method === 'null') return false;
  if (!column.signal) return undefined;
  if (method === 'service' && !target.stream.series.length) return false;
  const { from, to } = eventsInReach(situation, target);
  const { rows, filter } = situation.plan;
  const needsEvent = rows === 'Stored' || (TAKES[take].over === 'events' && take !== 'Count');
  if (from >= to) return needsEvent ? false : undefined;
  // Placing stored rows goes through all events, which a good first event makes needless.
  const { settings, condition } = column.signal.rules;
  const showsEveryGoodEvent = rows === 'Stored' && !filter && !condition;
  return showsEveryGoodEvent && isGood(goodValues(target, settings, from, from + 1)[0]!) ? true : undefined;
}

class ValueSearch {
  /** The columns in which no value has been found yet. */
  readonly empty: Set<PlannedColumn>;
  readonly filteredOut = new Set<PlannedColumn>();
  private cellsLeft = MAX_CELLS;

  constructor(
    private readonly situation: Situation,
    columns: readonly PlannedColumn[],
  ) {
    this.empty = new Set(columns);
  }

  /** Looks through one group for values of these columns. */
  *searchGroup(group: number, columns: readonly PlannedColumn[]): Generator<undefined, void> {
    let unknown: PlannedColumn[] = [];
    for (const column of columns) {
      yield;
      const hasValue = column.role === 'view' ? knownToHaveValue(this.situation, column, group) : undefined;
      if (hasValue) this.empty.delete(column);
      if (hasValue === undefined) unknown.push(column);
    }
    if (!unknown.length) return;
    for (const cells of this.blocksOf(group)) {
      for (const column of unknown) {
        yield;
        if (this.cellsLeft <= 0 || this.hasValue(column, cells)) this.empty.delete(column);
      }
      unknown = unknown.filter((column) => this.empty.has(column));
      if (!unknown.length) return;
    }
  }

  /** Whether the table is known to have a row, after its filter. */
  *hasRows(): Generator<undefined, boolean> {
    for (let group = 0; group < this.situation.resolution.groups.count; group++) {
      yield;
      for (const cells of this.blocksOf(group)) {
        const kept = this.keptRows(cells);
        if (!kept || kept.some(isTrue)) return true;
        this.cellsLeft -= cells.span.indexes.length;
        if (this.cellsLeft <= 0) return false;
        yield;
      }
    }
    return false;
  }

  private *blocksOf(group: number): Generator<BlockCells> {
    const { rows } = this.situation.parts;
    const rowCount = rows.sectionLength(group);
    let from = 0;
    while (from < rowCount) {
      const length = Math.min(rows.blockRows, FIRST_BLOCK_ROWS + from * BLOCK_GROWTH);
      const to = Math.min(rowCount, from + length);
      yield rows.cellsOf(group, from, to);
      from = to;
    }
  }

  /** The filter's result for the rows, if there is a filter. */
  private keptRows(cells: BlockCells): Numbers | undefined {
    const { filter } = this.situation.plan;
    return filter && (cells.operand(filter) as Numbers);
  }

  private hasValue(column: PlannedColumn, cells: BlockCells): boolean {
    const { length } = cells.span.indexes;
    const vector = cells.vector(column);
    const kept = this.keptRows(cells);
    this.cellsLeft -= length;
    for (let row = 0; row < length; row++) {
      if (cellOf(vector, row) === null) continue;
      if (!kept || isTrue(numberAt(kept, row))) return true;
      this.filteredOut.add(column);
    }
    return false;
  }
}

export const hasNoItem = (column: PlannedColumn): boolean => column.role === 'view' && !column.mapping.traits.filled;

/** Which of these columns are null in all the table's rows. In a table without rows, none is. It yields pauses. */
export function* findEmptyColumns(
  situation: Situation,
  columns: readonly PlannedColumn[],
): Generator<undefined, EmptyColumns> {
  const search = new ValueSearch(situation, columns);
  const formulas: PlannedColumn[] = [];
  const byMapping = new Map<Mapping, PlannedColumn[]>();
  let itemlessCount = 0;
  for (const column of columns) {
    yield;
    if (hasNoItem(column)) itemlessCount++;
    if (column.role === 'view') addToList(byMapping, column.mapping, column);
    else formulas.push(column);
  }
  const { serviceRows, context } = situation.parts;
  for (let group = 0; search.empty.size > itemlessCount && group < situation.resolution.groups.count; group++) {
    yield;
    const fed = serviceRows
      .filledIn(group)
      .flatMap((position) => byMapping.get(context.plan.standard[position]!) ?? []);
    const sought = [...fed, ...formulas].filter((column) => search.empty.has(column));
    yield* search.searchGroup(group, sought);
  }
  const isReported = search.empty.size > 0 && (yield* search.hasRows());
  return { columns: isReported ? [...search.empty] : [], filteredOut: search.filteredOut };
}
