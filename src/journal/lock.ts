import { describe } from '../equiv/core/errors.js';

/** What a journal needs of `navigator.locks`. */
export interface JournalLock {
  /** Calls `whileHeld` once nobody else holds the name, and holds it until that has settled. */
  request(name: string, whileHeld: () => Promise<void>): PromiseLike<unknown>;
}

export function checkLock(lock: JournalLock): void {
  if (typeof lock?.request === 'function') return;
  throw new TypeError(`"lock" takes navigator.locks, but got ${describe(lock)}.`);
}

/** Waits for the lock, and gives the function that lets it go. */
export function acquire(lock: JournalLock, name: string): Promise<() => void> {
  return new Promise((resolve, reject) => {
    lock.request(name, () => new Promise((release) => resolve(release))).then(undefined, reject);
  });
}
