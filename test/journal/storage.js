/**
 * A storage in a `Map`. `before(method, key, text)` runs ahead of each call, and may wait or throw.
 * A test can change it at any time.
 */
export function storageOf(entries = [], before = () => {}) {
  const texts = new Map(entries);
  const storage = {
    texts,
    before,
    get: async (key) => (await storage.before('get', key), texts.get(key)),
    set: async (key, text) => (await storage.before('set', key, text), texts.set(key, text)),
    delete: async (key) => (await storage.before('delete', key), texts.delete(key)),
    length: () => [...texts.values()].reduce((sum, text) => sum + text.length, 0),
  };
  return storage;
}
