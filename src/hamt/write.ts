import { Edit, isIdentical, MISSING, type KeyRule } from '../contracts.js';
import { bitOf, BITS, BOTTOM } from './bits.js';
import { writeBucket } from './bucket.js';
import {
  childAt,
  childIndex,
  EMPTY,
  entryIndex,
  hasChild,
  hasEntry,
  hashAt,
  isSingle,
  keyAt,
  pair,
  subtreeAt,
  valueAt,
  withChild,
  withEntryAdded,
  withEntryPulledUp,
  withEntryPushedDown,
  withEntryRemoved,
  withValue,
  type Node,
} from './node.js';

/**
 * Inserts, updates or removes one key in one walk. Returns `node` if nothing changed, or if it
 * was changed in place.
 *
 * `shared` is the node at the same place in the last version that anyone else can see. Nodes never
 * change places, so any other node is a draft's own and may be edited in place. That spares each
 * node an owner mark. For a persistent write, `shared` is `node`.
 */
export function write(
  node: Node,
  shared: Node,
  shift: number,
  hash: number,
  edit: Edit,
  rule: KeyRule,
): Node {
  if (shift === BOTTOM) return writeBucket(node, edit, rule);
  const bit = bitOf(hash, shift);
  const owned = node !== shared;

  if (hasChild(node, bit)) {
    const index = childIndex(node, bit);
    const child = node[index] as Node;
    const sharedChild = !owned ? child : hasChild(shared, bit) ? childAt(shared, bit) : EMPTY;
    const written = write(child, sharedChild, shift + BITS, hash, edit, rule);
    if (written === child) return node;
    if (isSingle(written)) return withEntryPulledUp(node, bit, written);
    return withChild(node, index, written, owned && !edit.mustCopy);
  }

  const index = entryIndex(node, bit);
  if (
    hasEntry(node, bit) &&
    hashAt(node, index) === hash &&
    isKeyOf(edit, keyAt(node, index), rule)
  ) {
    const old = valueAt(node, index);
    const value = edit.apply(old, keyAt(node, index));
    if (value === MISSING) return withEntryRemoved(node, bit, index);
    return isIdentical(value, old) ? node : withValue(node, index, value, owned && !edit.mustCopy);
  }

  const value = edit.apply(MISSING, MISSING);
  if (value === MISSING) return node;
  if (!hasEntry(node, bit)) return withEntryAdded(node, bit, index, hash, edit.key, value);
  const below = shift + BITS;
  const oldHash = hashAt(node, index);
  const both =
    oldHash === hash
      ? write(subtreeAt(node, bit, below), EMPTY, below, hash, new Edit(edit.key, value), rule)
      : pair(below, oldHash, keyAt(node, index), valueAt(node, index), hash, edit.key, value);
  return withEntryPushedDown(node, bit, both);
}

function isKeyOf({ key, value }: Edit, stored: unknown, rule: KeyRule): boolean {
  if (isIdentical(key, stored)) return true;
  return value === MISSING ? rule.matches(key, stored) : rule.sameToken(key, stored);
}
