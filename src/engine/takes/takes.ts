// The registry of takes. A new one is one entry here, one in src/sql/takes/takes.ts, and one line in src/model/takes.ts.
import type { Take } from '../../model/takes';
import { type ValueType, isNumber, valueType } from '../store/value-type';
import type { Vector } from '../table/vector';
import { eventsAt, isGood } from './good-events';
import { bestEvents, directions, percentiles, standardDeviations } from './plain';
import type { SignalBlock } from './signal-block';

export const DOUBLE = valueType('Double');
const COUNT = valueType('Int64');
const SECONDS_IN_HOUR = 3600;

export interface TakeParameters {
  percent?: number;
  rollover?: number;
  /** The unit of time that an integral is taken over. */
  seconds?: number;
}

/**
 * How the result's unit follows from the signal's. A `level`, a `difference` and a `sum` keep it, and differ only in how
 * they convert between scales of temperature.
 */
export type UnitRule = 'level' | 'difference' | 'sum' | 'integral' | 'hours' | 'share' | 'none';

export interface TakeDefinition {
  /** Whether it reads the events of the window, or the curve through them. */
  over: 'events' | 'curve';
  /** Whether text and enums have it too. */
  takesText?: boolean;
  unit: UnitRule;
  typeFor: (own: ValueType) => ValueType;
  compute: (block: SignalBlock, parameters: TakeParameters) => Vector;
}

const numbers = (type: ValueType, values: Float64Array): Vector => ({ form: 'numbers', type, values });

type Compute = (block: SignalBlock, parameters: TakeParameters) => Float64Array;

const giving = (type: ValueType, compute: Compute) => ({
  typeFor: () => type,
  compute: (block: SignalBlock, parameters: TakeParameters) => numbers(type, compute(block, parameters)),
});

const ownType = (own: ValueType) => own;

/** The events at positions that count from the block's first. */
const picked = ({ signal, first }: SignalBlock, events: Int32Array) =>
  eventsAt(
    signal,
    events.map((event) => (event < 0 ? -1 : first + event)),
  );

function extreme(block: SignalBlock, which: 'minimum' | 'maximum'): Vector {
  const { stream, property } = block.signal;
  const column = stream.series.columns[property.position]!;
  if (!column.boxed && property.type.family !== 'single') return numbers(property.type, block.tally()[which]);
  // Two 64-bit integers may be one double, so those are compared as they are stored.
  const { values } = block.events();
  const sizeOf = (event: number) => {
    const cell = column.get(block.first + event);
    return typeof cell === 'bigint' ? cell : values[event]!;
  };
  const isBetter = (event: number, best: number) =>
    which === 'minimum' ? sizeOf(event) < sizeOf(best) : sizeOf(event) > sizeOf(best);
  return picked(block, bestEvents(block.events(), isBetter));
}

/** A line between whole numbers has fractions. */
const curveType = (own: ValueType) => (own.family === 'integer' || own.family === 'decimal' ? DOUBLE : own);

function valueOnCurve(block: SignalBlock): Vector {
  const { type } = block.signal.property;
  const { values, events } = block.valuesAtIndexes();
  if (!isNumber(type)) return picked(block, events);
  return numbers(curveType(type), type.family === 'single' ? values.map(Math.fround) : values);
}

/** Lengths or areas in a unit of time. Null where the curve has no value in all the window. */
function overTime(block: SignalBlock, sums: Float64Array, seconds = SECONDS_IN_HOUR): Float64Array {
  const unit = block.axis().unitOfTime(seconds);
  const coverage = block.coverage();
  const results = new Float64Array(sums.length);
  for (let w = 0; w < results.length; w++) results[w] = coverage[w]! > 0 && isGood(sums[w]!) ? sums[w]! / unit : NaN;
  return results;
}

function timeAverages(block: SignalBlock): Float64Array {
  const { lengths, areas } = block.sums();
  const results = new Float64Array(areas.length);
  for (let w = 0; w < results.length; w++) results[w] = isGood(areas[w]!) ? areas[w]! / lengths[w]! : NaN;
  return results;
}

export const TAKES: Record<Take, TakeDefinition> = {
  Count: { over: 'events', takesText: true, unit: 'none', ...giving(COUNT, (block) => block.tally().count) },
  Sum: { over: 'events', unit: 'sum', ...giving(DOUBLE, (block) => block.tally().sum) },
  Average: { over: 'events', unit: 'level', ...giving(DOUBLE, (block) => block.tally().average) },
  Minimum: { over: 'events', unit: 'level', typeFor: ownType, compute: (block) => extreme(block, 'minimum') },
  Maximum: { over: 'events', unit: 'level', typeFor: ownType, compute: (block) => extreme(block, 'maximum') },
  First: {
    over: 'events',
    takesText: true,
    unit: 'level',
    typeFor: ownType,
    compute: (block) =>
      picked(
        block,
        bestEvents(block.events(), () => false),
      ),
  },
  Last: {
    over: 'events',
    takesText: true,
    unit: 'level',
    typeFor: ownType,
    compute: (block) =>
      picked(
        block,
        bestEvents(block.events(), () => true),
      ),
  },
  StandardDeviation: {
    over: 'events',
    unit: 'difference',
    ...giving(DOUBLE, (block) => standardDeviations(block.events())),
  },
  Median: { over: 'events', unit: 'level', ...giving(DOUBLE, (block) => percentiles(block.events(), 50)) },
  Percentile: {
    over: 'events',
    unit: 'level',
    ...giving(DOUBLE, (block, { percent }) => percentiles(block.events(), percent!)),
  },
  Direction: { over: 'events', unit: 'level', ...giving(DOUBLE, (block) => directions(block.events())) },

  Value: { over: 'curve', takesText: true, unit: 'level', typeFor: curveType, compute: valueOnCurve },
  Coverage: { over: 'curve', takesText: true, unit: 'share', ...giving(DOUBLE, (block) => block.coverage()) },
  Duration: {
    over: 'curve',
    takesText: true,
    unit: 'hours',
    ...giving(DOUBLE, (block) => overTime(block, block.sums().lengths)),
  },
  Integral: {
    over: 'curve',
    unit: 'integral',
    ...giving(DOUBLE, (block, { seconds }) => overTime(block, block.sums().areas, seconds)),
  },
  TimeAverage: { over: 'curve', unit: 'level', ...giving(DOUBLE, timeAverages) },
  Starts: { over: 'curve', takesText: true, unit: 'none', ...giving(COUNT, (block) => block.starts()) },
  Increase: {
    over: 'curve',
    unit: 'difference',
    ...giving(DOUBLE, (block, { rollover }) => block.increases(rollover)),
  },
};
