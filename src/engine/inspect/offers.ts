import type { Offer } from '../../model/designer';
import { fold } from '../../model/text';
import type { Field } from '../../model/view';
import { fieldsOf } from '../resolve/available';
import { ColumnTraits } from '../resolve/coverage';
import { type Item, textOfConstant } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import { Memo } from '../store/memo';
import { type Signal, isSignal, targetReader } from '../resolve/targets';
import { isNumber } from '../store/value-type';
import { cellText } from '../store/write-cell';

const EXAMPLES = 3;

/** The nth example comes from the nth stream, and from another part of it. */
function exampleOf({ stream: { series }, property: { position, type } }: Signal, n: number): string | undefined {
  const cell = series.length ? series.columns[position]!.get(Math.floor(series.length * (0.5 + n * 0.13))) : null;
  if (cell === null) return undefined;
  return typeof cell === 'number' && isNumber(type) ? String(Number(cell.toPrecision(4))) : cellText(cell, type);
}

/** What a field shows across the items. */
function surveyField(field: Field, found: QueryResult, items: readonly Item[]) {
  const read = targetReader(field, found);
  const traits = new ColumnTraits();
  const values = new Set<string>();
  const signals: Signal[] = [];
  for (const item of items) {
    const target = read(item);
    if (isSignal(target)) {
      if (signals.length < EXAMPLES) signals.push(target);
    } else {
      const text = textOfConstant(target);
      if (text === undefined) continue;
      values.add(text);
    }
    traits.add(target!);
  }
  const examples: string[] = [];
  for (const value of values) {
    if (value) examples.push(value);
    if (examples.length === EXAMPLES) break;
  }
  return { field, traits, valueCount: values.size, examples, signals };
}

/**
 * For each metadata key and property id, the items that may have it, so that rare keys do not cost a full pass each.
 */
function candidateItemsOf({ eligible }: QueryResult): (field: Field) => readonly Item[] {
  const itemsByKey = new Map<string, Item[]>();
  const bySpelling = new Map<string, Item[]>();
  const add = (key: string, item: Item) => {
    let items = bySpelling.get(key);
    if (!items) {
      items = itemsByKey.get(fold(key)) ?? [];
      itemsByKey.set(fold(key), items);
      bySpelling.set(key, items);
    }
    if (items.at(-1) !== item) items.push(item);
  };
  for (const item of eligible) {
    for (const { key } of item.metadata) add(key, item);
    for (const { stream } of item.feeds) for (const { id } of stream.layout.properties) add(id, item);
  }
  return ({ Source, Keys: [key] }) => (Source === 'Tags' || key === undefined ? eligible : itemsByKey.get(fold(key))!);
}

type FieldSurvey = ReturnType<typeof surveyField>;

const surveys = new Memo<QueryResult, { itemsFor: (field: Field) => readonly Item[]; done: FieldSurvey[] }>(1);

/** Surveys one field after another, and yields between them so that the table need not wait. What is done is kept. */
export function* surveyFieldsInSteps(found: QueryResult): Generator<number, FieldSurvey[]> {
  const fields = fieldsOf(found);
  yield 0;
  const { itemsFor, done } = surveys.get(found, null, () => ({ itemsFor: candidateItemsOf(found), done: [] }));
  yield 0;
  while (done.length < fields.length) {
    const field = fields[done.length]!;
    done.push(surveyField(field, found, itemsFor(field)));
    yield done.length / fields.length;
  }
  return done;
}

/** As `surveying`, without pauses. */
export function surveyFields(found: QueryResult): FieldSurvey[] {
  const work = surveyFieldsInSteps(found);
  let next = work.next();
  while (!next.done) next = work.next();
  return next.value;
}

function exampleValues(signals: readonly Signal[]): string[] {
  const examples = Array.from({ length: EXAMPLES }, (_, n) => exampleOf(signals[n % signals.length]!, n));
  return [...new Set(examples.filter((example) => example !== undefined))];
}

/** The fields of a query's items, with what helps to choose among them. */
export const offersOf = (found: QueryResult): Offer[] =>
  surveyFields(found).map(({ field, traits, valueCount, examples, signals }) => ({
    Field: field,
    TypeCode: traits.types[0]?.code ?? 'String',
    Units: traits.units.flatMap((unit) => unit?.abbreviation ?? []),
    IsQuality: traits.isQuality,
    ItemCount: traits.filled,
    ValueCount: signals.length ? undefined : valueCount,
    Examples: signals.length ? exampleValues(signals) : examples,
  }));
