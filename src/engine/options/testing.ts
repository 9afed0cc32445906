// A slow and obvious version of the takes, to compare the engine with. Times are whole minutes, so that the curve is
// straight and `While` is constant within each minute.

export interface TestEvent {
  minute: number;
  value: number | null;
  quality: string;
}

/** `MaxGap` is in minutes. `While` stands for `[pump] > 0`. */
export interface TestSettings {
  Valid?: { Min?: number; Max?: number };
  BadQuality?: string[];
  Between?: string;
  MaxGap?: number;
  StopAtDataEnd?: boolean;
  While?: boolean;
  MinCoverage?: number;
  Percent?: number;
  Rollover?: number;
}

export interface TestWindow {
  index: number;
  start: number;
  end: number;
  holdsStart: boolean;
  holdsEnd: boolean;
}

const sum = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => sum(values) / values.length;

const hasBadQuality = ({ quality }, { BadQuality = [] }: TestSettings) =>
  BadQuality.some((bad) => bad.toLowerCase() === quality.toLowerCase());

export function isGoodEvent(event: TestEvent, settings: TestSettings) {
  const { Min = -Infinity, Max = Infinity } = settings.Valid ?? {};
  return event.value !== null && event.value >= Min && event.value <= Max && !hasBadQuality(event, settings);
}

const holds = ({ start, end, holdsStart, holdsEnd }: TestWindow, minute) =>
  (minute > start && minute < end) || (holdsStart && minute === start) || (holdsEnd && minute === end);

function percentile(values, percent) {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = ((sorted.length - 1) * percent) / 100;
  const below = sorted[Math.floor(rank)];
  return below + (sorted[Math.ceil(rank)] - below) * (rank % 1);
}

function direction(values) {
  const east = mean(values.map((degrees) => Math.sin((degrees * Math.PI) / 180)));
  const north = mean(values.map((degrees) => Math.cos((degrees * Math.PI) / 180)));
  return Math.hypot(east, north) < 1e-9 ? null : ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
}

function deviation(values) {
  const middle = mean(values);
  return values.length < 2 ? null : Math.sqrt(sum(values.map((value) => (value - middle) ** 2)) / (values.length - 1));
}

const PLAIN = {
  Sum: sum,
  Average: mean,
  Minimum: (values) => Math.min(...values),
  Maximum: (values) => Math.max(...values),
  First: (values) => values[0],
  Last: (values) => values.at(-1),
  StandardDeviation: deviation,
  Median: (values) => percentile(values, 50),
  Percentile: percentile,
  Direction: direction,
};

export class SlowSignal {
  readonly good: TestEvent[];
  readonly dataEnd: number;

  constructor(
    readonly events: TestEvent[],
    readonly pump: TestEvent[],
    readonly settings: TestSettings,
  ) {
    this.good = events.filter((event) => isGoodEvent(event, settings));
    this.dataEnd = Math.max(...[...events, ...pump].map(({ minute }) => minute));
  }

  /** True, false or null. */
  whileAt(minute) {
    if (!this.settings.While) return true;
    const latest = this.pump.findLast((event) => event.minute <= minute);
    return !latest || latest.value === null || hasBadQuality(latest, this.settings) ? null : latest.value > 0;
  }

  curveAt(minute) {
    const { Between = 'Line', MaxGap = Infinity, StopAtDataEnd } = this.settings;
    const valueOf = (event) => (event && isGoodEvent(event, this.settings) ? event.value : null);
    const earlier = this.events.findLast((event) => event.minute <= minute);
    const later = this.events.find((event) => event.minute > minute);
    if (!earlier || (StopAtDataEnd && minute > this.dataEnd)) return null;
    if (earlier.minute === minute) return valueOf(earlier);
    const held = minute - earlier.minute <= MaxGap ? valueOf(earlier) : null;
    if (Between === 'Earlier') return held;
    if (Between === 'Nothing' || !later) return null;
    if (Between === 'Later') return later.minute - minute <= MaxGap ? valueOf(later) : null;
    if (valueOf(later) === null) return held;
    const length = later.minute - earlier.minute;
    if (valueOf(earlier) === null || length > MaxGap) return null;
    return earlier.value + ((later.value - earlier.value) * (minute - earlier.minute)) / length;
  }

  /** The meter's running total. */
  totalAt(minute) {
    const { Rollover, Between } = this.settings;
    let total = 0;
    for (const [i, event] of this.good.slice(1).entries()) {
      const before = this.good[i];
      const afterFall = Rollover === undefined ? event.value : event.value + Rollover - before.value;
      const rise = event.value >= before.value ? event.value - before.value : afterFall;
      const share = Math.max(0, Math.min(1, (minute - before.minute) / (event.minute - before.minute)));
      total += rise * (Between === 'Earlier' ? Math.floor(share) : share);
    }
    return total;
  }

  increase({ start, end }: TestWindow) {
    const isOutside = !this.good.length || end <= this.good[0].minute || start >= this.good.at(-1).minute;
    return isOutside ? null : this.totalAt(end) - this.totalAt(start);
  }

  /** The cell of every take. */
  takes(window: TestWindow) {
    const { index, start, end } = window;
    const values = this.good
      .filter(({ minute }) => holds(window, minute) && this.whileAt(minute))
      .map(({ value }) => value);
    const middles = Array.from({ length: end - start }, (_, i) => start + i + 0.5);
    const covered = middles.filter((minute) => this.curveAt(minute) !== null);
    const counted = covered.filter((minute) => this.whileAt(minute)).map((minute) => this.curveAt(minute));
    const Coverage = middles.length ? covered.length / middles.length : null;
    const isStart = ({ minute }) => this.whileAt(minute) === true && this.whileAt(minute - 0.5) === false;
    const cells = {
      Count: values.length,
      Duration: Coverage ? counted.length / 60 : null,
      Integral: Coverage ? sum(counted) / 60 : null,
      TimeAverage: counted.length ? mean(counted) : null,
      Starts: this.pump.filter((event) => holds(window, event.minute) && isStart(event)).length,
      Increase: this.increase(window),
    };
    for (const [take, compute] of Object.entries(PLAIN))
      cells[take] = values.length ? compute(values, this.settings.Percent) : null;
    const { MinCoverage } = this.settings;
    if (MinCoverage !== undefined && (Coverage === null || Coverage < MinCoverage))
      for (const take of Object.keys(cells)) cells[take] = null;
    return { ...cells, Coverage, Value: this.whileAt(index) ? this.curveAt(index) : null };
  }
}

/** The windows of the indexes that lie in a range. Where a neighbour is missing, the range's edge stands in. */
export function windowsOf(indexes: number[], from: number, to: number, stamp: string): TestWindow[] {
  return indexes.flatMap((index, i) => {
    if (index < from || index > to) return [];
    if (stamp === 'End') return { index, start: indexes[i - 1] ?? from, end: index, holdsStart: !i, holdsEnd: true };
    return { index, start: index, end: indexes[i + 1] ?? to, holdsStart: true, holdsEnd: i === indexes.length - 1 };
  });
}
