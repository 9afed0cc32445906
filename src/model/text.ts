/** The form in which ids, names and keys are compared, since they match without regard to case. */
export const fold = (text: string): string => text.toUpperCase();

export const sameText = (a: string, b: string): boolean => a === b || fold(a) === fold(b);

function byCodeUnit(a: string, b: string): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** By upper-cased text, ties by the text as written. No locale takes part. */
export const compareText = (a: string, b: string): number => byCodeUnit(fold(a), fold(b)) || byCodeUnit(a, b);

/** As `compareText`, for texts that have been folded beforehand. */
export const compareFolded = (a: { text: string; folded: string }, b: { text: string; folded: string }): number =>
  byCodeUnit(a.folded, b.folded) || byCodeUnit(a.text, b.text);

export function sortedBy<T>(items: Iterable<T>, text: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, text: text(item), folded: fold(text(item)) }))
    .sort(compareFolded)
    .map(({ item }) => item);
}

/** Keeps the first spelling of each text. */
export function distinct(texts: Iterable<string>): string[] {
  const first = new Map<string, string>();
  for (const text of texts) if (!first.has(fold(text))) first.set(fold(text), text);
  return [...first.values()];
}

/** A user's value as it stands in a message, cut short so that a huge one cannot flood it. */
export function quoted(value: unknown): string {
  const shortened = (text: string) => (text.length > 120 ? `${text.slice(0, 117)}...` : text);
  if (typeof value === 'string') return `'${shortened(value)}'`;
  if (typeof value === 'bigint') return shortened(String(value));
  return shortened(JSON.stringify(value) ?? 'nothing');
}

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** `wanted`, or the first of `wanted 2`, `wanted 3` and so on that is not taken. */
export function freeName(wanted: string, taken: Iterable<string>, separator = ' '): string {
  const used = new Set(Array.from(taken, fold));
  let name = wanted;
  for (let n = 2; used.has(fold(name)); n++) name = `${wanted}${separator}${n}`;
  return name;
}

/** A version 4 GUID. Not `crypto.randomUUID`, which plain `http://` origins lack. */
export const newGuid = (): string =>
  'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) => {
    const digit = Math.floor(Math.random() * 16);
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
