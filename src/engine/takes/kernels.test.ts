import { array, assert, constantFrom, integer, oneof, property, tuple } from 'fast-check';
import { expect, test } from 'vitest';
import { sumCurve } from './curve';
import { tally } from './plain';
import { eventBounds } from './windows';

function runningTotals(steps: readonly number[]): Float64Array {
  let total = 0;
  return Float64Array.from(steps, (step) => (total += step));
}

const rising = (longestStep: number, most: number) =>
  array(integer({ min: 1, max: longestStep }), { minLength: 2, maxLength: most, size: 'max' }).map(runningTotals);
const keysOf = (hi: Float64Array) => ({ hi, lo: undefined, length: hi.length });

test('an edge is bounded by the events before it, however uneven the windows are', () => {
  assert(
    property(rising(3, 500), rising(80, 30), constantFrom('Start', 'End'), (times, edges, stamp) => {
      const bounds = eventBounds(keysOf(times), { edges: keysOf(edges), stamp, holdsOuterEdge: false });
      const before = (edge: number) => times.filter((time) => (stamp === 'End' ? time <= edge : time < edge)).length;
      expect([...bounds]).toEqual(Array.from(edges, before));
    }),
  );
});

test('a tally passes over bad events, and is null for a window without a good one', () => {
  const values = Float64Array.of(2, 1, 3, NaN, 5, 4, Infinity, 6, NaN, 7);
  const { count, average, minimum, maximum } = tally({ values, bounds: Int32Array.of(0, 3, 5, 8, 8, 9, 10) });
  expect([...count]).toEqual([3, 1, 2, 0, 0, 1]);
  expect([...average]).toEqual([2, 5, 5, NaN, NaN, 7]);
  expect([...minimum]).toEqual([1, 5, 4, NaN, NaN, 7]);
  expect([...maximum]).toEqual([3, 5, 6, NaN, NaN, 7]);
});

test('the area under lines in a window is the sum of the areas in its parts', () => {
  const value = oneof({ arbitrary: integer({ min: -9, max: 9 }), weight: 5 }, constantFrom(NaN));
  const events = array(tuple(integer({ min: 1, max: 6 }), value), { size: 'max', maxLength: 60 });
  assert(
    property(events, rising(40, 8), integer({ min: 0, max: 300 }), (pairs, edges, end) => {
      const places = runningTotals(pairs.map(([step]) => step));
      const values = Float64Array.from(pairs, ([, height]) => height);
      const curve = { places, values, between: 'Line', maxGap: 4, reach: 4, end } as const;
      const whole = sumCurve(curve, edges);
      const parts = sumCurve(curve, Float64Array.from(Array(edges.at(-1)! + 1).keys()));
      for (const sum of ['lengths', 'areas'] as const) {
        whole[sum].forEach((result, w) => {
          const ofParts = parts[sum].subarray(edges[w], edges[w + 1]).reduce((total, part) => total + part, 0);
          expect(result).toBeCloseTo(ofParts, 9);
        });
      }
    }),
  );
});
