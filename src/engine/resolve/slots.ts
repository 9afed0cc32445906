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

function identifiedSlots(field: Field, found: QueryResult, { starts, items }: Members): Slots {
  const read = constantReader(field, found);
  const byValue = new Map<string, { value: string; slots: number[]; group: number; taken: number }>();
  const ofItems = found.eligible.map((item) => {
    const value = textOfConstant(read(item)) ?? '';
    if (!byValue.has(value)) byValue.set(value, { value, slots: [], group: -1, taken: 0 });
    return byValue.get(value)!;
  });
  const values: string[] = [];
  const ofMembers = new Int32Array(items.length);
  for (let group = 0; group < starts.length - 1; group++) {
    for (let m = starts[group]!; m < starts[group + 1]!; m++) {
      const entry = ofItems[items[m]!]!;
      if (entry.group !== group) entry.taken = 0;
      entry.group = group;
      ofMembers[m] = entry.slots[entry.taken++] ??= values.push(entry.value) - 1;
    }
  }
  return { values, ofMembers, ambiguous: values.length > byValue.size };
}

export function assignSlots(identifying: Field | undefined, found: QueryResult, members: Members): Slots {
  if (identifying) return identifiedSlots(identifying, found, members);
  const { starts, items } = members;
  const ambiguous = starts.some((start, g) => g > 0 && start - starts[g - 1]! > 1);
  if (!ambiguous) return { values: items.length ? [''] : [], ofMembers: new Int32Array(items.length), ambiguous };
  const ofItems = new Array<number | undefined>(found.eligible.length);
  const values: string[] = [];
  return { values, ofMembers: items.map((item) => (ofItems[item] ??= values.push('') - 1)), ambiguous };
}
