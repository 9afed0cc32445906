import type { Item } from '../items/item';
import type { Mapping } from './mappings';
import type { Resolution } from './resolve';
import type { Target } from './targets';

/** One group of a resolution: which item is in which slot, and so what each column shows there. */
export class GroupSlots {
  /** For each field set, its items by slot. */
  readonly bySet: Map<number, Item>[];

  constructor(
    private readonly resolution: Resolution,
    readonly group: number,
  ) {
    this.bySet = resolution.sets.map(({ members: { starts, items }, slots, found }) => {
      const bySlot = new Map<number, Item>();
      for (let m = starts[group]!; m < starts[group + 1]!; m++)
        bySlot.set(slots.ofMembers[m]!, found.eligible[items[m]!]!);
      return bySlot;
    });
  }

  item({ setIndex, slot }: Mapping): Item | undefined {
    return setIndex === undefined ? undefined : this.bySet[setIndex]!.get(slot!);
  }

  target(mapping: Mapping): Target | undefined {
    const { setIndex, fieldIndex } = mapping;
    if (fieldIndex === undefined) return undefined;
    if (setIndex === undefined) return this.resolution.groups.values[this.group]![fieldIndex];
    const item = this.item(mapping);
    return item && this.resolution.sets[setIndex]!.fields[fieldIndex]!.coverage.read(item);
  }
}
