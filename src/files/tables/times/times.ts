import type { DateOrder, TimeSpelling } from '../../../model/import';
import type { Days } from '../words/dates';

/** The index of each row. */
export class Times {
  /** Milliseconds, or the number of a number index. NaN where the row has none. */
  readonly hi: Float64Array;
  /** The ticks under a millisecond, once a row has any. */
  lo: Uint16Array | undefined;
  /** 1 where no offset was given, so that `hi` is what a clock showed. */
  readonly local: Uint8Array;
  /** Whether some row gave an offset other than UTC's. */
  hasOffsets = false;

  constructor(readonly length: number) {
    this.hi = new Float64Array(length);
    this.local = new Uint8Array(length).fill(1);
  }

  setTicks(row: number, ticks: number): void {
    if (ticks === 0) return;
    this.lo ??= new Uint16Array(this.length);
    this.lo[row] = ticks;
  }

  /** Makes a row's clock time an instant. `offset` is in minutes ahead of UTC. */
  setOffset(row: number, offset: number): void {
    this.hi[row]! -= offset * 60_000;
    this.local[row] = 0;
    if (offset !== 0) this.hasOffsets = true;
  }

  rowsWithTime(): Int32Array {
    const { hi, length } = this;
    const rows = new Int32Array(length);
    let count = 0;
    for (let row = 0; row < length; row++) if (!Number.isNaN(hi[row])) rows[count++] = row;
    return rows.subarray(0, count);
  }
}

/** One way to get each row's time from some columns. */
export interface TimeSource {
  /** The first stands for all of them. */
  columns: readonly number[];
  spelling: TimeSpelling;
  /** Whether its rows give days without a time of day. */
  isDateOnly: boolean;
  /** What the report should say if this source is taken. */
  remarks?: readonly string[];
  /** The different dates that it has, where the order of day and month could matter. */
  dates?: () => readonly Days[];
  read(order: DateOrder): Times;
}

/** A way to get the time of day that belongs to a date. */
export interface ClockSource {
  columns: readonly number[];
  remark?: string;
  /** Moves each row's time on from its midnight, or makes it NaN. */
  addTo(times: Times): void;
}
