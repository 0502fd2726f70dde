import { checkFunction, describe } from '../equiv/core/errors.js';
import { requireGlobals } from '../equiv/core/platform.js';
import { Follower } from './follower.js';
import { Keeper } from './keeper.js';
import { acquire } from './lock.js';
import { readJournalOptions, type JournalOptions, type JournalSettings } from './options.js';
import { SaveQueue } from './queue.js';
import { StatusTracker, type JournalStatus } from './status.js';
import { checkStorage, type JournalStorage } from './storage.js';

/** A state that is kept in a storage as a snapshot and the changes since. */
export interface Journal<T = unknown> {
  /** What was last saved, or else the option `defaults`, if there is one. */
  readonly state: T | undefined;
  /**
   * Saves a state. Once it has resolved, that state or a later one survives a crash. Costs
   * O(what changed), amortized, but the first save after opening writes the whole state.
   * @throws {CodecError} as `stringify` does, or if another writer has opened the journal. The
   * storage's own errors pass through.
   */
  save(state: T): Promise<void>;
  /** Stops following, waits for the saves that have begun, refuses further ones and frees the lock. */
  close(): Promise<void>;
}

/** What `openJournal` gives: a journal that can also follow a store, and that tells its status. */
export interface OpenJournal<T = unknown> extends Journal<T> {
  /** What has become of the latest save. */
  readonly status: JournalStatus;
  /** Why saving has failed. It stays until a save succeeds. */
  readonly error: unknown;
  /**
   * Calls the listener when `status` changes, and returns the function that stops that. Costs O(1).
   * @example const status = useSyncExternalStore(journal.subscribe, () => journal.status);
   */
  subscribe(listener: () => void): () => void;
  /**
   * Saves a store's state after each change, and returns the function that stops that. It tries a
   * failed save again, and a page asks before leaving while a change is unsaved. Costs as `save`.
   * @example journal.follow(store, ({ posts }) => ({ posts }));
   */
  follow(store: { getState(): T; subscribe(listener: () => void): () => void }): () => void;
  follow<State>(
    store: { getState(): State; subscribe(listener: () => void): () => void },
    select: (state: State) => T,
  ): () => void;
}

/**
 * Opens the journal of this name, or starts one, and becomes its one writer. Only `validate` checks
 * that it holds a `T`. Costs O(size of the state).
 * @throws {CodecError} for a journal that is damaged or too new, or has an unknown name. The errors
 * of `migrate` and `validate` pass through. What is stored stays as it was.
 * @example
 * const journal = await openJournal({ get, set, delete: del }, 'board', { defaults });
 * const store = createStore(reducer, journal.state);
 * journal.follow(store);
 */
export function openJournal<T>(
  storage: JournalStorage,
  name: string,
  options: JournalOptions<NoInfer<T>> & { readonly defaults: T },
): Promise<OpenJournal<T> & { readonly state: T }>;
export function openJournal<T = unknown>(
  storage: JournalStorage,
  name: string,
  options?: JournalOptions<T>,
): Promise<OpenJournal<T>>;
export async function openJournal(
  storage: JournalStorage,
  name: string,
  options: JournalOptions = {},
): Promise<OpenJournal> {
  checkStorage(storage);
  const settings = readJournalOptions(name, options);
  const unlock = settings.lock && (await acquire(settings.lock, name));
  try {
    const keeper = new Keeper(storage, settings);
    const loaded = await keeper.open();
    const journal = journalOn(keeper, settings, unlock);
    // If this fails, the old version stays stored until a later save, and the status says so.
    if (loaded?.isMigrated) await journal.save(loaded.state).catch(() => {});
    return journal;
  } catch (error) {
    unlock?.();
    throw error;
  }
}

type Store = { getState(): unknown; subscribe(listener: () => void): () => void };

/** Closures, so that each method can be passed on by itself. */
function journalOn(keeper: Keeper, settings: JournalSettings, unlock?: () => void): OpenJournal {
  const queue = new SaveQueue(keeper);
  const tracker = new StatusTracker();
  let stopFollowing: (() => void) | undefined;
  let isClosed = false;

  const state = () => (keeper.saved ? keeper.saved.state : settings.defaults);

  function checkOpen(): void {
    if (!isClosed) return;
    throw new TypeError(`The journal ${describe(settings.name)} is closed. Open it again.`);
  }

  function save(next: unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      checkOpen();
      // Queued before the listeners hear of it, as one of them may save a later state.
      queue.add({
        state: next,
        resolve: () => (tracker.end(number, 'saved'), resolve()),
        reject: (error) => (tracker.end(number, 'failed', error), reject(error)),
      });
      const number = tracker.begin();
    });
  }

  function follow(store: Store, select = (whole: unknown) => whole): () => void {
    checkOpen();
    checkFunction(store?.getState, '"getState" of the store');
    checkFunction(store.subscribe, '"subscribe" of the store');
    checkFunction(select, '"select"');
    requireGlobals('journal.follow', ['setTimeout', 'clearTimeout']);
    if (stopFollowing) {
      throw new TypeError(
        `The journal ${describe(settings.name)} follows a store already, and holds one state. ` +
          'Stop that first, or open a journal for each store.',
      );
    }
    const saved = tracker.status === 'saved' ? { state: state() } : undefined;
    const follower = new Follower(save, tracker, () => select(store.getState()), saved);
    const unsubscribe = store.subscribe(follower.update);
    if (typeof unsubscribe !== 'function') follower.stop();
    checkFunction(unsubscribe, 'What "subscribe" of the store returns');
    function stop(): void {
      if (stopFollowing !== stop) return;
      stopFollowing = undefined;
      unsubscribe();
      follower.stop();
    }
    stopFollowing = stop;
    follower.update();
    return stop;
  }

  return {
    get state() {
      return state();
    },
    get status() {
      return tracker.status;
    },
    get error() {
      return tracker.error;
    },
    save,
    follow,
    subscribe: (listener) => tracker.subscribe(listener),
    close() {
      stopFollowing?.();
      isClosed = true;
      return queue.drained.then(unlock);
    },
  };
}
