import { invalid } from '../../model/fault';
import { type Paced, forEachPaced, mapPaced, sortedPaced } from '../../model/paced';
import { compareFolded, fold, formatCount } from '../../model/text';
import type { Field } from '../../model/view';
import { type ConstantTarget, type Item, textOfConstant } from '../items/item';
import type { QueryResult } from './query-results';
import { constantReader } from './targets';

/** Items that lack grouping values join many groups, so that their number can reach items times groups. */
const MAX_MEMBERSHIPS = 10_000_000;
const MISSING = -1;

/**
 * For each group, positions in one query's eligible items: those of group g are from `starts[g]` to `starts[g + 1]`.
 */
export interface Members {
  starts: Int32Array;
  items: Int32Array;
}

export interface Groups {
  count: number;
  /** For each group, its value of each grouping field. */
  values: readonly (readonly (ConstantTarget | undefined)[])[];
  /** For each query. */
  members: readonly Members[];
}

/** A distinct combination of grouping values, each as its number in the field's dictionary. */
interface Tuple {
  codes: number[];
  values: (ConstantTarget | undefined)[];
  /** A `1` for each value that is present. */
  mask: string;
  /** The tuples that hold all of this one's values, itself included. */
  extensions: Tuple[];
  /** Its place among the groups, if it is one. */
  group: number;
}

/** A node in a tree with a level for each grouping field. Walking it finds an item's tuple without allocating. */
interface TrieNode {
  next?: Map<string | undefined, TrieNode>;
  tuple?: Tuple;
}

function* collectTuples(fields: readonly Field[], found: readonly QueryResult[]) {
  const dictionaries = fields.map(() => new Map<string, number>());
  const tuples = new Map<string, Tuple>();
  const newTuple = (given: (ConstantTarget | undefined)[]): Tuple => {
    const codes = given.map((value, f) => {
      const text = textOfConstant(value);
      const dictionary = dictionaries[f]!;
      if (text === undefined) return MISSING;
      if (!dictionary.has(text)) dictionary.set(text, dictionary.size);
      return dictionary.get(text)!;
    });
    const mask = codes.map((code) => (code === MISSING ? 0 : 1)).join('');
    const values = given.map((value, f) => (codes[f] === MISSING ? undefined : value));
    const tuple = { codes, values, mask, extensions: [], group: MISSING };
    tuples.set(codes.join(), tuple);
    return tuple;
  };
  const root: TrieNode = {};
  const ofItems: Tuple[][] = [];
  for (const query of found) {
    const readers = fields.map((field) => constantReader(field, query));
    const tupleOf = (item: Item) => {
      let node = root;
      for (const read of readers) {
        const text = textOfConstant(read(item));
        node.next ??= new Map();
        let child = node.next.get(text);
        if (!child) {
          child = { next: undefined, tuple: undefined };
          node.next.set(text, child);
        }
        node = child;
      }
      node.tuple ??= newTuple(readers.map((read) => read(item)));
      return node.tuple;
    };
    ofItems.push(yield* mapPaced(query.eligible, tupleOf));
  }
  return { dictionaries, tuples, ofItems };
}

const tooMany = () =>
  invalid(
    `Items that lack grouping values would join groups more than ${formatCount(MAX_MEMBERSHIPS)} times.`,
    'Group by fields that most items have, or narrow the queries.',
  );

/**
 * Fills in each tuple's `extensions`. Comparing all pairs would be too slow. So for each pattern of missing values that
 * occurs, we blank those values in the tuple, and look up whether the result is a tuple too.
 */
function* linkExtensions(tuples: Map<string, Tuple>): Paced<void> {
  const masks = [...new Set(yield* mapPaced(tuples.values(), ({ mask }) => mask))];
  const partsOf = new Map<string, string[]>();
  let lookups = 0;
  yield* forEachPaced(tuples.values(), (tuple) => {
    const { mask, codes } = tuple;
    if (!partsOf.has(mask)) {
      const isPart = (other: string) => other !== mask && codes.every((_, f) => other[f]! <= mask[f]!);
      partsOf.set(mask, masks.filter(isPart));
    }
    tuple.extensions.push(tuple);
    for (const part of partsOf.get(mask)!) {
      lookups++;
      if (lookups > MAX_MEMBERSHIPS) throw tooMany();
      const blanked = codes.map((code, f) => (part[f] === '1' ? code : MISSING));
      tuples.get(blanked.join())?.extensions.push(tuple);
    }
  });
}

/** For each code of a dictionary, its place in the order of the texts. */
function* ranksOf(dictionary: Map<string, number>): Paced<Int32Array> {
  const entries = yield* mapPaced(dictionary, ([text, code]) => ({ text, folded: fold(text), code }));
  const rank = new Int32Array(dictionary.size);
  yield* forEachPaced(yield* sortedPaced(entries, compareFolded), ({ code }, place) => (rank[code] = place));
  return rank;
}

function* sortedGroups(groups: readonly Tuple[], dictionaries: Map<string, number>[]): Paced<Tuple[]> {
  const ranks: Int32Array[] = [];
  for (const dictionary of dictionaries) ranks.push(yield* ranksOf(dictionary));
  return yield* sortedPaced(groups, (a, b) => {
    for (let f = 0; f < ranks.length; f++) {
      const rank = ranks[f]!;
      const order = (rank[a.codes[f]!] ?? rank.length) - (rank[b.codes[f]!] ?? rank.length);
      if (order) return order;
    }
    return 0;
  });
}

function* membersOf(ofItems: readonly Tuple[], groupCount: number): Paced<Members> {
  const starts = new Int32Array(groupCount + 1);
  let memberships = 0;
  yield* forEachPaced(ofItems, ({ extensions }) => {
    memberships += extensions.length;
    if (memberships > MAX_MEMBERSHIPS) throw tooMany();
    for (const { group } of extensions) starts[group + 1]!++;
  });
  for (let g = 0; g < groupCount; g++) starts[g + 1]! += starts[g]!;
  const next = starts.slice();
  const items = new Int32Array(memberships);
  yield* forEachPaced(ofItems, ({ extensions }, item) => {
    for (const { group } of extensions) items[next[group]!++] = item;
  });
  return { starts, items };
}

export function* formGroups(fields: readonly Field[], found: readonly QueryResult[]): Paced<Groups> {
  if (!fields.length) {
    const all = ({ eligible }: QueryResult) => ({
      starts: Int32Array.of(0, eligible.length),
      items: Int32Array.from(eligible, (_, i) => i),
    });
    return { count: 1, values: [[]], members: found.map(all) };
  }
  const { dictionaries, tuples, ofItems } = yield* collectTuples(fields, found);
  yield* linkExtensions(tuples);
  // A tuple is a group if no other tuple has all of its values and more.
  const unsorted = [...tuples.values()].filter(({ extensions }) => extensions.length === 1);
  const groups = yield* sortedGroups(unsorted, dictionaries);
  yield* forEachPaced(groups, (tuple, place) => (tuple.group = place));
  const isGroup = ({ group }: Tuple) => group !== MISSING;
  yield* forEachPaced(tuples.values(), (tuple) => (tuple.extensions = tuple.extensions.filter(isGroup)));
  const members: Members[] = [];
  for (const ofQuery of ofItems) members.push(yield* membersOf(ofQuery, groups.length));
  return { count: groups.length, values: groups.map(({ values }) => values), members };
}

/** A group's values in a row, as the chart and messages name it. It is empty in a view without groups. */
export const nameOfGroup = ({ values }: Groups, group: number): string =>
  values[group]!.map((value) => textOfConstant(value) ?? '–').join(' ');
