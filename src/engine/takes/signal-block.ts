import type { Between } from '../../model/options';
import type { Signal } from '../resolve/targets';
import { type Key, type NumericKeys, keyAt, lowerBound, sliceKeys, upperBound } from '../store/keys';
import type { Property } from '../store/stream-layout';
import { type ValueType, isNumber } from '../store/value-type';
import { Axis } from './axis';
import { type Condition, onlyWhile, startsIn, sumCurveWhile } from './condition';
import { type Curve, type CurveSums, curveAt, sumCurve } from './curve';
import { type GoodNeighbours, type Judging, goodValues } from './good-events';
import { increases } from './increase';
import { type Tally, type WindowedValues, tally } from './plain';
import { type Windows, eventBounds } from './windows';

/** How a signal's events become its curve. */
export interface CurveSettings extends Judging {
  between?: Between;
  /** In ticks on a time index, and else in the index's own numbers. */
  maxGap?: number;
}

/** Some neighbouring rows, with what a signal's settings come to there. */
export interface BlockOfRows {
  indexType: ValueType;
  indexes: NumericKeys;
  windows: Windows;
  condition: Condition | undefined;
  /** The curve has no value after this. */
  dataEnd: Key | undefined;
  /** Shared with the signal's other blocks. */
  neighbours: GoodNeighbours;
}

const BETWEEN_OF_MODE: Partial<Record<Property['mode'], Between>> = {
  StepwiseContinuousLeading: 'Earlier',
  StepwiseContinuousTrailing: 'Later',
  Discrete: 'Nothing',
};

/** The service's mode that draws a curve alike. */
export const MODE_OF_BETWEEN: Record<Between, Property['mode']> = {
  Line: 'Continuous',
  Earlier: 'StepwiseContinuousLeading',
  Later: 'StepwiseContinuousTrailing',
  Nothing: 'Discrete',
};

/** What is not a number is never a line. */
export function betweenOf({ mode, type }: Property, given: Between | undefined): Between {
  const between = given ?? BETWEEN_OF_MODE[mode] ?? 'Line';
  return between === 'Line' && !isNumber(type) ? 'Earlier' : between;
}

/** A copy with one more number at each end. */
function extended(first: number, middle: Float64Array, last: number): Float64Array {
  const all = new Float64Array(middle.length + 2);
  all[0] = first;
  all.set(middle, 1);
  all[middle.length + 1] = last;
  return all;
}

function once<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}

/** One signal over the windows of a block. Its takes share what they have in common, and each part is made on first use. */
export class SignalBlock {
  /** The position in the stream of the first event that is read. Positions in the results count from it. */
  readonly first: number;
  /** The events in the windows, and one beyond each end. */
  private readonly keys: NumericKeys;
  private readonly values: Float64Array;

  constructor(
    readonly signal: Signal,
    private readonly settings: CurveSettings,
    private readonly rows: BlockOfRows,
  ) {
    const { keys } = signal.stream.series;
    const { edges } = rows.windows;
    this.first = Math.max(0, lowerBound(keys, keyAt(edges, 0)) - 1);
    const end = Math.min(keys.length, upperBound(keys, keyAt(edges, edges.length - 1)) + 1);
    this.keys = sliceKeys(keys, this.first, end) as NumericKeys;
    this.values = goodValues(signal, settings, this.first, end);
  }

  /** The good events at whose index `While` is true. */
  readonly events = once((): WindowedValues => {
    const { condition, windows } = this.rows;
    const values = condition ? onlyWhile(this.values, this.keys, condition) : this.values;
    return { values, bounds: eventBounds(this.keys, windows) };
  });

  readonly tally = once((): Tally => tally(this.events()));

  readonly axis = once((): Axis => {
    const { indexType, windows, condition } = this.rows;
    return new Axis(indexType, [windows.edges, this.keys, ...(condition ? [condition.keys as NumericKeys] : [])]);
  });

  private readonly edges = once(() => this.axis().places(this.rows.windows.edges));

  private readonly curve = once((): Curve => {
    const axis = this.axis();
    const { dataEnd } = this.rows;
    const places = axis.places(this.keys);
    const maxGap = axis.length(this.settings.maxGap ?? Infinity);
    const farthest = Math.max(Math.abs(places[0] ?? 0), Math.abs(places.at(-1) ?? 0));
    return {
      places,
      values: this.values,
      between: betweenOf(this.signal.property, this.settings.between),
      maxGap,
      reach: maxGap + axis.slackAround(farthest),
      end: dataEnd ? axis.place(dataEnd) : Infinity,
    };
  });

  private readonly wholeSums = once((): CurveSums => sumCurve(this.curve(), this.edges()));

  /** The time in which the curve has a value and `While` is true, and the area over that time. */
  readonly sums = once((): CurveSums => {
    const { condition } = this.rows;
    if (!condition) return this.wholeSums();
    return sumCurveWhile(
      this.curve(),
      this.edges(),
      this.axis().places(condition.keys as NumericKeys),
      condition.states,
    );
  });

  /** The share of each window in which the curve has a value. It is null for a window of no length. */
  readonly coverage = once((): Float64Array => {
    const edges = this.edges();
    const { lengths } = this.wholeSums();
    const shares = new Float64Array(lengths.length);
    for (let w = 0; w < shares.length; w++) {
      const share = lengths[w]! / (edges[w + 1]! - edges[w]!);
      // Fractional pieces that fill a window may add up to a hair more or less than its length.
      shares[w] = Math.abs(share - 1) < 1e-14 ? 1 : share;
    }
    return shares;
  });

  /** The curve at each row's index, where `While` is true. */
  valuesAtIndexes(): { values: Float64Array; events: Int32Array } {
    const { indexes, condition } = this.rows;
    const found = curveAt(this.curve(), this.axis().places(indexes));
    if (!condition) return found;
    const values = onlyWhile(found.values, indexes, condition);
    return { values, events: found.events.map((event, row) => (Number.isNaN(values[row]) ? -1 : event)) };
  }

  starts(): Float64Array {
    return startsIn(this.rows.condition!, this.rows.windows);
  }

  /** A meter's rises pass over bad readings, so it needs the nearest good one beyond each end. */
  increases(rollover: number | undefined): Float64Array {
    const { signal, settings, first } = this;
    const { neighbours } = this.rows;
    const earlier = this.readingBeyond(neighbours.around(first).before);
    const later = this.readingBeyond(neighbours.around(first + this.keys.length - 1).after);
    const meter = {
      places: extended(earlier.place, this.curve().places, later.place),
      values: extended(earlier.value, this.values, later.value),
      isStepped: betweenOf(signal.property, settings.between) === 'Earlier',
      rollover,
    };
    return increases(meter, this.edges());
  }

  /** An event of the stream that this block has not read. Any other position gives a bad one. */
  private readingBeyond(event: number): { place: number; value: number } {
    const { keys } = this.signal.stream.series;
    const isRead = event >= this.first && event < this.first + this.keys.length;
    if (isRead || event < 0 || event >= keys.length) return { place: NaN, value: NaN };
    const [value = NaN] = goodValues(this.signal, this.settings, event, event + 1);
    return { place: this.axis().place(keyAt(keys, event)), value };
  }
}
