// Misspellings in a definition's own words: property names and the ids of its queries.
import { type Path, jsonPointer } from '../../model/fault';
import { type JsonObject, isList, isObject, member } from '../../model/json';
import { readLeniently } from '../../model/lenient';
import { fold, quoted, sameText } from '../../model/text';
import { type DataView, dataViewSchema } from '../../model/view';
import { checkDefinition } from '../definition/definition';
import { editDistance, nearest, onlyNearest } from '../../model/names';

const MAX_MENDED = 20;

interface Misspelling {
  pointer: string;
  /** What mends it, as a part of a sentence. */
  edit: string;
  /** For a property, which no other check would report. */
  message?: string;
}

/** The object that holds the property at a path. */
function ownerOf(root: unknown, path: Path): JsonObject {
  let value = root;
  for (const step of path.slice(0, -1)) {
    if (isList(value)) value = value[Number(step)];
    else value = isObject(value) ? member(value, String(step)) : undefined;
  }
  return value as JsonObject;
}

/** A definition has few property names, all unlike, so a rough resemblance to one of them is enough. */
function meantProperty(name: string, known: readonly string[]): string | undefined {
  return onlyNearest(known, (other) => {
    if (Math.abs(other.length - name.length) > 2) return Infinity;
    const distance = editDistance(fold(name), fold(other));
    const isNear = distance <= Math.max(2, name.length * 0.4) && distance < Math.max(name.length, other.length);
    return isNear ? distance : Infinity;
  });
}

/** One fix mends all misspellings, since a definition with any left may be invalid. Its title starts with `first`. */
export function mendingTitle(first: Misspelling, all: readonly Misspelling[]): string {
  const edits = new Set([first, ...all].map(({ edit }) => edit));
  const title = [...edits].join(', and ');
  return title.charAt(0).toUpperCase() + title.slice(1);
}

/** An unknown name that resembles no known one is passed over, as it may be a property that only the service has. */
function firstMisspeltProperty(definition: unknown) {
  for (const { path, known } of readLeniently(dataViewSchema, definition).ignored.slice(0, MAX_MENDED)) {
    const owner = ownerOf(definition, path);
    const name = String(path.at(-1));
    const unused = known.filter((other) => member(owner, other) === undefined);
    const meant = meantProperty(name, unused);
    if (meant && owner[name] !== null) return { path, owner, name, meant };
  }
  return undefined;
}

/** Renames properties in place. It takes one at a time, since mending a name may uncover more inside its value. */
function mendPropertyNames(definition: unknown): Misspelling[] {
  const found: Misspelling[] = [];
  while (found.length < MAX_MENDED) {
    const misspelt = firstMisspeltProperty(definition);
    if (!misspelt) break;
    const { path, owner, name, meant } = misspelt;
    owner[meant] = owner[name];
    delete owner[name];
    found.push({
      pointer: jsonPointer(path),
      edit: `rename ${name} to ${meant}`,
      message: `${quoted(name)} is no property of a view, and is ignored. Was ${meant} meant?`,
    });
  }
  return found;
}

/** Changes, in place, each `QueryId` that names no query to that of the only query, or else of the most similar. */
function mendQueryIds(view: DataView): Misspelling[] {
  const ids = view.Queries.map(({ Id }) => Id);
  const found: Misspelling[] = [];
  for (const [s, set] of view.DataFieldSets.slice(0, MAX_MENDED).entries()) {
    if (ids.some((id) => sameText(id, set.QueryId))) continue;
    const meant = ids.length === 1 ? ids[0] : nearest(set.QueryId, ids);
    if (meant === undefined) continue;
    set.QueryId = meant;
    found.push({ pointer: `/DataFieldSets/${s}/QueryId`, edit: `use the query ${meant}` });
  }
  return found;
}

/** The misspellings, and the definition without them if that is valid. */
export function misspellingsIn(input: unknown): { found: Misspelling[]; mended: DataView | undefined } {
  const copy: unknown = JSON.parse(JSON.stringify(input ?? null));
  const ofProperties = mendPropertyNames(copy);
  const { value: view, flaws } = readLeniently(dataViewSchema, copy);
  if (flaws.length) return { found: ofProperties, mended: undefined };
  const ofQueryIds = mendQueryIds(view);
  const found = [...ofProperties, ...ofQueryIds];
  return { found, mended: found.length ? checkDefinition(view).view : undefined };
}
