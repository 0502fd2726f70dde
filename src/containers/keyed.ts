// This library's maps and sets, of any family.

import { editToDelete, editToSet } from '../collections/core/edits.js';
import { applyEdit, type Keyed } from '../collections/core/keyed.js';
import type { Columns } from '../collections/core/kind.js';
import type { Held } from '../collections/core/reader.js';
import { readCollection } from '../collections/core/sources.js';
import { Transient } from '../collections/core/transient.js';
import { MISSING } from '../contracts.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';
import type { Editor, Entry, Table } from './container.js';
import { refuseMember } from './native.js';
import { indexIn, pairKeyed } from './pair-keyed.js';

function findMember({ backend, root }: Held, member: unknown): unknown {
  return reveal(backend.find(root, member, true));
}

class KeyedEditor implements Editor<Keyed> {
  #transient: Transient<Keyed>;
  /** Where the last keys belong, ascending. They are moved together, as a move costs O(n). */
  #places: number[] = [];

  constructor(private readonly original: Keyed) {
    this.#transient = new Transient(original);
  }

  get(key: unknown): unknown {
    const held = this.#transient;
    if (this.original.shape === 'set') return findMember(held, key);
    return held.backend.find(held.root, key, false);
  }

  set(key: unknown, value: unknown, index?: number): void {
    const isPlaced = index !== undefined && value !== MISSING && this.original.kind.orderCounts;
    if (!isPlaced || index <= this.#places.at(-1)!) this.#moveToPlaces();
    const transient = this.#transient;
    const isSet = this.original.shape === 'set';
    if (isPlaced && (index < transient.size || this.#places.length > 0)) this.#places.push(index);

    if (isSet || value === MISSING) transient.write(editToDelete(key));
    if (value === MISSING) return;
    const { backend } = transient;
    transient.write(isSet ? editToSet(backend, value, undefined) : editToSet(backend, key, value));
  }

  refuse(key: unknown, value: unknown): string | undefined {
    return this.original.shape === 'set' ? refuseMember(key, value) : undefined;
  }

  done(): Keyed {
    this.#moveToPlaces();
    return this.#transient.done();
  }

  #moveToPlaces(): void {
    const places = this.#places;
    if (places.length === 0) return;
    const version = this.#transient.done();
    const { tokens, values } = readCollection(version, version.backend.rule, true);
    const moved: Columns = { tokens: [], values: [] };
    const others = version.size - places.length;
    for (let index = 0, other = 0, placed = 0; index < version.size; index++) {
      const from = places[placed] === index || other === others ? others + placed++ : other++;
      moved.tokens.push(tokens[from]);
      moved.values.push(values[from]);
    }
    this.#transient = new Transient(version.kind.build(version, moved));
    this.#places = [];
  }
}

const open = (collection: Keyed) => new KeyedEditor(collection);
const isOrdered = (collection: Keyed) => collection.kind.orderCounts;

export const maps: Table<Keyed> = {
  shape: 'map',
  get: ({ backend, root }, key) => backend.find(root, key, false),
  set: (map, key, value) =>
    applyEdit(map, value === MISSING ? editToDelete(key) : editToSet(map.backend, key, value)),
  entries: (map) => map.iterate<Entry>('entries'),
  open,
  isOrdered,
  pair: pairKeyed,
};

export const sets: Table<Keyed> = {
  shape: 'set',
  get: findMember,
  set(set, member, value) {
    if (equals(findMember(set, member), value)) return set;
    const rest = applyEdit(set, editToDelete(member));
    const isReplaced = value !== MISSING && rest !== set && findMember(rest, value) === MISSING;
    if (isReplaced && set.kind.orderCounts) {
      const editor = open(rest);
      editor.set(value, value, indexIn(set, member));
      return editor.done();
    }
    return value === MISSING ? rest : applyEdit(rest, editToSet(rest.backend, value, undefined));
  },
  refuse: (_, member, value) => refuseMember(member, value),
  *entries(set) {
    for (const member of set.keys()) yield [member, member];
  },
  open,
  isOrdered,
  pair: pairKeyed,
};
