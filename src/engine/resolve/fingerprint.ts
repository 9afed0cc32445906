import { factText } from './groups';
import { Memo } from '../store/memo';
import type { Resolution } from './resolve';

/** FNV-1a. It tells changes apart; it keeps no secret. */
export function hash(parts: Iterable<string | number | undefined>): number {
  let state = 0x811c9dc5;
  for (const part of parts) {
    if (typeof part === 'string') {
      for (let i = 0; i < part.length; i++) state = Math.imul(state ^ part.charCodeAt(i), 0x01000193);
    }
    state = Math.imul(state ^ (typeof part === 'number' ? part : 0xffff), 0x01000193);
  }
  return state >>> 0;
}

const hashes = new Memo<object, number>(1);
const hashOf = (owner: object, parts: () => Iterable<string | number | undefined>) =>
  hashes.get(owner, null, () => hash(parts()));

/** Equal for two resolutions that lay out the same table. */
export const fingerprint = (resolution: Resolution): number =>
  hashOf(resolution, () => {
    const { view, found, groups, sets, mappings } = resolution;
    return [
      JSON.stringify([view.Queries, view.DataFieldSets, view.GroupingFields, view.Shape, view.IndexTypeCode]),
      ...found.map((query) => hashOf(query, () => query.eligible.map(({ id }) => id))),
      hashOf(groups, () => groups.values.flatMap((facts) => facts.map(factText))),
      ...groups.members.flatMap(({ starts, items }) => [hashOf(starts, () => starts), hashOf(items, () => items)]),
      ...sets.map(({ slots }) => hashOf(slots, () => slots.ofMembers)),
      hash(mappings.map(({ id }) => id)),
    ];
  });
