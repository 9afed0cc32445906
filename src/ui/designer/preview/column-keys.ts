// Keys that stay with the table's columns while they are moved and renamed. The table itself knows them only by name.

export interface KeyedColumns {
  names: readonly string[];
  keys: readonly string[];
  /** The new name for each that the latest change renamed. */
  renames: ReadonlyMap<string, string>;
  /** The key of the first new column, if the latest change only added some. */
  added?: string;
  keysMade: number;
}

export const NO_COLUMNS: KeyedColumns = { names: [], keys: [], renames: new Map(), keysMade: 0 };

/** A rename changes the column's name, and that of its unit column if it has one. */
const MOST_RENAMED = 2;

function renamesBetween(before: readonly string[], after: readonly string[]): Map<string, string> {
  const oldNames = new Set(before);
  const newNames = new Set(after);
  const gone = before.filter((name) => !newNames.has(name));
  const added = after.filter((name) => !oldNames.has(name));
  const isRename = gone.length === added.length && gone.length <= MOST_RENAMED;
  return new Map(isRename ? gone.map((name, i) => [name, added[i]!]) : []);
}

export function rekeyed(before: KeyedColumns, names: readonly string[]): KeyedColumns {
  const renames = renamesBetween(before.names, names);
  const known = new Map(before.names.map((name, i) => [renames.get(name) ?? name, before.keys[i]!]));
  const keys = names.map((name, i) => known.get(name) ?? `column ${before.keysMade + i}`);
  const fresh = keys.filter((_, i) => !known.has(names[i]!));
  const onlyAdds = known.size > 0 && keys.length === known.size + fresh.length;
  return { names, keys, renames, added: onlyAdds ? fresh[0] : undefined, keysMade: before.keysMade + names.length };
}
