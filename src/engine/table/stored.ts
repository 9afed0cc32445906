import type { Signal } from '../resolve/targets';
import { type Key, type Keys, keyAt, lowerBound, sliceKeys, upperBound } from '../store/keys';
import type { Series } from '../store/series';
import type { Cell } from '../store/value-type';
import type { Vector } from './vector';

function compareAt(a: Keys, i: number, b: Keys, j: number): number {
  const x = a.hi[i]!;
  const y = b.hi[j]!;
  if (x < y) return -1;
  if (x > y) return 1;
  return (a.lo ? a.lo[i]! : 0) - (b.lo ? b.lo[j]! : 0);
}

function unionOfTwo(a: Keys, b: Keys): Keys {
  const most = a.length + b.length;
  const hi: Float64Array | (number | string)[] = a.hi instanceof Float64Array ? new Float64Array(most) : [];
  const lo = (a.lo ?? b.lo) && new Uint16Array(most);
  let length = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length; length++) {
    let comparison: number;
    if (i === a.length) comparison = 1;
    else if (j === b.length) comparison = -1;
    else comparison = compareAt(a, i, b, j);
    const from = comparison <= 0 ? a : b;
    const at = comparison <= 0 ? i : j;
    hi[length] = from.hi[at]!;
    if (lo && from.lo) lo[length] = from.lo[at]!;
    if (comparison <= 0) i++;
    if (comparison >= 0) j++;
  }
  return { hi, lo, length };
}

/** Merges each half and then the two results, as a merge sort does, so each index is moved log(streams) times. */
function union(lists: Keys[]): Keys {
  if (lists.length <= 1) return lists[0] ?? { hi: [], lo: undefined, length: 0 };
  const half = lists.length >> 1;
  return unionOfTwo(union(lists.slice(0, half)), union(lists.slice(half)));
}

/** Every index in the range at which one of the series has an event. It is a copy, so later writes leave it alone. */
export function storedIndexes(series: Iterable<Series>, start: Key, end: Key | undefined, limit: number): Keys {
  const windows = Array.from(series, ({ keys }) => {
    const from = lowerBound(keys, start);
    return sliceKeys(keys, from, Math.min(from + limit, end ? upperBound(keys, end) : keys.length));
  }).filter(({ length }) => length);
  const all = union(windows);
  const { hi, lo, length } = sliceKeys(all, 0, Math.min(limit, all.length));
  return { hi: hi instanceof Float64Array ? hi.slice() : hi, lo: lo?.slice(), length };
}

/** A property's stored values at the indexes, null where its stream has no event. */
export function storedValues({ stream: { series }, property, type }: Signal, indexes: Keys): Vector {
  const { keys } = series;
  const column = series.columns[property.position]!;
  const values = new Float64Array(indexes.length).fill(NaN);
  const cells = column.numbers ? undefined : new Array<Cell>(indexes.length).fill(null);
  let at = lowerBound(keys, keyAt(indexes, 0));
  for (let row = 0; row < indexes.length; row++) {
    while (at < keys.length && compareAt(keys, at, indexes, row) < 0) at++;
    if (at === keys.length || compareAt(keys, at, indexes, row) !== 0) continue;
    if (cells) cells[row] = column.get(at);
    else values[row] = column.numbers![at]!;
  }
  return cells ? { form: 'cells', type, cells } : { form: 'numbers', type, values };
}
