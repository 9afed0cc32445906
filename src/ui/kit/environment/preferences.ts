/** Where storage is blocked there are no preferences, and nothing is lost but convenience. */
function withStorage<T>(work: (storage: Storage) => T, whenBlocked: T): T {
  try {
    return work(localStorage);
  } catch {
    return whenBlocked;
  }
}

/** The preferences of this browser. */
export const preferences = {
  getItem: (key: string): string | null => withStorage((storage) => storage.getItem(key), null),
  setItem: (key: string, value: string): void => withStorage((storage) => storage.setItem(key, value), undefined),
  removeItem: (key: string): void => withStorage((storage) => storage.removeItem(key), undefined),
  keys: (): string[] => withStorage((storage) => Object.keys(storage), []),
};
