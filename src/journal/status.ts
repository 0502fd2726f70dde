import { checkFunction } from '../equiv/core/errors.js';

/** What has become of the latest save. */
export type JournalStatus = 'saved' | 'saving' | 'failed';

/** The status of a journal, and those who listen to it. */
export class StatusTracker {
  status: JournalStatus = 'saved';
  /** Why the latest save to end failed. It stays while the next one is under way. */
  error: unknown = undefined;
  readonly #listeners = new Set<() => void>();
  #saves = 0;

  get isWatched(): boolean {
    return this.#listeners.size > 0;
  }

  subscribe(listener: () => void): () => void {
    checkFunction(listener, 'The listener');
    // A function of its own, so that one listener can subscribe twice.
    const subscription = () => listener();
    this.#listeners.add(subscription);
    return () => void this.#listeners.delete(subscription);
  }

  /** Notes that a save has begun, and returns its number. */
  begin(): number {
    const save = ++this.#saves;
    if (this.status !== 'saving') this.#set('saving');
    return save;
  }

  /** Only the latest save counts, as it stands for those before it. */
  end(save: number, status: 'saved' | 'failed', error?: unknown): void {
    if (save !== this.#saves) return;
    this.error = error;
    this.#set(status);
  }

  #set(status: JournalStatus): void {
    this.status = status;
    for (const listener of [...this.#listeners]) {
      try {
        listener();
      } catch (error) {
        // It is reported as unhandled, and the saves go on.
        void Promise.reject(error);
      }
    }
  }
}
