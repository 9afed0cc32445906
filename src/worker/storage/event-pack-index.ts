import type { Stream } from '../../engine/store/records';
import { revivedEvents, savedEvents } from '../../engine/store/saved';
import type { Series } from '../../engine/store/series';
import { type EventChange, applyToSeries } from '../../engine/store/workspace';
import { addToList } from '../../model/multimap';
import { newGuid } from '../../model/text';
import type { Database, LogEntry, Pack, SavedChange } from './database';

const PACK_EVENTS = 16_000;

const sizeOf = (change: EventChange) => ('merge' in change ? change.merge.length : change.remove.length);

function bySeries(pack: Pack): Map<string, SavedChange[]> {
  const changes = new Map<string, SavedChange[]>();
  for (const [id, change] of pack) addToList(changes, id, change);
  return changes;
}

/** Knows which packs hold each series' events, and brings them into memory when they are first needed. */
export class EventPackIndex {
  private packsOf = new Map<string, string[]>();
  /** How many series each pack still serves. */
  private readonly seriesCounts = new Map<string, number>();
  /** The series whose events in memory are those in the database. */
  private current = new WeakSet<Series>();
  /** For those, how many events their packs hold, replaced and removed ones included. */
  private readonly volumes = new WeakMap<Series, number>();

  clear(): void {
    this.packsOf = new Map();
    this.seriesCounts.clear();
    this.current = new WeakSet();
  }

  /** Takes in an entry's list of series, and gives the packs that nothing needs any more. */
  take({ series }: Pick<LogEntry, 'series'>): string[] {
    const released = new Set<string>();
    const use = (pack: string, change: number) =>
      this.seriesCounts.set(pack, (this.seriesCounts.get(pack) ?? 0) + change);
    for (const { id, packs, fresh } of series) {
      const before = this.packsOf.get(id) ?? [];
      for (const pack of fresh ? before : []) {
        use(pack, -1);
        released.add(pack);
      }
      for (const pack of packs) use(pack, 1);
      if (fresh && !packs.length) this.packsOf.delete(id);
      else this.packsOf.set(id, fresh ? packs : [...before, ...packs]);
    }
    const unused = [...released].filter((pack) => !this.seriesCounts.get(pack));
    for (const pack of unused) this.seriesCounts.delete(pack);
    return unused;
  }

  listAll(): LogEntry['series'] {
    return Array.from(this.packsOf, ([id, packs]) => ({ id, packs }));
  }

  /** Another tab has changed the series. */
  outdate(series: Series): void {
    this.current.delete(series);
  }

  isLoaded = ({ series }: Stream): boolean => this.current.has(series) || !this.packsOf.has(series.id);

  /** False if a pack has gone, as happens when another tab has tidied up since this one last looked. */
  async load(database: Database, streams: readonly Stream[]): Promise<boolean> {
    const keys = [...new Set(streams.flatMap(({ series }) => this.packsOf.get(series.id) ?? []))];
    const store = database.transaction('packs').store;
    const packs = await Promise.all(keys.map((key) => store.get(key)));
    if (packs.includes(undefined)) return false;
    const changes = new Map(keys.map((key, i) => [key, bySeries(packs[i]!)]));
    for (const { series, layout } of streams) {
      let volume = 0;
      series.adopt({ length: 0, columns: [] });
      for (const key of this.packsOf.get(series.id) ?? []) {
        for (const saved of changes.get(key)!.get(series.id) ?? []) {
          const change = 'merge' in saved ? { merge: revivedEvents(layout, saved.merge) } : saved;
          applyToSeries(series, change);
          volume += sizeOf(change);
        }
      }
      this.current.add(series);
      this.volumes.set(series, volume);
    }
    return true;
  }

  /** Packs changes that have been made in memory. A series is written whole once its changes outweigh it. */
  pack(changed: Map<Series, EventChange[]>): { series: LogEntry['series']; packs: Map<string, Pack> } {
    const packs = new Map<string, Pack>();
    let open = { key: '', size: Infinity };
    const add = (id: string, change: SavedChange, size: number) => {
      if (open.size + size > PACK_EVENTS) {
        open = { key: newGuid(), size: 0 };
        packs.set(open.key, []);
      }
      packs.get(open.key)!.push([id, change]);
      open.size += size + 8;
      return open.key;
    };
    const listed = Array.from(changed, ([series, changes]) => {
      const volume = changes.reduce((sum, change) => sum + sizeOf(change), this.volumes.get(series) ?? 0);
      const packCount = this.packsOf.get(series.id)?.length ?? 0;
      const fresh = volume > series.length * 2 + 1000 || packCount > 32 + series.length / 500;
      const written: EventChange[] = fresh ? [{ merge: series }] : changes;
      const keys = written.map((change) =>
        add(series.id, 'merge' in change ? { merge: savedEvents(change.merge) } : change, sizeOf(change)),
      );
      this.current.add(series);
      this.volumes.set(series, fresh ? series.length : volume);
      return { id: series.id, packs: [...new Set(keys)], fresh };
    });
    return { series: listed, packs };
  }
}
