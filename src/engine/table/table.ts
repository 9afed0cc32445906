import { invalid } from '../../model/fault';
import { grouped } from '../../model/text';
import { isSummarised } from '../../model/view';
import type { Mapping } from '../resolve/mappings';
import { Occupants } from '../resolve/occupants';
import type { Resolution } from '../resolve/resolve';
import { type Signal, isSignal } from '../resolve/targets';
import type { Column } from '../store/column';
import { type Key, type Keys, type NumericKeys, keyAt, sliceKeys, upperBound } from '../store/keys';
import type { Stream } from '../store/records';
import type { Series } from '../store/series';
import type { Zone } from '../time/zone';
import { interpolate } from './interpolate';
import { type Range, type RowRequest, rangeOf } from './range';
import { storedIndexes, storedValues } from './stored';
import { summariser } from './summarise';
import { trackOf } from './track';
import { type Block, NULLS, type Vector, constantText } from './vector';

export const MAX_COLUMNS = 1000;
/** Enough cells that the work for each column of a block does not count, few enough to stay in the cache. */
const BLOCK_CELLS = 65_536;
const MIN_BLOCK_ROWS = 256;

/** Where a row lies: in which group, at which of its indexes, and in the narrow shape for which data column. */
export interface RowPlace {
  occupants: Occupants;
  index: number;
  pivoted: Mapping | undefined;
}

/** Names a stored row in a way that other rows' coming and going does not change. */
export interface Bookmark {
  group: number;
  /** In the narrow shape, which of the group's data columns. */
  run: number;
  index: Key;
}

/** The rows of a resolved view over a range. They are computed a block at a time, from any row on. */
export class Table {
  readonly columns: readonly Mapping[];
  readonly range: Range;
  readonly groupCount: number;
  private readonly narrow: boolean;
  /** For stored rows, each group's indexes. */
  private readonly stored: Keys[] = [];
  private readonly snapshots = new Map<Series, Series>();
  /** Each group's first row, and last the number of rows. */
  private starts: Float64Array | undefined;
  private current: { occupants: Occupants; pivoted: readonly Mapping[] } | undefined;
  /** Within a block, neighbouring summaries of one property share their work. */
  private summarising: { column: Column; edges: NumericKeys; summarise: ReturnType<typeof summariser> } | undefined;

  constructor(
    readonly resolution: Resolution,
    request: RowRequest,
    zone?: Zone,
  ) {
    this.columns = resolution.mappings;
    this.narrow = resolution.view.Shape === 'Narrow';
    if (this.columns.length > MAX_COLUMNS) {
      throw invalid(
        `The view has ${grouped(this.columns.length)} field mappings (columns); a table may have ${grouped(MAX_COLUMNS)}.`,
        'Group the items, drop fields, or use the narrow shape.',
      );
    }
    this.range = rangeOf(resolution.view, request, zone);
    this.groupCount = Math.min(resolution.groups.count, request.groupCount ?? Infinity);
  }

  /** On stored rows this reads the indexes of all events in the range, once. */
  get rowCount(): number {
    return this.groupStarts()[this.groupCount]!;
  }

  groupStarts(): Float64Array {
    if (this.starts) return this.starts;
    const starts = new Float64Array(this.groupCount + 1);
    for (let g = 0; g < this.groupCount; g++) starts[g + 1] = starts[g]! + this.indexCount(g) * this.runCount(g);
    if (!(starts[this.groupCount]! <= Number.MAX_SAFE_INTEGER)) {
      throw invalid('The table would have too many rows to count.', 'Use a longer interval or a shorter range.');
    }
    return (this.starts = starts);
  }

  place(row: number): RowPlace {
    const starts = this.groupStarts();
    let [group, high] = [0, this.groupCount - 1];
    while (group < high) {
      const middle = (group + high + 1) >>> 1;
      if (starts[middle]! <= row) group = middle;
      else high = middle - 1;
    }
    const { occupants, pivoted } = this.enter(group);
    const [within, count] = [row - starts[group]!, this.indexCount(group)];
    const index = within % count;
    return { occupants, index, pivoted: pivoted[(within - index) / count] };
  }

  bookmarkOf(row: number): Bookmark {
    const place = this.place(row);
    const { group } = place.occupants;
    const run = Math.floor((row - this.groupStarts()[group]!) / this.indexCount(group));
    return { group, run, index: keyAt(this.indexes(place, 1), 0) };
  }

  /** The first stored row that comes after a bookmark's, which need not exist any more. */
  rowAfter({ group, run, index }: Bookmark): number {
    const indexes = this.storedIn(group);
    return this.groupStarts()[group]! + run * indexes.length + upperBound(indexes, index);
  }

  /** From now on the table reads these streams as they are at this moment, whatever is written to them. */
  freeze(streams: Iterable<Stream>): void {
    for (const { series } of streams) if (!this.snapshots.has(series)) this.snapshots.set(series, series.snapshot());
  }

  private frozen(stream: Stream): Stream {
    const series = this.snapshots.get(stream.series);
    return series ? { ...stream, series } : stream;
  }

  /** Rows `from` to `to`, the last left out. With `columns`, only those. */
  *blocks(from = 0, to = this.rowCount, columns = this.columns): Generator<Block> {
    const blockRows = Math.max(MIN_BLOCK_ROWS, Math.floor(BLOCK_CELLS / columns.length));
    for (let row = from, end = Math.min(to, this.rowCount); row < end;) {
      const place = this.place(row);
      const length = Math.min(blockRows, end - row, this.indexCount(place.occupants.group) - place.index);
      const indexes = this.indexes(place, length);
      this.summarising = undefined;
      yield { length, vectors: columns.map((column) => this.vector(column, place, indexes)) };
      row += length;
    }
  }

  /** The streams that rows `from` to `to` are made of. Stored rows need all, even to be counted. */
  *streamsFor(from: number, to: number): Generator<Stream> {
    const { grid } = this.range;
    if (grid && from >= this.rowCount) return;
    const groupOf = (row: number) => this.place(Math.min(row, this.rowCount - 1)).occupants.group;
    const [first, last] = grid ? [groupOf(from), groupOf(to - 1)] : [0, this.groupCount - 1];
    for (let group = first; group <= last; group++) {
      for (const { stream } of signalsIn(this.resolution, group)) yield stream;
    }
  }

  indexes({ occupants, index }: RowPlace, length: number): Keys {
    const { grid } = this.range;
    return grid ? grid.slice(index, index + length) : sliceKeys(this.storedIn(occupants.group), index, index + length);
  }

  /** The edges of the summary windows of `length` rows. */
  windows({ field }: Mapping, { index }: RowPlace, length: number): NumericKeys | undefined {
    const first = field?.SummaryDirection === 'Backward' ? index - 1 : index;
    return this.range.grid?.slice(first, first + length + 1);
  }

  indexCount(group: number): number {
    const { grid, countPerGroup } = this.range;
    return grid ? Math.min(grid.count, countPerGroup) : this.storedIn(group).length;
  }

  /** How often a group runs through its indexes: once, or in the narrow shape once for each of its data columns. */
  private runCount(group: number): number {
    if (!this.narrow) return 1;
    let runs = 0;
    for (const { members, fields } of this.resolution.sets) {
      runs += (members.starts[group + 1]! - members.starts[group]!) * fields.length;
    }
    return runs;
  }

  private storedIn(group: number): Keys {
    const { start, end, countPerGroup } = this.range;
    return (this.stored[group] ??= storedIndexes(
      new Set(signalsIn(this.resolution, group, false).map(({ stream }) => this.frozen(stream).series)),
      start,
      end,
      countPerGroup,
    ));
  }

  private enter(group: number) {
    if (this.current?.occupants.group === group) return this.current;
    const occupants = new Occupants(this.resolution, group);
    return (this.current = { occupants, pivoted: this.narrow ? this.pivotedIn(occupants) : [] });
  }

  /** The data columns whose slots hold an item. They are found by position, as a sparse view has very many others. */
  private pivotedIn({ bySet }: Occupants): Mapping[] {
    const { sets, dataMappings } = this.resolution;
    let first = 0;
    return sets.flatMap(({ slots, fields }, s) => {
      const width = fields.length + fields.filter(({ field }) => field.IncludeUom).length;
      const start = first;
      first += width * slots.values.length;
      return [...bySet[s]!.keys()]
        .sort((a, b) => a - b)
        .flatMap((slot) => dataMappings.slice(start + slot * width, start + (slot + 1) * width))
        .filter(({ kind }) => kind === 'DataField');
    });
  }

  private vector(column: Mapping, place: RowPlace, indexes: Keys): Vector {
    if (column.kind === 'IndexField') return { form: 'keys', type: column.types[0]!, keys: indexes };
    if (column.kind === 'FieldId') return constantText(place.pivoted?.label);
    const mapping = column.field ? column : place.pivoted!;
    const target = place.occupants.target(mapping);
    if (!target) return NULLS;
    if (column.kind === 'FieldUom')
      return constantText(mapping.field?.IncludeUom ? target.unit?.abbreviation : undefined);
    if (!isSignal(target)) return { form: 'constant', type: target.type, cell: target.value };
    const summary = mapping.field?.SummaryType ?? 'None';
    const stream = this.frozen(target.stream);
    if (!this.range.grid) return summary === 'None' ? storedValues({ ...target, stream }, indexes) : NULLS;
    const track = trackOf(stream, target.property);
    if (summary === 'None') return interpolate(track, indexes as NumericKeys);
    const edges = this.windows(mapping, place, indexes.length)!;
    if (this.summarising?.column !== track.column || this.summarising.edges !== edges) {
      this.summarising = { column: track.column, edges, summarise: summariser(track, edges) };
    }
    return this.summarising.summarise(summary);
  }
}

/** The properties behind a group's columns. */
export function signalsIn({ sets }: Resolution, group: number, withSummaries = true): Signal[] {
  const signals: Signal[] = [];
  for (const { members, found, fields } of sets) {
    for (const { field, coverage } of fields) {
      if (!withSummaries && isSummarised(field)) continue;
      for (let m = members.starts[group]!; m < members.starts[group + 1]!; m++) {
        const target = coverage.read(found.eligible[members.items[m]!]!);
        if (isSignal(target)) signals.push(target);
      }
    }
  }
  return signals;
}
