// Rows at the events of one column, or at its changes.
import type { Signal } from '../resolve/targets';
import { type Key, type NumericKeys, keyAt, lowerBound, sliceKeys, upperBound } from '../store/keys';
import type { Range } from '../table/range';
import type { RowIndexes } from '../table/row-indexes';
import { type Judging, goodValues, isGood, nearestGood } from '../takes/good-events';
import type { Windows } from '../takes/windows';
import type { Plan } from './plan';

/** A group's indexes with one more at each end: the neighbour outside the range, or the range's own end in its place. */
interface GroupEdges {
  keys: NumericKeys;
  hasEarlier: boolean;
  hasLater: boolean;
}

const NO_EDGES: GroupEdges = {
  keys: { hi: new Float64Array(2), lo: undefined, length: 2 },
  hasEarlier: false,
  hasLater: false,
};

/** The events that make rows: every good one, or each good one that differs from the good one before. */
class RowEvents {
  constructor(
    private readonly signal: Signal,
    private readonly judging: Judging,
    private readonly onlyChanges: boolean,
  ) {}

  /** Those from position `from` up to `to`. */
  within(from: number, to: number): number[] {
    const values = goodValues(this.signal, this.judging, from, to);
    const events: number[] = [];
    let before = this.goodBefore(from);
    for (let event = from; event < to; event++) {
      if (!isGood(values[event - from]!)) continue;
      if (this.makesRow(event, before)) events.push(event);
      before = event;
    }
    return events;
  }

  /** The first from this position on, or -1. Until a change, every good event has the value of the one before the position. */
  firstFrom(position: number): number {
    const before = this.goodBefore(position);
    return nearestGood(this.signal, this.judging, position, 1, (event) => this.makesRow(event, before));
  }

  /** The last before this position, or -1. For changes it is the start of the run of equal values that lasts up to there. */
  lastBefore(position: number): number {
    const last = this.goodBefore(position);
    if (last < 0 || !this.onlyChanges) return last;
    const other = nearestGood(this.signal, this.judging, last, -1, (event) => this.makesRow(last, event));
    return nearestGood(this.signal, this.judging, other + 1, 1);
  }

  private goodBefore(position: number): number {
    return nearestGood(this.signal, this.judging, position - 1, -1);
  }

  private makesRow(event: number, goodBefore: number): boolean {
    if (!this.onlyChanges || goodBefore < 0) return true;
    const column = this.signal.stream.series.columns[this.signal.property.position]!;
    return column.get(event) !== column.get(goodBefore);
  }
}

function packed(keys: readonly Key[]): NumericKeys {
  const lo = keys.some((key) => key.lo) ? Uint16Array.from(keys, (key) => key.lo) : undefined;
  return { hi: Float64Array.from(keys, ({ hi }) => Number(hi)), lo, length: keys.length };
}

export class EventRows implements RowIndexes {
  private readonly byGroup: GroupEdges[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly range: Range,
    private readonly signalIn: (group: number) => Signal | undefined,
  ) {}

  countIn(group: number): number {
    return this.edgesIn(group).keys.length - 2;
  }

  slice(group: number, from: number, to: number): NumericKeys {
    return sliceKeys(this.edgesIn(group).keys, from + 1, to + 1) as NumericKeys;
  }

  windows(group: number, from: number, to: number): Windows {
    const { keys, hasEarlier, hasLater } = this.edgesIn(group);
    const { stamp } = this.plan;
    const first = stamp === 'End' ? from : from + 1;
    const holdsOuterEdge = stamp === 'End' ? from === 0 && !hasEarlier : to === this.countIn(group) && !hasLater;
    return { edges: sliceKeys(keys, first, first + to - from + 1) as NumericKeys, stamp, holdsOuterEdge };
  }

  private edgesIn(group: number): GroupEdges {
    this.byGroup[group] ??= this.findEdges(this.signalIn(group));
    return this.byGroup[group];
  }

  private findEdges(signal: Signal | undefined): GroupEdges {
    if (!signal?.stream.series.length) return NO_EDGES;
    const { keys } = signal.stream.series;
    const { start, end, countPerGroup } = this.range;
    const rowEvents = new RowEvents(signal, this.plan.judging, this.plan.rows === 'Changes');
    const inRange = rowEvents.within(lowerBound(keys, start), end ? upperBound(keys, end) : keys.length);
    const events = inRange.slice(0, countPerGroup);
    if (!events.length) return NO_EDGES;
    const earlier = rowEvents.lastBefore(events[0]!);
    const later = rowEvents.firstFrom(events.at(-1)! + 1);
    const first = earlier < 0 ? start : keyAt(keys, earlier);
    const last = later < 0 ? (end ?? keyAt(keys, keys.length - 1)) : keyAt(keys, later);
    const indexes = events.map((event) => keyAt(keys, event));
    return { keys: packed([first, ...indexes, last]), hasEarlier: earlier >= 0, hasLater: later >= 0 };
  }
}
