// What ordered maps and sets can be asked by position.

import { seek } from '../../btree/search.js';
import { TreeCursor } from '../../btree/walk.js';
import { MISSING } from '../../contracts.js';
import type { Keyed } from '../core/keyed.js';
import { byPosition, type PositionMethods } from '../core/positions.js';
import {
  byTicket,
  SlotCursor,
  type OrderedBackend,
  type OrderedRoot,
  type Slot,
} from './backend.js';

/** What ordered maps, sets and their drafts add. `Item` is a set's item or a map's `[key, value]`. */
export type OrderedMethods<K, Item> = PositionMethods<K, Item>;

export const { first, last, at, slice } = /* @__PURE__ */ byPosition(
  ({ sequence }: OrderedRoot, index, count) =>
    new SlotCursor(new TreeCursor(sequence, index, count)),
);

export function indexOf({ backend, root }: Keyed, key: unknown): number {
  const { trie, sequence } = root as OrderedRoot;
  const slot = (backend as OrderedBackend).hashed.find(trie, key, false);
  return slot === MISSING ? -1 : seek(sequence, (slot as Slot).ticket, byTicket).index;
}
