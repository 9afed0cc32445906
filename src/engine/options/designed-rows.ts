import type { Mapping } from '../resolve/mappings';
import { isSignal } from '../resolve/targets';
import type { Stream } from '../store/records';
import type { StandardRows } from '../table/group-rows';
import type { RowIndexes } from '../table/row-indexes';
import type { CellBasis } from '../table/cell-basis';
import type { Aspect, LineTraits } from '../table/row-source';
import type { ServiceRows } from '../table/service-rows';
import { type Block, NULLS, type Vector } from '../table/vector';
import { MODE_OF_BETWEEN, betweenOf } from '../takes/signal-block';
import type { Windows } from '../takes/windows';
import { basisOf } from './basis';
import { BlockCells, type GroupNeighbours, type TableContext } from './block-cells';
import type { PlannedColumn } from './planned-column';

/** Hidden columns and a formula's inputs are computed too, so a block is sized by all that the plan has. */
const BLOCK_CELLS = 262_144;
const MIN_BLOCK_ROWS = 256;
const MAX_BLOCK_ROWS = 8192;

/** Where a table's rows lie, with their windows unless they are stored ones. */
export interface WindowedIndexes extends RowIndexes {
  windows?: (group: number, from: number, to: number) => Windows;
}

/** The planned columns at the given indexes, in the standard shape. */
export class DesignedRows implements StandardRows {
  readonly columns: readonly PlannedColumn[];
  /** The most rows that one read gives. */
  readonly blockRows: number;
  private latest: BlockCells | undefined;
  private neighbours: GroupNeighbours = new Map();
  private positions: { byMapping: Map<Mapping, number[]>; always: number[] } | undefined;

  constructor(
    private readonly table: TableContext,
    private readonly indexes: WindowedIndexes,
    private readonly serviceRows: ServiceRows,
    isNarrow: boolean,
  ) {
    const { shown, columns, borrowed } = table.plan;
    this.columns = shown;
    // The narrow shape reads one data column at a time, and only entries can draw on others.
    const computed = isNarrow ? columns.filter(({ entry }) => entry).length : columns.length;
    const rows = Math.floor(BLOCK_CELLS / (computed + borrowed.length + 1));
    this.blockRows = Math.max(MIN_BLOCK_ROWS, Math.min(MAX_BLOCK_ROWS, rows));
  }

  sectionCount(): number {
    return 1;
  }

  sectionLength(group: number): number {
    return this.indexes.countIn(group);
  }

  /** The cells of these rows. Those asked for last are kept, as a filter reads the same rows twice. */
  cellsOf(group: number, from: number, to: number): BlockCells {
    const span = this.latest?.span;
    if (span?.group !== group || span.from !== from || span.indexes.length !== to - from) {
      const { indexes } = this;
      const windows = indexes.windows && (() => indexes.windows!(group, from, to));
      if (span?.group !== group) this.neighbours = new Map();
      const rows = { group, from, indexes: indexes.slice(group, from, to) };
      this.latest = new BlockCells(this.table, rows, windows, this.neighbours);
    }
    return this.latest!;
  }

  read(group: number, from: number, to: number, positions: readonly number[], aspect: Aspect): Block {
    const end = Math.min(to, from + this.blockRows);
    const cells = this.cellsOf(group, from, end);
    const vectorOf = (column: PlannedColumn) =>
      aspect === 'values' ? cells.vector(column) : this.extrapolated(column, cells);
    return { length: end - from, vectors: positions.map((position) => vectorOf(this.columns[position]!)) };
  }

  lineOf(group: number, position: number): LineTraits | undefined {
    const column = this.columns[position]!;
    if (column.role === 'formula') return { unit: column.unit, mode: 'Continuous' };
    const target = column.role === 'view' ? this.table.service.targetOf(column.mapping, group) : undefined;
    if (column.role !== 'view' || !isSignal(target)) return undefined;
    const { take, unit } = column.readingFor(target.type, target.unit);
    const between = betweenOf(target.property, column.signal?.rules.settings.between);
    const mode = take === 'Value' ? MODE_OF_BETWEEN[between] : 'Continuous';
    return { unit, mode, stream: target.stream, maxGap: column.signal?.rules.settings.maxGap };
  }

  basisOf(group: number, row: number, position: number): CellBasis {
    return basisOf(this.columns[position]!, this.cellsOf(group, row, row + 1), this.table);
  }

  streamsIn(group: number): Stream[] {
    return this.serviceRows.streamsIn(group);
  }

  filledIn(group: number): number[] {
    this.positions ??= this.findPositions();
    const { byMapping, always } = this.positions;
    const { standard } = this.table.plan;
    const filled = this.serviceRows.filledIn(group).flatMap((position) => byMapping.get(standard[position]!) ?? []);
    return always.concat(filled).sort((a, b) => a - b);
  }

  filledCount(group: number): number {
    return this.filledIn(group).length;
  }

  /** Where each of the view's data columns is shown, and the data columns that are in every group. */
  private findPositions() {
    const byMapping = new Map<Mapping, number[]>();
    const always: number[] = [];
    this.columns.forEach((column, position) => {
      if (column.role === 'formula' || column.role === 'missing') always.push(position);
      if (column.role === 'view') byMapping.set(column.mapping, [...(byMapping.get(column.mapping) ?? []), position]);
    });
    return { byMapping, always };
  }

  /** Only the service extrapolates. A take is null where its signal has no value. */
  private extrapolated(column: PlannedColumn, cells: BlockCells): Vector {
    if (column.role !== 'view') return NULLS;
    const target = cells.targetOf(column.mapping);
    const isServices = target && column.readingFor(target.type, target.unit).method === 'service';
    return isServices ? this.table.service.extrapolated(column.mapping, cells.span) : NULLS;
  }
}
