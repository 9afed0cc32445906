import { changeField, dropField, fieldName } from '../../model/edits';
import { faultOf } from '../../model/fault';
import { counted, fold, formatCount, quoted } from '../../model/text';
import { type DataView, type Field, isKeyed, newField } from '../../model/view';
import { textOfConstant } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import type { Mapping, PlacedSet } from '../resolve/mappings';
import { type Resolution, resolve } from '../resolve/resolve';
import { constantReader } from '../resolve/targets';
import { MAX_COLUMNS } from '../table/row-source';
import { type Check, type Remedy, type Situation, named, placedFields } from './finding';
import { surveyFields } from '../inspect/offers';
import { filledShare, suggestLayouts } from './suggest';
import { describeLinks, synonymsAmong, withLinks } from './synonyms';
import { hidesMixedUnits, withUnitColumns } from './unit-columns';

const MOST_TRIED = 6;

/** Fields that could tell `least` items apart, those with the fewest values first, and the id last as it always does. */
const tellers = (found: QueryResult, least: number): Field[] => [
  ...surveyFields(found)
    .filter(
      ({ field, valueCount }) =>
        valueCount >= Math.max(2, least - 1) && (field.Source === 'Metadata' || field.Source === 'Name'),
    )
    .sort(
      (a, b) => a.valueCount - b.valueCount || Number(a.field.Source === 'Name') - Number(b.field.Source === 'Name'),
    )
    .slice(0, MOST_TRIED)
    .map(({ field }) => ({ ...field, Label: isKeyed(field) ? '{Key}' : field.Source })),
  newField('Id', { Label: 'Id' }),
];

function identifiedBy(view: DataView, set: number, field: Field): DataView {
  const named = (one: Field) =>
    /\{(Identifying|Distinguisher)Value\}/.test(one.Label ?? '')
      ? one
      : { ...one, Label: `{IdentifyingValue} ${one.Label}` };
  const before = view.DataFieldSets[set]!;
  return {
    ...view,
    DataFieldSets: view.DataFieldSets.with(set, {
      ...before,
      IdentifyingField: field,
      DataFields: before.DataFields.map(named),
    }),
  };
}

const largestGroup = ({ members: { starts } }: PlacedSet) =>
  starts.reduce((most, start, g) => Math.max(most, start - (starts[g - 1] ?? 0)), 0);

/** First the remedies that keep units apart. Those that bring several into one column follow, with a unit column. */
function* mindingUnits({ viewer, resolution }: Situation, remedies: readonly Remedy[]): Generator<Remedy> {
  if (hidesMixedUnits(resolution)) return yield* remedies;
  const mixing: Remedy[] = [];
  for (const [title, view] of remedies) {
    if (faultOf(() => resolve(viewer, view))) continue;
    const changed = resolve(viewer, view);
    if (hidesMixedUnits(changed)) mixing.push([`${title}, and show the unit column`, withUnitColumns(changed)]);
    else yield [title, view];
  }
  yield* mixing;
}

function identifyings(situation: Situation, set: number): Iterable<Remedy> {
  const { view, sets } = situation.resolution;
  const fields = tellers(sets[set]!.found, largestGroup(sets[set]!));
  const remedies = fields.map((field): Remedy => [`Identify by ${fieldName(field)}`, identifiedBy(view, set, field)]);
  return mindingUnits(situation, remedies);
}

function groupings(situation: Situation, set: number): Iterable<Remedy> {
  const { view, sets } = situation.resolution;
  const fields = tellers(sets[set]!.found, view.DataFieldSets[set]!.IdentifyingField ? 2 : largestGroup(sets[set]!));
  const groupedBy = (field: Field) => dropField(view, { field }, { kind: 'group' });
  const remedies = fields.map((field): Remedy => [`Group by ${fieldName(field)}`, groupedBy(field)]);
  return mindingUnits(situation, remedies);
}

function* layouts({ viewer, resolution: { view } }: Situation): Generator<Remedy | undefined> {
  const work = suggestLayouts(viewer, view, ['synonyms']);
  let next = work.next();
  for (; !next.done; next = work.next()) yield undefined;
  for (const { Title, Definition } of next.value) {
    const { GroupingFields, DataFieldSets } = Definition;
    yield [`Replace all fields. ${Title}`, { ...view, GroupingFields, DataFieldSets }];
  }
}

export const ambiguousItems: Check = function* (situation) {
  const { resolution } = situation;
  for (const [s, { query, found, members, slots, fields }] of resolution.sets.entries()) {
    if (!slots.ambiguous || !fields.length) continue;
    const identifying = resolution.view.DataFieldSets[s]!.IdentifyingField;
    let alike: string[] = [];
    for (let g = 0; alike.length < 2; g++) {
      const byValue = new Map<string, string[]>();
      for (let m = members.starts[g]!; m < members.starts[g + 1]!; m++) {
        const value = slots.values[slots.ofMembers[m]!]!;
        byValue
          .set(value, byValue.get(value) ?? [])
          .get(value)!
          .push(found.eligible[members.items[m]!]!.id);
      }
      alike = [...byValue.values()].find(({ length }) => length > 1) ?? [];
    }
    const cause = identifying ? `have the same ${fieldName(identifying)}` : 'are told apart by nothing';
    yield {
      message: `In one group, ${counted(alike.length, 'item')} of ${quoted(query.Id)} ${cause}: ${named(alike)}.`,
      path: ['DataFieldSets', s],
      remedies: () => [identifyings(situation, s), groupings(situation, s)],
    };
  }
};

const TOKENS = ['IdentifyingValue', 'Key', 'SummaryType', 'StreamReferenceName', 'QueryId', 'SummaryDirection', 'Uom'];

export const duplicateLabels: Check = function* (situation) {
  const { resolution } = situation;
  const { view, mappings, sets } = resolution;
  if (mappings[0]!.id === mappings[0]!.label) return;
  const counts = new Map<string, number>();
  for (const { label } of mappings) counts.set(fold(label), (counts.get(fold(label)) ?? 0) + 1);
  const clashing = mappings.filter(({ label }) => counts.get(fold(label))! > 1);
  const keyOf = ({ setIndex, fieldIndex }: Pick<Mapping, 'setIndex' | 'fieldIndex'>) => `${setIndex} ${fieldIndex}`;
  const keys = new Set(clashing.map(keyOf));
  const culprits = [...placedFields(resolution)].filter(
    ({ place }) =>
      place.kind !== 'identify' &&
      keys.has(keyOf({ setIndex: place.kind === 'group' ? undefined : place.set, fieldIndex: place.index })),
  );
  const relabelled = (start: DataView, label: (text: string, i: number) => string) =>
    culprits.reduce(
      (edited, { field, place }, i) => changeField(edited, place, { Label: label(field.Label ?? '', i) }),
      start,
    );
  const withTokens = (tokens: string[]) => (text: string) =>
    tokens.reduce(
      (label, token) =>
        label.includes(`{${token}}`)
          ? label
          : /Ident|Query/.test(token)
            ? `{${token}} ${label}`
            : `${label} {${token}}`,
      text,
    );
  const remedies = function* (): Generator<Remedy> {
    const ambiguous = sets.flatMap(({ slots, fields }, s) => (slots.ambiguous && fields.length ? [s] : []));
    if (ambiguous.length === 1) yield* identifyings(situation, ambiguous[0]!);
    for (const token of ambiguous.length ? [] : TOKENS)
      yield [`Add {${token}} to the labels`, relabelled(view, withTokens([token]))];
    const byIds = (start: DataView) =>
      ambiguous.reduce((edited, s) => identifiedBy(edited, s, newField('Id', { Label: 'Id' })), start);
    const prefix = ambiguous.length ? 'Identify by Id, and ' : '';
    if (ambiguous.length) yield ['Identify by Id', byIds(view)];
    yield [
      `${prefix}${prefix ? 'a' : 'A'}dd {IdentifyingValue}, {Key} and {SummaryType} to the labels`,
      byIds(relabelled(view, withTokens(TOKENS.slice(0, 3)))),
    ];
    yield [
      `${prefix}${prefix ? 'n' : 'N'}umber the labels`,
      byIds(relabelled(view, (text, i) => `${withTokens(['IdentifyingValue'])(text)} ${i + 1}`)),
    ];
  };
  const { label } = clashing[0]!;
  yield {
    message: `${counted(counts.get(fold(label))!, 'column')} are labelled ${quoted(label)}, so every column gets its position as a suffix.`,
    path: culprits.length ? [...culprits.at(-1)!.path, 'Label'] : ['IndexField'],
    remedies: () => [remedies()],
  };
};

export const similarValues: Check = function* ({ resolution }) {
  for (const { field, place, path, found } of placedFields(resolution)) {
    if (place.kind === 'columns' || field.Source === 'Id') continue;
    const first = new Map<string, { value: string; id: string }>();
    const seen = new Set<string>();
    search: for (const query of found) {
      const read = constantReader(field, query);
      for (const item of query.eligible) {
        const value = textOfConstant(read(item));
        if (value === undefined || seen.has(value)) continue;
        const key = fold(value).replace(/\s+/g, '');
        const other = first.get(key);
        seen.add(value);
        first.set(key, { value, id: item.id });
        if (!other) continue;
        const pair = `${quoted(other.value)} on ${quoted(other.id)} and ${quoted(value)} on ${quoted(item.id)}`;
        yield {
          message: `${fieldName(field)} is ${pair}. They differ only in case or spacing, and count as two values.`,
          path,
        };
        break search;
      }
    }
  }
};

/** Links the fields of each set that show one measurement under several names. */
function linkings({ view, sets }: Resolution): Remedy[] {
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
  if (share >= 0.5 || resolution.view.Shape === 'Narrow') return;
  yield {
    message: `Only ${Math.floor(share * 100)}% of the table can have values: most columns have no item behind them${resolution.groups.count > 1 ? ' in most groups' : ''}.`,
    path: ['DataFieldSets'],
    remedies: () => [linkings(resolution), layouts(situation)],
  };
};

export const tooWide: Check = function* (situation) {
  const { resolution } = situation;
  const { view, mappings, sets } = resolution;
  if (mappings.length <= MAX_COLUMNS) return;
  const widths = sets.map(({ slots, fields }) => slots.values.length * fields.length);
  const fitting = function* () {
    if (sets.length) yield* groupings(situation, widths.indexOf(Math.max(...widths)));
    yield* layouts(situation);
  };
  yield {
    severity: 'Error',
    message: `The view has ${formatCount(mappings.length)} columns, and a table may have ${formatCount(MAX_COLUMNS)}.`,
    path: ['DataFieldSets'],
    remedies: () => [fitting(), [['Use the narrow shape', { ...view, Shape: 'Narrow' }]]],
  };
};
