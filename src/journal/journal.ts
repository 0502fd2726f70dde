import { checkFunction, describe } from '../equiv/core/errors.js';
import type { CodecError } from '../codec/errors.js';
import { readOptions, validatorIn, type ParseOptions } from '../codec/options.js';
import { Keeper } from './keeper.js';
import { checkStorage, type JournalStorage } from './storage.js';

/** The options of `openJournal`. */
export interface JournalOptions<T = unknown> extends ParseOptions<T> {
  /**
   * Hears of damage that no crash explains. The journal then opens with the last state before it,
   * and its first save deletes the rest. Without this option, opening rejects with the error.
   */
  readonly onDamage?: (error: CodecError) => void;
}

/** A state that is kept in a storage as a snapshot and the changes since. */
export interface Journal<T = unknown> {
  /** What was last saved, or `undefined` if nothing has been. */
  readonly state: T | undefined;
  /**
   * Saves a state. Once it has resolved, that state or a later one survives a crash. Costs
   * O(what changed), amortized, but the first save after opening writes the whole state.
   * @throws {CodecError} as `stringify` does, or if another writer has opened the journal. The
   * storage's own errors pass through.
   */
  save(state: T): Promise<void>;
  /** Waits for the saves that have begun, and refuses further ones. */
  close(): Promise<void>;
}

interface Save<T> {
  readonly state: T;
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * Opens the journal of this name, or starts one, and becomes its one writer. Only `validate` checks
 * that it holds a `T`. Costs O(size of the state).
 * @throws {CodecError} for a journal that is damaged, too new or past a limit, or has an unknown name.
 * @example
 * const journal = await openJournal<State>({ get, set, delete: del }, 'board');
 * await journal.save(edit(journal.state ?? initial));
 */
export async function openJournal<T = unknown>(
  storage: JournalStorage,
  name: string,
  options: JournalOptions<T> = {},
): Promise<Journal<T>> {
  const settings = readOptions(options, 'openJournal', 'validate', 'onDamage');
  const validate = validatorIn(options);
  const { onDamage = fail } = options;
  checkFunction(onDamage, '"onDamage"');
  checkStorage(storage);
  if (typeof name !== 'string' || name === '') {
    throw new TypeError(`A journal's name must be some text, but it is ${describe(name)}.`);
  }
  const keeper = new Keeper(storage, name, settings);
  await keeper.open(onDamage);

  let state = keeper.saved && validate(keeper.saved.state);
  let waiting: Save<T>[] = [];
  let queue = Promise.resolve();
  let isClosed = false;

  /** Saves the newest waiting state that can be saved, which stands for those before it. */
  async function saveWaiting(): Promise<void> {
    const saves = waiting;
    waiting = [];
    for (let newest, stride = 1; (newest = saves.at(-1));) {
      try {
        await keeper.save(newest.state);
        state = newest.state;
        return saves.forEach((save) => save.resolve());
      } catch (error) {
        // A text that the storage refuses costs O(size of the state), so each refusal stands for
        // twice as many saves as the one before. The oldest always gets a try of its own.
        const count = keeper.madeText ? Math.max(1, Math.min(stride, saves.length - 1)) : 1;
        if (keeper.madeText) stride *= 2;
        for (const save of saves.splice(-count)) save.reject(error);
      }
    }
  }

  return {
    get state() {
      return state;
    },
    save: (next) =>
      new Promise((resolve, reject) => {
        if (isClosed)
          throw new TypeError(`The journal ${describe(name)} is closed. Open it again.`);
        if (waiting.push({ state: next, resolve, reject }) === 1) queue = queue.then(saveWaiting);
      }),
    close() {
      isClosed = true;
      return queue;
    },
  };
}

function fail(error: CodecError): never {
  throw error;
}
