// The edit that brings another file's columns into a table.
import { sameSubject, setOptions } from './edits';
import { sameJson } from './json';
import type { ColumnEntry, ViewOptions } from './options';
import { fold, freeName } from './text';
import type { DataView } from './view';

/** Fewer than a view may have, which leaves room for formulas. */
export const MAX_LISTED_COLUMNS = 900;

/** The columns that a view has before its options, in the standard shape. */
export interface ViewColumnNames {
  /** The labels of all of them, with the index and the grouping columns. */
  labels: readonly string[];
  /** The ids of the data columns that the table shows without an entry. */
  unlisted: readonly string[];
}

/** An entry of the file's view that reads its signal the same way under other defaults. */
function underDefaults(entry: ColumnEntry, own: ViewOptions, defaults: ViewOptions): ColumnEntry {
  const { MaxGap = own.MaxGap ?? '', BadQuality = own.BadQuality, ...rest } = entry;
  return {
    ...rest,
    ...(MaxGap === (defaults.MaxGap ?? '') ? {} : { MaxGap }),
    ...(!BadQuality || sameJson(BadQuality, defaults.BadQuality) ? {} : { BadQuality }),
  };
}

/** The file's name as it follows those of its columns, or nothing when no name is taken. */
function suffixFor(file: DataView, taken: ReadonlySet<string>): string {
  const names = (file.Designer?.Columns ?? []).map(({ From = '' }) => From);
  const isFree = (suffix: string) => names.every((name) => !taken.has(fold(name + suffix)));
  if (isFree('')) return '';
  const fileName = (file.Name ?? 'file').replace(/[{}\s]+/g, ' ').trim();
  let suffix = ` (${fileName})`;
  for (let n = 2; !isFree(suffix); n++) suffix = ` (${fileName} ${n})`;
  return suffix;
}

/**
 * Appends the columns of `file`, which is the view that shows one file as it is. Where a name is taken, the new column
 * gets the file's name after its own, so the entries and formulas that the view has keep their meaning.
 */
export function joinFile(view: DataView, file: DataView, { labels, unlisted }: ViewColumnNames): DataView {
  const defaults = view.Designer ?? {};
  const own = file.Designer ?? {};
  const listed = defaults.Columns ?? [];
  const taken = new Set([...labels, ...listed.flatMap(({ Label }) => Label ?? [])].map(fold));
  const suffix = suffixFor(file, taken);
  const added = (own.Columns ?? []).map(({ From = '', ...settings }): ColumnEntry => {
    const keepsName = suffix && !taken.has(fold(From));
    return { From: From + suffix, ...(keepsName ? { Label: From } : {}), ...underDefaults(settings, own, defaults) };
  });
  const appended = [...unlisted.map((From) => ({ From })), ...added];
  const room = Math.max(0, MAX_LISTED_COLUMNS - listed.length);

  const queryIds = view.Queries.map(({ Id }) => Id);
  const QueryId = freeName(file.Id ?? 'file', queryIds);
  const set = file.DataFieldSets[0]!;
  const DataFields = set.DataFields.map((field) => ({ ...field, Label: `${field.Label ?? ''}${suffix}` }));
  const newGroups = file.GroupingFields.filter((field) => !view.GroupingFields.some((f) => sameSubject(f, field)));
  const joined = {
    ...view,
    Queries: [...view.Queries, { ...file.Queries[0]!, Id: QueryId }],
    DataFieldSets: [...view.DataFieldSets, { ...set, QueryId, DataFields }],
    GroupingFields: [...view.GroupingFields, ...newGroups],
  };
  return setOptions(joined, { Columns: [...listed, ...appended.slice(0, room)] });
}
