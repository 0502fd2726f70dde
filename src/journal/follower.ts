// Saves a store after each change, tries a failed save again, and guards the page meanwhile.

import { fieldNames, type Fields } from '../equiv/core/fields.js';
import { kindOf, PLAIN } from '../equiv/structural/kinds.js';
import { CodecError } from '../codec/errors.js';
import type { StatusTracker } from './status.js';

/** In milliseconds. Each delay is twice the last. */
const RETRY = { first: 250, longest: 30_000 };

/** `select` tends to make a new object of the same fields, which is no change. */
function isUnchanged(last: unknown, next: unknown): boolean {
  if (Object.is(last, next)) return true;
  if (kindOf(last) !== PLAIN || kindOf(next) !== PLAIN) return false;
  const [a, b] = [last, next] as Fields[];
  const [names, nextNames] = [fieldNames(a), fieldNames(b)];
  return (
    names.length === nextNames.length &&
    names.every((name, i) => name === nextNames[i] && Object.is(a[name], b[name]))
  );
}

export class Follower {
  /** The state that is saved or on its way, unless that is in doubt. */
  #latest: { readonly state: unknown } | undefined;
  #failures = 0;
  #retry: ReturnType<typeof setTimeout> | undefined = undefined;
  #isSaving = false;
  #isRefusing = false;
  #isStopped = false;

  constructor(
    private readonly save: (state: unknown) => Promise<void>,
    private readonly tracker: StatusTracker,
    private readonly read: () => unknown,
    saved: { readonly state: unknown } | undefined,
  ) {
    this.#latest = saved;
  }

  /** Saves the store's state, if it has changed. It never throws into the store's dispatch. */
  readonly update = (): void => {
    if (this.#isStopped) return;
    let state: unknown;
    try {
      state = this.read();
    } catch (error) {
      // A listener that notes the failure in the store would come back here.
      if (this.#isRefusing) return;
      this.#isRefusing = true;
      this.#begin(undefined);
      this.tracker.end(this.tracker.begin(), 'failed', error);
      this.#isRefusing = false;
      return this.#report(error);
    }
    if (this.#latest && isUnchanged(this.#latest.state, state)) return;
    const attempt = { state };
    this.#begin(attempt);
    this.save(state).then(
      () => this.#latest === attempt && this.#succeed(),
      (error) => this.#latest === attempt && this.#fail(error),
    );
  };

  /** A save that waits to be tried again gets its last try now. */
  stop(): void {
    if (this.#retry !== undefined) this.#tryAgain();
    this.#isStopped = true;
    if (!this.#isSaving) this.#guardPage(false);
  }

  #begin(attempt: { readonly state: unknown } | undefined): void {
    this.#latest = attempt;
    this.#isSaving = attempt !== undefined;
    clearTimeout(this.#retry);
    this.#retry = undefined;
    this.#guardPage(true);
  }

  #succeed(): void {
    this.#isSaving = false;
    this.#failures = 0;
    this.#guardPage(false);
  }

  #fail(error: unknown): void {
    this.#isSaving = false;
    const delay = Math.min(RETRY.first * 2 ** this.#failures, RETRY.longest);
    this.#report(error);
    if (this.#isStopped) return this.#guardPage(false);
    // Time mends neither a state that cannot be written, nor being overtaken.
    if (!(error instanceof CodecError)) this.#retry = setTimeout(() => this.#tryAgain(), delay);
  }

  #tryAgain(): void {
    this.#latest = undefined;
    this.update();
  }

  /** Nobody awaits these saves, so without this a failure could go unheard. */
  #report(error: unknown): void {
    if (this.#failures++ === 0 && !this.tracker.isWatched) console.error(error);
  }

  readonly #askBeforeLeaving = (event: Event) => event.preventDefault();

  /** The listener is there only while it is needed, as some browsers do not cache a page with one. */
  #guardPage(isUnsaved: boolean): void {
    const method = isUnsaved ? 'addEventListener' : 'removeEventListener';
    globalThis.window?.[method]?.('beforeunload', this.#askBeforeLeaving);
  }
}
