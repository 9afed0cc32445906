import { type Key, type NumericKeys, isLong } from '../store/keys';
import { type ValueType, isTime } from '../store/value-type';
import { TICKS_PER_MS } from '../time/instant';

/**
 * Indexes as plain numbers, for measuring lengths. Where nothing has ticks, the keys serve as they are. Otherwise they
 * are counted in ticks from an origin near by, which a double holds exactly for 28 years to either side.
 */
export class Axis {
  private readonly scale: number;
  private readonly origin: number;

  /** `lists` are all the keys that will be placed on it, the windows' edges first. */
  constructor(
    private readonly type: ValueType,
    lists: readonly [NumericKeys, ...NumericKeys[]],
  ) {
    const hasTicks = isLong(type) || lists.some(({ lo }) => lo);
    const [edges] = lists;
    this.scale = hasTicks ? TICKS_PER_MS : 1;
    this.origin = hasTicks ? edges.hi[edges.length >> 1]! : 0;
  }

  place({ hi, lo }: Key): number {
    return (Number(hi) - this.origin) * this.scale + (lo * this.scale) / TICKS_PER_MS;
  }

  places({ hi, lo, length }: NumericKeys): Float64Array {
    if (this.scale === 1) return hi.subarray(0, length);
    const places = new Float64Array(length);
    for (let i = 0; i < length; i++) places[i] = (hi[i]! - this.origin) * this.scale + (lo ? lo[i]! : 0);
    return places;
  }

  /** A length that is given in ticks on a time index, and else in the index's own numbers. */
  length(size: number): number {
    return isTime(this.type) ? size / (TICKS_PER_MS / this.scale) : size;
  }

  /** So many seconds on a time index. A number index has only its own unit. */
  unitOfTime(seconds: number): number {
    return isTime(this.type) ? seconds * 1000 * this.scale : 1;
  }

  /** How far a difference of two fractional indexes may be off: 0.4 − 0.3 is a little more than 0.1. */
  slackAround(place: number): number {
    if (isTime(this.type) || this.type.family === 'integer') return 0;
    return Math.abs(place) * (this.type.family === 'single' ? 2 ** -22 : 2 ** -50);
  }
}
