import { type Paced, inStretches, mapPaced } from '../../model/paced';
import type { Field } from '../../model/view';
import { textOfConstant } from '../items/item';
import { type Members } from './groups';
import type { QueryResult } from './query-results';
import { constantReader } from './targets';

/** The places for a field set's items in each group. */
export interface Slots {
  /** For each slot, its identifying value. */
  values: readonly string[];
  /** The slot of each entry of `Members.items`. */
  ofMembers: Int32Array;
  /** Whether some group holds several items that nothing tells apart. */
  ambiguous: boolean;
}

/** The slots of one identifying value. It has several if one group has several items with that value. */
interface ValueSlots {
  value: string;
  slots: number[];
  /** The group that last used these slots, and how many of them it has taken. */
  group: number;
  taken: number;
}

function* identifiedSlots(field: Field, found: QueryResult, { starts, items }: Members): Paced<Slots> {
  const read = constantReader(field, found);
  const byValue = new Map<string, ValueSlots>();
  const ofItems = yield* mapPaced(found.eligible, (item) => {
    const value = textOfConstant(read(item)) ?? '';
    if (!byValue.has(value)) byValue.set(value, { value, slots: [], group: -1, taken: 0 });
    return byValue.get(value)!;
  });
  const values: string[] = [];
  const ofMembers = new Int32Array(items.length);
  let group = 0;
  yield* inStretches(items.length, (from, to) => {
    for (let m = from; m < to; m++) {
      while (m >= starts[group + 1]!) group++;
      const entry = ofItems[items[m]!]!;
      if (entry.group !== group) entry.taken = 0;
      entry.group = group;
      if (entry.taken === entry.slots.length) {
        entry.slots.push(values.length);
        values.push(entry.value);
      }
      ofMembers[m] = entry.slots[entry.taken]!;
      entry.taken++;
    }
  });
  return { values, ofMembers, ambiguous: values.length > byValue.size };
}

/** For groups with several items and no identifying field. Each item gets a slot of its own. */
function slotForEachItem(found: QueryResult, { items }: Members): Slots {
  const slotOfItem = new Array<number | undefined>(found.eligible.length);
  const values: string[] = [];
  const ofMembers = items.map((item) => {
    if (slotOfItem[item] === undefined) {
      slotOfItem[item] = values.length;
      values.push('');
    }
    return slotOfItem[item];
  });
  return { values, ofMembers, ambiguous: true };
}

export function* assignSlots(identifying: Field | undefined, found: QueryResult, members: Members): Paced<Slots> {
  if (identifying) return yield* identifiedSlots(identifying, found, members);
  const { starts, items } = members;
  const someGroupHasSeveral = starts.some((start, g) => g > 0 && start - starts[g - 1]! > 1);
  if (someGroupHasSeveral) return slotForEachItem(found, members);
  return { values: items.length ? [''] : [], ofMembers: new Int32Array(items.length), ambiguous: false };
}
