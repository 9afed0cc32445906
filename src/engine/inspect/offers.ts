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

function survey(field: Field, found: QueryResult, items: readonly Item[]) {
  const read = targetReader(field, found);
  const agreement = new ColumnTraits();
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
    agreement.add(target!);
  }
  const examples: string[] = [];
  for (const value of values) if (value && examples.push(value) === EXAMPLES) break;
  return { field, agreement, valueCount: values.size, examples, signals };
}

/** For each metadata key and property id, the items that may have it, so that rare keys do not cost a full pass each. */
function holdersOf({ eligible }: QueryResult): (field: Field) => readonly Item[] {
  const holders = new Map<string, Item[]>();
  const bySpelling = new Map<string, Item[]>();
  const add = (key: string, item: Item) => {
    let items = bySpelling.get(key);
    if (!items) {
      items = holders.get(fold(key)) ?? [];
      holders.set(fold(key), items);
      bySpelling.set(key, items);
    }
    if (items.at(-1) !== item) items.push(item);
  };
  for (const item of eligible) {
    for (const { key } of item.metadata) add(key, item);
    for (const { stream } of item.feeds) for (const { id } of stream.layout.properties) add(id, item);
  }
  return ({ Source, Keys: [key] }) => (Source === 'Tags' || key === undefined ? eligible : holders.get(fold(key))!);
}

const surveys = new Memo<QueryResult, { holders: ReturnType<typeof holdersOf>; done: ReturnType<typeof survey>[] }>(1);

/** Surveys one field after another, and yields between them so that the table need not wait. What is done is kept. */
export function* surveying(found: QueryResult) {
  const fields = fieldsOf(found);
  yield 0;
  const { holders, done } = surveys.get(found, null, () => ({ holders: holdersOf(found), done: [] }));
  for (yield 0; done.length < fields.length; yield done.length / fields.length) {
    const field = fields[done.length]!;
    done.push(survey(field, found, holders(field)));
  }
  return done;
}

export function surveyFields(found: QueryResult) {
  for (const work = surveying(found); ;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** The fields of a query's items, with what helps to choose among them. */
export const offersOf = (found: QueryResult): Offer[] =>
  surveyFields(found).map(({ field, agreement, valueCount, examples, signals }) => ({
    Field: field,
    TypeCode: agreement.types[0]?.code ?? 'String',
    Units: agreement.units.flatMap((unit) => unit?.abbreviation ?? []),
    IsQuality: agreement.isQuality,
    ItemCount: agreement.filled,
    ValueCount: signals.length ? undefined : valueCount,
    Examples: signals.length
      ? [
          ...new Set(
            Array.from({ length: EXAMPLES }, (_, n) => exampleOf(signals[n % signals.length]!, n) ?? []).flat(),
          ),
        ]
      : examples,
  }));
