import { type Paced, atOnce, forEachPaced } from '../../model/paced';
import { fold, sameText, sortedBy } from '../../model/text';
import { type DataView, type Field, type FieldSet, isSummarised, newField } from '../../model/view';
import type { Layout } from '../store/stream-layout';
import { eligibleProperties } from '../items/item';
import type { QueryResult } from './query-results';
import { Memo } from '../store/memo';
import type { Resolution } from './resolve';

/** The first spelling of each text. Spellings repeat over and over, so each is folded only once. */
class Spellings {
  private readonly seen = new Set<string>();
  private readonly first = new Map<string, string>();

  add(text: string): void {
    if (!this.seen.has(text) && !this.first.has(fold(text))) this.first.set(fold(text), text);
    this.seen.add(text);
  }

  sorted(): string[] {
    return sortedBy(this.first.values(), (text) => text);
  }
}

function propertyLabel(reference: string | undefined, id: string): string {
  if (reference === undefined) return `{IdentifyingValue} ${id} {Uom} {SummaryType}`;
  return `{IdentifyingValue} ${reference} ${id} {SummaryType} {Uom}`;
}

function* propertyFields({ eligible, indexCode }: QueryResult): Paced<Field[]> {
  const references = new Map<string, { name: string | undefined; layouts: Set<Layout> }>();
  yield* forEachPaced(eligible, ({ feeds }) => {
    for (const { reference, stream } of feeds) {
      const key = fold(reference ?? '');
      if (!references.has(key)) references.set(key, { name: reference, layouts: new Set() });
      references.get(key)!.layouts.add(stream.layout);
    }
  });
  return sortedBy(references.values(), ({ name }) => name ?? '').flatMap(({ name, layouts }) => {
    const ids = new Spellings();
    for (const layout of layouts) for (const { id } of eligibleProperties(layout, indexCode)) ids.add(id);
    return ids.sorted().map((id) =>
      newField('PropertyId', {
        Keys: [id],
        StreamReferenceNames: name === undefined ? [] : [name],
        Label: propertyLabel(name, id),
      }),
    );
  });
}

const offered = new Memo<QueryResult, Field[]>(1);

function* findFields(found: QueryResult): Paced<Field[]> {
  if (!found.eligible.length) return [];
  const keys = new Spellings();
  const tags = new Spellings();
  yield* forEachPaced(found.eligible, (item) => {
    for (const { key } of item.metadata) keys.add(key);
    for (const tag of item.tags) tags.add(tag);
  });
  const allTags = tags.sorted();
  return [
    newField('Id', { Label: '{IdentifyingValue} Id' }),
    newField('Name', { Label: '{IdentifyingValue} Name' }),
    ...(yield* propertyFields(found)),
    ...keys.sorted().map((key) => newField('Metadata', { Keys: [key], Label: `{IdentifyingValue} ${key} {Uom}` })),
    ...(allTags.length ? [newField('Tags', { Keys: allTags, Label: '{IdentifyingValue} Tags' })] : []),
  ];
}

/** Every field that a query's items offer. */
export const fieldsOfPaced = (found: QueryResult): Paced<Field[]> =>
  offered.getPaced(found, null, () => findFields(found));

export const fieldsOf = (found: QueryResult): Field[] => atOnce(fieldsOfPaced(found));

export const allFieldSets = ({ view, found }: Resolution): FieldSet[] =>
  found
    .map((query, q) => ({ QueryId: view.Queries[q]!.Id, DataFields: fieldsOf(query) }))
    .filter(({ DataFields }) => DataFields.length);

/** What is left of an offered field once the view's own fields are taken away. */
function remainder(offer: Field, shown: readonly Field[]): Field[] {
  const [reference] = offer.StreamReferenceNames;
  const alike = shown.filter(
    (field) =>
      field.Source === offer.Source &&
      (reference === undefined || field.StreamReferenceNames.some((name) => sameText(name, reference))),
  );
  if (!offer.Keys.length) return alike.length ? [] : [offer];
  const listed = new Set(alike.flatMap(({ Keys }) => Keys.map(fold)));
  const Keys = offer.Keys.filter((key) => !listed.has(fold(key)));
  return Keys.length ? [{ ...offer, Keys }] : [];
}

const shownFields = (view: DataView, queryId: string): Field[] => [
  ...view.GroupingFields,
  ...view.DataFieldSets.filter(({ QueryId }) => sameText(QueryId, queryId))
    .flatMap(({ DataFields }) => DataFields)
    .filter((field) => !isSummarised(field)),
];

export const availableFieldSets = (resolution: Resolution): FieldSet[] =>
  allFieldSets(resolution)
    .map(({ QueryId, DataFields }) => {
      const shown = shownFields(resolution.view, QueryId);
      return { QueryId, DataFields: DataFields.flatMap((offer) => remainder(offer, shown)) };
    })
    .filter(({ DataFields }) => DataFields.length);
