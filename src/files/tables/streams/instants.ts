// Turns the clock times of a set of rows into instants, and puts the rows in their order.
import { MS_PER_DAY } from '../../../engine/time/instant';
import type { TimeZone } from '../../../engine/time/zone';
import { KIND } from '../cells/values';
import { MS_PER_HOUR } from '../words/clocks';
import type { RowSet } from './row-sets';

export interface OrderedRows {
  /** By instant. Those of one instant are in the file's order. */
  rows: Int32Array;
  hi: Float64Array;
  lo: Uint16Array | undefined;
  /** The positions of the rows whose instant the next row has too. */
  repeated: number[];
  /** How many rows lie in an hour that the zone's clocks skip, or repeat. */
  skippedHour: number;
  repeatedHour: number;
}

function gathered<Numbers extends Float64Array | Uint16Array | Int32Array>(
  from: Numbers,
  positions: Int32Array,
  into: Numbers,
): Numbers {
  for (let i = 0; i < positions.length; i++) into[i] = from[positions[i]!]!;
  return into;
}

/**
 * Tells which pass of the hour that autumn repeats a row belongs to. The second row with a clock time is in the second
 * pass, and so is every row once the clock has stepped back.
 */
class AutumnPasses {
  private seen = new Set<number>();
  private previous = NaN;
  private hasSteppedBack = false;

  passOf(shown: number): number {
    if (!(Math.abs(shown - this.previous) < 3 * MS_PER_HOUR)) {
      this.seen = new Set();
      this.hasSteppedBack = false;
    } else if (shown < this.previous) this.hasSteppedBack = true;
    const pass = Number(this.hasSteppedBack || this.seen.has(shown));
    this.seen.add(shown);
    this.previous = shown;
    return pass;
  }
}

/** A file that runs backwards is gone through from its end. */
function toInstants(ordered: OrderedRows, local: Uint8Array, zone: TimeZone): void {
  const { hi, rows } = ordered;
  const backwards = hi[0]! > hi.at(-1)!;
  const passes = new AutumnPasses();
  let steadyDay = NaN;
  let steadyOffset = 0;
  for (let step = 0; step < rows.length; step++) {
    const i = backwards ? rows.length - 1 - step : step;
    if (!local[rows[i]!]) continue;
    const shown = hi[i]!;
    const day = Math.floor(shown / MS_PER_DAY);
    if (day !== steadyDay) {
      steadyOffset = zone.offsetAt((day - 1) * MS_PER_DAY);
      steadyDay = steadyOffset === zone.offsetAt((day + 2) * MS_PER_DAY) ? day : NaN;
    }
    if (day === steadyDay) {
      hi[i] = shown - steadyOffset * 60_000;
      continue;
    }
    const options = zone.instantsAt(shown);
    if (options.length === 2) ordered.repeatedHour++;
    if (!options.length) ordered.skippedHour++;
    hi[i] = options[options.length === 2 ? passes.passOf(shown) : 0] ?? zone.instantAt(shown);
  }
}

function sortRows(ordered: OrderedRows): void {
  const { hi, lo, rows } = ordered;
  const compare = (a: number, b: number) => hi[a]! - hi[b]! || (lo ? lo[a]! - lo[b]! : 0);
  // Files mostly come in long runs, of which the sort of plain arrays makes use.
  const order = Int32Array.from(Array.from(rows.keys()).sort(compare));
  ordered.rows = gathered(rows, order, new Int32Array(rows.length));
  ordered.hi = gathered(hi, order, new Float64Array(rows.length));
  ordered.lo = lo && gathered(lo, order, new Uint16Array(rows.length));
}

/** Undefined if the rows are not in order. */
function findRepeats({ hi, lo }: OrderedRows): number[] | undefined {
  const repeated: number[] = [];
  for (let i = 1; i < hi.length; i++) {
    if (hi[i]! > hi[i - 1]!) continue;
    const step = hi[i]! - hi[i - 1]! || (lo ? lo[i]! - lo[i - 1]! : 0);
    if (step < 0) return undefined;
    if (step === 0) repeated.push(i - 1);
  }
  return repeated;
}

export function orderRows({ rows, times }: RowSet, zone: TimeZone | undefined): OrderedRows {
  const hi = gathered(times.hi, rows, new Float64Array(rows.length));
  const lo = times.lo && gathered(times.lo, rows, new Uint16Array(rows.length));
  const ordered: OrderedRows = { rows, hi, lo, repeated: [], skippedHour: 0, repeatedHour: 0 };
  if (zone) toInstants(ordered, times.local, zone);
  const repeated = findRepeats(ordered);
  if (!repeated) sortRows(ordered);
  ordered.repeated = repeated ?? findRepeats(ordered)!;
  return ordered;
}

/** The rows that would lose a reading to a later row of their instant. One that is only written twice loses none. */
export function rowsLost({ columns }: RowSet, { rows, repeated }: OrderedRows): number[] {
  const isReplaced = (row: number, later: number) =>
    columns.some((column) => {
      const kind = column.kindAt(row);
      if (kind === KIND.empty || kind === KIND.absent || column.kindAt(later) === KIND.empty) return false;
      if (kind !== KIND.number || column.kindAt(later) !== kind)
        return column.cells.textAt(row) !== column.cells.textAt(later);
      return column.numbers[row] !== column.numbers[later];
    });
  return repeated.filter((i) => isReplaced(rows[i]!, rows[i + 1]!));
}
