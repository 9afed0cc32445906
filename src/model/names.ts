// How names resemble each other. Advice that rests on a resemblance is given only where it leaves one choice.
import { fold } from './text';

/** A run of digits, a word in capitals, or a word with at most one leading capital. */
const WORD = /\p{N}+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+/gu;
/** `Temp` may stand for `Temperature`, but `In` and `Out` begin too many words. */
const SHORTEST_ABBREVIATION = 4;
/** A shorter name with two slips in it is as likely to be another word. */
const SHORTEST_WITH_TWO_SLIPS = 8;
/** Longer texts are not names, and would make comparing slow. */
const LONGEST_NAME = 100;

/** `AmbientTemp_2` has the words AMBIENT, TEMP and 2. */
export const wordsOf = (name: string): string[] => (name.match(WORD) ?? []).map(fold);

const numbersIn = (name: string) => (name.match(/\p{N}+/gu) ?? []).join(' ');

const abbreviates = (short: string, long: string) =>
  short.length >= SHORTEST_ABBREVIATION && long.startsWith(short) && !numbersIn(short);

const sameWord = (a: string, b: string) => a === b || abbreviates(a, b) || abbreviates(b, a);

/** Whether all words of `part` stand in `whole`, in the same order. */
export function isPartOf(part: readonly string[], whole: readonly string[]): boolean {
  let matched = 0;
  for (const word of whole) {
    if (matched < part.length && sameWord(part[matched]!, word)) matched++;
  }
  return part.length > 0 && matched === part.length;
}

/** How many characters must be added, dropped, replaced or swapped with a neighbour to turn one text into the other. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, replaced, swapped));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** Where two texts begin to differ, and how long the differing stretch is in the longer one. */
function differenceOf(a: string, b: string): { start: number; length: number } {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let tail = 0;
  while (start + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return { start, length: Math.max(a.length, b.length) - start - tail };
}

function wordAt(words: readonly string[], position: number): string {
  let end = 0;
  for (const word of words) {
    end += word.length;
    if (position < end) return word;
  }
  return '';
}

/** The number of typing slips between two names, or infinity where the difference may well be meant. */
function slipsBetween(typed: readonly string[], candidate: readonly string[]): number {
  const a = typed.join('');
  const b = candidate.join('');
  if (!a || Math.abs(a.length - b.length) > 2) return Infinity;
  const slips = editDistance(a, b);
  const { start, length } = differenceOf(a, b);
  if (slips === 0) return 0;
  // One letter tells PhaseA from PhaseB.
  if (slips === 1 && a.length === b.length && length === 1 && wordAt(candidate, start).length <= 2) return Infinity;
  if (slips === 1) return 1;
  // Two letters side by side tell Min from Max, and Active from Reactive.
  return slips === 2 && length > 2 && a.length >= SHORTEST_WITH_TWO_SLIPS ? 2 : Infinity;
}

/** The candidate at the least finite distance, unless another is just as near. Case does not tell two apart. */
export function onlyNearest(candidates: Iterable<string>, distanceTo: (name: string) => number): string | undefined {
  let least = Infinity;
  const nearest = new Map<string, string>();
  for (const candidate of candidates) {
    const distance = distanceTo(candidate);
    if (distance === Infinity || distance > least) continue;
    if (distance < least) nearest.clear();
    least = distance;
    if (!nearest.has(fold(candidate))) nearest.set(fold(candidate), candidate);
  }
  return nearest.size === 1 ? [...nearest.values()][0] : undefined;
}

/** The one candidate that a text is a misspelling of, or else a part of. Another number makes another name. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const folded = fold(text);
  const numbers = numbersIn(text);
  const typed = wordsOf(text);
  return onlyNearest(candidates, (candidate) => {
    if (candidate.length > LONGEST_NAME || numbersIn(candidate) !== numbers) return Infinity;
    if (fold(candidate) === folded) return -1;
    const words = wordsOf(candidate);
    return Math.min(slipsBetween(typed, words), isPartOf(typed, words) ? 3 : Infinity);
  });
}
