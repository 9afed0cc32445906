import type { Suggestion } from '../../model/designer';
import { sameSubject, setOptions, setRange } from '../../model/edits';
import { Fault } from '../../model/fault';
import { type Paced, pacedOutcomeOf } from '../../model/paced';
import { newField, type DataView, type Field, type FieldSet, type Query } from '../../model/view';
import { readDefinition } from '../definition/definition';
import { surveyFieldsPaced } from '../inspect/offers';
import { type QueryResult, findAll } from '../resolve/query-results';
import type { PlacedSet } from '../resolve/mappings';
import { hasClashingLabels, itemsOf, resolvePaced, type Resolution } from '../resolve/resolve';
import type { Viewer } from '../resolve/query-sources';
import { valueType } from '../store/value-type';
import { extentOf, streamsOf } from '../table/extent';
import { MAX_COLUMNS } from '../table/row-source';
import { type Arrangement, arrangementsOf, dimensionsOf } from './arrangements';
import { labelled, titleOf } from './layout-names';
import { filledShare, resolvedScore, worthOffering } from './layout-scores';
import { type Linking, type MeasuredFields, measuredOf, slotsKeepApart } from './measured-fields';
import { hidesMixedUnits, withUnitColumns } from './unit-columns';

const MAX_RESOLVED = 8;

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

/** A layout has other columns, so the options that name columns go, and with them a take that is about a `While`. */
export function withoutColumnOptions(view: DataView): DataView {
  const { Rows, Take, While } = view.Designer ?? {};
  const isAboutWhile = Take === 'Starts' || (Take === 'Duration' && !!While);
  return setOptions(view, {
    Columns: undefined,
    OnlyListed: undefined,
    Filter: undefined,
    While: undefined,
    RowsOf: undefined,
    Rows: Rows === 'Events' || Rows === 'Changes' ? undefined : Rows,
    Take: isAboutWhile ? undefined : Take,
  });
}

/** The definition in the standard shape, with the range of its data. */
function* baseView(given: DataView, results: readonly QueryResult[]): Paced<DataView> {
  const extent = yield* extentOf(streamsOf(results), valueType(given.IndexTypeCode), given.Designer);
  return { ...(extent ? setRange(given, extent) : given), Shape: 'Standard' };
}

function* identifyingFieldOf(
  { viewer, base }: LayoutInput,
  { query, isMain, identifyingCandidates }: SurveyedQuery,
  { group, identify }: Arrangement,
): Paced<Field | undefined> {
  if (isMain) return identify;
  const isGroupedBy = (field: Field) => group.some((one) => sameSubject(one, field));
  for (const IdentifyingField of [undefined, ...identifyingCandidates.filter((field) => !isGroupedBy(field))]) {
    const DataFieldSets = [{ QueryId: query.Id, IdentifyingField, DataFields: [] }];
    const { sets } = yield* resolvePaced(viewer, { ...base, GroupingFields: group, DataFieldSets });
    if (!sets[0]!.slots.ambiguous) return IdentifyingField;
  }
  return undefined;
}

/** Resolves one layout. Undefined if it mixes properties in a column, is ambiguous, or is too wide. */
function* resolveLayout(
  input: LayoutInput,
  arrangement: Arrangement,
  linking: Linking,
  labelPrefix = '',
): Paced<Resolution | undefined> {
  const { viewer, base, queries } = input;
  const DataFieldSets: FieldSet[] = [];
  for (const surveyed of queries) {
    const { query, measured } = surveyed;
    const IdentifyingField = yield* identifyingFieldOf(input, surveyed, arrangement);
    const fields = (IdentifyingField && measured[linking]) ?? measured.synonyms;
    DataFieldSets.push({
      QueryId: query.Id,
      IdentifyingField,
      DataFields: labelled(fields, !!IdentifyingField, labelPrefix),
    });
  }
  let resolution = yield* resolvePaced(
    viewer,
    readDefinition({ ...base, GroupingFields: arrangement.group, DataFieldSets }),
  );
  const mixesProperties = (set: PlacedSet, q: number) => {
    const { synonyms } = queries[q]!.measured;
    return set.fields.length < synonyms.length && !slotsKeepApart(set, synonyms);
  };
  if (resolution.sets.some(mixesProperties)) return undefined;
  if (hidesMixedUnits(resolution)) resolution = yield* resolvePaced(viewer, withUnitColumns(resolution));
  if (hasClashingLabels(resolution)) {
    return labelPrefix ? undefined : yield* resolveLayout(input, arrangement, linking, '{QueryId}');
  }
  const isAmbiguous = resolution.sets.some(({ slots }) => slots.ambiguous);
  return isAmbiguous || resolution.mappings.length > MAX_COLUMNS ? undefined : resolution;
}

/** For each arrangement that works, its layout with the best of the linkings. The best come first. */
function* rankLayouts(
  input: LayoutInput,
  arrangements: readonly Arrangement[],
  linkings: readonly Linking[],
): Paced<Resolution[]> {
  const possibleLinkings = linkings.filter((linking) => input.queries.some(({ measured }) => measured[linking]));
  const scored: { resolution: Resolution; score: number }[] = [];
  for (const arrangement of arrangements) {
    const variants: Resolution[] = [];
    for (const linking of possibleLinkings) {
      yield;
      const variant = yield* pacedOutcomeOf(resolveLayout(input, arrangement, linking));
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

/** Up to five layouts for a definition's queries, best first. */
export function* suggestLayouts(
  viewer: Viewer,
  given: DataView,
  linkings: readonly Linking[] = ['synonyms', 'sole'],
): Paced<Suggestion[]> {
  const results = findAll(given.Queries, (query) => itemsOf(viewer, query, given.IndexTypeCode));
  const withItems = given.Queries.map((query, q) => ({ query, found: results[q]! })).filter(
    ({ found }) => found.eligible.length,
  );
  const [main] = withItems.toSorted((a, b) => b.found.eligible.length - a.found.eligible.length);
  if (!main) return [];

  for (const { found } of withItems) yield* surveyFieldsPaced(found);
  const base = yield* baseView(
    withoutColumnOptions(given),
    withItems.map(({ found }) => found),
  );
  const queries: SurveyedQuery[] = [];
  for (const { query, found } of withItems) {
    const isMain = query === main.query;
    const identifyingCandidates = isMain ? [] : [...(yield* dimensionsOf(found)).map(({ field }) => field), idField()];
    queries.push({ query, measured: measuredOf(found), isMain, identifyingCandidates });
    yield;
  }
  const input = { viewer, base, queries };

  const arrangements = yield* arrangementsOf(main.found);
  let ranked = yield* rankLayouts(input, arrangements.slice(0, MAX_RESOLVED), linkings);
  if (!ranked.length) {
    const groupForEachItem = { group: [idField()], identify: undefined, score: 0 };
    ranked = yield* rankLayouts(input, [groupForEachItem], linkings);
  }
  return worthOffering(ranked).map((resolution) => suggestionOf(resolution, input));
}
