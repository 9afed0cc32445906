import type { Community } from '../../model/asset';
import type { Source } from '../../model/import';
import type { Remote } from '../../model/remote';
import type { Rule } from '../../model/rule';
import { fold, sortedBy } from '../../model/text';
import type { SavedView } from '../../model/view';
import { Collection } from './collection';
import { type Key, lowerBound, upperBound } from './keys';
import type { StoredAsset, StoredAssetType, StoredType, Stream, ViewAccess } from './records';
import type { Series } from './series';

/** In the order in which their records depend on each other. */
export const COLLECTIONS = [
  'types',
  'streams',
  'assetTypes',
  'assets',
  'rules',
  'views',
  'drafts',
  'viewAccess',
  'communities',
  'remotes',
  'sources',
] as const;
/** The id of a namespace's one record in `remotes`. */
export const REMOTE = 'remote';
export type CollectionName = (typeof COLLECTIONS)[number];
/** A change to these cannot alter what any view finds. */
const VIEW_COLLECTIONS: readonly CollectionName[] = ['views', 'drafts', 'viewAccess'];

/** A sorted batch to insert or replace, or windows to remove, which are in order and do not overlap. */
export type EventChange = { merge: Series } | { remove: readonly (readonly [Key, Key])[] };

export function applyToSeries(series: Series, change: EventChange): void {
  if ('merge' in change) return series.merge(change.merge);
  const { keys } = series;
  series.remove(change.remove.map(([start, end]) => [lowerBound(keys, start), upperBound(keys, end)]));
}

/** One change that has been made. */
export type Change =
  | { kind: 'namespace'; namespace: Namespace; exists: boolean }
  | { kind: 'record'; namespace: Namespace; collection: CollectionName; id: string; before: object | undefined }
  | { kind: 'events'; stream: Stream; change: EventChange };

export class Namespace {
  readonly types = this.collection<StoredType>('types', 'type');
  readonly streams = this.collection<Stream>('streams', 'stream');
  readonly assetTypes = this.collection<StoredAssetType>('assetTypes', 'asset type');
  readonly assets = this.collection<StoredAsset>('assets', 'asset');
  readonly rules = this.collection<Rule>('rules', 'asset rule');
  /** Only those of `Workspace.tenant` count. */
  readonly communities = this.collection<Community>('communities', 'community');
  readonly views = this.collection<SavedView>('views', 'data view');
  /** For a view, what its editor holds while that is not a valid definition. */
  readonly drafts = this.collection<{ Id: string; Text: string }>('drafts', 'draft');
  readonly viewAccess = this.collection<ViewAccess>('viewAccess', 'access list');
  /** Where the namespace was last pulled from. */
  readonly remotes = this.collection<Remote>('remotes', 'remote');
  /** How the tables of each source were read. */
  readonly sources = this.collection<Source>('sources', 'source');

  constructor(
    readonly id: string,
    readonly workspace: Workspace,
  ) {}

  /** A collection, for code that treats all alike. */
  records(name: CollectionName): Collection<object> {
    return this[name] as unknown as Collection<object>;
  }

  private collection<T extends object>(collection: CollectionName, kind: string): Collection<T> {
    return new Collection<T>(kind, (id, before) => {
      this.workspace.ensureNamespace(this);
      this.workspace.note({ kind: 'record', namespace: this, collection, id, before });
    });
  }
}

/** Everything that is stored. Any tenant id reaches the same namespaces. */
export class Workspace {
  /** A key for caches. It is replaced at each change that can alter how a view resolves, which drops their entries. */
  catalog: object = {};
  /** Rises with each change to events. */
  eventVersion = 0;
  /** Rises with each change to views, drafts or the list of namespaces. */
  viewVersion = 0;
  /** If it is set, each change is added to it, so that a host can store them. */
  journal: Change[] | undefined;
  private readonly namespaces = new Map<string, Namespace>();
  /** The changes of the transaction that is running, if one is. */
  private open: Change[] | undefined;

  /** A namespace that does not exist reads as empty, and comes into being with its first write. */
  namespace(id: string): Namespace {
    return this.namespaces.get(fold(id)) ?? new Namespace(id, this);
  }

  /** Records of the tenant itself are kept in a namespace with the empty id, which no address can name. */
  get tenant(): Namespace {
    return this.namespace('');
  }

  hasNamespace(id: string): boolean {
    return this.namespaces.has(fold(id));
  }

  listNamespaces(): Namespace[] {
    return this.listScopes().filter(({ id }) => id);
  }

  /** The namespaces, and the tenant's own records if it has any. */
  listScopes(): Namespace[] {
    return sortedBy(this.namespaces.values(), ({ id }) => id);
  }

  namespacesWithRules(): Namespace[] {
    return [...this.namespaces.values()].filter(({ rules }) => rules.size);
  }

  /** Makes a namespace exist, if it does not yet. */
  ensureNamespace(namespace: Namespace): void {
    if (this.hasNamespace(namespace.id)) return;
    this.namespaces.set(fold(namespace.id), namespace);
    this.note({ kind: 'namespace', namespace, exists: true });
  }

  removeNamespace(namespace: Namespace): void {
    this.namespaces.delete(fold(namespace.id));
    this.note({ kind: 'namespace', namespace, exists: false });
  }

  /** Makes a change to events that has been checked and cannot fail. */
  changeEvents(stream: Stream, change: EventChange): void {
    this.note({ kind: 'events', stream, change });
  }

  /** Takes a change into the running transaction, or without one makes it final at once. */
  note(change: Change): void {
    if (this.open) this.open.push(change);
    else this.keep(change);
  }

  /**
   * Runs `work` so that all of it happens or none. Records are put back on failure; events are too large for that, so
   * changes to them are checked at once and made at the end. With `rehearse`, nothing stays even on success.
   */
  transact<T>(work: () => T, { rehearse = false } = {}): T {
    if (this.open) return work();
    const changes: Change[] = [];
    this.open = changes;
    let keep = false;
    try {
      const result = work();
      keep = !rehearse;
      return result;
    } finally {
      this.open = undefined;
      if (keep) for (const change of changes) this.keep(change);
      else for (const change of changes.reverse()) this.undo(change);
    }
  }

  private keep(change: Change): void {
    if (change.kind === 'events') {
      applyToSeries(change.stream.series, change.change);
      this.eventVersion++;
    } else {
      const ofViews = change.kind === 'record' && VIEW_COLLECTIONS.includes(change.collection);
      if (ofViews || change.kind === 'namespace') this.viewVersion++;
      if (!ofViews) this.catalog = {};
    }
    this.journal?.push(change);
  }

  private undo(change: Change): void {
    if (change.kind === 'record') change.namespace.records(change.collection).restore(change.id, change.before);
    else if (change.kind === 'namespace' && change.exists) this.namespaces.delete(fold(change.namespace.id));
    else if (change.kind === 'namespace') this.namespaces.set(fold(change.namespace.id), change.namespace);
  }
}
