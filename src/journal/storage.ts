import { isObject } from '../equiv/core/atoms.js';
import { checkFunction, describe } from '../equiv/core/errors.js';

/** Strings by key. Each method may return a promise, and reports a failure by throwing. */
export interface JournalStorage {
  /** The text under a key, or `undefined` or `null` if there is none. */
  get(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Has ended only when the text would survive a crash. It need not be atomic. */
  set(key: string, text: string): unknown;
  /** Does nothing for a key that is absent. */
  delete(key: string): unknown;
}

export function checkStorage(storage: JournalStorage): void {
  if (!isObject(storage)) {
    throw new TypeError(`A storage is { get, set, delete }, but this is ${describe(storage)}.`);
  }
  for (const method of ['get', 'set', 'delete'] as const) {
    checkFunction(storage[method], `"${method}" of a storage { get, set, delete }`);
  }
}

export async function textAt(storage: JournalStorage, key: string): Promise<string | undefined> {
  const text = (await storage.get(key)) ?? undefined;
  if (text === undefined || typeof text === 'string') return text;
  throw new TypeError(
    `The storage gave ${describe(text)} for ${describe(key)}, not a string. Read a file as UTF-8 text.`,
  );
}
