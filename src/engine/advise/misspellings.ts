// Slips in a definition's own words: property names and the ids of its queries.
import { type Path, jsonPointer } from '../../model/fault';
import { type JsonObject, isList, isObject, member } from '../../model/json';
import { readLeniently } from '../../model/lenient';
import { fold, quoted, sameText } from '../../model/text';
import { type DataView, dataViewSchema } from '../../model/view';
import { checkDefinition } from '../definition/definition';
import { editDistance, nearest, onlyNearest } from '../../model/names';

const MOST_MENDED = 20;

export interface Misspelling {
  pointer: string;
  /** What mends it, as a part of a sentence. */
  edit: string;
  /** For a property, which no other check would report. */
  message?: string;
}

const ownerOf = (root: unknown, path: Path) =>
  path
    .slice(0, -1)
    .reduce(
      (at, step) => (isList(at) ? at[Number(step)] : isObject(at) ? member(at, String(step)) : undefined),
      root,
    ) as JsonObject;

/** A definition has few property names, all unlike, so a rough resemblance to one of them is enough. */
function meantProperty(name: string, known: readonly string[]): string | undefined {
  return onlyNearest(known, (other) => {
    if (Math.abs(other.length - name.length) > 2) return Infinity;
    const distance = editDistance(fold(name), fold(other));
    const isNear = distance <= Math.max(2, name.length * 0.4) && distance < Math.max(name.length, other.length);
    return isNear ? distance : Infinity;
  });
}

/** One fix mends all slips, since a definition with any left may be invalid. Its title starts with the one at hand. */
export function mendingTitle(first: Misspelling, all: readonly Misspelling[]): string {
  const edits = new Set([first, ...all].map(({ edit }) => edit));
  const title = [...edits].join(', and ');
  return title.charAt(0).toUpperCase() + title.slice(1);
}

/** The slips, and the definition without them if that is valid. Unknown names that resemble none are the service's own. */
export function misspellingsIn(input: unknown): { found: Misspelling[]; mended: DataView | undefined } {
  const copy: unknown = JSON.parse(JSON.stringify(input ?? null));
  const found: Misspelling[] = [];
  const nextSlip = () => {
    for (const { path, known } of readLeniently(dataViewSchema, copy).ignored.slice(0, MOST_MENDED)) {
      const [owner, name] = [ownerOf(copy, path), String(path.at(-1))];
      const unused = known.filter((other) => member(owner, other) === undefined);
      const meant = meantProperty(name, unused);
      if (meant && owner[name] !== null) return { path, owner, name, meant };
    }
    return undefined;
  };
  // Mending a name may uncover slips inside its value.
  for (let slip; found.length < MOST_MENDED && (slip = nextSlip());) {
    const { path, owner, name, meant } = slip;
    owner[meant] = owner[name];
    delete owner[name];
    found.push({
      pointer: jsonPointer(path),
      edit: `rename ${name} to ${meant}`,
      message: `${quoted(name)} is no property of a view, and is ignored. Was ${meant} meant?`,
    });
  }
  const { value: view, flaws } = readLeniently(dataViewSchema, copy);
  if (flaws.length) return { found, mended: undefined };
  const ids = view.Queries.map(({ Id }) => Id);
  view.DataFieldSets.slice(0, MOST_MENDED).forEach((set, s) => {
    const meant = ids.some((id) => sameText(id, set.QueryId))
      ? undefined
      : ids.length === 1
        ? ids[0]
        : nearest(set.QueryId, ids);
    if (meant === undefined) return;
    set.QueryId = meant;
    found.push({ pointer: `/DataFieldSets/${s}/QueryId`, edit: `use the query ${meant}` });
  });
  return { found, mended: found.length ? checkDefinition(view).view : undefined };
}
