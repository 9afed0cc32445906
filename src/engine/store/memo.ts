/**
 * A cache of results, by the object that they were computed from and by the rest of their input as JSON. For each
 * object it keeps the `limit` most recently used results, and drops them when the object is collected.
 */
export class Memo<Owner extends object, T> {
  private readonly results = new WeakMap<Owner, Map<string, T>>();

  constructor(private readonly limit: number) {}

  get(owner: Owner, input: unknown, compute: () => T): T {
    const results = this.results.get(owner) ?? new Map<string, T>();
    this.results.set(owner, results);
    const key = JSON.stringify(input);
    const result = results.has(key) ? (results.get(key) as T) : compute();
    results.delete(key);
    results.set(key, result);
    if (results.size > this.limit) results.delete(results.keys().next().value!);
    return result;
  }
}
