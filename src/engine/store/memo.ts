import { type Paced } from '../../model/paced';

/**
 * A cache of results, by the object that they were computed from and by the rest of their input as JSON. For each
 * object it keeps the `limit` most recently used results, and drops them when the object is collected.
 */
export class Memo<Owner extends object, T> {
  private readonly results = new WeakMap<Owner, Map<string, T>>();

  constructor(private readonly limit: number) {}

  get(owner: Owner, input: unknown, compute: () => T): T {
    const results = this.resultsOf(owner);
    const key = JSON.stringify(input);
    return this.keep(results, key, results.has(key) ? (results.get(key) as T) : compute());
  }

  /** If another has finished the same work during a pause, its result counts, so that all callers get one object. */
  *getPaced(owner: Owner, input: unknown, compute: () => Paced<T>): Paced<T> {
    const isKnown = this.resultsOf(owner).has(JSON.stringify(input));
    const computed = isKnown ? undefined : yield* compute();
    return this.get(owner, input, () => computed as T);
  }

  private resultsOf(owner: Owner): Map<string, T> {
    if (!this.results.has(owner)) this.results.set(owner, new Map());
    return this.results.get(owner)!;
  }

  private keep(results: Map<string, T>, key: string, result: T): T {
    results.delete(key);
    results.set(key, result);
    if (results.size > this.limit) results.delete(results.keys().next().value!);
    return result;
  }
}
