// Works out a `While` over a stretch of one group.
import { evaluate } from '../formula/evaluate';
import { type Numbers, isTrue, numberAt } from '../formula/operands';
import type { Mapping } from '../resolve/mappings';
import { type Signal, type Target, isSignal } from '../resolve/targets';
import { type Key, type Keys, lowerBound, upperBound } from '../store/keys';
import { storedIndexes } from '../table/stored';
import { NULLS, type Vector, constantText } from '../table/vector';
import type { Condition } from '../takes/condition';
import { type Judging, eventsAt, goodValues, isGood } from '../takes/good-events';
import { latestAt } from '../takes/windows';
import { formulaTypeOf, operandOf } from './formula-inputs';
import type { BoundCondition } from './planned-column';

const NO_KEYS: Keys = { hi: new Float64Array(0), lo: undefined, length: 0 };

interface Stretch {
  start: Key;
  end: Key;
}

/** A signal's latest event before the stretch, and then at each of the changes. It is null where that event is bad. */
function latestValues(signal: Signal, judging: Judging, { start, end }: Stretch, changes: Keys): Vector {
  const { keys } = signal.stream.series;
  const before = lowerBound(keys, start) - 1;
  const first = Math.max(0, before);
  const values = goodValues(signal, judging, first, upperBound(keys, end));
  const latest = new Int32Array(changes.length + 1);
  latest[0] = before;
  latest.set(latestAt(keys, changes), 1);
  return eventsAt(
    signal,
    latest.map((event) => (event >= 0 && isGood(values[event - first]!) ? event : -1)),
  );
}

/** Only `badQuality` judges the events here: a condition reads its columns as they are, whatever range is valid. */
export function conditionOver(
  { formula, inputs }: BoundCondition,
  stretch: Stretch,
  targetOf: (mapping: Mapping) => Target | undefined,
  { badQuality }: Judging,
): Condition {
  const targets = new Map(inputs.map((mapping) => [mapping, targetOf(mapping)]));
  const series = new Set([...targets.values()].filter(isSignal).map(({ stream }) => stream.series));
  const changes = storedIndexes(series, stretch.start, stretch.end, Infinity);
  const keys = changes.length ? changes : NO_KEYS;
  const vectorOf = (mapping: Mapping): Vector => {
    const target = targets.get(mapping);
    if (!target) return NULLS;
    if (mapping.kind === 'FieldUom') return constantText(target.unit?.abbreviation);
    if (isSignal(target)) return latestValues(target, { badQuality }, stretch, keys);
    return { form: 'constant', type: target.type, cell: target.value };
  };
  const length = keys.length + 1;
  const rows = { operandOf: (mapping: Mapping) => operandOf(vectorOf(mapping), length, formulaTypeOf(mapping)) };
  const results = evaluate(formula, rows) as Numbers;
  const states = new Float64Array(length).map((_, i) => {
    const result = numberAt(results, i);
    return Number.isNaN(result) ? NaN : Number(isTrue(result));
  });
  return { keys, states };
}
