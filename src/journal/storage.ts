import { isObject } from '../equiv/core/atoms.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { CodecError } from '../codec/errors.js';

/** Strings by key. Each method may return a promise, and reports a failure by throwing. */
export interface JournalStorage {
  /** The text under a key, or `undefined` or `null` if there is none. */
  get(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Has ended only when the text would survive a crash. It need not be atomic. */
  set(key: string, text: string): unknown;
  /** Does nothing for a key that is absent. */
  delete(key: string): unknown;
  /**
   * Sets a key only if it still holds `expected`, in one atomic step, and says whether it did. With
   * it, any number of processes can open a journal at once without a lock.
   */
  compareAndSet?(
    key: string,
    expected: string | undefined,
    text: string,
  ): boolean | PromiseLike<boolean>;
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

/** Where the storage cannot do it in one step, another writer can come between the two. */
export async function compareAndSet(
  storage: JournalStorage,
  key: string,
  expected: string | undefined,
  text: string,
): Promise<boolean> {
  if (storage.compareAndSet) {
    const isSet = await storage.compareAndSet(key, expected, text);
    if (typeof isSet === 'boolean') return isSet;
    throw new TypeError(`"compareAndSet" must give true or false, but gave ${describe(isSet)}.`);
  }
  if ((await textAt(storage, key)) !== expected) return false;
  await storage.set(key, text);
  return true;
}

/** The error for a fault in what a key holds. */
export function faultIn(key: string, problem: string): CodecError {
  return new CodecError(`Cannot read ${describe(key)} in the storage: ${problem}`, key);
}
