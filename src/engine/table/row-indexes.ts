// Where rows lie. How their cells are computed is no concern here.
import { type Keys, type NumericKeys, sliceKeys } from '../store/keys';
import type { Series } from '../store/series';
import type { Range } from './range';
import type { Steps } from './steps';
import { storedIndexes } from './stored';

export interface RowIndexes {
  countIn(group: number): number;
  slice(group: number, from: number, to: number): Keys;
  /** Only where rows lie at even steps. Those reach past both ends of the range, as windows must. */
  readonly steps?: Steps;
}

export const NO_ROWS: RowIndexes = { countIn: () => 0, slice: () => ({ hi: [], lo: undefined, length: 0 }) };

/** The same steps in every group. */
export const atSteps = (steps: Steps, { countPerGroup }: Range): RowIndexes => ({
  steps,
  countIn: () => Math.min(steps.count, countPerGroup),
  slice: (_, from, to): NumericKeys => steps.slice(from, to),
});

/** A row wherever one of a group's series has an event. */
export function atStoredEvents(seriesIn: (group: number) => Iterable<Series>, range: Range): RowIndexes {
  const byGroup: Keys[] = [];
  const keysIn = (group: number) => {
    byGroup[group] ??= storedIndexes(new Set(seriesIn(group)), range.start, range.end, range.countPerGroup);
    return byGroup[group];
  };
  return {
    countIn: (group) => keysIn(group).length,
    slice: (group, from, to) => sliceKeys(keysIn(group), from, to),
  };
}
