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
    if (this.#untold.length === 0) return;
    const removals = this.#untold.splice(0);
    const [onEvict, onRemove] = [this.#onEvict, this.#onRemove];
    const name = onEvict && onRemove ? 'onEvict or onRemove' : onEvict ? 'onEvict' : 'onRemove';
    if (this.#nesting === MAX_NESTING) {
      throw new RangeError(
        `${name} keeps adding entries that evict others. Add them to another cache, or raise "max".`,
      );
    }
    const errors: unknown[] = [];
    const attempt = (call: () => void) => {
      try {
        call();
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
    if (errors.length > 1) throw new AggregateError(errors, `${name} threw for several entries.`);
    if (errors.length > 0) throw errors[0];
  }
}

function isEviction(reason: RemovalReason) {
  return reason === 'capacity' || reason === 'expired';
}
