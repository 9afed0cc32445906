// Which of a query's properties a suggested layout shows, and which of them it links into one column.
import { fieldName } from '../../model/edits';
import { type Field, isProperty } from '../../model/view';
import { surveyFields } from '../inspect/offers';
import type { PlacedSet } from '../resolve/mappings';
import type { QueryResult } from '../resolve/query-results';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isNumber } from '../store/value-type';
import { linkAll, linkReadsTheSame, neverTogether, synonymsAmong, withLinks } from './synonyms';

const SAMPLED_ITEMS = 200;

/** The properties worth a column: not flags and codes that nearly always have their default. */
function measuredFields(found: QueryResult): Field[] {
  const stride = Math.ceil(found.eligible.length / SAMPLED_ITEMS);
  const sample = found.eligible.filter((_, i) => i % stride === 0);
  const all = surveyFields(found).filter(({ field }) => isProperty(field));
  const varies = ({ stream: { series }, property }: Signal) => series.columns[property.position]!.data !== undefined;
  const varying = all.filter(({ field }) => {
    const signals = sample
      .map(targetReader(field, found))
      .filter(isSignal)
      .filter(({ stream }) => stream.series.length);
    return signals.filter(varies).length * 2 >= signals.length && !signals.some(({ property }) => property.isQuality);
  });
  const numeric = all.filter(({ traits }) => traits.types.some(isNumber));
  const hasEvents = sample.some(({ feeds }) => feeds.some(({ stream }) => stream.series.length));
  const chosen = [hasEvents ? varying : [], numeric, all].find(({ length }) => length) ?? [];
  const fieldOf = ({ field }: { field: Field }) => field;
  return coveringEveryItem(chosen.map(fieldOf), all.map(fieldOf), found);
}

/** The chosen fields, and one of the candidates for each item that would otherwise not be shown. */
function coveringEveryItem(chosen: readonly Field[], candidates: readonly Field[], found: QueryResult): Field[] {
  const fields = [...chosen];
  const readers = fields.map((field) => targetReader(field, found));
  for (const item of found.eligible) {
    if (readers.some((read) => read(item))) continue;
    const extra = candidates.find((field) => targetReader(field, found)(item));
    if (!extra) continue;
    fields.push(extra);
    readers.push(targetReader(extra, found));
  }
  return fields;
}

/**
 * Which properties a layout links. `synonyms` are one measurement under several names. `sole` is for items that have
 * one property each: a single field reads it, and the identifying value names the column.
 */
export type Linking = 'synonyms' | 'sole';

/** A query's measured properties, linked in each way. */
export interface MeasuredFields {
  synonyms: Field[];
  /** Unset where an item has several properties, or all have the same. */
  sole: Field[] | undefined;
  links: Field[][];
}

export function measuredOf(found: QueryResult): MeasuredFields {
  const fields = measuredFields(found);
  // The shortest name is the most general, and so names the column.
  const links = synonymsAmong(fields, found).map((set) =>
    set.toSorted((a, b) => fieldName(a).length - fieldName(b).length),
  );
  const synonyms = withLinks(fields, links);
  const hasSole = synonyms.length > 1 && neverTogether(synonyms, found) && linkReadsTheSame(synonyms, found);
  return { synonyms, sole: hasSole ? [linkAll(synonyms)] : undefined, links };
}

/** Whether all items of a slot have the same one of the fields, so that linking those mixes no column. */
export function slotsKeepApart({ found, members, slots }: PlacedSet, fields: readonly Field[]): boolean {
  const readers = fields.map((field) => targetReader(field, found));
  const fieldOfSlot = new Map<number, number>();
  for (const [m, item] of members.items.entries()) {
    const slot = slots.ofMembers[m]!;
    const field = readers.findIndex((read) => read(found.eligible[item]!));
    if ((fieldOfSlot.get(slot) ?? field) !== field) return false;
    fieldOfSlot.set(slot, field);
  }
  return true;
}
