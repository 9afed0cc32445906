import type { Specification } from '../../model/rule';

const CLASSES = { Any: undefined, Letter: /[\p{L}\p{M}]/u, Digit: /\p{Nd}/u, Alphanumeric: /[\p{L}\p{M}\p{Nd}]/u };

const folded = (text: string) => Array.from(text, (character) => character.toUpperCase());

/** The piece that each specification takes, or how far matching got: the specification, and the place in the text. */
export type Split = { pieces: string[] } | { failed: number; offset: number };

/** For each position, the first one from there on that passes a test, or the end. */
function nextWhere(length: number, test: (at: number) => boolean): number[] {
  const next = new Array<number>(length + 1).fill(length);
  for (let at = length - 1; at >= 0; at--) next[at] = test(at) ? at : next[at + 1]!;
  return next;
}

/**
 * Splits a text by specifications, each taking the longest piece that lets the rest match. The ends that a
 * specification can reach from one start form an interval, and a start that has failed is jumped over from then on, so
 * the time is about linear in specifications times length.
 */
export function splitter(specifications: readonly Specification[]): (text: string) => Split {
  const values = specifications.map(({ Value }) => folded(Value ?? ''));
  const named = specifications.flatMap(({ Type, Value, RequiredDelimiters = [] }) =>
    Type === 'Delimiter' ? [Value ?? ''] : RequiredDelimiters,
  );
  const delimiters = [...new Set(named)]
    .filter(Boolean)
    .map(folded)
    .sort((a, b) => b.length - a.length);
  const required = specifications.map(({ RequiredDelimiters = [] }) =>
    RequiredDelimiters.map((one) => folded(one).join('')),
  );

  return (text) => {
    const characters = Array.from(text);
    const upper = characters.map((character) => character.toUpperCase());
    const { length } = characters;
    const holds = (wanted: string[], at: number) => wanted.every((character, i) => upper[at + i] === character);
    const delimiterAt = (at: number) => delimiters.find((delimiter) => holds(delimiter, at));
    const nextDelimiter = delimiters.length ? nextWhere(length, (at) => !!delimiterAt(at)) : undefined;
    const runs: Partial<Record<keyof typeof CLASSES, number[]>> = {};

    const endsOf = (s: number, start: number): [number, number] | undefined => {
      const { Type, CharacterType = 'Any', CharacterLength } = specifications[s]!;
      if (Type === 'Wildcard') return [start, length];
      if (Type !== 'Group')
        return holds(values[s]!, start) ? [start + values[s]!.length, start + values[s]!.length] : undefined;
      const allowed = CLASSES[CharacterType];
      const runEnd = (at: number) =>
        allowed ? (runs[CharacterType] ??= nextWhere(length, (i) => !allowed.test(characters[i]!)))[at]! : length;
      let at = start;
      for (const wanted of required[s]!) {
        const next = nextDelimiter?.[at] ?? length;
        const delimiter = delimiterAt(next);
        if (delimiter?.join('') !== wanted || runEnd(at) < next) return undefined;
        at = next + delimiter.length;
      }
      const stop = nextDelimiter?.[at] ?? length;
      const [least, most] = [
        Math.max(at, start + 1),
        Math.min(runEnd(at), stop + (delimiterAt(stop)?.length ?? 1) - 1),
      ];
      return CharacterLength
        ? [Math.max(least, start + CharacterLength), Math.min(most, start + CharacterLength)]
        : [least, most];
    };

    /** For each specification, a failed start points to a lower one that is still worth trying. */
    const jumps: (Map<number, number> | undefined)[] = [];
    const untried = (s: number, from: number) => {
      const jump = jumps[s];
      let at = from;
      while (jump?.has(at)) at = jump.get(at)!;
      for (let step = from, next; jump && step !== at; step = next) {
        next = jump.get(step)!;
        jump.set(step, at);
      }
      return at;
    };
    const ends: number[] = [];
    let furthest = { failed: 0, at: 0 };
    const match = (s: number, start: number): boolean => {
      if (start > furthest.at || (start === furthest.at && s > furthest.failed)) furthest = { failed: s, at: start };
      if (s === specifications.length && start === length) return true;
      const [least, most] = (s < specifications.length && endsOf(s, start)) || [0, -1];
      for (let end = untried(s + 1, most); end >= least; end = untried(s + 1, end)) {
        ends[s] = end;
        if (match(s + 1, end)) return true;
      }
      (jumps[s] ??= new Map()).set(start, start - 1);
      return false;
    };
    if (!match(0, 0)) return { failed: furthest.failed, offset: characters.slice(0, furthest.at).join('').length };
    return { pieces: specifications.map((_, s) => characters.slice(ends[s - 1] ?? 0, ends[s]).join('')) };
  };
}
