import type { Suggestion } from '../../model/designer';
import { fieldName, sameSubject, setRange } from '../../model/edits';
import { Fault, outcomeOf } from '../../model/fault';
import { distinct } from '../../model/text';
import { isProperty, newField, type DataView, type Field, type FieldSet, type Query } from '../../model/view';
import { readDefinition } from '../definition/definition';
import { type QueryResult, findAll } from '../resolve/query-results';
import type { PlacedSet } from '../resolve/mappings';
import { hasClashingLabels, itemsOf, resolve, type Resolution } from '../resolve/resolve';
import type { Viewer } from '../resolve/query-sources';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isNumber, valueType } from '../store/value-type';
import { extentOf, streamsOf } from '../table/extent';
import { MAX_COLUMNS } from '../table/row-source';
import { type Arrangement, arrangementsOf, dimensionsOf } from './arrangements';
import { surveyFields, surveyFieldsInSteps } from '../inspect/offers';
import { describeLinks, linkAll, linkReadsTheSame, neverTogether, synonymsAmong, withLinks } from './synonyms';
import { hidesMixedUnits, mixesUnits, withUnitColumns } from './unit-columns';

const MAX_SUGGESTED = 5;
const MAX_RESOLVED = 8;
const SAMPLED_ITEMS = 200;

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
type Linking = 'synonyms' | 'sole';

/** A query's measured properties, linked in each way. */
interface MeasuredFields {
  synonyms: Field[];
  /** Unset where an item has several properties, or all have the same. */
  sole: Field[] | undefined;
  links: Field[][];
}

function measuredOf(found: QueryResult): MeasuredFields {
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

function titleOf({ GroupingFields, DataFieldSets }: DataView, measured: readonly MeasuredFields[]): string {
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

/** The layouts to offer, from a list with the best first. Those that mix units are offered only if all do. */
function worthOffering(ranked: readonly Resolution[]): Resolution[] {
  const wellFilled = ranked.filter((resolution, i) => i === 0 || filledShare(resolution) >= 0.5);
  const unmixed = wellFilled.filter((resolution) => !columnsOf(resolution).some(mixesUnits));
  return (unmixed.length ? unmixed : wellFilled).slice(0, MAX_SUGGESTED);
}

/** What resolving shows: how full and how narrow the table is, and whether its columns each hold one kind of thing. */
function resolvedScore(resolution: Resolution): number {
  const columns = columnsOf(resolution);
  const mixed = columns.filter(
    ({ units, types }) => units.length > 1 || new Set(types.map(({ scalar }) => scalar)).size > 1,
  ).length;
  const mixedPenalty = mixed ? 2 + (3 * mixed) / columns.length : 0;
  const widthPenalty = 0.3 * Math.log2(columns.length || 1);
  return 5 * filledShare(resolution) - mixedPenalty - widthPenalty;
}

const idField = () => newField('Id', { Label: 'Id' });

/** A query that finds something, with what a layout can show of it. */
interface SurveyedQuery {
  query: Query;
  measured: MeasuredFields;
  /** The query with the most items. It decides the arrangement, and the others follow. */
  isMain: boolean;
  /** For the others, the fields that may tell their items apart within a group. */
  identifyingCandidates: Field[];
}

/** What all layouts for one definition start from. */
interface LayoutInput {
  viewer: Viewer;
  base: DataView;
  queries: readonly SurveyedQuery[];
}

/** The definition in the standard shape, with the range of its data. */
function baseView(given: DataView, results: readonly QueryResult[]): DataView {
  const extent = extentOf(streamsOf(results), valueType(given.IndexTypeCode), given.Designer);
  return { ...(extent ? setRange(given, extent) : given), Shape: 'Standard' };
}

function identifyingFieldOf(
  { viewer, base }: LayoutInput,
  { query, isMain, identifyingCandidates }: SurveyedQuery,
  { group, identify }: Arrangement,
): Field | undefined {
  if (isMain) return identify;
  const tellsApart = (IdentifyingField: Field | undefined) => {
    const DataFieldSets = [{ QueryId: query.Id, IdentifyingField, DataFields: [] }];
    const { sets } = resolve(viewer, { ...base, GroupingFields: group, DataFieldSets });
    return !sets[0]!.slots.ambiguous;
  };
  if (tellsApart(undefined)) return undefined;
  const isGroupedBy = (field: Field) => group.some((one) => sameSubject(one, field));
  return identifyingCandidates.find((field) => !isGroupedBy(field) && tellsApart(field));
}

/** Resolves one layout. Undefined if it mixes properties in a column, is ambiguous, or is too wide. */
function resolveLayout(
  input: LayoutInput,
  arrangement: Arrangement,
  linking: Linking,
  labelPrefix = '',
): Resolution | undefined {
  const { viewer, base, queries } = input;
  const DataFieldSets = queries.map((surveyed): FieldSet => {
    const { query, measured } = surveyed;
    const IdentifyingField = identifyingFieldOf(input, surveyed, arrangement);
    const fields = (IdentifyingField && measured[linking]) ?? measured.synonyms;
    return { QueryId: query.Id, IdentifyingField, DataFields: labelled(fields, !!IdentifyingField, labelPrefix) };
  });
  let resolution = resolve(viewer, readDefinition({ ...base, GroupingFields: arrangement.group, DataFieldSets }));
  const mixesProperties = (set: PlacedSet, q: number) => {
    const { synonyms } = queries[q]!.measured;
    return set.fields.length < synonyms.length && !slotsKeepApart(set, synonyms);
  };
  if (resolution.sets.some(mixesProperties)) return undefined;
  if (hidesMixedUnits(resolution)) resolution = resolve(viewer, withUnitColumns(resolution));
  if (hasClashingLabels(resolution)) {
    return labelPrefix ? undefined : resolveLayout(input, arrangement, linking, '{QueryId}');
  }
  const isAmbiguous = resolution.sets.some(({ slots }) => slots.ambiguous);
  return isAmbiguous || resolution.mappings.length > MAX_COLUMNS ? undefined : resolution;
}

/** For each arrangement that works, its layout with the best of the linkings. The best come first. */
function* rankLayouts(
  input: LayoutInput,
  arrangements: readonly Arrangement[],
  linkings: readonly Linking[],
): Generator<number, Resolution[]> {
  const possibleLinkings = linkings.filter((linking) => input.queries.some(({ measured }) => measured[linking]));
  const scored: { resolution: Resolution; score: number }[] = [];
  for (const arrangement of arrangements) {
    const variants: Resolution[] = [];
    for (const linking of possibleLinkings) {
      yield 0;
      const variant = outcomeOf(() => resolveLayout(input, arrangement, linking));
      if (variant && !(variant instanceof Fault)) variants.push(variant);
    }
    const [best] = variants.sort((a, b) => resolvedScore(b) - resolvedScore(a));
    if (best) scored.push({ resolution: best, score: arrangement.score + resolvedScore(best) });
  }
  return scored.sort((a, b) => b.score - a.score).map(({ resolution }) => resolution);
}

function suggestionOf(resolution: Resolution, { queries }: LayoutInput): Suggestion {
  const measured = queries.map((query) => query.measured);
  return {
    Title: titleOf(resolution.view, measured),
    Definition: resolution.view,
    GroupCount: resolution.groups.count,
    FieldMappingCount: resolution.mappings.length,
    FilledShare: filledShare(resolution),
  };
}

/** Up to five layouts for a definition's queries, best first. It yields between steps. */
export function* suggestLayouts(
  viewer: Viewer,
  given: DataView,
  linkings: readonly Linking[] = ['synonyms', 'sole'],
): Generator<number, Suggestion[]> {
  const results = findAll(given.Queries, (query) => itemsOf(viewer, query, given.IndexTypeCode));
  const withItems = given.Queries.map((query, q) => ({ query, found: results[q]! })).filter(
    ({ found }) => found.eligible.length,
  );
  const [main] = withItems.toSorted((a, b) => b.found.eligible.length - a.found.eligible.length);
  if (!main) return [];

  for (const { found } of withItems) yield* surveyFieldsInSteps(found);
  const base = baseView(
    given,
    withItems.map(({ found }) => found),
  );
  yield 0;
  const queries = withItems.map(({ query, found }): SurveyedQuery => {
    const isMain = query === main.query;
    const identifyingCandidates = isMain ? [] : [...dimensionsOf(found).map(({ field }) => field), idField()];
    return { query, measured: measuredOf(found), isMain, identifyingCandidates };
  });
  const input = { viewer, base, queries };

  const arrangements = yield* arrangementsOf(main.found);
  let ranked = yield* rankLayouts(input, arrangements.slice(0, MAX_RESOLVED), linkings);
  if (!ranked.length) {
    const groupForEachItem = { group: [idField()], identify: undefined, score: 0 };
    ranked = yield* rankLayouts(input, [groupForEachItem], linkings);
  }
  return worthOffering(ranked).map((resolution) => suggestionOf(resolution, input));
}
