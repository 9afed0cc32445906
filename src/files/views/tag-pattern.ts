// Finds the part of tag names that says which unit a tag belongs to: `U1` in `U1_FIC101.PV`.
import type { TagPattern } from '../../model/import';
import { addToList } from '../../model/multimap';
import { compareText, distinct, fold } from '../../model/text';

/** Splitting at it leaves parts and separators in turn. */
const SEPARATOR = /([_.:\-/\\\s]+)/;
/** The unit is one of the first parts, or the last. */
const POSITIONS = [0, 1, 2, 3, -1];
/** Of all tags, this share must belong to units. */
const LEAST_FITTING_SHARE = 0.6;
const EXAMPLE_COUNT = 3;

export interface SplitTag {
  unit: string;
  rest: string;
}

function splitAt(tag: string, position: number): SplitTag | undefined {
  const pieces = tag.split(SEPARATOR);
  const at = position < 0 ? pieces.length - 1 : position * 2;
  const unit = pieces[at];
  // The separator after the unit goes with it, or at the end the one before.
  const rest = pieces.toSpliced(Math.min(at, pieces.length - 2), 2).join('');
  return unit && rest && pieces.length > 1 ? { unit, rest } : undefined;
}

/** The tags that belong to a unit, split. A part is a unit when at least half of its tags recur under another. */
export function splitTags(tags: readonly string[], position: number): Map<string, SplitTag> {
  const byUnit = new Map<string, [string, SplitTag][]>();
  const restCounts = new Map<string, number>();
  for (const tag of tags) {
    const split = splitAt(tag, position);
    if (!split) continue;
    addToList(byUnit, fold(split.unit), [tag, split]);
    restCounts.set(fold(split.rest), (restCounts.get(fold(split.rest)) ?? 0) + 1);
  }
  const recurs = ([, { rest }]: [string, SplitTag]) => restCounts.get(fold(rest))! > 1;
  return new Map([...byUnit.values()].filter((own) => own.filter(recurs).length * 2 >= own.length).flat());
}

function patternAt(tags: readonly string[], Position: number) {
  const splits = [...splitTags(tags, Position)];
  const units = distinct(splits.map(([, { unit }]) => unit)).sort(compareText);
  const rests = distinct(splits.map(([, { rest }]) => rest));
  if (units.length < 2 || rests.length < 2 || splits.length < tags.length * LEAST_FITTING_SHARE) return [];
  const stems = new Set(units.map((unit) => fold(unit).replace(/\d+|^[A-Z]$/g, '#')));
  const pattern: TagPattern = {
    Position,
    Tag: splits[0]![0],
    Units: units.slice(0, EXAMPLE_COUNT),
    UnitCount: units.length,
    Rest: rests[0]!,
  };
  return [{ pattern, isNumbered: stems.size === 1 }];
}

/** Parts that are numbered alike are the likeliest units. Others do not count at the end of a name. */
export function findTagPattern(tags: readonly string[]): TagPattern | undefined {
  const found = POSITIONS.flatMap((position) => patternAt(tags, position));
  return (found.find(({ isNumbered }) => isNumbered) ?? found.find(({ pattern }) => pattern.Position >= 0))?.pattern;
}
