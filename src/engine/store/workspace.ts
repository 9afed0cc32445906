import { fold, sortedBy } from '../../model/text';
import type { SavedView } from '../../model/view';
import { Collection } from './collection';
import type { StoredType, Stream } from './records';

export class Namespace {
  readonly types: Collection<StoredType>;
  readonly streams: Collection<Stream>;
  readonly views: Collection<SavedView>;
  /** For a view, what its editor holds while that is not a valid definition. */
  readonly drafts: Collection<{ Text: string }>;

  constructor(
    readonly id: string,
    readonly workspace: Workspace,
  ) {
    this.types = workspace.collection('type', this);
    this.streams = workspace.collection('stream', this);
    this.views = workspace.collection('data view', this);
    this.drafts = workspace.collection('draft', this);
  }
}

/** Everything that is stored. Any tenant id reaches the same namespaces. */
export class Workspace {
  /** Replaced at each change that can alter how a view resolves, so that what was cached under it goes too. */
  catalog: object = {};
  /** Rises with each change to events. */
  eventVersion = 0;
  /** Rises with each change to views, drafts or the list of namespaces. */
  viewVersion = 0;
  private readonly namespaces = new Map<string, Namespace>();
  private open: { undo: (() => void)[]; deferred: (() => void)[] } | undefined;

  /** A namespace that does not exist reads as empty, and comes into being with its first write. */
  namespace(id: string): Namespace {
    return this.namespaces.get(fold(id)) ?? new Namespace(id, this);
  }

  hasNamespace(id: string): boolean {
    return this.namespaces.has(fold(id));
  }

  listNamespaces(): Namespace[] {
    return sortedBy(this.namespaces.values(), ({ id }) => id);
  }

  collection<T>(kind: string, namespace: Namespace): Collection<T> {
    const collection = new Collection<T>(kind, (id, before) => {
      this.admit(namespace);
      if (kind === 'data view' || kind === 'draft') this.viewVersion++;
      else this.catalog = {};
      this.open?.undo.push(() => collection.restore(id, before));
    });
    return collection;
  }

  admit(namespace: Namespace): void {
    if (this.hasNamespace(namespace.id)) return;
    this.namespaces.set(fold(namespace.id), namespace);
    this.viewVersion++;
    this.open?.undo.push(() => this.namespaces.delete(fold(namespace.id)));
  }

  removeNamespace({ id }: Namespace): void {
    this.namespaces.delete(fold(id));
    this.viewVersion++;
    this.catalog = {};
  }

  /**
   * Runs `work` so that all of it happens or none. Records are put back on failure; events are too large for that, so
   * changes to them are checked at once and made at the end. With `rehearse`, nothing stays even on success.
   */
  transact<T>(work: () => T, { rehearse = false } = {}): T {
    if (this.open) return work();
    const open = (this.open = { undo: [] as (() => void)[], deferred: [] as (() => void)[] });
    let keep = false;
    try {
      const result = work();
      keep = !rehearse;
      return result;
    } finally {
      this.open = undefined;
      for (const step of keep ? open.deferred : open.undo.reverse()) step();
      if (!keep && open.undo.length) this.catalog = {};
    }
  }

  /** Makes a change to events that has been checked and cannot fail. */
  changeEvents(change: () => void): void {
    const step = () => {
      change();
      this.eventVersion++;
    };
    if (this.open) this.open.deferred.push(step);
    else step();
  }
}
