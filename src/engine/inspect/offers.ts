import type { Offer } from '../../model/designer';
import { type Paced, atOnce, forEachPaced } from '../../model/paced';
import { fold } from '../../model/text';
import type { Field } from '../../model/view';
import { fieldsOfPaced } from '../resolve/available';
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
function* surveyField(field: Field, found: QueryResult, items: readonly Item[]): Paced<FieldSurvey> {
  const read = targetReader(field, found);
  const traits = new ColumnTraits();
  const values = new Set<string>();
  const signals: Signal[] = [];
  yield* forEachPaced(items, (item) => {
    const target = read(item);
    if (isSignal(target)) {
      if (signals.length < EXAMPLES) signals.push(target);
    } else {
      const text = textOfConstant(target);
      if (text === undefined) return;
      values.add(text);
    }
    traits.add(target!);
  });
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
function* candidateItemsOf({ eligible }: QueryResult): Paced<(field: Field) => readonly Item[]> {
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
  yield* forEachPaced(eligible, (item) => {
    for (const { key } of item.metadata) add(key, item);
    for (const { stream } of item.feeds) for (const { id } of stream.layout.properties) add(id, item);
  });
  return ({ Source, Keys: [key] }) => (Source === 'Tags' || key === undefined ? eligible : itemsByKey.get(fold(key))!);
}

interface FieldSurvey {
  field: Field;
  traits: ColumnTraits;
  valueCount: number;
  examples: string[];
  signals: Signal[];
}

const candidates = new Memo<QueryResult, (field: Field) => readonly Item[]>(1);
const surveys = new Memo<Field, FieldSurvey>(1);

/** Surveys one field after another. What is done is kept, even if the request is dropped. */
export function* surveyFieldsPaced(found: QueryResult): Paced<FieldSurvey[]> {
  const itemsFor = yield* candidates.getPaced(found, null, () => candidateItemsOf(found));
  const done: FieldSurvey[] = [];
  for (const field of yield* fieldsOfPaced(found)) {
    done.push(yield* surveys.getPaced(field, null, () => surveyField(field, found, itemsFor(field))));
    yield;
  }
  return done;
}

export const surveyFields = (found: QueryResult): FieldSurvey[] => atOnce(surveyFieldsPaced(found));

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
