import type { Specification } from '../../model/rule';

const CLASSES = { Any: undefined, Letter: /[\p{L}\p{M}]/u, Digit: /\p{Nd}/u, Alphanumeric: /[\p{L}\p{M}\p{Nd}]/u };

const folded = (text: string) => Array.from(text, (character) => character.toUpperCase());

/** The piece that each specification takes, or how far matching got: the specification, and the place in the text. */
type Split = { pieces: string[] } | { failed: number; offset: number };

/** For each position, the first one from there on that passes a test, or the end. */
function nextWhere(length: number, test: (at: number) => boolean): number[] {
  const next = new Array<number>(length + 1).fill(length);
  for (let at = length - 1; at >= 0; at--) next[at] = test(at) ? at : next[at + 1]!;
  return next;
}

/** Specifications with their texts as arrays of upper-case characters. */
interface CompiledSpecifications {
  specifications: readonly Specification[];
  /** For each specification, its `Value`. */
  values: string[][];
  /** Every delimiter that any specification names, the longest first. */
  delimiters: string[][];
  /** For each specification, its `RequiredDelimiters`. */
  required: string[][];
}

function compile(specifications: readonly Specification[]): CompiledSpecifications {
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
  return { specifications, values, delimiters, required };
}

/** The first and the last position at which a piece may end. It may end anywhere between them. */
type EndRange = readonly [least: number, most: number];
const NO_END: EndRange = [0, -1];

/** The search for one text's pieces. `s` is always the position of a specification, and the rest count characters. */
class SplitSearch {
  private readonly characters: string[];
  private readonly upperCase: string[];
  private readonly nextDelimiter: number[] | undefined;
  /** For each character type and position, where the run of such characters ends. */
  private readonly runEnds: Partial<Record<keyof typeof CLASSES, number[]>> = {};
  /** For each specification, the starts that have failed. Each points to a lower start that may still work. */
  private readonly failedStarts: (Map<number, number> | undefined)[] = [];
  /** For each specification, where its piece ends. */
  private readonly ends: number[] = [];
  private furthest = { s: 0, start: 0 };

  constructor(
    private readonly compiled: CompiledSpecifications,
    text: string,
  ) {
    this.characters = Array.from(text);
    this.upperCase = this.characters.map((character) => character.toUpperCase());
    const hasDelimiters = compiled.delimiters.length > 0;
    this.nextDelimiter = hasDelimiters ? nextWhere(this.characters.length, (at) => !!this.delimiterAt(at)) : undefined;
  }

  run(): Split {
    const { characters, ends } = this;
    if (!this.matchFrom(0, 0)) {
      return { failed: this.furthest.s, offset: characters.slice(0, this.furthest.start).join('').length };
    }
    return { pieces: this.compiled.specifications.map((_, s) => characters.slice(ends[s - 1] ?? 0, ends[s]).join('')) };
  }

  /** Whether the specifications from `s` on match the text from `start` to its end. */
  private matchFrom(s: number, start: number): boolean {
    const { furthest } = this;
    if (start > furthest.start || (start === furthest.start && s > furthest.s)) this.furthest = { s, start };
    const isPastLast = s === this.compiled.specifications.length;
    if (isPastLast && start === this.characters.length) return true;
    const [least, most] = isPastLast ? NO_END : this.endRange(s, start);
    for (let end = this.untriedStart(s + 1, most); end >= least; end = this.untriedStart(s + 1, end)) {
      this.ends[s] = end;
      if (this.matchFrom(s + 1, end)) return true;
    }
    this.failedStarts[s] ??= new Map();
    this.failedStarts[s].set(start, start - 1);
    return false;
  }

  /** The highest start up to `from` that has not failed for a specification. */
  private untriedStart(s: number, from: number): number {
    const failed = this.failedStarts[s];
    if (!failed) return from;
    let untried = from;
    while (failed.has(untried)) untried = failed.get(untried)!;
    // Point each start that we passed straight at the result, so that the next search takes one step.
    let passed = from;
    while (passed !== untried) {
      const next = failed.get(passed)!;
      failed.set(passed, untried);
      passed = next;
    }
    return untried;
  }

  private endRange(s: number, start: number): EndRange {
    const { Type } = this.compiled.specifications[s]!;
    if (Type === 'Wildcard') return [start, this.characters.length];
    if (Type === 'Group') return this.groupEndRange(s, start);
    const value = this.compiled.values[s]!;
    return this.holdsAt(value, start) ? [start + value.length, start + value.length] : NO_END;
  }

  /** A group holds its required delimiters in order, and no other delimiter in full. */
  private groupEndRange(s: number, start: number): EndRange {
    const { CharacterType = 'Any', CharacterLength } = this.compiled.specifications[s]!;
    const { length } = this.characters;
    let at = start;
    for (const wanted of this.compiled.required[s]!) {
      const next = this.nextDelimiter?.[at] ?? length;
      const delimiter = this.delimiterAt(next);
      if (delimiter?.join('') !== wanted || this.runEnd(CharacterType, at) < next) return NO_END;
      at = next + delimiter.length;
    }
    const stop = this.nextDelimiter?.[at] ?? length;
    const least = Math.max(at, start + 1);
    const most = Math.min(this.runEnd(CharacterType, at), stop + (this.delimiterAt(stop)?.length ?? 1) - 1);
    if (!CharacterLength) return [least, most];
    return [Math.max(least, start + CharacterLength), Math.min(most, start + CharacterLength)];
  }

  private runEnd(type: keyof typeof CLASSES, at: number): number {
    const { characters } = this;
    const allowed = CLASSES[type];
    if (!allowed) return characters.length;
    this.runEnds[type] ??= nextWhere(characters.length, (i) => !allowed.test(characters[i]!));
    return this.runEnds[type][at]!;
  }

  private delimiterAt(at: number): string[] | undefined {
    return this.compiled.delimiters.find((delimiter) => this.holdsAt(delimiter, at));
  }

  private holdsAt(wanted: readonly string[], at: number): boolean {
    return wanted.every((character, i) => this.upperCase[at + i] === character);
  }
}

/**
 * Splits a text by specifications, each taking the longest piece that lets the rest match. A start that has failed for
 * a specification is never tried again, so the time is about linear in specifications times length.
 */
export function splitter(specifications: readonly Specification[]): (text: string) => Split {
  const compiled = compile(specifications);
  return (text) => new SplitSearch(compiled, text).run();
}
