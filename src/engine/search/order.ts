import { invalid } from '../../model/fault';
import { quoted, sameText, sortedBy } from '../../model/text';

/** The fields that records can be sorted by, each with the text that it sorts as. */
export type SortFields<T> = Record<string, (record: T) => string | undefined>;

/** Sorts by `orderby`, such as `name desc`. A missing value counts as empty text, and ties keep their order. */
export function orderedBy<T>(records: readonly T[], orderby: string, fields: SortFields<T>): T[] {
  const [, name = '', direction = 'asc'] = /^(\w+)(?:\s+(asc|desc))?$/i.exec(orderby.trim()) ?? [];
  const [, valueOf] = Object.entries(fields).find(([field]) => sameText(field, name)) ?? [];
  if (!valueOf) {
    throw invalid(
      `The parameter orderby cannot be ${quoted(orderby)}.`,
      `Name one of ${Object.keys(fields).join(', ')}. It may be followed by asc or desc.`,
      { orderby },
    );
  }
  const textOf = (record: T) => valueOf(record) ?? '';
  if (sameText(direction, 'asc')) return sortedBy(records, textOf);
  // Reversing before as well as after leaves ties in their order.
  return sortedBy(records.toReversed(), textOf).reverse();
}
