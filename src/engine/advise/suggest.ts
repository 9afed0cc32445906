import type { Suggestion } from '../../model/designer';
import { fieldName, sameSubject, setRange } from '../../model/edits';
import { faultOf } from '../../model/fault';
import { distinct } from '../../model/text';
import { type DataView, type Field, isProperty, newField } from '../../model/view';
import { readDefinition } from '../definition/definition';
import { type QueryResult, findAll } from '../resolve/query-results';
import type { PlacedSet } from '../resolve/mappings';
import { type Resolution, itemsOf, resolve } from '../resolve/resolve';
import type { Viewer } from '../resolve/sources';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isNumber, valueType } from '../store/value-type';
import { extentOf, streamsOf } from '../table/extent';
import { MAX_COLUMNS } from '../table/row-source';
import { type Arrangement, arrangementsOf, dimensionsOf } from './arrangements';
import { surveyFields, surveying } from '../inspect/offers';
import { describeLinks, linkAll, linkReadsTheSame, neverTogether, synonymsAmong, withLinks } from './synonyms';
import { hidesMixedUnits, mixesUnits, withUnitColumns } from './unit-columns';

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
function measuredFields(found: QueryResult): Field[] {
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

/**
 * Which properties a layout links. `synonyms` are one measurement under several names. `sole` is for items that have
 * one property each: a single field reads it, and the identifying value names the column.
 */
type Linking = 'synonyms' | 'sole';

/** A query's measured properties, linked in each way. */
interface Measured {
  synonyms: Field[];
  /** Unset where an item has several properties, or all have the same. */
  sole: Field[] | undefined;
  links: Field[][];
}

function measuredOf(found: QueryResult): Measured {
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
function slotsKeepApart({ found, members, slots }: PlacedSet, fields: readonly Field[]): boolean {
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

function labelled(fields: readonly Field[], identified: boolean, prefix: string): Field[] {
  return fields.map((field) => {
    // One field for all items may read several references, and the first of them would misname the others.
    if (identified && fields.length === 1 && field.StreamReferenceNames.length > 1)
      return { ...field, Label: `${prefix} {IdentifyingValue}`.trim() };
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

function titleOf({ GroupingFields, DataFieldSets }: DataView, measured: readonly Measured[]): string {
  const names = (fields: readonly Field[]) =>
    distinct(
      fields.map((field) =>
        field.Source === 'Tags' ? `tag of ${field.Keys.slice(0, 3).join('/')}` : fieldName(field),
      ),
    ).join(', ');
  const identifying = names(DataFieldSets.flatMap(({ IdentifyingField }) => IdentifyingField ?? []));
  const columns = identifying ? `a column for each ${identifying}` : 'a column for each property';
  const parts = [
    GroupingFields.length ? `Rows for each ${names(GroupingFields)}; ${columns}` : `Side by side: ${columns}`,
  ];
  const links = measured.flatMap((fields) => fields.links);
  if (links.length) parts.push(`link ${describeLinks(links)}`);
  if (DataFieldSets.some(({ DataFields }, q) => DataFields.length < measured[q]!.synonyms.length))
    parts.push('each column shows the one property of its items');
  if (DataFieldSets.some(({ DataFields }) => DataFields.some(({ IncludeUom }) => IncludeUom)))
    parts.push('units differ from row to row');
  return parts.join('; ');
}

const columnsOf = ({ sets }: Resolution) =>
  sets.flatMap(({ fields }) => fields.flatMap(({ coverage }) => coverage.bySlot));

/** The layouts to offer, of those given best first. One that mixes units is offered only for want of a better. */
function worthOffering(ranked: readonly Resolution[]): Resolution[] {
  const wellFilled = ranked.filter((resolution, i) => i === 0 || filledShare(resolution) >= 0.5);
  const unmixed = wellFilled.filter((resolution) => !columnsOf(resolution).some(mixesUnits));
  return (unmixed.length ? unmixed : wellFilled).slice(0, MOST_SUGGESTED);
}

/** What resolving shows: how full and how narrow the table is, and whether its columns each hold one kind of thing. */
function merit(resolution: Resolution): number {
  const columns = columnsOf(resolution);
  const mixed = columns.filter(
    ({ units, types }) => units.length > 1 || new Set(types.map(({ scalar }) => scalar)).size > 1,
  ).length;
  return (
    5 * filledShare(resolution) - (mixed ? 2 + (3 * mixed) / columns.length : 0) - 0.3 * Math.log2(columns.length || 1)
  );
}

/** Up to five layouts for a definition's queries, best first. It yields between steps. */
export function* suggestLayouts(
  viewer: Viewer,
  given: DataView,
  linkings: readonly Linking[] = ['synonyms', 'sole'],
): Generator<number, Suggestion[]> {
  const all = findAll(given.Queries, (query) => itemsOf(viewer, query, given.IndexTypeCode));
  const queries = given.Queries.map((query, q) => ({ query, found: all[q]! })).filter(
    ({ found }) => found.eligible.length,
  );
  const [main] = queries.toSorted((a, b) => b.found.eligible.length - a.found.eligible.length);
  if (!main) return [];
  for (const { found } of queries) yield* surveying(found);
  const extent = extentOf(streamsOf(queries.map(({ found }) => found)), valueType(given.IndexTypeCode), given.Designer);
  const base: DataView = { ...(extent ? setRange(given, extent) : given), Shape: 'Standard' };
  yield 0;
  const measured = queries.map(({ found }) => measuredOf(found));
  const byId = newField('Id', { Label: 'Id' });
  const identifyingCandidates = queries.map((one) =>
    one === main ? [] : [...dimensionsOf(one.found).map(({ field }) => field), byId],
  );

  const build = ({ group, identify }: Arrangement, linking: Linking, prefix: string): Resolution | undefined => {
    const sets = queries.map(({ query }, q) => {
      const setWith = (IdentifyingField: Field | undefined) => ({
        QueryId: query.Id,
        IdentifyingField,
        DataFields: labelled(
          (IdentifyingField && measured[q]![linking]) ?? measured[q]!.synonyms,
          !!IdentifyingField,
          prefix,
        ),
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
          : identifyingCandidates[q]!.find(
              (field) => !group.some((one) => sameSubject(one, field)) && tellsApart(field),
            ),
      );
    });
    let resolution = resolve(viewer, readDefinition({ ...base, GroupingFields: group, DataFieldSets: sets }));
    const mixesProperties = (set: PlacedSet, q: number) =>
      set.fields.length < measured[q]!.synonyms.length && !slotsKeepApart(set, measured[q]!.synonyms);
    if (resolution.sets.some(mixesProperties)) return undefined;
    if (hidesMixedUnits(resolution)) resolution = resolve(viewer, withUnitColumns(resolution));
    const [index] = resolution.mappings;
    if (index!.id !== index!.label)
      return prefix ? undefined : build({ group, identify, score: 0 }, linking, '{QueryId}');
    return resolution.mappings.length <= MAX_COLUMNS && !resolution.sets.some(({ slots }) => slots.ambiguous)
      ? resolution
      : undefined;
  };

  const fallback = { group: [byId], identify: undefined, score: -20 };
  const scored: { resolution: Resolution; score: number }[] = [];
  for (const arrangement of [...(yield* arrangementsOf(main.found)).slice(0, MOST_RESOLVED), fallback]) {
    if (arrangement === fallback && scored.length) break;
    const variants: Resolution[] = [];
    for (const linking of linkings) {
      if (!measured.some((fields) => fields[linking])) continue;
      yield 0;
      faultOf(() => variants.push(...[build(arrangement, linking, '') ?? []].flat()));
    }
    const [resolution] = variants.sort((a, b) => merit(b) - merit(a));
    if (resolution) scored.push({ resolution, score: arrangement.score + merit(resolution) });
  }
  const ranked = scored.sort((a, b) => b.score - a.score).map(({ resolution }) => resolution);
  return worthOffering(ranked).map((resolution) => ({
    Title: titleOf(resolution.view, measured),
    Definition: resolution.view,
    GroupCount: resolution.groups.count,
    FieldMappingCount: resolution.mappings.length,
    FilledShare: filledShare(resolution),
  }));
}
