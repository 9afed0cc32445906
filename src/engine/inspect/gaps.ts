// Where a column has no values. All places and lengths are on the axis, as `axisPosition` gives them.

/** Calendar steps differ in length, but by less than half. So rows further apart than this have a step between them. */
const STEPS_APART = 1.5;
/** After so many equal spacings, events count as regular. */
const REGULAR_RUN = 8;
const SPACING_TOLERANCE = 0.2;
/** Regular events this many spacings apart have a gap between them. */
const SPACINGS_APART = 5;

/** Takes the distance from each value to the next, in order, and says whether it is a gap. */
export type GapTest = (distance: number) => boolean;

export const skipsStep = (distance: number, stepLength: number): boolean => distance > stepLength * STEPS_APART;

/** For events without a `MaxGap`. Irregular ones, as a historian compresses them, may lie far apart and have no gap. */
export function pauseInRegularEvents(): GapTest {
  let spacing = NaN;
  let run = 0;
  return (distance) => {
    const isRegular = run >= REGULAR_RUN;
    if (isRegular && distance > spacing * SPACINGS_APART) return true;
    if (Math.abs(distance - spacing) <= spacing * SPACING_TOLERANCE) {
      run = Math.min(run + 1, 2 * REGULAR_RUN);
    } else if (isRegular) {
      // A reading or two that are missing do not make the events irregular.
      run--;
    } else {
      spacing = distance;
      run = 1;
    }
    return false;
  };
}

export interface Gap {
  row: number;
  start: number;
  length: number;
}

/**
 * Finds the longest stretch without a value in rows whose indexes rise. At steps, a value stands for its whole step, so
 * a gap starts with the next. At events, it runs from one value to the next.
 */
export class LongestGapFinder {
  private longest: Gap | undefined;
  private valueRow = -1;
  private valueAt = NaN;
  /** The first null since the last value. */
  private nullRow = -1;
  private nullAt = NaN;
  private lastAt = NaN;

  constructor(private readonly stepLength: number | undefined) {}

  add(row: number, at: number, hasValue: boolean): void {
    this.lastAt = at;
    if (hasValue) {
      this.endGap(at);
      this.valueRow = row;
      this.valueAt = at;
      this.nullRow = -1;
    } else if (this.nullRow < 0) {
      this.nullRow = row;
      this.nullAt = at;
    }
  }

  finish(): Gap | undefined {
    if (this.nullRow >= 0) this.endGap(this.lastAt + (this.stepLength ?? 0));
    return this.longest;
  }

  private endGap(end: number): void {
    const start = this.startOfGap(end);
    const length = end - start;
    if (length > (this.longest?.length ?? 0)) {
      this.longest = { row: this.nullRow >= 0 ? this.nullRow : this.valueRow, start, length };
    }
  }

  /** NaN where there is no gap before `end`. */
  private startOfGap(end: number): number {
    const { stepLength, valueAt, nullAt } = this;
    if (this.valueRow < 0) return nullAt;
    if (stepLength === undefined) return valueAt;
    if (this.nullRow >= 0 && !skipsStep(nullAt - valueAt, stepLength)) return nullAt;
    // A filter has dropped the rows that follow the value.
    return skipsStep(end - valueAt, stepLength) ? valueAt + stepLength : NaN;
  }
}
