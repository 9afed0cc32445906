import { type Paced, inStretches, mapPaced } from '../../model/paced';
import type { Unit } from '../units/units';
import type { ValueType } from '../store/value-type';
import type { Members } from './groups';
import type { QueryResult } from './query-results';
import type { Slots } from './slots';
import type { Target, TargetReader } from './targets';

/** What the filled data mappings of one column have in common. */
export class ColumnTraits {
  filled = 0;
  /** Distinct by code, in order of appearance. */
  readonly types: ValueType[] = [];
  readonly units: (Unit | undefined)[] = [];
  /** Unset when they differ. */
  namespaceId: string | undefined;
  isQuality = false;

  add(target: Target, namespaceId?: string): void {
    const { type, unit } = target;
    if (!this.types.some(({ code }) => code === type.code)) this.types.push(type);
    if (!this.units.some((known) => known?.id === unit?.id)) this.units.push(unit);
    if (this.filled === 0) this.namespaceId = namespaceId;
    else if (this.namespaceId !== namespaceId) this.namespaceId = undefined;
    this.filled++;
    if ('property' in target && target.property.isQuality) this.isQuality = true;
  }

  get unit(): Unit | undefined {
    return this.units.length === 1 ? this.units[0] : undefined;
  }
}

/** Which items, slots and groups a data field has values for. One pass finds it, so no data mapping has to be kept. */
export interface Coverage {
  read: TargetReader;
  bySlot: readonly ColumnTraits[];
  /** For each eligible item, whether the field finds something on it. */
  reached: Uint8Array;
  unmappedGroups: number;
}

export function* cover(
  read: TargetReader,
  { eligible }: QueryResult,
  { starts, items }: Members,
  slots: Slots,
): Paced<Coverage> {
  const bySlot = yield* mapPaced(slots.values, () => new ColumnTraits());
  const reached = new Uint8Array(eligible.length);
  let unmappedGroups = starts.length - 1;
  let group = 0;
  let lastMapped = -1;
  yield* inStretches(items.length, (from, to) => {
    for (let m = from; m < to; m++) {
      while (m >= starts[group + 1]!) group++;
      const item = eligible[items[m]!]!;
      const target = read(item);
      if (!target) continue;
      bySlot[slots.ofMembers[m]!]!.add(target, item.namespaceId);
      reached[items[m]!] = 1;
      if (group !== lastMapped) unmappedGroups--;
      lastMapped = group;
    }
  });
  return { read, bySlot, reached, unmappedGroups };
}
