// The browser's database, format 2. docs/formats.md describes it; a change here needs a new format and a migration.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Key } from '../../engine/store/keys';
import type { SavedEvents } from '../../engine/store/saved';
import type { CollectionName } from '../../engine/store/workspace';

export const NAME = 'data-view-designer';
const FORMAT = 2;

/** Without a value, the record or namespace is gone. */
export type LogStep =
  | { namespace: string; exists: boolean }
  | { namespace: string; collection: CollectionName; id: string; value?: object };

/** What one request changed. */
export interface LogEntry {
  number: number;
  /** Whether it holds everything, and takes the place of all entries before it. */
  whole?: boolean;
  steps: LogStep[];
  /** For each series that changed, the packs with its new changes. With `fresh`, its earlier packs no longer count. */
  series: { id: string; packs: string[]; fresh?: boolean }[];
}

export type SavedChange = { merge: SavedEvents } | { remove: readonly (readonly [Key, Key])[] };

/** Changes to events, by series. Small ones share a pack, as each record costs the database far more than its bytes. */
export type Pack = [series: string, change: SavedChange][];

interface Schema extends DBSchema {
  log: { key: number; value: LogEntry };
  packs: { key: string; value: Pack };
}

export type Database = IDBPDatabase<Schema>;

/** `superseded` is called when a newer version in another tab needs the database. */
export function openDatabase(superseded: () => void): Promise<Database> {
  return openDB<Schema>(NAME, FORMAT, {
    upgrade(database, oldFormat) {
      // Format 2 only adds kinds of records, so the stores of format 1 stay as they are.
      if (oldFormat > 0) return;
      database.createObjectStore('log', { keyPath: 'number' });
      database.createObjectStore('packs');
    },
    blocking: superseded,
  });
}

/** Adds an entry in one transaction, so a crash leaves all of it or none. False if another tab got there first. */
export async function append(
  database: Database,
  entry: LogEntry,
  packs: Map<string, Pack>,
  unused: readonly string[],
): Promise<boolean> {
  const transaction = database.transaction(['log', 'packs'], 'readwrite', { durability: 'strict' });
  const log = transaction.objectStore('log');
  const packStore = transaction.objectStore('packs');
  const write = async () => {
    if (((await log.openKeyCursor(null, 'prev'))?.key ?? 0) !== entry.number - 1) return false;
    if (entry.whole) await log.clear();
    await Promise.all([
      log.add(entry),
      ...Array.from(packs, ([key, pack]) => packStore.put(pack, key)),
      ...unused.map((key) => packStore.delete(key)),
    ]);
    return true;
  };
  // An error thrown on the way must not let the part before it be committed.
  const abandon = (error: unknown) => {
    try {
      transaction.abort();
    } catch {
      // The browser has aborted it already.
    }
    throw transaction.error ?? error;
  };
  const [written] = await Promise.all([write().catch(abandon), transaction.done]);
  return written;
}
