import type { Suggestion } from '../../model/designer';
import { fieldName, sameSubject, setRange } from '../../model/edits';
import { faultOf } from '../../model/fault';
import { distinct, fold } from '../../model/text';
import { type DataView, type Field, isProperty, newField } from '../../model/view';
import { readDefinition } from '../resolve/definition';
import { type Found, findAll } from '../resolve/items';
import { type Resolution, itemsOf, resolve } from '../resolve/resolve';
import type { Viewer } from '../resolve/sources';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isNumber, valueType } from '../store/value-type';
import { extentOf, streamsOf } from '../table/extent';
import { MAX_COLUMNS } from '../table/table';
import { type Arrangement, arrangementsOf, dimensionsOf } from './arrangements';
import { surveyFields, surveying } from './offers';

const MOST_SUGGESTED = 5;
const MOST_RESOLVED = 8;
const SAMPLED_ITEMS = 200;

/** The share of data mappings that are filled. */
export function filledShare({ sets, groups }: Resolution): number {
  let [filled, all] = [0, 0];
  for (const { fields } of sets) {
    for (const { coverage } of fields)
      for (const column of coverage.bySlot) [filled, all] = [filled + column.filled, all + groups.count];
  }
  return all ? filled / all : 1;
}

/** The properties worth a column: not flags and codes that nearly always have their default. */
function measuredFields(found: Found): Field[] {
  const stride = Math.ceil(found.eligible.length / SAMPLED_ITEMS);
  const sample = found.eligible.filter((_, i) => i % stride === 0);
  const all = surveyFields(found).filter(({ field }) => isProperty(field));
  const varies = ({ stream: { series }, property }: Signal) => series.columns[property.position]!.data !== undefined;
  const lively = all.filter(({ field }) => {
    const signals = sample
      .map(targetReader(field, found))
      .filter(isSignal)
      .filter(({ stream }) => stream.series.length);
    return signals.filter(varies).length * 2 >= signals.length && !signals.some(({ property }) => property.isQuality);
  });
  const numeric = all.filter(({ agreement }) => agreement.types.some(isNumber));
  const hasEvents = sample.some(({ feeds }) => feeds.some(({ stream }) => stream.series.length));
  const chosen = [hasEvents ? lively : [], numeric, all].find(({ length }) => length) ?? [];
  // Every item must be shown, also one that has only properties that were passed over.
  const readers = chosen.map(({ field }) => targetReader(field, found));
  for (const item of found.eligible) {
    const extra = readers.some((read) => read(item))
      ? undefined
      : all.find(({ field }) => targetReader(field, found)(item));
    if (extra && chosen.push(extra)) readers.push(targetReader(extra.field, found));
  }
  return chosen.map(({ field }) => field);
}

/** Links properties that no item has both of: all such with `freely`, else those that seem two names for one thing. */
function linked(fields: readonly Field[], found: Found, freely: boolean): Field[] {
  const unitOf = (field: Field) => surveyFields(found).find((survey) => survey.field === field)?.agreement.unit?.id;
  const kept: { field: Field; unit: string | undefined }[] = [];
  for (const field of fields) {
    const [read, unit, name] = [targetReader(field, found), unitOf(field), fold(fieldName(field))];
    const partner = kept.slice(0, 50).find((other) => {
      const otherName = fold(fieldName(other.field));
      const alike = unit === other.unit && (name.includes(otherName) || otherName.includes(name));
      const readOther = targetReader(other.field, found);
      return (freely || alike) && !found.eligible.some((item) => read(item) && readOther(item));
    });
    if (!partner) kept.push({ field, unit });
    else {
      const [first, second] =
        name.length < fieldName(partner.field).length ? [field, partner.field] : [partner.field, field];
      partner.field = {
        ...first,
        Keys: distinct([...first.Keys, ...second.Keys]),
        StreamReferenceNames: distinct([...first.StreamReferenceNames, ...second.StreamReferenceNames]),
      };
    }
  }
  return kept.map(({ field }) => field);
}

function labelled(fields: readonly Field[], identified: boolean, prefix: string): Field[] {
  return fields.map((field) => {
    const [reference] = field.StreamReferenceNames;
    const alone = fields.filter((other) => other.StreamReferenceNames[0] === reference).length === 1;
    const parts = [
      prefix,
      identified && '{IdentifyingValue}',
      reference && '{StreamReferenceName}',
      !(alone && (identified || reference)) && '{Key}',
    ];
    return { ...field, Label: parts.filter(Boolean).join(' ') };
  });
}

function titleOf({ GroupingFields, DataFieldSets }: DataView): string {
  const names = (fields: readonly Field[]) =>
    distinct(
      fields.map((field) =>
        field.Source === 'Tags' ? `tag of ${field.Keys.slice(0, 3).join('/')}` : fieldName(field),
      ),
    ).join(', ');
  const identifying = names(DataFieldSets.flatMap(({ IdentifyingField }) => IdentifyingField ?? []));
  const columns = identifying ? `a column for each ${identifying}` : 'a column for each property';
  return GroupingFields.length ? `Rows for each ${names(GroupingFields)}; ${columns}` : `Side by side: ${columns}`;
}

/** What resolving shows: how full and how narrow the table is, and whether its columns each hold one kind of thing. */
function merit(resolution: Resolution): number {
  const columns = resolution.sets.flatMap(({ fields }) => fields.flatMap(({ coverage }) => coverage.bySlot));
  const mixed = columns.filter(
    ({ units, types }) => units.length > 1 || new Set(types.map(({ scalar }) => scalar)).size > 1,
  ).length;
  return (
    5 * filledShare(resolution) - (mixed ? 2 + (3 * mixed) / columns.length : 0) - 0.3 * Math.log2(columns.length || 1)
  );
}

/** Up to five layouts for a definition's queries, best first. It yields between steps. */
export function* suggestLayouts(viewer: Viewer, given: DataView): Generator<number, Suggestion[]> {
  const all = findAll(given.Queries, (query) => itemsOf(viewer, query, given.IndexTypeCode));
  const queries = given.Queries.map((query, q) => ({ query, found: all[q]! })).filter(
    ({ found }) => found.eligible.length,
  );
  const [main] = queries.toSorted((a, b) => b.found.eligible.length - a.found.eligible.length);
  if (!main) return [];
  for (const { found } of queries) yield* surveying(found);
  const extent = extentOf(streamsOf(queries.map(({ found }) => found)), valueType(given.IndexTypeCode));
  const base: DataView = { ...(extent ? setRange(given, extent) : given), Shape: 'Standard' };
  yield 0;
  const measured = queries.map(({ found }) => measuredFields(found));
  const byId = newField('Id', { Label: 'Id' });
  const tellers = queries.map((one) =>
    one === main ? [] : [...dimensionsOf(one.found).map(({ field }) => field), byId],
  );

  const build = ({ group, identify }: Arrangement, freely: boolean, prefix: string): Resolution | undefined => {
    const sets = queries.map(({ query, found }, q) => {
      const setWith = (IdentifyingField: Field | undefined) => ({
        QueryId: query.Id,
        IdentifyingField,
        DataFields: labelled(linked(measured[q]!, found, freely && !!IdentifyingField), !!IdentifyingField, prefix),
      });
      const tellsApart = (field: Field | undefined) =>
        !resolve(viewer, {
          ...base,
          GroupingFields: group,
          DataFieldSets: [{ QueryId: query.Id, IdentifyingField: field, DataFields: [] }],
        }).sets[0]!.slots.ambiguous;
      if (query === main.query) return setWith(identify);
      return setWith(
        tellsApart(undefined)
          ? undefined
          : tellers[q]!.find((field) => !group.some((one) => sameSubject(one, field)) && tellsApart(field)),
      );
    });
    const resolution = resolve(viewer, readDefinition({ ...base, GroupingFields: group, DataFieldSets: sets }));
    const [index] = resolution.mappings;
    if (index!.id !== index!.label)
      return prefix ? undefined : build({ group, identify, score: 0 }, freely, '{QueryId}');
    return resolution.mappings.length <= MAX_COLUMNS && !resolution.sets.some(({ slots }) => slots.ambiguous)
      ? resolution
      : undefined;
  };

  const fallback = { group: [byId], identify: undefined, score: -20 };
  const scored: { resolution: Resolution; score: number }[] = [];
  for (const arrangement of [...(yield* arrangementsOf(main.found)).slice(0, MOST_RESOLVED), fallback]) {
    if (arrangement === fallback && scored.length) break;
    const variants: Resolution[] = [];
    for (const freely of arrangement.identify && measured.some(({ length }) => length > 1) ? [false, true] : [false]) {
      yield 0;
      faultOf(() => variants.push(...[build(arrangement, freely, '') ?? []].flat()));
    }
    const [resolution] = variants.sort((a, b) => merit(b) - merit(a));
    if (resolution) scored.push({ resolution, score: arrangement.score + merit(resolution) });
  }
  return scored
    .sort((a, b) => b.score - a.score)
    .filter(({ resolution }, i) => i === 0 || filledShare(resolution) >= 0.5)
    .slice(0, MOST_SUGGESTED)
    .map(({ resolution }) => ({
      Title: titleOf(resolution.view),
      Definition: resolution.view,
      GroupCount: resolution.groups.count,
      FieldMappingCount: resolution.mappings.length,
      FilledShare: filledShare(resolution),
    }));
}
