// Numbers rows by what they have in common.
import { fold } from '../../../model/text';
import { FORM } from '../cells/forms';
import type { Table } from '../cells/table';
import type { Times } from '../times/times';

export interface Partition {
  /** For each of the rows, the number of its part. */
  of: Int32Array;
  count: number;
}

function partitionBy(length: number, keyOf: (i: number) => number): Partition {
  // A map holds 2^24 entries at most, so each one takes a share of the keys.
  const maps = Array.from({ length: Math.ceil(length / 8_000_000) }, () => new Map<number, number>());
  const of = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    const key = keyOf(i);
    const map = maps[maps.length > 1 ? Math.floor(Math.abs(key || 0) % 1_000_003) % maps.length : 0]!;
    const known = map.get(key);
    if (known === undefined) map.set(key, count);
    of[i] = known ?? count++;
  }
  return { of, count };
}

export const crossed = (a: Partition, b: Partition): Partition =>
  partitionBy(a.of.length, (i) => a.of[i]! * b.count + b.of[i]!);

/** Text matches in any case, as the ids made from it do. */
export function byColumn({ values }: Table, column: number, rows: Int32Array): Partition {
  const { cells } = values[column]!;
  const { forms, codes, numbers } = cells;
  const parts = new Map<string, number>();
  const ofWords = new Int32Array(cells.dictionary.size).fill(-1);
  const ofNumbers = new Map<number, number>();
  const lookUp = (row: number) => {
    const text = fold(cells.textAt(row));
    if (!parts.has(text)) parts.set(text, parts.size);
    return parts.get(text)!;
  };
  const of = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    if (forms[row] === FORM.word) {
      if (ofWords[codes[row]!]! < 0) ofWords[codes[row]!] = lookUp(row);
      of[i] = ofWords[codes[row]!]!;
    } else if (forms[row] === FORM.whole) {
      if (!ofNumbers.has(numbers[row]!)) ofNumbers.set(numbers[row]!, lookUp(row));
      of[i] = ofNumbers.get(numbers[row]!)!;
    } else of[i] = lookUp(row);
  }
  return { of, count: parts.size };
}

export const byColumns = (table: Table, columns: readonly number[], rows: Int32Array): Partition =>
  columns.map((column) => byColumn(table, column, rows)).reduce(crossed);

export function byTime({ hi, lo }: Times, rows: Int32Array): Partition {
  const byMs = partitionBy(rows.length, (i) => hi[rows[i]!]!);
  return lo
    ? crossed(
        byMs,
        partitionBy(rows.length, (i) => lo[rows[i]!]!),
      )
    : byMs;
}

/** Whether all rows of each part of `outer` lie in one part of `inner`. */
export function determines(outer: Partition, inner: Partition): boolean {
  const seen = new Int32Array(outer.count).fill(-1);
  for (let i = 0; i < outer.of.length; i++) {
    const part = outer.of[i]!;
    if (seen[part]! >= 0 && seen[part] !== inner.of[i]) return false;
    seen[part] = inner.of[i]!;
  }
  return true;
}

/** The rows of each part, in their order. */
export function splitRows({ of, count }: Partition, rows: Int32Array): Int32Array[] {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < of.length; i++) starts[of[i]! + 1]!++;
  for (let part = 0; part < count; part++) starts[part + 1]! += starts[part]!;
  const sorted = new Int32Array(rows.length);
  const next = starts.slice();
  for (let i = 0; i < of.length; i++) sorted[next[of[i]!]!++] = rows[i]!;
  return Array.from({ length: count }, (_, part) => sorted.subarray(starts[part], starts[part + 1]));
}
