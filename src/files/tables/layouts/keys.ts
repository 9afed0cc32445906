// Finds the columns that say whose row it is.
import { type Table, nameOf } from '../cells/table';
import type { TimeColumn } from '../times/indexes';
import { NAMED, isCondition } from '../words/vocabulary';
import { type Partition, byColumn, byTime, crossed } from './partition';

const MAX_KEY_COLUMNS = 3;
const SAMPLED_ROWS = 30_000;
const GOLDEN_HASH = 0x9e3779b1;
/** Numbers jump with a key when they move this many times as far at its changes as from one of its rows to the next. */
const JUMP = 3;
const JUDGED_NUMBERS = 12;

function isRising({ times: { hi }, rows }: TimeColumn): boolean {
  for (let i = 1; i < rows.length; i++) if (hi[rows[i]!]! <= hi[rows[i - 1]!]!) return false;
  return true;
}

/** All rows of some of the times, so that the sample repeats its times just as the table does. */
function sampleByTime({ times: { hi }, rows }: TimeColumn): Int32Array {
  if (rows.length <= SAMPLED_ROWS) return rows;
  const limit = (2 ** 32 * SAMPLED_ROWS) / rows.length;
  const sample: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    const mixed = Math.imul((hi[rows[i]!]! * 1001) | 0, GOLDEN_HASH);
    if (Math.imul(mixed ^ (mixed >>> 15), GOLDEN_HASH) >>> 0 < limit) sample.push(rows[i]!);
  }
  return sample.length * 10 > SAMPLED_ROWS ? Int32Array.from(sample) : rows.subarray(0, SAMPLED_ROWS * 10);
}

/**
 * The columns that tell apart rows with the same time, scored on a sample. A few repeated times in a wide table have
 * none. `texts` and `numbers` are the candidates, the likeliest first.
 */
export function keysOfRepeats(
  table: Table,
  timeColumn: TimeColumn,
  texts: readonly number[],
  numbers: readonly number[],
): number[] {
  if (!(texts.length + numbers.length) || isRising(timeColumn)) return [];
  const rows = sampleByTime(timeColumn);
  const total = rows.length;
  const moments = byTime(timeColumn.times, rows);
  const repeats = total - moments.count;
  if (!repeats) return [];
  const partOf = (column: number) => ({ column, part: byColumn(table, column, rows) });
  const isWhole = (column: number) => rows.every((row) => Number.isInteger(table.values[column]!.numberAt(row)));
  // Numbers are keys only where they come round with each time, as a turbine's number does.
  const comesRound = ({ column, part: { count } }: ReturnType<typeof partOf>) =>
    count * 2 <= total && (NAMED.identifier.test(nameOf(table, column)) || count * moments.count <= total * 1.25);
  const usable = [
    ...texts
      .slice(0, 12)
      .map(partOf)
      .filter(({ part }) => part.count < total || moments.count === 1),
    ...numbers.filter(isWhole).slice(0, 8).map(partOf).filter(comesRound),
  ];
  const isText = (column: number) => Number(texts.includes(column));
  const keys: number[] = [];
  let told = moments;
  while (keys.length < MAX_KEY_COLUMNS && (total - told.count) * 10 > repeats) {
    const tries = usable.map(({ column, part }) => ({ column, size: part.count, result: crossed(told, part) }));
    const [best] = tries.sort(
      (a, b) => b.result.count - a.result.count || isText(b.column) - isText(a.column) || a.size - b.size,
    );
    if (!best || best.result.count === told.count) break;
    keys.push(best.column);
    told = best.result;
  }
  const resolved = told.count - moments.count;
  return resolved * 2 > repeats && (resolved * 4 > total || resolved >= 10) ? keys.sort((a, b) => a - b) : [];
}

/** How a column's changes go together with the time's steps back. */
function countTurns({ times: { hi }, rows }: TimeColumn, { of }: Partition) {
  let changes = 0;
  const atChange = { back: 0, on: 0 };
  const within = { back: 0, on: 0 };
  for (let i = 1; i < rows.length; i++) {
    const isChange = of[i] !== of[i - 1];
    const steps = isChange ? atChange : within;
    if (isChange) changes++;
    if (hi[rows[i]!]! < hi[rows[i - 1]!]!) steps.back++;
    else steps.on++;
  }
  const runsBackwards = within.back > within.on;
  return { changes, restarts: runsBackwards ? atChange.on : atChange.back, strays: Math.min(within.back, within.on) };
}

function jumpsWith({ values }: Table, column: number, rows: Int32Array, { of, count }: Partition): boolean {
  const latest = new Float64Array(count).fill(NaN);
  let across = 0;
  let along = 0;
  let previous = NaN;
  for (let i = 0; i < Math.min(rows.length, SAMPLED_ROWS); i++) {
    const number = values[column]!.numberAt(rows[i]!);
    const own = latest[of[i]!]!;
    if (of[i] !== of[i - 1] && !Number.isNaN(number + previous + own)) {
      across += Math.abs(number - previous);
      along += Math.abs(number - own);
    }
    latest[of[i]!] = number;
    previous = number;
  }
  return across > along * JUMP;
}

/**
 * A column whose values each have times of their own: the time starts again with each, or they take turns while the
 * numbers jump with them.
 */
export function keyOfOwnTimes(
  table: Table,
  timeColumn: TimeColumn,
  candidates: readonly number[],
  numbers: readonly number[],
): number | undefined {
  const { rows } = timeColumn;
  return candidates.slice(0, 8).find((column) => {
    const name = nameOf(table, column);
    const { cells } = table.values[column]!;
    if (cells.dictionary.size * 2 > rows.length) return false;
    const part = byColumn(table, column, rows);
    if (part.count < 2 || part.count * 2 > rows.length) return false;
    const { changes, restarts, strays } = countTurns(timeColumn, part);
    if (changes < part.count * 2 && restarts * 2 >= changes && strays * 100 <= rows.length) return true;
    const isOwner = NAMED.owner.test(name) && !NAMED.condition.test(name);
    const describes = NAMED.condition.test(name) || rows.subarray(0, 20).some((row) => isCondition(cells.textAt(row)));
    if (changes * (isOwner ? 4 : 2) < rows.length || part.count * 3 > rows.length || (describes && !isOwner))
      return false;
    const judged = numbers.filter((other) => other !== column).slice(0, JUDGED_NUMBERS);
    const jumping = judged.filter((other) => jumpsWith(table, other, rows, part));
    return isOwner || (jumping.length > 0 && jumping.length * 3 >= judged.length);
  });
}
