import { checkFunction } from '../../equiv/core/errors.js';
import { reveal } from '../../equiv/core/token.js';
import type { KeyLike, ReadonlyKey } from '../../equiv/core/types.js';
import { MISSING, type Reducer } from '../../contracts.js';
import { iterate, type CollectionIterator, type Yields } from './iterator.js';
import { Described } from './kind.js';
import { onTokens } from './sealing.js';
import type { Backend, Contents } from './backend.js';

/** A structure, with the backend that works on it. */
export interface Held extends Contents {
  readonly backend: Backend;
}

/** What every map, set and draft can be asked. */
export abstract class Reader<K> extends Described {
  /** @internal What a draft holds. A version has none, and holds its contents itself. */
  declare readonly transient?: { readonly live: Held; readonly version: Held };
  /** The number of entries. Costs O(1). */
  abstract readonly size: number;
  abstract readonly [Symbol.toStringTag]: string;

  // These two are methods, as Jest's copy of a value drops a getter that returns its like.

  /** @internal The contents, for one look: a draft's may change in place. */
  live(): Held {
    return this.transient === undefined ? (this as unknown as Held) : this.transient.live;
  }

  /** @internal The contents as a version, which no later edit changes. */
  version(): Held {
    return this.transient === undefined ? (this as unknown as Held) : this.transient.version;
  }

  /** @internal The value for a key, or with `wantToken` its stored token, or else `MISSING`. */
  lookup(key: unknown, wantToken: boolean): unknown {
    const { backend, root } = this.live();
    return backend.find(root, key, wantToken);
  }

  /** Whether an equal key is present. Costs O(log n). */
  has(key: KeyLike<K>): boolean {
    return this.lookup(key, false) !== MISSING;
  }

  /** The stored key that equals `key`: the first spelling that went in. Costs O(log n). */
  getKey(key: KeyLike<K>): ReadonlyKey<K> | undefined {
    const token = this.lookup(key, true);
    return token === MISSING ? undefined : (reveal(token) as ReadonlyKey<K>);
  }

  /** The keys, lazily. Costs O(1) for each. */
  keys(): CollectionIterator<ReadonlyKey<K>> {
    return this.iterate('keys');
  }

  /** @internal */
  iterate<T>(yields: Yields): CollectionIterator<T> {
    const { backend, root } = this.version();
    return iterate(backend, backend.cursor(root), yields);
  }

  /** @internal Visits keys and values on behalf of a caller's `callback`, while `visit` says to. */
  visit(callback: unknown, visit: (key: ReadonlyKey<K>, value: never) => boolean): boolean {
    checkFunction(callback);
    const { backend, root } = this.version();
    return backend.every(root, onTokens(backend, visit));
  }

  /** @internal Folds values and keys on behalf of a caller's `callback`. */
  fold<A>(
    callback: unknown,
    onKeys: (result: A, value: never, key: ReadonlyKey<K>) => A,
    initial: A,
  ): A {
    checkFunction(callback);
    const step = onKeys as Reducer<A>;
    const { backend, root } = this.version();
    if (backend.tokensAreKeys) return backend.fold(root, step, initial);
    return backend.fold(
      root,
      (result, value, token) => step(result, value, reveal(token)),
      initial,
    );
  }

  /** @internal Node, Bun and Deno print what this returns: a native collection under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const name = this[Symbol.toStringTag];
    const Native = (this.shape === 'map' ? Map : Set) as new (items: unknown) => object;
    const Named = { [name]: class extends Native {} }[name];
    Object.defineProperties(Named.prototype, {
      [Symbol.toStringTag]: { value: name },
      // Chai, and so Vitest, asks this method instead.
      inspect: { value: () => new Native(this) },
    });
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
