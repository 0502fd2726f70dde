import { reveal } from '../../equiv/core/token.js';
import type { RemovalReason, Settings } from './options.js';

type Removal = readonly [value: unknown, token: unknown, reason: RemovalReason];

/** A callback that always adds an entry would otherwise overflow the stack, at any line. */
const MAX_NESTING = 100;

/** The values that have left a cache, until `onEvict` and `onRemove` have heard of them. */
export class Removals {
  readonly #onEvict: Settings['onEvict'];
  readonly #onRemove: Settings['onRemove'];
  readonly #untold: Removal[] = [];
  /** What async callbacks rejected with, after their operations had returned. */
  readonly #rejections: unknown[] = [];
  #nesting = 0;

  constructor({ onEvict, onRemove }: Settings) {
    this.#onEvict = onEvict;
    this.#onRemove = onRemove;
  }

  note(value: unknown, token: unknown, reason: RemovalReason): void {
    if (this.#onRemove || (this.#onEvict && isEviction(reason))) {
      this.#untold.push([value, token, reason]);
    }
  }

  /** Calls back for every removal, even if that throws for some. */
  tell(): void {
    if (this.#untold.length > 0) this.#throwAny(this.#callBack());
  }

  /**
   * The same at the end of a write or a deletion, which also throws the rejections since the last.
   * Anywhere else, one of those would fail a read or stop a deletion halfway.
   */
  conclude(): void {
    if (this.#untold.length + this.#rejections.length === 0) return;
    const errors = this.#callBack();
    this.#throwAny(this.#rejections.splice(0).concat(errors));
  }

  get #name(): string {
    if (!this.#onRemove) return 'onEvict';
    return this.#onEvict ? 'onEvict or onRemove' : 'onRemove';
  }

  /** Returns what the callbacks threw. */
  #callBack(): unknown[] {
    const removals = this.#untold.splice(0);
    const [onEvict, onRemove] = [this.#onEvict, this.#onRemove];
    if (this.#nesting === MAX_NESTING) {
      throw new RangeError(
        `${this.#name} keeps adding entries that evict others. Add them to another cache, or raise "max".`,
      );
    }
    const errors: unknown[] = [];
    const attempt = (call: () => unknown) => {
      try {
        const result = call();
        if (result instanceof Promise) result.catch((error) => this.#rejections.push(error));
      } catch (error) {
        errors.push(error);
      }
    };
    this.#nesting++;
    for (const [value, token, reason] of removals) {
      if (onEvict && isEviction(reason)) attempt(() => onEvict(value, reveal(token), reason));
      if (onRemove) attempt(() => onRemove(value, reveal(token), reason));
    }
    this.#nesting--;
    return errors;
  }

  #throwAny(errors: readonly unknown[]): void {
    if (errors.length === 0) return;
    if (errors.length === 1) throw errors[0];
    throw new AggregateError(errors, `${this.#name} threw for several entries.`);
  }
}

function isEviction(reason: RemovalReason) {
  return reason === 'capacity' || reason === 'expired';
}
