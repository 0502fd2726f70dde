import { checkFunction } from '../../equiv/core/errors.js';
import { reveal } from '../../equiv/core/token.js';
import type { KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { MISSING, type Step } from '../../contracts.js';
import { iterate, type CollectionIterator, type Yields } from './iterator.js';
import { mayHoldSealed, onTokens } from './sealing.js';
import type { Store } from './store.js';

/** What every map, set and draft can be asked. */
export abstract class Reader<K> {
  /** @internal */
  abstract readonly store: Store;
  /** @internal */
  abstract readonly root: unknown;
  /** The number of entries. Costs O(1). */
  abstract readonly size: number;
  abstract readonly [Symbol.toStringTag]: string;
  /** @internal */
  abstract readonly isMap: boolean;

  /** Whether an equal key is present. Costs O(log n). */
  has(key: KeyLike<K>): boolean {
    return this.store.find(this.root, key, false) !== MISSING;
  }

  /** The stored key that equals `key`: the first spelling that went in. Costs O(log n). */
  getKey(key: KeyLike<K>): ReadonlyKey<K> | undefined {
    const token = this.store.find(this.root, key, true);
    return token === MISSING ? undefined : (reveal(token) as ReadonlyKey<K>);
  }

  /** The keys, lazily. Costs O(1) for each. */
  keys(): CollectionIterator<ReadonlyKey<K>> {
    return this.iterate('keys');
  }

  /** @internal A root that will stay as it is. */
  stableRoot(): unknown {
    return this.root;
  }

  /** @internal */
  iterate<T>(yields: Yields): CollectionIterator<T> {
    return iterate(this.store, this.store.cursor(this.stableRoot()), yields);
  }

  /** @internal Visits keys and values on behalf of a caller's `callback`, while `visit` says to. */
  visit(callback: unknown, visit: (key: ReadonlyKey<K>, value: never) => boolean): boolean {
    checkFunction(callback);
    return this.store.every(this.stableRoot(), onTokens(this.store, visit));
  }

  /** @internal Folds values and keys on behalf of a caller's `callback`. */
  fold<A>(
    callback: unknown,
    onKeys: (result: A, value: never, key: ReadonlyKey<K>) => A,
    initial: A,
  ): A {
    checkFunction(callback);
    const step = onKeys as Step<A>;
    const revealing: Step<A> = (result, value, token) => step(result, value, reveal(token));
    return this.store.fold(
      this.stableRoot(),
      mayHoldSealed(this.store) ? revealing : step,
      initial,
    );
  }

  /** @internal Node, Bun and Deno print what this returns: a native collection under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const name = this[Symbol.toStringTag];
    const Native = (this.isMap ? Map : Set) as new (items: unknown) => object;
    const Named = { [name]: class extends Native {} }[name];
    Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
    // Chai, and so Vitest, asks this method instead.
    Object.defineProperty(Named.prototype, 'inspect', { value: () => new Native(this) });
    try {
      return new Named(this);
    } catch {
      return `${name} (finished)`;
    }
  }
}

export function noInitial(): TypeError {
  return new TypeError('reduce needs an initial value as its second argument.');
}
