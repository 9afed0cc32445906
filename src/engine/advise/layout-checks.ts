import { changeField, dropField, fieldName } from '../../model/edits';
import { Fault } from '../../model/fault';
import { addToList } from '../../model/multimap';
import { type Paced, forEachPaced, pacedOutcomeOf } from '../../model/paced';
import { counted, fold, formatCount, quoted } from '../../model/text';
import { type DataView, type Field, isKeyed, newField } from '../../model/view';
import { textOfConstant } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import type { Mapping, PlacedSet } from '../resolve/mappings';
import { hasClashingLabels, resolvePaced, type Resolution } from '../resolve/resolve';
import { constantReader } from '../resolve/targets';
import { MAX_COLUMNS } from '../table/row-source';
import { named, placedFields, type Check, type PlacedField, type Remedy } from './finding';
import type { Situation } from './situation';
import { surveyFieldsPaced } from '../inspect/offers';
import { filledShare } from './layout-scores';
import { suggestLayouts } from './suggest';
import { describeLinks, synonymsAmong, withLinks } from './synonyms';
import { hidesMixedUnits, withUnitColumns } from './unit-columns';

const MAX_CANDIDATES = 6;

/** `undefined` is a pause. */
type Remedies = Generator<Remedy | undefined>;

/**
 * Fields that could tell `itemCount` items apart, those with the fewest values first. The id always can, and is last.
 */
function* identifyingCandidates(found: QueryResult, itemCount: number): Paced<Field[]> {
  const isName = (field: Field) => field.Source === 'Name';
  const candidates = (yield* surveyFieldsPaced(found))
    .filter(({ field }) => field.Source === 'Metadata' || isName(field))
    .filter(({ valueCount }) => valueCount >= Math.max(2, itemCount - 1))
    .sort((a, b) => a.valueCount - b.valueCount || Number(isName(a.field)) - Number(isName(b.field)))
    .slice(0, MAX_CANDIDATES)
    .map(({ field }) => ({ ...field, Label: isKeyed(field) ? '{Key}' : field.Source }));
  return [...candidates, newField('Id', { Label: 'Id' })];
}

function identifiedBy(view: DataView, set: number, field: Field): DataView {
  const withValueInLabel = (one: Field) =>
    /\{(Identifying|Distinguisher)Value\}/.test(one.Label ?? '')
      ? one
      : { ...one, Label: `{IdentifyingValue} ${one.Label}` };
  const before = view.DataFieldSets[set]!;
  return {
    ...view,
    DataFieldSets: view.DataFieldSets.with(set, {
      ...before,
      IdentifyingField: field,
      DataFields: before.DataFields.map(withValueInLabel),
    }),
  };
}

const largestGroup = ({ members: { starts } }: PlacedSet) =>
  starts.reduce((most, start, g) => Math.max(most, start - (starts[g - 1] ?? 0)), 0);

/** First the remedies that keep units apart. Those that bring several into one column follow, with a unit column. */
function* withUnitsVisible({ viewer, resolution }: Situation, remedies: readonly Remedy[]): Remedies {
  if (hidesMixedUnits(resolution)) return yield* remedies;
  const mixing: Remedy[] = [];
  for (const [title, view] of remedies) {
    const changed = yield* pacedOutcomeOf(resolvePaced(viewer, view));
    if (changed instanceof Fault) continue;
    if (hidesMixedUnits(changed)) mixing.push([`${title}, and show the unit column`, withUnitColumns(changed)]);
    else yield [title, view];
  }
  yield* mixing;
}

function* identifyingRemedies(situation: Situation, set: number): Remedies {
  const { view, sets } = situation.resolution;
  const fields = yield* identifyingCandidates(sets[set]!.found, largestGroup(sets[set]!));
  const remedies = fields.map((field): Remedy => [`Identify by ${fieldName(field)}`, identifiedBy(view, set, field)]);
  yield* withUnitsVisible(situation, remedies);
}

function* groupingRemedies(situation: Situation, set: number): Remedies {
  const { view, sets } = situation.resolution;
  const fields = yield* identifyingCandidates(
    sets[set]!.found,
    view.DataFieldSets[set]!.IdentifyingField ? 2 : largestGroup(sets[set]!),
  );
  const groupedBy = (field: Field) => dropField(view, { field }, { kind: 'group' });
  const remedies = fields.map((field): Remedy => [`Group by ${fieldName(field)}`, groupedBy(field)]);
  yield* withUnitsVisible(situation, remedies);
}

function* layoutRemedies({ viewer, resolution: { view } }: Situation): Remedies {
  for (const { Title, Definition } of yield* suggestLayouts(viewer, view, ['synonyms'])) {
    const { GroupingFields, DataFieldSets } = Definition;
    yield [`Replace all fields. ${Title}`, { ...view, GroupingFields, DataFieldSets }];
  }
}

/** The ids of the first items that share a group and an identifying value. The set must have such items. */
function firstAmbiguousIds({ found, members, slots }: PlacedSet): string[] {
  for (let g = 0; ; g++) {
    const idsByValue = new Map<string, string[]>();
    for (let m = members.starts[g]!; m < members.starts[g + 1]!; m++) {
      addToList(idsByValue, slots.values[slots.ofMembers[m]!]!, found.eligible[members.items[m]!]!.id);
    }
    const ids = [...idsByValue.values()].find(({ length }) => length > 1);
    if (ids) return ids;
  }
}

const hasAmbiguousColumns = ({ slots, fields }: PlacedSet) => slots.ambiguous && fields.length > 0;

export const ambiguousItems: Check = function* (situation) {
  const { resolution } = situation;
  for (const [s, set] of resolution.sets.entries()) {
    if (!hasAmbiguousColumns(set)) continue;
    const { query } = set;
    const identifying = resolution.view.DataFieldSets[s]!.IdentifyingField;
    const alike = firstAmbiguousIds(set);
    const cause = identifying ? `have the same ${fieldName(identifying)}` : 'are told apart by nothing';
    yield {
      message: `In one group, ${counted(alike.length, 'item')} of ${quoted(query.Id)} ${cause}: ${named(alike)}.`,
      path: ['DataFieldSets', s],
      remedies: () => [identifyingRemedies(situation, s), groupingRemedies(situation, s)],
    };
  }
};

/** The tokens that may tell labels apart, likeliest first. */
const LABEL_TOKENS = [
  'IdentifyingValue',
  'Key',
  'SummaryType',
  'StreamReferenceName',
  'QueryId',
  'SummaryDirection',
  'Uom',
];

function withToken(label: string, name: string): string {
  const token = `{${name}}`;
  if (label.includes(token)) return label;
  const goesFirst = name === 'IdentifyingValue' || name === 'QueryId';
  return goesFirst ? `${token} ${label}` : `${label} ${token}`;
}

/** The grouping fields and data fields that these columns come from. */
function fieldsBehind(resolution: Resolution, mappings: readonly Mapping[]): PlacedField[] {
  const keyOf = ({ setIndex, fieldIndex }: Pick<Mapping, 'setIndex' | 'fieldIndex'>) => `${setIndex} ${fieldIndex}`;
  const keys = new Set(mappings.map(keyOf));
  return [...placedFields(resolution)].filter(({ place }) => {
    if (place.kind === 'identify') return false;
    const setIndex = place.kind === 'group' ? undefined : place.set;
    return keys.has(keyOf({ setIndex, fieldIndex: place.index }));
  });
}

function* labelRemedies(situation: Situation, clashing: readonly PlacedField[]): Remedies {
  const { view, sets } = situation.resolution;
  const ambiguousSets = sets.flatMap((set, s) => (hasAmbiguousColumns(set) ? [s] : []));
  const identifiedById = (start: DataView) =>
    ambiguousSets.reduce((edited, s) => identifiedBy(edited, s, newField('Id', { Label: 'Id' })), start);
  const relabelled = (relabel: (label: string, i: number) => string) =>
    clashing.reduce(
      (edited, { field, place }, i) => changeField(edited, place, { Label: relabel(field.Label ?? '', i) }),
      view,
    );

  if (ambiguousSets.length === 1) yield* identifyingRemedies(situation, ambiguousSets[0]!);
  if (ambiguousSets.length) {
    yield ['Identify by Id', identifiedById(view)];
  } else {
    for (const token of LABEL_TOKENS) {
      yield [`Add {${token}} to the labels`, relabelled((label) => withToken(label, token))];
    }
  }

  const add = ambiguousSets.length ? 'Identify by Id, and add' : 'Add';
  const withThreeTokens = relabelled((label) => LABEL_TOKENS.slice(0, 3).reduce(withToken, label));
  yield [`${add} {IdentifyingValue}, {Key} and {SummaryType} to the labels`, identifiedById(withThreeTokens)];

  const number = ambiguousSets.length ? 'Identify by Id, and number' : 'Number';
  const numbered = relabelled((label, i) => `${withToken(label, 'IdentifyingValue')} ${i + 1}`);
  yield [`${number} the labels`, identifiedById(numbered)];
}

export const duplicateLabels: Check = function* (situation) {
  const { resolution } = situation;
  const { mappings } = resolution;
  if (!hasClashingLabels(resolution)) return;
  const counts = new Map<string, number>();
  yield* forEachPaced(mappings, ({ label }) => counts.set(fold(label), (counts.get(fold(label)) ?? 0) + 1));
  const clashing = mappings.filter(({ label }) => counts.get(fold(label))! > 1);
  yield;
  const fields = fieldsBehind(resolution, clashing);
  const { label } = clashing[0]!;
  yield {
    message: `${counted(counts.get(fold(label))!, 'column')} are labelled ${quoted(label)}, so every column gets its position as a suffix.`,
    path: fields.length ? [...fields.at(-1)!.path, 'Label'] : ['IndexField'],
    remedies: () => [labelRemedies(situation, fields)],
  };
};

/** In words, the first two values of a field that differ only in case or spacing. */
function* firstSimilarPair({ field, found }: PlacedField): Paced<string | undefined> {
  const bySimplifiedValue = new Map<string, { value: string; id: string }>();
  const seen = new Set<string>();
  let pair: string | undefined;
  for (const result of found) {
    const read = constantReader(field, result);
    yield* forEachPaced(result.eligible, (item) => {
      const value = textOfConstant(read(item));
      if (pair || value === undefined || seen.has(value)) return;
      seen.add(value);
      const simplified = fold(value).replace(/\s+/g, '');
      const other = bySimplifiedValue.get(simplified);
      if (other) pair = `${quoted(other.value)} on ${quoted(other.id)} and ${quoted(value)} on ${quoted(item.id)}`;
      bySimplifiedValue.set(simplified, { value, id: item.id });
    });
  }
  return pair;
}

export const similarValues: Check = function* ({ resolution }) {
  for (const placed of placedFields(resolution)) {
    const { field, place, path } = placed;
    if (place.kind === 'columns' || field.Source === 'Id') continue;
    const pair = yield* firstSimilarPair(placed);
    if (!pair) continue;
    yield {
      message: `${fieldName(field)} is ${pair}. They differ only in case or spacing, and count as two values.`,
      path,
    };
  }
};

/** Links the fields of each set that show one measurement under several names. */
function linkingRemedies({ view, sets }: Resolution): Remedy[] {
  const synonyms = view.DataFieldSets.map(({ DataFields }, s) => synonymsAmong(DataFields, sets[s]!.found));
  if (!synonyms.flat().length) return [];
  const DataFieldSets = view.DataFieldSets.map((set, s) => ({
    ...set,
    DataFields: withLinks(set.DataFields, synonyms[s]!),
  }));
  return [[`Link ${describeLinks(synonyms.flat())}`, { ...view, DataFieldSets }]];
}

export const sparseTable: Check = function* (situation) {
  const { resolution } = situation;
  const share = filledShare(resolution);
  if (share >= 0.5 || resolution.view.Shape === 'Narrow' || resolution.view.Designer?.OnlyListed) return;
  yield {
    message: `Only ${Math.floor(share * 100)}% of the table can have values: most columns have no item behind them${resolution.groups.count > 1 ? ' in most groups' : ''}.`,
    path: ['DataFieldSets'],
    remedies: () => [linkingRemedies(resolution), layoutRemedies(situation)],
  };
};

export const tooWide: Check = function* (situation) {
  const { resolution } = situation;
  const { view, sets } = resolution;
  if (situation.columnCount <= MAX_COLUMNS) return;
  const widths = sets.map(({ slots, fields }) => slots.values.length * fields.length);
  const fitting = function* () {
    if (sets.length) yield* groupingRemedies(situation, widths.indexOf(Math.max(...widths)));
    yield* layoutRemedies(situation);
  };
  yield {
    severity: 'Error',
    message: `The view has ${formatCount(situation.columnCount)} columns, and a table may have ${formatCount(MAX_COLUMNS)}.`,
    path: ['DataFieldSets'],
    remedies: () => [fitting(), [['Use the narrow shape', { ...view, Shape: 'Narrow' }]]],
  };
};
