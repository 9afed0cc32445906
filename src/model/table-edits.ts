// Edits of the table's columns. Each takes a definition and the view's own columns, and gives a new definition.
import type { ViewColumnInfo } from './designer';
import { setOptions } from './edits';
import { usesColumn, withColumnRenamed } from './formula-text';
import { type ColumnEntry, columnName } from './options';
import { fold, freeName, sameText } from './text';
import type { DataView } from './view';

export type Sources = readonly ViewColumnInfo[];

const indexes = new WeakMap<Sources, Map<string, ViewColumnInfo | undefined>>();

/** The view's column that a name means: by its id, or by its label where only one has it. */
export function sourceNamed(sources: Sources, name: string | undefined): ViewColumnInfo | undefined {
  if (!indexes.has(sources)) {
    const index = new Map<string, ViewColumnInfo | undefined>();
    for (const source of sources) index.set(fold(source.Label), index.has(fold(source.Label)) ? undefined : source);
    for (const source of sources) index.set(fold(source.Id), source);
    indexes.set(sources, index);
  }
  return name === undefined ? undefined : indexes.get(sources)!.get(fold(name));
}

function unlistedSources(sources: Sources, entries: readonly ColumnEntry[]): ViewColumnInfo[] {
  const listed = new Set(entries.map(({ From }) => sourceNamed(sources, From)));
  return sources.filter((source) => !listed.has(source));
}

/** The table's data columns in order, hidden ones too. A column that no entry names gets a plain one. */
export function tableColumns({ Designer = {} }: DataView, sources: Sources): ColumnEntry[] {
  const { Columns = [], OnlyListed } = Designer;
  if (OnlyListed) return Columns;
  return [...Columns, ...unlistedSources(sources, Columns).map(({ Id }) => ({ From: Id }))];
}

/** The view's columns that the table does not have. */
export const sourcesLeftOut = (view: DataView, sources: Sources): ViewColumnInfo[] =>
  unlistedSources(sources, tableColumns(view, sources));

export const withoutUndefined = (entry: ColumnEntry): ColumnEntry =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));

/** How many entries must be written. Plain ones at the end that are in the view's own order go without saying. */
function neededCount(sources: Sources, entries: readonly ColumnEntry[]): number {
  const used = entries.map(({ From }) => sourceNamed(sources, From));
  const positions = new Map(sources.map((source, position) => [source, position]));
  let nextPosition = Infinity;
  const last = entries.findLastIndex((entry, i) => {
    const source = used[i];
    const isPlain = !!source && entry.From === source.Id && Object.keys(entry).length === 1;
    if (!isPlain || used.indexOf(source) < i || positions.get(source)! > nextPosition) return true;
    nextPosition = positions.get(source)!;
    return false;
  });
  return last + 1;
}

/** Makes these the table's data columns. */
export function setColumns(view: DataView, sources: Sources, columns: readonly ColumnEntry[]): DataView {
  const entries = columns.map(withoutUndefined);
  if (unlistedSources(sources, entries).length) return setOptions(view, { OnlyListed: true, Columns: entries });
  const Columns = entries.slice(0, neededCount(sources, entries));
  return setOptions(view, { OnlyListed: undefined, Columns: Columns.length ? Columns : undefined });
}

const isAmong = (names: readonly string[]) => {
  const folded = new Set(names.map(fold));
  return (entry: ColumnEntry) => folded.has(fold(columnName(entry)));
};

export const columnNamed = (view: DataView, sources: Sources, name: string): ColumnEntry | undefined =>
  tableColumns(view, sources).find(isAmong([name]));

/** Changes settings of some columns. A setting that is undefined is taken out. */
export function changeColumns(
  view: DataView,
  sources: Sources,
  names: readonly string[],
  change: ColumnEntry | ((entry: ColumnEntry) => ColumnEntry),
): DataView {
  const isChosen = isAmong(names);
  const changed = (entry: ColumnEntry) => ({ ...entry, ...(typeof change === 'function' ? change(entry) : change) });
  const columns = tableColumns(view, sources).map((entry) => (isChosen(entry) ? changed(entry) : entry));
  return setColumns(view, sources, columns);
}

export const setHidden = (view: DataView, sources: Sources, names: readonly string[], isHidden: boolean): DataView =>
  changeColumns(view, sources, names, { Hidden: isHidden || undefined });

/** Formulas and the filter follow the new name. `While` names the view's own columns, and so stays. */
export function renameColumn(view: DataView, sources: Sources, name: string, newName: string): DataView {
  const isRenamed = isAmong([name]);
  const rewritten = (formula: string | undefined) => formula && withColumnRenamed(formula, name, newName);
  const columns = tableColumns(view, sources).map((entry) => {
    const Label = entry.From === newName ? undefined : newName;
    return { ...entry, ...(isRenamed(entry) && { Label }), Formula: rewritten(entry.Formula) };
  });
  return setOptions(setColumns(view, sources, columns), { Filter: rewritten(view.Designer?.Filter) });
}

/** A name that no column of the table has. */
export const freeColumnName = (view: DataView, sources: Sources, wanted: string): string =>
  freeName(wanted, tableColumns(view, sources).map(columnName));

/** Adds a column at a position, or last. Where its name is taken, it gets a number. */
export function insertColumn(view: DataView, sources: Sources, entry: ColumnEntry, position = Infinity): DataView {
  const name = freeColumnName(view, sources, columnName(entry));
  const named = name === columnName(entry) ? entry : { ...entry, Label: name };
  return setColumns(view, sources, tableColumns(view, sources).toSpliced(position, 0, named));
}

/** Puts a copy of a column right after it. */
export function duplicateColumn(view: DataView, sources: Sources, name: string, Label: string): DataView {
  const columns = tableColumns(view, sources);
  const position = columns.findIndex(isAmong([name]));
  return insertColumn(view, sources, { ...columns[position], Label, Hidden: undefined }, position + 1);
}

/** Moves columns so that they stand before the one that is now at `position`. */
export function moveColumns(view: DataView, sources: Sources, names: readonly string[], position: number): DataView {
  const isMoved = isAmong(names);
  const stays = (entry: ColumnEntry) => !isMoved(entry);
  const columns = tableColumns(view, sources);
  const before = columns.slice(0, position).filter(stays);
  const after = columns.slice(position).filter(stays);
  return setColumns(view, sources, [...before, ...columns.filter(isMoved), ...after]);
}

/** Takes columns out of the table. One that the filter or a remaining formula uses is hidden instead. */
export function removeColumns(view: DataView, sources: Sources, names: readonly string[]): DataView {
  const columns = tableColumns(view, sources);
  const isChosen = isAmong(names);
  const removed = new Set(columns.filter(isChosen));
  const formulas = [view.Designer?.Filter, ...columns.map((entry) => (isChosen(entry) ? undefined : entry.Formula))];
  // The list grows as it is read, since a formula that must stay needs its own inputs.
  for (const formula of formulas) {
    const used = formula ? [...removed].filter((entry) => usesColumn(formula, columnName(entry))) : [];
    for (const entry of used) removed.delete(entry);
    formulas.push(...used.map(({ Formula }) => Formula));
  }
  const kept = columns.filter((entry) => !removed.has(entry));
  const hidden = kept.map((entry) => (isChosen(entry) ? { ...entry, Hidden: true } : entry));
  return setColumns(view, sources, hidden);
}

const namesFrom = (view: DataView, sources: Sources, isWanted: (source: ViewColumnInfo) => boolean) =>
  tableColumns(view, sources)
    .filter(({ From }) => {
      const source = sourceNamed(sources, From);
      return !!source && isWanted(source);
    })
    .map(columnName);

/** The view's columns that the table shows in some form. */
export const shownSources = (view: DataView, sources: Sources): Set<ViewColumnInfo | undefined> =>
  new Set(tableColumns(view, sources).flatMap(({ From, Hidden }) => (Hidden ? [] : [sourceNamed(sources, From)])));

/**
 * Shows some of the view's columns in the table. `earlier` are entries that the table once had, whose settings a column
 * gets back.
 */
export function showSources(view: DataView, sources: Sources, wanted: Sources, earlier: readonly ColumnEntry[] = []) {
  const shown = shownSources(view, sources);
  const hiddenNames = namesFrom(view, sources, (source) => wanted.includes(source) && !shown.has(source));
  const leftOut = new Set(sourcesLeftOut(view, sources));
  const columns = tableColumns(setHidden(view, sources, hiddenNames, false), sources).slice();
  for (const source of wanted.filter((one) => leftOut.has(one))) {
    const entry = earlier.find(({ From }) => sourceNamed(sources, From) === source) ?? { From: source.Id };
    const name = freeName(columnName(entry), columns.map(columnName));
    columns.push({ ...entry, Label: sameText(name, entry.From!) ? undefined : name, Hidden: undefined });
  }
  return setColumns(view, sources, columns);
}

export const removeSources = (view: DataView, sources: Sources, unwanted: Sources): DataView =>
  removeColumns(
    view,
    sources,
    namesFrom(view, sources, (source) => unwanted.includes(source)),
  );

/** Shows these of the view's columns, and no others. Formulas stay. */
export function showOnlySources(view: DataView, sources: Sources, wanted: Sources, earlier?: readonly ColumnEntry[]) {
  const others = sources.filter((source) => !wanted.includes(source));
  return removeSources(showSources(view, sources, wanted, earlier), sources, others);
}
