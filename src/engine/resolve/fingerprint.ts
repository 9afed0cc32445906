import { hash } from '../../model/hash';
import { textOfConstant } from '../items/item';
import { Memo } from '../store/memo';
import type { Resolution } from './resolve';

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
      hashOf(groups, () => groups.values.flatMap((values) => values.map(textOfConstant))),
      ...groups.members.flatMap(({ starts, items }) => [hashOf(starts, () => starts), hashOf(items, () => items)]),
      ...sets.map(({ slots }) => hashOf(slots, () => slots.ofMembers)),
      hash(mappings.map(({ id }) => id)),
    ];
  });
