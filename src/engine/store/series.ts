import { newGuid } from '../../model/text';
import { Column, type ColumnData } from './column';
import { type Key, type Keys, holdsAt, keyAt, lowerBound } from './keys';
import type { Cell } from './value-type';

/** From here on, copying a first batch costs more than sharing its arrays does. */
const FEWEST_SHARED = 1000;

/** A series as it is saved: the two parts of the index, then a column for each property. */
export interface SeriesData {
  length: number;
  columns: ColumnData[];
}

/** Events in columns. A stream's are in index order; a batch's are once it has been `sorted`. */
export class Series {
  length = 0;
  readonly hi = new Column(0);
  readonly lo = new Column(0, Uint16Array);
  readonly columns: Column[];
  private readonly all: Column[];
  /** The latest snapshot, for as long as nothing has changed since. */
  private latestSnapshot: Series | undefined;
  /** Whether some snapshot reads this series' arrays. */
  private isShared = false;

  constructor(
    private readonly fallbacks: readonly Cell[],
    private name?: string,
  ) {
    this.columns = fallbacks.map((fallback) => new Column(fallback));
    this.all = [this.hi, this.lo, ...this.columns];
  }

  /** Names these events in storage. A stream that is deleted and created again gets a series with a new id. */
  get id(): string {
    this.name ??= newGuid();
    return this.name;
  }

  get keys(): Keys {
    const hi = (this.hi.boxed as string[] | undefined) ?? this.hi.typed();
    return { hi, lo: this.lo.numbers as Uint16Array | undefined, length: this.length };
  }

  /** The events as they are now, untouched by later writes. Nothing is copied until a write would overwrite one. */
  snapshot(): Series {
    this.isShared = true;
    this.latestSnapshot ??= new Series(this.fallbacks).adopt({
      length: this.length,
      columns: this.all.map(({ data }) => data),
    });
    return this.latestSnapshot;
  }

  /** An append writes only past the end of what snapshots read, so it needs no copy. */
  private beforeWrite(appends: boolean): void {
    this.latestSnapshot = undefined;
    if (this.isShared && !appends) this.adopt(this.toData());
  }

  reserve(length: number): void {
    for (const column of this.all) column.reserve(length);
  }

  /** Adds an event with default values at the end of a batch, which must have room, and gives its position. */
  push(key: Key): number {
    this.hi.set(this.length, key.hi);
    this.lo.set(this.length, key.lo);
    return this.length++;
  }

  /** The position of the event with this index, or -1. */
  find(key: Key): number {
    const { keys } = this;
    const at = lowerBound(keys, key);
    return holdsAt(keys, at, key) ? at : -1;
  }

  /**
   * In index order, keeping the last of equal indexes; `repeated` has the positions, in this series, of those dropped.
   */
  sorted(): { series: Series; repeated: number[] } {
    const { hi, lo, length } = this.keys;
    const compare = (a: number, b: number) => {
      if (hi[a]! < hi[b]!) return -1;
      if (hi[a]! > hi[b]!) return 1;
      return lo ? lo[a]! - lo[b]! : 0;
    };
    let ordered = 1;
    if (hi instanceof Float64Array) while (ordered < length && hi[ordered - 1]! < hi[ordered]!) ordered++;
    while (ordered < length && compare(ordered - 1, ordered) < 0) ordered++;
    if (ordered >= length) return { series: this, repeated: [] };
    const order = Array.from({ length }, (_, i) => i).sort(compare);
    const repeated: number[] = [];
    const kept: number[] = [];
    for (let i = 0; i < length; i++) {
      const at = order[i]!;
      if (i + 1 < length && compare(at, order[i + 1]!) === 0) repeated.push(at);
      else kept.push(at);
    }
    return { series: this.pick(kept), repeated };
  }

  /** A new series of the events at these positions. */
  pick(positions: readonly number[]): Series {
    const series = new Series(this.fallbacks);
    series.reserve(positions.length);
    series.length = positions.length;
    this.all.forEach((column, c) => {
      const target = series.all[c]!;
      if (column.data) positions.forEach((from, to) => target.set(to, column.get(from)));
    });
    return series;
  }

  /** Inserts or replaces the events of a sorted batch. It works from the back, so each stored event moves once. */
  merge(batch: Series): void {
    if (!this.length && batch.length >= FEWEST_SHARED) return this.share(batch);
    const runs = this.runsOf(batch);
    this.beforeWrite(runs.every(({ at }) => at === this.length));
    let added = runs.reduce((sum, run) => sum + (run.replaces ? 0 : run.count), 0);
    let end = this.length;
    this.length += added;
    this.reserve(this.length);
    for (const { at, from, count, replaces } of runs.reverse()) {
      const after = replaces ? at + count : at;
      if (added && after < end) for (const column of this.all) column.move(after + added, after, end);
      if (!replaces) added -= count;
      this.all.forEach((column, c) => column.copy(at + added, batch.all[c]!, from, count));
      end = at;
    }
  }

  /** Reads the batch's own arrays, until a write would overwrite them. The batch must take no more events. */
  private share(batch: Series): void {
    const { length } = batch;
    const cut = (data: ColumnData) => (Array.isArray(data) ? data : data?.subarray(0, length));
    this.adopt({ length, columns: batch.all.map(({ data }) => cut(data)) });
    this.isShared = true;
    batch.isShared = true;
  }

  /** Cuts a batch into stretches that go into one gap, or that replace neighbouring events. */
  private runsOf(batch: Series) {
    const stored = this.keys;
    const incoming = batch.keys;
    const runs: { at: number; from: number; count: number; replaces: boolean }[] = [];
    for (let from = 0, at = 0; from < batch.length;) {
      const key = keyAt(incoming, from);
      at = lowerBound(stored, key, at);
      const replaces = holdsAt(stored, at, key);
      let count = 1;
      if (replaces) {
        while (from + count < batch.length && holdsAt(stored, at + count, keyAt(incoming, from + count))) count++;
      } else {
        const gapEnd = at < this.length ? lowerBound(incoming, keyAt(stored, at), from) : batch.length;
        count = gapEnd - from;
      }
      runs.push({ at, from, count, replaces });
      from += count;
    }
    return runs;
  }

  /** Removes stretches `[from, to)`, given in ascending order. */
  remove(stretches: readonly (readonly [number, number])[]): void {
    this.beforeWrite(false);
    let removed = 0;
    stretches.forEach(([from, to], i) => {
      removed += to - from;
      const end = stretches[i + 1]?.[0] ?? this.length;
      for (const column of this.all) column.move(to - removed, to, end);
    });
    this.length -= removed;
  }

  toData(): SeriesData {
    return { length: this.length, columns: this.all.map((column) => column.data?.slice(0, this.length)) };
  }

  /** Takes over the storage of a sorted batch, which must not be used again. */
  absorb(batch: Series): void {
    if (this.length) this.merge(batch);
    else this.adopt({ length: batch.length, columns: batch.all.map(({ data }) => data) });
  }

  /** Replaces the events with saved ones. */
  adopt({ length, columns }: SeriesData): this {
    this.all.forEach((column, c) => column.adopt(columns[c], length));
    this.length = length;
    this.latestSnapshot = undefined;
    this.isShared = false;
    return this;
  }
}
