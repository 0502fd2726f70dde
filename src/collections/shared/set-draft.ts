import { publish } from '../../equiv/core/publish.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { cleared, type Collection } from './collection.js';
import { deleting, setting, toggling } from './edits.js';
import { Session, withAll, withoutAll } from './session.js';
import { SetReader } from './set-reader.js';
import { readItems, readProbes } from './sources.js';
import type { Store } from './store.js';

/**
 * A set that changes in place, for many changes that make one new version.
 * An iterator sees the draft as it was when the iterator was made.
 */
export class SetDraft<T, C extends { equiv: unknown }> extends SetReader<T> {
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

  /** Adds an item, unless an equal one is present. Costs O(log n). */
  add(item: KeyLike<T>): this {
    this.session.write(setting(this.store, item, undefined));
    return this;
  }

  /** Removes an item if it is present, and adds it if not. Costs O(log n). */
  toggle(item: KeyLike<T>): this {
    this.session.write(toggling(this.store, item));
    return this;
  }

  /** Adds many items, or none if one is refused. Costs O(log n) for each. */
  addAll(items: Iterable<KeyLike<T>>): this {
    const columns = readItems(items, this.store.rule);
    this.session.advance((version) => withAll(version, columns));
    return this;
  }

  /** Removes a key if it is present. Costs O(log n). */
  delete(key: KeyLike<T>): this {
    this.session.write(deleting(key));
    return this;
  }

  /** Removes many keys, or none if one is refused. Costs O(log n) for each. */
  deleteAll(keys: Iterable<KeyLike<T>>): this {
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
