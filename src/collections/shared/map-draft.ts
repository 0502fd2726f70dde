import { publish } from '../../equiv/core/publish.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { cleared, type Collection } from './collection.js';
import { deleting, modifying, setting, updating } from './edits.js';
import { MapReader } from './map-reader.js';
import { Session, withAll, withoutAll } from './session.js';
import { readEntries, readProbes } from './sources.js';
import type { Store } from './store.js';

/**
 * A map that changes in place, for many changes that make one new version.
 * An iterator sees the draft as it was when the iterator was made.
 */
export class MapDraft<K, V, C extends { equiv: unknown }> extends MapReader<K, V> {
  /** @internal */
  declare readonly session: Session<Collection>;

  /** @internal */
  constructor(origin: Collection) {
    super();
    this.session = new Session(origin);
  }

  /** @internal */
  get store(): Store {
    return this.session.store;
  }

  /** @internal */
  get root(): unknown {
    return this.session.live.root;
  }

  get size(): number {
    return this.session.live.size;
  }

  /** The strategy of the collection that this draft came from. */
  get equiv(): C['equiv'] {
    return publish(this.store.rule);
  }

  get [Symbol.toStringTag](): string {
    return `${this.session.origin[Symbol.toStringTag]}Draft`;
  }

  /** @internal */
  override stableRoot(): unknown {
    return this.session.share();
  }

  /** Sets the value for a key. Costs O(log n). */
  set(key: KeyLike<K>, value: V): this {
    this.session.write(setting(this.store, key, value));
    return this;
  }

  /** Sets a key's value from its old one, or from `undefined`. Costs one hash and one walk. */
  update(key: KeyLike<K>, update: (old: V | undefined) => V): this;
  /** Sets a key's value from its old one, or from `fallback`. Costs one hash and one walk. */
  update(key: KeyLike<K>, fallback: V, update: (old: V) => V): this;
  update(key: unknown, second: unknown, third?: unknown): this {
    this.session.write(updating(this.store, key, second, third));
    return this;
  }

  /** Like `update`, but a result of `undefined` leaves the key absent. */
  modify(key: KeyLike<K>, modify: (old: V | undefined) => V | undefined): this {
    this.session.write(modifying(this.store, key, modify));
    return this;
  }

  /** Sets many entries, or none if one is refused. Costs O(log n) for each. */
  setAll(entries: Iterable<readonly [KeyLike<K>, V]>): this {
    const columns = readEntries(entries, this.store.rule);
    this.session.advance((version) => withAll(version, columns));
    return this;
  }

  /** Removes a key if it is present. Costs O(log n). */
  delete(key: KeyLike<K>): this {
    this.session.write(deleting(key));
    return this;
  }

  /** Removes many keys, or none if one is refused. Costs O(log n) for each. */
  deleteAll(keys: Iterable<KeyLike<K>>): this {
    const probes = [...readProbes(keys, this.store.rule)];
    this.session.advance((version) => withoutAll(version, probes));
    return this;
  }

  /** Removes everything. Costs O(1). */
  clear(): this {
    this.session.advance(cleared);
    return this;
  }

  /** Ends the draft and returns the new version, or the old one if nothing changed. Costs O(1). */
  done(): C {
    return this.session.done() as unknown as C;
  }
}
