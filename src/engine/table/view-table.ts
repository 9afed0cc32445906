import { invalid } from '../../model/fault';
import type { RowKind } from '../../model/options';
import { formatCount } from '../../model/text';
import { nameOfGroup } from '../resolve/groups';
import type { Resolution } from '../resolve/resolve';
import { keyAt } from '../store/keys';
import type { Stream } from '../store/records';
import type { TimeZone } from '../time/zone';
import { axisPosition } from './downsampler';
import type { GroupRows, RowCounter } from './group-rows';
import type { Range } from './range';
import type { CellBasis } from './cell-basis';
import {
  type Aspect,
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

interface TableSetting {
  resolution: Resolution;
  snapshot: EventSnapshot;
  range: Range | undefined;
  rowKind: RowKind;
  /** For rows that a filter decides. */
  counter?: RowCounter;
}

/** The rows of all groups, one group after another. They are computed a block at a time, from any row on. */
export class ViewTable implements RowSource {
  readonly columns: readonly TableColumn[];
  readonly groupCount: number;
  readonly rowKind: RowKind;
  readonly hasFixedRows: boolean;
  readonly zone: TimeZone | undefined;
  /** Each group's first row, as far as `settledGroups` and one further. */
  private readonly starts: Float64Array;
  private settledGroups = 0;

  constructor(
    private readonly rows: GroupRows,
    private readonly setting: TableSetting,
  ) {
    const { resolution, range, rowKind, counter } = setting;
    this.columns = rows.columns;
    this.groupCount = Math.min(resolution.groups.count, range?.groupCount ?? Infinity);
    this.rowKind = rowKind;
    this.hasFixedRows = rowKind === 'Interpolated' && !counter;
    this.zone = range?.zone;
    this.starts = new Float64Array(this.groupCount + 1);
  }

  /** On rows at events this reads the indexes of all events in the range, once. */
  get rowCount(): number {
    const settled = this.groupStarts()[this.settledGroups]!;
    // Of a group that is still being counted, only the first section has a known place.
    const hasPartialGroup = this.settledGroups < this.groupCount && this.rows.sectionCount(this.settledGroups) > 0;
    return hasPartialGroup ? settled + this.rows.sectionLength(this.settledGroups) : settled;
  }

  get stepLength(): number | undefined {
    const edges = this.setting.range?.steps?.slice(0, 2);
    if (!edges) return undefined;
    const type = this.columns[0]!.types[0]!;
    return axisPosition(keyAt(edges, 1), type) - axisPosition(keyAt(edges, 0), type);
  }

  get countedShare(): number {
    return this.setting.counter?.share ?? 1;
  }

  *count(atLeast = Infinity): Generator<number, void> {
    const { counter } = this.setting;
    while (counter && counter.countedGroups < this.groupCount && this.rowCount < atLeast) {
      counter.countChunk();
      yield counter.share;
    }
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
      const last = Math.min(row + blockRows, end, group < this.settledGroups ? starts[group + 1]! : end);
      const block = this.rows.read(group, row - starts[group]!, last - starts[group]!, positions, aspect);
      yield block;
      row += block.length;
    }
  }

  *allBlocks(): Generator<Block> {
    const positions = [...this.columns.keys()];
    const counting = this.count();
    let done = 0;
    do {
      const end = this.rowCount;
      if (done < end) yield* this.blocks(done, end, positions);
      else if (this.countedShare < 1) yield { length: 0, vectors: [] };
      done = end;
    } while (done < this.rowCount || !counting.next().done);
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
    return nameOfGroup(this.setting.resolution.groups, group);
  }

  lineOf(group: number, position: number): LineTraits | undefined {
    return this.rows.lineOf(group, position);
  }

  basisOf(row: number, position: number): CellBasis {
    const group = this.groupAt(row);
    return this.rows.basisOf(group, row - this.groupStarts()[group]!, position);
  }

  *streamsFor(from: number, to: number): Generator<Stream> {
    // Rows that events or a filter decide need all streams, even to be counted.
    let first = 0;
    let last = this.groupCount - 1;
    if (this.hasFixedRows) {
      if (from >= Math.min(to, this.rowCount)) return;
      first = this.groupAt(from);
      last = this.groupAt(Math.min(to, this.rowCount) - 1);
    }
    for (let group = first; group <= last; group++) yield* this.rows.streamsIn(group);
  }

  freeze(streams: Iterable<Stream>): void {
    this.setting.snapshot.add(streams);
  }

  private groupStarts(): Float64Array {
    const { starts, rows } = this;
    const countedGroups = this.setting.counter?.countedGroups ?? this.groupCount;
    while (this.settledGroups < countedGroups) {
      const group = this.settledGroups;
      const end = starts[group]! + rows.sectionCount(group) * rows.sectionLength(group);
      if (!(end <= Number.MAX_SAFE_INTEGER)) {
        throw invalid('The table would have too many rows to count.', 'Use a longer interval or a shorter range.');
      }
      starts[group + 1] = end;
      this.settledGroups++;
    }
    return starts;
  }

  private groupAt(row: number): number {
    const starts = this.groupStarts();
    let low = 0;
    let high = Math.min(this.settledGroups, this.groupCount - 1);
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
