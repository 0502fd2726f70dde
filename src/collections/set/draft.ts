import { publish } from '../../equiv/core/publish.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { emptyLike, type Keyed } from '../core/keyed.js';
import { editToDelete, editToSet, editToToggle } from '../core/edits.js';
import { Transient, writeAll, deleteAll } from '../core/transient.js';
import { SetReader } from './reader.js';
import { readItems, readProbes } from '../core/sources.js';

/**
 * A set that changes in place, for many changes that make one new version.
 * An iterator sees the draft as it was when the iterator was made.
 */
export class SetDraft<T, C extends { equiv: unknown }> extends SetReader<T> {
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

  /** Adds an item, unless an equal one is present. Costs O(log n). */
  add(item: KeyLike<T>): this {
    this.transient.write(editToSet(this.transient.backend, item, undefined));
    return this;
  }

  /** Removes an item if it is present, and adds it if not. Costs O(log n). */
  toggle(item: KeyLike<T>): this {
    this.transient.write(editToToggle(this.transient.backend, item));
    return this;
  }

  /** Adds many items, or none if one is refused. Costs O(log n) for each. */
  addAll(items: Iterable<KeyLike<T>>): this {
    const columns = readItems(items, this.transient.backend.rule);
    this.transient.advance((version) => writeAll(version, columns));
    return this;
  }

  /** Removes a key if it is present. Costs O(log n). */
  delete(key: KeyLike<T>): this {
    this.transient.write(editToDelete(key));
    return this;
  }

  /** Removes many keys, or none if one is refused. Costs O(log n) for each. */
  deleteAll(keys: Iterable<KeyLike<T>>): this {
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
