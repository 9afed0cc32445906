// Long work that pauses now and then, so that whoever drives it can let other requests in, or drop it.
import { Fault } from './fault';

/** Each `yield` is a pause. Work between two should take a few milliseconds. */
export type Paced<Result> = Generator<undefined, Result>;

const ITEMS_AT_A_TIME = 2048;

/** Runs the work without its pauses. */
export function atOnce<Result>(work: Paced<Result>): Result {
  let next = work.next();
  while (!next.done) next = work.next();
  return next.value;
}

/** The work's result, or the fault that it raises. */
export function* pacedOutcomeOf<Result>(work: Paced<Result>): Paced<Result | Fault> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

/** Gives `visit` stretches of the positions from 0 up to `count`, each with its end left out. */
export function* inStretches(count: number, visit: (from: number, to: number) => void): Paced<void> {
  for (let from = 0; from < count; from += ITEMS_AT_A_TIME) {
    if (from) yield;
    visit(from, Math.min(count, from + ITEMS_AT_A_TIME));
  }
}

export function* forEachPaced<Item>(items: Iterable<Item>, visit: (item: Item, position: number) => void): Paced<void> {
  let position = 0;
  for (const item of items) {
    visit(item, position);
    position++;
    if (position % ITEMS_AT_A_TIME === 0) yield;
  }
}

export function* mapPaced<Item, Made>(
  items: Iterable<Item>,
  make: (item: Item, position: number) => Made,
): Paced<Made[]> {
  const made: Made[] = [];
  yield* forEachPaced(items, (item, position) => made.push(make(item, position)));
  return made;
}

export const listPaced = <Item>(items: Iterable<Item>): Paced<Item[]> => mapPaced(items, (item) => item);

type Compare<Item> = (a: Item, b: Item) => number;

function* merged<Item>(first: readonly Item[], second: readonly Item[], compare: Compare<Item>): Paced<Item[]> {
  if (compare(first.at(-1)!, second[0]!) <= 0) return first.concat(second);
  const all: Item[] = [];
  let i = 0;
  let j = 0;
  yield* inStretches(first.length + second.length, (_, to) => {
    while (all.length < to) {
      const takesFirst = j === second.length || (i < first.length && compare(first[i]!, second[j]!) <= 0);
      all.push(takesFirst ? first[i++]! : second[j++]!);
    }
  });
  return all;
}

/** A sorted copy, in which equal items keep their order. */
export function* sortedPaced<Item>(items: readonly Item[], compare: Compare<Item>): Paced<Item[]> {
  if (items.length <= ITEMS_AT_A_TIME) return items.toSorted(compare);
  const half = items.length >> 1;
  const first = yield* sortedPaced(items.slice(0, half), compare);
  yield;
  const second = yield* sortedPaced(items.slice(half), compare);
  return yield* merged(first, second, compare);
}
