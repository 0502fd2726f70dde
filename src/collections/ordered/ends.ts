import { TreeCursor } from '../../btree/walk.js';
import type { Collection } from '../shared/collection.js';
import { versionOf, type FamilyMethods } from '../shared/family-methods.js';
import { iterate } from '../shared/iterator.js';
import { SlotCursor, type OrderedRoot } from './store.js';

/** What ordered maps, sets and their drafts add. `Item` is a set's item or a map's `[key, value]`. */
export interface OrderedMethods<Item> {
  /** The entry that came first. Costs O(log n). */
  first(): Item | undefined;
  /** The entry that came last. Costs O(log n). */
  last(): Item | undefined;
}

function itemAt<T>({ store, root, size, isMap }: Collection, index: number): T | undefined {
  const slots = new TreeCursor((root as OrderedRoot).sequence, index, Math.min(size, 1));
  return iterate<T>(store, new SlotCursor(slots), isMap ? 'entries' : 'keys').next().value;
}

export const orderedMethods = {
  first() {
    return itemAt(versionOf(this), 0);
  },
  last() {
    const ordered = versionOf(this);
    return itemAt(ordered, ordered.size - 1);
  },
} satisfies FamilyMethods;
