// Properties that are one measurement under several names, and may therefore be linked into one field.
import { fieldName } from '../../model/edits';
import { addToList } from '../../model/multimap';
import { distinct, fold } from '../../model/text';
import { type Field, isProperty } from '../../model/view';
import type { QueryResult } from '../resolve/query-results';
import { Memo } from '../store/memo';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isPartOf, wordsOf } from '../../model/names';
import { surveyFields } from '../inspect/offers';

/** Every two properties of a kind are compared, so a kind with more than this is left unlinked. */
const MAX_COMPARED = 500;

interface NamedProperty {
  field: Field;
  words: string[];
}

const propertyKey = (reference: string | undefined, id: string) => JSON.stringify([fold(reference ?? ''), fold(id)]);

/** What a field reads on each eligible item. */
function signalsOf(field: Field, found: QueryResult): (Signal | undefined)[] {
  return found.eligible.map(targetReader(field, found)).map((target) => (isSignal(target) ? target : undefined));
}

/** The items' properties, sorted into those of one type and unit. A property that varies in either is left out. */
function propertiesByKind(found: QueryResult): NamedProperty[][] {
  const kinds = new Map<string, NamedProperty[]>();
  for (const { field, traits } of surveyFields(found)) {
    const types = distinct(traits.types.map(({ code }) => code.replace('Nullable', '')));
    if (!isProperty(field) || types.length !== 1 || traits.units.length !== 1) continue;
    const members = [...(traits.types[0]!.members ?? [])];
    const kind = JSON.stringify([types, members, traits.unit?.id, traits.isQuality]);
    addToList(kinds, kind, { field, words: wordsOf(fieldName(field)) });
  }
  return [...kinds.values()];
}

/**
 * The sets of properties in which each name resembles all the others and none outside. `Temp` beside `TempIn` and
 * `TempOut` could be either, so these three make no set.
 */
function similarlyNamedSets(properties: readonly NamedProperty[]): Field[][] {
  const resembling = properties.map(({ words }) =>
    properties.flatMap((other, i) => (isPartOf(words, other.words) || isPartOf(other.words, words) ? [i] : [])),
  );
  const signatures = resembling.map((positions) => positions.join());
  return resembling
    .filter((positions, i) => positions.length > 1 && positions[0] === i)
    .filter((positions) => positions.every((i) => signatures[i] === positions.join()))
    .map((positions) => positions.map((i) => properties[i]!.field));
}

/** Whether no item has more than one of the fields. */
export function neverTogether(fields: readonly Field[], found: QueryResult): boolean {
  const readers = fields.map((field) => targetReader(field, found));
  return found.eligible.every((item) => readers.filter((read) => read(item)).length <= 1);
}

const measurements = new Memo<QueryResult, Map<string, number>>(1);

/** For each property that has synonyms, a number that it shares with just those. */
function measurementNumbers(found: QueryResult): Map<string, number> {
  return measurements.get(found, null, () => {
    const sets = propertiesByKind(found)
      .filter(({ length }) => length <= MAX_COMPARED)
      .flatMap(similarlyNamedSets)
      .filter((fields) => neverTogether(fields, found));
    const numbers = new Map<string, number>();
    for (const [number, fields] of sets.entries()) {
      for (const { StreamReferenceNames, Keys } of fields)
        numbers.set(propertyKey(StreamReferenceNames[0], Keys[0]!), number);
    }
    return numbers;
  });
}

/** The number of the measurement that a field shows, if it shows one that has synonyms and nothing else. */
function measurementOf(field: Field, found: QueryResult): number | undefined {
  const numbers = measurementNumbers(found);
  if (!numbers.size) return undefined;
  const signals = signalsOf(field, found).filter(isSignal);
  const shown = new Set(signals.map(({ reference, property }) => numbers.get(propertyKey(reference, property.id))));
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** One field with the keys and references of all, and otherwise like the first. */
export const linkAll = (fields: readonly Field[]): Field => ({
  ...fields[0]!,
  Keys: distinct(fields.flatMap(({ Keys }) => Keys)),
  StreamReferenceNames: distinct(fields.flatMap(({ StreamReferenceNames }) => StreamReferenceNames)),
  IncludeUom: fields.some(({ IncludeUom }) => IncludeUom),
});

/**
 * Whether linking the fields leaves what each item shows as it is. A linked field tries every key under every
 * reference, so it may find a property that none of the separate fields did.
 */
export function linkReadsTheSame(fields: readonly Field[], found: QueryResult): boolean {
  const parts = fields.map((field) => signalsOf(field, found));
  return signalsOf(linkAll(fields), found).every((linked, item) => {
    const own = parts.find((signals) => signals[item])?.[item];
    return linked?.stream === own?.stream && linked?.property === own?.property;
  });
}

/** The sets of fields that may be linked: type and unit agree, no item has two, and the names leave one pairing. */
export function synonymsAmong(fields: readonly Field[], found: QueryResult): Field[][] {
  const sets = new Map<string, Field[]>();
  for (const field of fields.filter(isProperty)) {
    const measurement = measurementOf(field, found);
    if (measurement === undefined) continue;
    const direction = field.SummaryType === 'None' ? undefined : (field.SummaryDirection ?? 'Forward');
    const key = [measurement, field.Source, field.SummaryType, direction].join();
    addToList(sets, key, field);
  }
  return [...sets.values()].filter(
    (set) => set.length > 1 && neverTogether(set, found) && linkReadsTheSame(set, found),
  );
}

/** The fields with each set linked, in the place of its earliest field. */
export function withLinks(fields: readonly Field[], sets: readonly Field[][]): Field[] {
  return fields.flatMap((field) => {
    const set = sets.find((members) => members.includes(field));
    if (!set) return [field];
    const earliest = fields.find((other) => set.includes(other));
    return field === earliest ? [linkAll(set)] : [];
  });
}

/** As `Temperature with AmbientTemperature, Flow with FlowRate`. */
export function describeLinks(sets: readonly Field[][]): string {
  const pairs = sets.map(([first, ...rest]) => `${fieldName(first!)} with ${rest.map(fieldName).join(' and ')}`);
  return distinct(pairs).join(', ');
}
