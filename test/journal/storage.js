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

/** The same, with an atomic `compareAndSet`. */
export function atomic(storage) {
  storage.compareAndSet = async (key, expected, text) => {
    await storage.before('set', key, text);
    return storage.texts.get(key) === expected && Boolean(storage.texts.set(key, text));
  };
  return storage;
}

/** Records what a crash at each call, or halfway through each write, would leave in a storage. */
export function recordCrashes(storage, note = () => {}) {
  const crashes = [];
  storage.before = (method, key, text) => {
    if (method === 'get') return;
    const texts = [...storage.texts];
    crashes.push([texts, note()]);
    if (method === 'set')
      crashes.push([[...texts, [key, text.slice(0, text.length >> 1)]], note()]);
  };
  return crashes;
}
