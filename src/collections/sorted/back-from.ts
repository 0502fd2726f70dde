import type { Tree } from '../../btree/tree.js';
import { TreeCursor } from '../../btree/walk.js';
import type { Cursor } from '../../contracts.js';
import type { Keyed } from '../core/keyed.js';

/** A cursor over the first `count` tokens and values of a sorted collection, last one first. */
export function backFrom(sorted: Keyed, count: number): Cursor {
  return new TreeCursor(sorted.root as Tree, count - 1, count, -1);
}
