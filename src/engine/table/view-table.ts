import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import { textOfConstant } from '../items/item';
import type { Resolution } from '../resolve/resolve';
import type { Stream } from '../store/records';
import type { TimeZone } from '../time/zone';
import type { GroupRows } from './group-rows';
import type { Range } from './range';
import {
  type Aspect,
  type CellBasis,
  type LineTraits,
  MAX_COLUMNS,
  type RowSource,
  type Section,
  type TableColumn,
} from './row-source';
import type { EventSnapshot } from './snapshot';
import type { Block } from './vector';

/** Enough cells that the work for each column of a block does not count, few enough to stay in the cache. */
const BLOCK_CELLS = 65_536;
const MIN_BLOCK_ROWS = 256;

/** The rows of all groups, one group after another. They are computed a block at a time, from any row on. */
export class ViewTable implements RowSource {
  readonly columns: readonly TableColumn[];
  readonly groupCount: number;
  readonly isStepped: boolean;
  readonly zone: TimeZone | undefined;
  /** Each group's first row, and last the number of rows. */
  private starts: Float64Array | undefined;

  constructor(
    private readonly rows: GroupRows,
    private readonly resolution: Resolution,
    private readonly snapshot: EventSnapshot,
    range: Range | undefined,
  ) {
    this.columns = rows.columns;
    this.groupCount = Math.min(resolution.groups.count, range?.groupCount ?? Infinity);
    this.isStepped = !!range?.steps;
    this.zone = range?.zone;
  }

  /** On stored rows this reads the indexes of all events in the range, once. */
  get rowCount(): number {
    return this.groupStarts()[this.groupCount]!;
  }

  *blocks(
    from = 0,
    to = Infinity,
    positions: readonly number[] = [...this.columns.keys()],
    aspect: Aspect = 'values',
  ): Generator<Block> {
    const blockRows = Math.max(MIN_BLOCK_ROWS, Math.floor(BLOCK_CELLS / positions.length));
    const starts = this.groupStarts();
    const end = Math.min(to, this.rowCount);
    let row = from;
    while (row < end) {
      const group = this.groupAt(row);
      const last = Math.min(row + blockRows, end, starts[group + 1]!);
      const block = this.rows.read(group, row - starts[group]!, last - starts[group]!, positions, aspect);
      yield block;
      row += block.length;
    }
  }

  sectionAt(row: number): Section {
    const group = this.groupAt(row);
    return this.section(group, Math.floor((row - this.groupStarts()[group]!) / this.rows.sectionLength(group)));
  }

  section(group: number, number: number): Section {
    const length = this.rows.sectionLength(group);
    const from = this.groupStarts()[group]! + number * length;
    return { group, number, from, to: from + length };
  }

  groupName(group: number): string {
    return this.resolution.groups.values[group]!.map((value) => textOfConstant(value) ?? '–').join(' ');
  }

  lineOf(group: number, position: number): LineTraits | undefined {
    return this.rows.lineOf(group, position);
  }

  basisOf(row: number, position: number): CellBasis {
    const group = this.groupAt(row);
    return this.rows.basisOf(group, row - this.groupStarts()[group]!, position);
  }

  *streamsFor(from: number, to: number): Generator<Stream> {
    // Rows at events need all streams, even to be counted.
    let first = 0;
    let last = this.groupCount - 1;
    if (this.isStepped) {
      if (from >= Math.min(to, this.rowCount)) return;
      first = this.groupAt(from);
      last = this.groupAt(Math.min(to, this.rowCount) - 1);
    }
    for (let group = first; group <= last; group++) yield* this.rows.streamsIn(group);
  }

  freeze(streams: Iterable<Stream>): void {
    this.snapshot.add(streams);
  }

  private groupStarts(): Float64Array {
    if (this.starts) return this.starts;
    const starts = new Float64Array(this.groupCount + 1);
    for (let group = 0; group < this.groupCount; group++) {
      starts[group + 1] = starts[group]! + this.rows.sectionCount(group) * this.rows.sectionLength(group);
    }
    if (!(starts[this.groupCount]! <= Number.MAX_SAFE_INTEGER)) {
      throw invalid('The table would have too many rows to count.', 'Use a longer interval or a shorter range.');
    }
    this.starts = starts;
    return starts;
  }

  private groupAt(row: number): number {
    const starts = this.groupStarts();
    let low = 0;
    let high = this.groupCount - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle]! <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function checkWidth(columnCount: number): void {
  if (columnCount <= MAX_COLUMNS) return;
  throw invalid(
    `The view has ${formatCount(columnCount)} field mappings (columns); a table may have ${formatCount(MAX_COLUMNS)}.`,
    'Group the items, drop fields, or use the narrow shape.',
  );
}
