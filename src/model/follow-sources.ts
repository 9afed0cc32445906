// Keeps a view's options fit for its own columns when an edit of its fields renames, adds or removes those.
import type { ViewColumnInfo } from './designer';
import { setOptions } from './edits';
import { type Rename, withColumnsRenamed } from './formula-text';
import { type ColumnEntry, SIGNAL_SETTINGS, columnName } from './options';
import { type Sources, removeColumns, showSources, sourceNamed, withoutUndefined } from './table-edits';
import { fold } from './text';
import type { DataView } from './view';

/** Lets the options follow new names of the view's own columns. A name that an entry gives as its `Label` stays. */
export function renameSources(view: DataView, rename: Rename): DataView {
  const { Columns, Filter, While, RowsOf } = view.Designer ?? {};
  const labels = new Set(Columns?.flatMap(({ Label }) => (Label ? [fold(Label)] : [])));
  const inCondition = (text: string | undefined) => text && withColumnsRenamed(text, rename);
  const inFormula = (text: string | undefined) =>
    text && withColumnsRenamed(text, (name) => (labels.has(fold(name)) ? name : rename(name)));
  const renamedEntry = (entry: ColumnEntry) =>
    withoutUndefined({
      ...entry,
      From: entry.From && rename(entry.From),
      Formula: inFormula(entry.Formula),
      While: inCondition(entry.While),
    });
  return setOptions(view, {
    Columns: Columns?.map(renamedEntry),
    Filter: inFormula(Filter),
    While: inCondition(While),
    RowsOf: RowsOf && rename(RowsOf),
  });
}

/** A column that has become a summary of the service's takes no settings of a signal. */
function fitFor(source: ViewColumnInfo | undefined, entry: ColumnEntry): ColumnEntry {
  if (!source || source.IsSignal) return entry;
  const settings = new Set<string>(SIGNAL_SETTINGS);
  return Object.fromEntries(Object.entries(entry).filter(([name]) => !settings.has(name)));
}

/** `before` and `after` are the view's own columns on each side of the edit, and `view` is the edit's result. */
export function followSources(view: DataView, before: Sources, after: Sources): DataView {
  const added = new Set(after.filter(({ Id }) => !sourceNamed(before, Id)));
  const successors = new Map<ViewColumnInfo | undefined, string>();
  for (const gone of before.filter(({ Id }) => !sourceNamed(after, Id))) {
    const successor = [...added].find(({ Subject }) => Subject === gone.Subject);
    if (!successor) continue;
    added.delete(successor);
    successors.set(gone, successor.Id);
  }
  const renamed = renameSources(view, (name) => successors.get(sourceNamed(before, name)) ?? name);
  const Columns = renamed.Designer?.Columns?.map((entry) => fitFor(sourceNamed(after, entry.From), entry));
  const fitted = setOptions(renamed, { Columns });
  const orphans = Columns?.filter(({ From }) => sourceNamed(before, From) && !sourceNamed(after, From)) ?? [];
  const cleared = orphans.length ? removeColumns(fitted, after, orphans.map(columnName)) : fitted;
  return added.size && cleared.Designer?.OnlyListed ? showSources(cleared, after, [...added]) : cleared;
}
