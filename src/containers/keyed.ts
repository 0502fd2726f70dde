// This library's maps and sets, of any family.

import { editToDelete } from '../collections/core/edits.js';
import { editToStore, everyEntry, findToken, findValue } from '../collections/core/entries.js';
import { applyEdit, type Keyed } from '../collections/core/keyed.js';
import type { Held } from '../collections/core/reader.js';
import { Transient } from '../collections/core/transient.js';
import { isIdentical, MISSING } from '../contracts.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';
import type { Editor, Entry, SequenceEditor, Table } from './container.js';
import { refuseMember } from './native.js';
import { indexIn, keepsOrder, pairKeyed, withOrder } from './pair-keyed.js';
import { arrays } from './sequences.js';

const findKey = (held: Held, key: unknown) => reveal(findToken(held, key));

class KeyedEditor implements Editor<Keyed> {
  readonly #transient: Transient<Keyed>;
  readonly #isSet: boolean;
  /** The tokens of an ordered collection, once a key has gone in before the end. */
  #order: SequenceEditor<unknown[]> | undefined;

  constructor(original: Keyed) {
    this.#transient = new Transient(original);
    this.#isSet = original.shape === 'set';
  }

  get(key: unknown): unknown {
    return this.#isSet ? this.keyOf(key) : findValue(this.#transient, key);
  }

  keyOf(key: unknown): unknown {
    return findKey(this.#transient, key);
  }

  set(key: unknown, value: unknown, index?: number): void {
    if (value === MISSING) this.#remove(key);
    else if (this.#isSet) this.#replace(key, value, undefined, index);
    else this.#put(key, value, index);
  }

  rekey(key: unknown): void {
    this.#replace(key, key, this.get(key));
  }

  refuse(key: unknown, value: unknown): string | undefined {
    return this.#isSet ? refuseMember(key, value) : undefined;
  }

  done(): Keyed {
    const version = this.#transient.done();
    return this.#order ? withOrder(version, this.#order.done()) : version;
  }

  #put(key: unknown, value: unknown, index = Infinity): void {
    const transient = this.#transient;
    const { size } = transient;
    if (transient.kind.orderCounts && index < size && this.#order === undefined) {
      const tokens: unknown[] = [];
      everyEntry(transient, (token) => tokens.push(token) > 0);
      this.#order = arrays.open(tokens);
    }
    transient.write(editToStore(transient, key, value));
    if (transient.size === size) return;
    this.#order?.splice(Math.min(index, size), 0, [findToken(transient, key)]);
  }

  #remove(key: unknown): void {
    const index = this.#order && this.#indexOf(key);
    if (index !== undefined) this.#order!.set(index, MISSING);
    this.#transient.write(editToDelete(key));
  }

  /** A new key takes the place in the order of the one that it replaces. */
  #replace(old: unknown, key: unknown, value: unknown, index?: number): void {
    index = this.#indexOf(old) ?? index;
    this.#remove(old);
    this.#put(key, value, index);
  }

  #indexOf(key: unknown): number | undefined {
    const [transient, order] = [this.#transient, this.#order];
    const token = transient.kind.orderCounts ? findToken(transient, key) : MISSING;
    if (token === MISSING) return undefined;
    if (order === undefined) return indexIn(transient.version, token);
    let index = 0;
    while (!isIdentical(order.get(index), token)) index++;
    return index;
  }
}

const common = {
  open: (collection: Keyed) => new KeyedEditor(collection),
  isOrdered: (collection: Keyed) => collection.kind.orderCounts,
  pair: pairKeyed,
  keepsOrder,
};

export const maps: Table<Keyed> = {
  ...common,
  shape: 'map',
  get: findValue,
  set: (map, key, value) =>
    applyEdit(map, value === MISSING ? editToDelete(key) : editToStore(map, key, value)),
  entries: (map) => map.iterate<Entry>('entries'),
};

export const sets: Table<Keyed> = {
  ...common,
  shape: 'set',
  get: findKey,
  set(set, member, value) {
    if (equals(findKey(set, member), value)) return set;
    const editor = new KeyedEditor(set);
    editor.set(member, value);
    return editor.done();
  },
  refuse: (_, member, value) => refuseMember(member, value),
  *entries(set) {
    for (const member of set.keys()) yield [member, member];
  },
};
