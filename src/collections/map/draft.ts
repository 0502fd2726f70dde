import { publish } from '../../equiv/core/publish.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { emptyLike, type Keyed } from '../core/keyed.js';
import { editToDelete, editToModify, editToSet, editToUpdate } from '../core/edits.js';
import { MapReader } from './reader.js';
import { Transient, writeAll, deleteAll } from '../core/transient.js';
import { readEntries, readProbes } from '../core/sources.js';

/**
 * A map that changes in place, for many changes that make one new version.
 * An iterator sees the draft as it was when the iterator was made.
 */
export class MapDraft<K, V, C extends { equiv: unknown }> extends MapReader<K, V> {
  /** @internal */
  declare readonly transient: Transient<Keyed>;

  /** @internal */
  constructor(origin: Keyed) {
    super();
    this.transient = new Transient(origin);
  }

  /** @internal */
  get kind(): Keyed['kind'] {
    return this.transient.kind;
  }

  get size(): number {
    return this.live().size;
  }

  /** The strategy of the collection that this draft came from. */
  get equiv(): C['equiv'] {
    return publish(this.transient.backend.rule);
  }

  get [Symbol.toStringTag](): string {
    return `${this.kind.tag}Draft`;
  }

  /** Sets the value for a key. Costs O(log n). */
  set(key: KeyLike<K>, value: V): this {
    this.transient.write(editToSet(this.transient.backend, key, value));
    return this;
  }

  /** Sets a key's value from its old one, or from `undefined`. Costs one hash and one walk. */
  update(key: KeyLike<K>, update: (old: V | undefined) => V): this;
  /** Sets a key's value from its old one, or from `fallback`. Costs one hash and one walk. */
  update(key: KeyLike<K>, fallback: V, update: (old: V) => V): this;
  update(key: unknown, second: unknown, third?: unknown): this {
    this.transient.write(editToUpdate(this.transient.backend, key, second, third));
    return this;
  }

  /** Like `update`, but a result of `undefined` leaves the key absent. */
  modify(key: KeyLike<K>, modify: (old: V | undefined) => V | undefined): this {
    this.transient.write(editToModify(this.transient.backend, key, modify));
    return this;
  }

  /** Sets many entries, or none if one is refused. Costs O(log n) for each. */
  setAll(entries: Iterable<readonly [KeyLike<K>, V]>): this {
    const columns = readEntries(entries, this.transient.backend.rule);
    this.transient.advance((version) => writeAll(version, columns));
    return this;
  }

  /** Removes a key if it is present. Costs O(log n). */
  delete(key: KeyLike<K>): this {
    this.transient.write(editToDelete(key));
    return this;
  }

  /** Removes many keys, or none if one is refused. Costs O(log n) for each. */
  deleteAll(keys: Iterable<KeyLike<K>>): this {
    const probes = [...readProbes(keys, this.transient.backend.rule)];
    this.transient.advance((version) => deleteAll(version, probes));
    return this;
  }

  /** Removes everything. Costs O(1). */
  clear(): this {
    this.transient.advance(emptyLike);
    return this;
  }

  /** Ends the draft and returns the new version, or the old one if nothing changed. Costs O(1). */
  done(): C {
    return this.transient.done() as unknown as C;
  }
}
