import { notFound } from '../../model/fault';
import { fold } from '../../model/text';

/** Told of each change to a collection, with the record that was there before. */
export type Observer<T> = (id: string, before: T | undefined) => void;

/** Immutable records by id, which matches in any case. */
export class Collection<T> {
  private readonly records = new Map<string, T>();
  private list: readonly T[] | undefined;
  /** Rises with each change. */
  version = 0;
  /** Once someone puts a set here, the folded id of each record that changes is added to it. */
  changedIds: Set<string> | undefined;

  constructor(
    /** What one record is called in messages. */
    readonly kind: string,
    private readonly observe: Observer<T>,
  ) {}

  get size(): number {
    return this.records.size;
  }

  find(id: string): T | undefined {
    return this.records.get(fold(id));
  }

  get(id: string): T {
    const record = this.find(id);
    if (!record) throw notFound(this.kind, id);
    return record;
  }

  /** In no particular order. */
  values(): Iterable<T> {
    return this.records.values();
  }

  /** With folded ids, in no particular order. */
  entries(): Iterable<[string, T]> {
    return this.records.entries();
  }

  /** Sorted by id. It is the same array until the next change, so it can key a cache. */
  sorted(): readonly T[] {
    this.list ??= [...this.records.keys()].sort().map((id) => this.records.get(id)!);
    return this.list;
  }

  /** Stores a record, or with `undefined` removes it. */
  set(id: string, record: T | undefined): void {
    const before = this.find(id);
    this.restore(id, record);
    this.observe(id, before);
  }

  /** As `set`, without telling the observer. */
  restore(id: string, record: T | undefined): void {
    if (record) this.records.set(fold(id), record);
    else this.records.delete(fold(id));
    this.list = undefined;
    this.version++;
    this.changedIds?.add(fold(id));
  }
}
