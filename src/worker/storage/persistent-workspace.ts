import type { Host } from '../../api/http/call';
import type { Stream } from '../../engine/store/records';
import { Workspace, type Change } from '../../engine/store/workspace';
import type { StorageState } from '../../model/designer';
import { Fault } from '../../model/fault';
import { type Database, type LogEntry, NAME, append, openDatabase } from './database';
import { allSteps, condense, recordCount, replay } from './entries';
import { EventPackIndex } from './event-pack-index';

const nameOf = (error: unknown) => (error instanceof Error || error instanceof DOMException ? error.name : '');

/** Gives a function that runs asynchronous work one piece at a time, in the order asked. */
function createQueue() {
  let last: Promise<unknown> = Promise.resolve();
  return <T>(work: () => Promise<T>): Promise<T> => {
    const done = last.then(work);
    last = done.catch(() => undefined);
    return done;
  };
}

/**
 * Keeps a workspace in the browser's database. Each write appends an entry to a log, which every tab replays; a write
 * goes in only on top of the latest entry. When storing fails, the workspace goes on in memory alone.
 */
export class PersistentWorkspace implements Host {
  readonly workspace = new Workspace();
  readonly outbound = {};
  private readonly packIndex = new EventPackIndex();
  private readonly channel = new BroadcastChannel(NAME);
  /** Requests that write wait for each other, and so, separately, do single uses of the database. */
  private readonly queueWrite = createQueue();
  private readonly queueDatabaseUse = createQueue();
  private database: Database | undefined;
  private state: StorageState = 'stored';
  /** The last entry replayed or written, and how many steps the log has. */
  private number = 0;
  private logSize = 0;

  constructor(private readonly listeners: { changed: () => void; storage: (state: StorageState) => void }) {}

  async open(): Promise<void> {
    try {
      this.database = await openDatabase(() => {
        this.database?.close();
        this.fail('newer');
      });
      await this.catchUp();
    } catch (error) {
      this.fail(nameOf(error) === 'VersionError' ? 'newer' : 'unavailable');
    }
    this.channel.onmessage = () => void this.queueWrite(() => this.follow()).then(this.listeners.changed);
  }

  isLoaded = (stream: Stream): boolean => this.packIndex.isLoaded(stream);

  load = async (streams: Iterable<Stream>): Promise<void> => {
    const missing = [...new Set(streams)].filter((stream) => !this.packIndex.isLoaded(stream));
    if (!missing.length) return;
    const loaded = await this.queueDatabaseUse(() => this.loadPacks(missing)).catch(() => false);
    if (!loaded) throw new Fault(409, "The events cannot be read from the browser's storage.", 'Reload the page.');
  };

  write = <T>(work: () => T | Promise<T>): Promise<T> =>
    this.queueWrite(() =>
      this.exclusively(async () => {
        for (;;) {
          await this.follow();
          const changes: Change[] = [];
          this.workspace.journal = changes;
          let result: T;
          try {
            result = await work();
          } finally {
            this.workspace.journal = undefined;
          }
          if (!changes.length || this.state !== 'stored') return result;
          const isDone = await this.queueDatabaseUse(() => this.store(condense(changes)));
          if (isDone) return result;
          // Another tab wrote in the meantime: forget what was done, and do it again on top of that.
          this.forget();
        }
      }),
    );

  /** Another tab may have replaced the packs that this one knows of. We then replay its entries and try once more. */
  private async loadPacks(streams: readonly Stream[]): Promise<boolean> {
    const tryLoading = () => {
      const missing = streams.filter((stream) => !this.packIndex.isLoaded(stream));
      return this.packIndex.load(this.database!, missing);
    };
    if (await tryLoading()) return true;
    if (this.state !== 'stored') return false;
    await this.catchUp();
    return tryLoading();
  }

  /** Where the browser has locks, tabs take turns and never need a second try. */
  private exclusively<T>(work: () => Promise<T>): Promise<T> {
    return 'locks' in navigator && this.state === 'stored' ? navigator.locks.request(NAME, work) : work();
  }

  /** Takes in what other tabs have written. */
  private async follow(): Promise<void> {
    if (this.state === 'stored')
      await this.queueDatabaseUse(() => this.catchUp()).catch(() => this.fail('unavailable'));
  }

  private async catchUp(): Promise<void> {
    const entries = await this.database!.getAll('log', IDBKeyRange.lowerBound(this.number, true));
    const { workspace, packIndex } = this;
    const { journal } = workspace;
    workspace.journal = undefined;
    for (const entry of entries) {
      if (entry.whole) this.forget();
      replay(workspace, entry.steps);
      packIndex.take(entry);
      this.advancePast(entry);
    }
    workspace.journal = journal;
    const touched = new Set(entries.flatMap(({ series }) => series.map(({ id }) => id)));
    if (!touched.size) return;
    for (const { streams } of workspace.listScopes()) {
      for (const { series } of streams.values()) if (touched.has(series.id)) packIndex.outdate(series);
    }
    workspace.eventVersion++;
  }

  /** False if another tab has written first. Any other failure ends storing, and the change stays in memory. */
  private async store({ steps, changed, dropped }: ReturnType<typeof condense>): Promise<boolean> {
    const { series, packs } = this.packIndex.pack(changed);
    let entry: LogEntry = { number: this.number + 1, steps, series: [...dropped, ...series] };
    const unused = this.packIndex.take(entry);
    // Once the log is mostly history, one entry with everything takes its place.
    if (this.logSize > 4 * recordCount(this.workspace) + 500) {
      entry = { ...entry, whole: true, steps: allSteps(this.workspace), series: this.packIndex.listAll() };
    }
    try {
      if (!(await append(this.database!, entry, packs, unused))) return false;
      this.advancePast(entry);
      this.channel.postMessage(null);
    } catch (error) {
      this.fail(nameOf(error) === 'QuotaExceededError' ? 'full' : 'unavailable');
    }
    return true;
  }

  private advancePast({ number, whole, steps, series }: LogEntry): void {
    this.number = number;
    this.logSize = (whole ? 0 : this.logSize) + steps.length + series.length;
  }

  private forget(): void {
    for (const namespace of this.workspace.listScopes()) this.workspace.removeNamespace(namespace);
    this.packIndex.clear();
    this.number = 0;
    this.logSize = 0;
  }

  private fail(state: StorageState): void {
    if (this.state !== 'stored') return;
    this.state = state;
    this.listeners.storage(state);
  }
}
