// The columns that a panel sets, and how it changes them.
import type { ColumnEntry } from '../../../model/options';
import type { Sources } from '../../../model/table-edits';

export interface Selection {
  sources: Sources;
  names: readonly string[];
  entries: readonly ColumnEntry[];
  /** Changes all of them, if the engine takes the change. */
  change: (settings: ColumnEntry | ((entry: ColumnEntry) => ColumnEntry)) => void;
  /** Says why a typed text was not taken. */
  refuse: (reason: string) => void;
}

/** What all of the entries have, or undefined where they differ. */
export function common<T>(entries: readonly ColumnEntry[], read: (entry: ColumnEntry) => T): T | undefined {
  const values = entries.map(read);
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
