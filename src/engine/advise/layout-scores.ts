// How good a resolved layout is, and which layouts are worth offering.
import type { Resolution } from '../resolve/resolve';
import { mixesUnits } from './unit-columns';

const MAX_SUGGESTED = 5;

/** The share of data mappings that are filled. */
export function filledShare({ sets, groups }: Resolution): number {
  let filled = 0;
  let all = 0;
  for (const { fields } of sets) {
    for (const { coverage } of fields) {
      for (const column of coverage.bySlot) filled += column.filled;
      all += coverage.bySlot.length * groups.count;
    }
  }
  return all ? filled / all : 1;
}

const columnsOf = ({ sets }: Resolution) =>
  sets.flatMap(({ fields }) => fields.flatMap(({ coverage }) => coverage.bySlot));

/** The layouts to offer, from a list with the best first. Those that mix units are offered only if all do. */
export function worthOffering(ranked: readonly Resolution[]): Resolution[] {
  const wellFilled = ranked.filter((resolution, i) => i === 0 || filledShare(resolution) >= 0.5);
  const unmixed = wellFilled.filter((resolution) => !columnsOf(resolution).some(mixesUnits));
  return (unmixed.length ? unmixed : wellFilled).slice(0, MAX_SUGGESTED);
}

/** What resolving shows: how full and how narrow the table is, and whether its columns each hold one kind of thing. */
export function resolvedScore(resolution: Resolution): number {
  const columns = columnsOf(resolution);
  const mixed = columns.filter(
    ({ units, types }) => units.length > 1 || new Set(types.map(({ scalar }) => scalar)).size > 1,
  ).length;
  const mixedPenalty = mixed ? 2 + (3 * mixed) / columns.length : 0;
  const widthPenalty = 0.3 * Math.log2(columns.length || 1);
  return 5 * filledShare(resolution) - mixedPenalty - widthPenalty;
}
