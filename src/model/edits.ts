// Every change that the pickers and the quick fixes make to a definition. Each takes a definition and gives a new one.
import type { SummaryType } from './codes';
import type { ViewOptions } from './options';
import { distinct, freeName, quoted, sameText } from './text';
import { type DataView, type Field, type FieldSet, type Query, isKeyed, isProperty, mayGroup } from './view';

/** A list of fields. `set` is the position of the field set, and is absent while the query has none. */
export type DropZone = { kind: 'group' } | { kind: 'columns' | 'identify'; queryId: string; set?: number };
export type Place = DropZone & { index: number };

/** A field on its way somewhere: from the offers of a query, or from a place in the layout. */
export interface DraggedField {
  field: Field;
  queryId?: string;
  from?: Place;
}

export const setOf = (view: DataView, queryId: string): number | undefined => {
  const set = view.DataFieldSets.findIndex(({ QueryId }) => sameText(QueryId, queryId));
  return set < 0 ? undefined : set;
};

export function fieldsIn(view: DataView, zone: DropZone): Field[] {
  if (zone.kind === 'group') return view.GroupingFields;
  const set = view.DataFieldSets[zone.set ?? setOf(view, zone.queryId) ?? -1];
  if (zone.kind === 'columns') return set?.DataFields ?? [];
  return set?.IdentifyingField ? [set.IdentifyingField] : [];
}

function withFields(view: DataView, zone: DropZone, fields: Field[]): DataView {
  if (zone.kind === 'group') return { ...view, GroupingFields: fields };
  const at = zone.set ?? setOf(view, zone.queryId) ?? view.DataFieldSets.length;
  const set: FieldSet = view.DataFieldSets[at] ?? { QueryId: zone.queryId, DataFields: [] };
  const changed = zone.kind === 'columns' ? { ...set, DataFields: fields } : { ...set, IdentifyingField: fields[0] };
  return { ...view, DataFieldSets: view.DataFieldSets.toSpliced(at, 1, changed) };
}

const sameZone = (a: DropZone, b: DropZone) =>
  a.kind === b.kind && (a.kind === 'group' || b.kind === 'group' || a.set === b.set);
const samePlace = (a: Place | undefined, b: Place) => !!a && sameZone(a, b) && a.index === b.index;
const sameTexts = (a: string[], b: string[]) => a.length === b.length && a.every((text, i) => sameText(text, b[i]!));

/** Whether two fields read the same thing from an item. */
export const sameSubject = (a: Field, b: Field): boolean =>
  a.Source === b.Source && sameTexts(a.Keys, b.Keys) && sameTexts(a.StreamReferenceNames, b.StreamReferenceNames);

export function fieldName({ Source, Keys, StreamReferenceNames }: Field): string {
  if (Source === 'Tags' || !Keys.length) return Source;
  return (StreamReferenceNames.length ? `${StreamReferenceNames.join(' | ')} › ` : '') + Keys.join(' | ');
}

/** Why a zone cannot take a field, if it cannot. */
export function dropRefusal(
  view: DataView,
  { field, queryId, from }: DraggedField,
  zone: DropZone,
): string | undefined {
  if (zone.kind !== 'columns' && !mayGroup(field)) {
    return `A property changes from row to row, so it cannot ${zone.kind === 'group' ? 'make groups' : 'identify items'}.`;
  }
  if (zone.kind !== 'group' && queryId !== undefined && !sameText(queryId, zone.queryId)) {
    return `This field belongs to the query ${quoted(queryId)}.`;
  }
  const repeats =
    zone.kind === 'group' && from?.kind !== 'group' && view.GroupingFields.some((f) => sameSubject(f, field));
  return repeats ? `The view is grouped by ${fieldName(field)} already.` : undefined;
}

export const removeField = (view: DataView, place: Place): DataView =>
  withFields(view, place, fieldsIn(view, place).toSpliced(place.index, 1));

export const changeField = (view: DataView, place: Place, change: Partial<Field>): DataView =>
  withFields(
    view,
    place,
    fieldsIn(view, place).map((field, i) => (i === place.index ? { ...field, ...change } : field)),
  );

/** Puts a field before `index`, or last. An identifying field takes the place of the one there. */
export function dropField(view: DataView, { field, from }: DraggedField, zone: DropZone, index = Infinity): DataView {
  const rest = from ? removeField(view, from) : view;
  if (zone.kind === 'identify') return withFields(rest, zone, [field]);
  const Label = field.Label?.trim() ? field.Label : `{IdentifyingValue} ${isKeyed(field) ? '{Key}' : field.Source}`;
  const at = from && sameZone(from, zone) && from.index < index ? index - 1 : index;
  return withFields(rest, zone, fieldsIn(rest, zone).toSpliced(at, 0, { ...field, Label }));
}

export const addColumns = (view: DataView, queryId: string, fields: readonly Field[]): DataView =>
  fields.reduce((edited, field) => dropField(edited, { field }, { kind: 'columns', queryId }), view);

const linked = (target: Field, other: Field): Field => ({
  ...target,
  Keys: distinct([...target.Keys, ...other.Keys]),
  StreamReferenceNames: distinct([...target.StreamReferenceNames, ...other.StreamReferenceNames]),
});

/** Why a field cannot be linked into the one at a place, if it cannot. */
export function linkRefusal(view: DataView, { field, queryId, from }: DraggedField, place: Place): string | undefined {
  const target = fieldsIn(view, place)[place.index];
  if (!target || samePlace(from, place)) return 'A field cannot be linked with itself.';
  if (!isKeyed(field) || !isKeyed(target)) return `${(isKeyed(field) ? target : field).Source} has no keys to link.`;
  if (field.Source !== target.Source) return 'Only fields of the same kind can be linked.';
  if (place.kind !== 'group' && queryId !== undefined && !sameText(queryId, place.queryId)) {
    return `This field belongs to the query ${quoted(queryId)}.`;
  }
  return sameSubject(linked(target, field), target) ? `${fieldName(target)} has that key already.` : undefined;
}

/** Makes one field of two: each item shows the first of their keys that it has. */
export function linkFields(view: DataView, { field, from }: DraggedField, place: Place): DataView {
  const joined = changeField(view, place, linked(fieldsIn(view, place)[place.index]!, field));
  return from ? removeField(joined, from) : joined;
}

/** Takes a key or reference out of a field. Among columns it becomes a field of its own, right after. */
export function unlink(
  view: DataView,
  place: Place,
  list: 'Keys' | 'StreamReferenceNames',
  position: number,
): DataView {
  const field = fieldsIn(view, place)[place.index]!;
  const rest = changeField(view, place, { [list]: field[list].toSpliced(position, 1) });
  if (place.kind !== 'columns') return rest;
  const [first = '', key = ''] = [field[list][0], field[list][position]];
  const token = list === 'Keys' ? '{Key}' : '{StreamReferenceName}';
  // The two labels must differ: the first key's name, where the label spells it out, becomes the token.
  const label = field.Label ?? '';
  const Label = label.includes(token)
    ? label
    : label.includes(` ${first}`)
      ? label.replace(` ${first}`, ` ${token}`)
      : `${label} ${token}`;
  const relabelled = position === 0 ? changeField(rest, place, { Label }) : rest;
  return dropField(relabelled, { field: { ...field, [list]: [key], Label } }, place, place.index + 1);
}

function summarised(field: Field, SummaryType: SummaryType): Field {
  const label = field.Label ?? '';
  const named = SummaryType === 'None' || label.includes('{SummaryType}');
  const SummaryDirection = SummaryType === 'None' ? undefined : field.SummaryDirection;
  return { ...field, SummaryType, SummaryDirection, Label: named ? label : `${label} {SummaryType}` };
}

export const setSummary = (view: DataView, place: Place, summary: SummaryType): DataView =>
  changeField(view, place, summarised(fieldsIn(view, place)[place.index]!, summary));

/** Adds a field for each summary of a property, right after it. */
export function addSummaries(view: DataView, place: Place, summaries: readonly SummaryType[]): DataView {
  const fields = fieldsIn(view, place);
  const field = fields[place.index]!;
  const added = isProperty(field) ? summaries.map((summary) => summarised(field, summary)) : [];
  return withFields(view, place, fields.toSpliced(place.index + 1, 0, ...added));
}

export function addQuery(view: DataView, query: Partial<Query> = {}): DataView {
  const ids = view.Queries.map(({ Id }) => Id);
  const Id = freeName(query.Id ?? 'query', ids, '');
  return { ...view, Queries: [...view.Queries, { Id, Kind: query.Kind ?? 'Stream', Value: query.Value ?? '' }] };
}

/** A new id is carried over to the query's field sets. */
export function changeQuery(view: DataView, index: number, change: Partial<Query>): DataView {
  const before = view.Queries[index]!;
  const query = { ...before, ...change };
  const DataFieldSets = view.DataFieldSets.map((set) =>
    sameText(set.QueryId, before.Id) ? { ...set, QueryId: query.Id } : set,
  );
  return { ...view, Queries: view.Queries.with(index, query), DataFieldSets };
}

export function removeQuery(view: DataView, index: number): DataView {
  const Queries = view.Queries.toSpliced(index, 1);
  const removed = view.Queries[index]!.Id;
  const stays = (id: string) => !sameText(id, removed) || Queries.some(({ Id }) => sameText(Id, id));
  return { ...view, Queries, DataFieldSets: view.DataFieldSets.filter(({ QueryId }) => stays(QueryId)) };
}

export const setRange = (view: DataView, range: { Start?: string; End?: string; Interval?: string }): DataView => ({
  ...view,
  DefaultStartIndex: range.Start,
  DefaultEndIndex: range.End,
  DefaultInterval: range.Interval,
});

/** Changes some options. One that is undefined is taken out, and so is `Designer` once it is empty. */
export function setOptions<View extends DataView>(view: View, change: ViewOptions): View {
  const entries = Object.entries({ ...view.Designer, ...change }).filter(([, value]) => value !== undefined);
  return { ...view, Designer: entries.length ? Object.fromEntries(entries) : undefined };
}
