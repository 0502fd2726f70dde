import { Edit, MISSING, type KeyRule } from '../tree/contracts.js';
import { bitOf, BITS, BOTTOM } from './bits.js';
import { writeBucket } from './bucket.js';
import {
  childAt,
  EMPTY,
  entryIndex,
  hasChild,
  hasEntry,
  hashAt,
  isSingle,
  keyAt,
  above,
  pair,
  single,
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
    const child = childAt(node, bit);
    const sharedChild = !owned ? child : hasChild(shared, bit) ? childAt(shared, bit) : EMPTY;
    const written = write(child, sharedChild, shift + BITS, hash, edit, rule);
    if (written === child) return node;
    if (isSingle(written)) return withEntryPulledUp(node, bit, written);
    return withChild(node, bit, written, owned);
  }

  const index = entryIndex(node, bit);
  if (hasEntry(node, bit) && hashAt(node, index) === hash && isKeyOf(edit, node, index, rule)) {
    const old = valueAt(node, index);
    const value = edit.apply(old, keyAt(node, index));
    if (value === MISSING) return withEntryRemoved(node, bit);
    return Object.is(value, old) ? node : withValue(node, index, value, owned);
  }

  const value = edit.apply(MISSING, MISSING);
  if (value === MISSING) return node;
  if (!hasEntry(node, bit)) return withEntryAdded(node, bit, hash, edit.key, value);
  const both = beside(node, index, shift + BITS, hash, edit.key, value, rule);
  return withEntryPushedDown(node, bit, both);
}

/** The subtree of the entry at `index` and a new one. */
function beside(
  node: Node,
  index: number,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  rule: KeyRule,
): Node {
  const oldHash = hashAt(node, index);
  const oldKey = keyAt(node, index);
  const oldValue = valueAt(node, index);
  if (hash !== oldHash) return pair(shift, oldHash, oldKey, oldValue, hash, key, value);
  if (shift === BOTTOM)
    return writeBucket(single(shift, hash, oldKey, oldValue), new Edit(key, value), rule);
  return above(shift, hash, beside(node, index, shift + BITS, hash, key, value, rule));
}

function isKeyOf(edit: Edit, node: Node, index: number, rule: KeyRule): boolean {
  const { key, value } = edit;
  const stored = keyAt(node, index);
  if (Object.is(key, stored)) return true;
  return value === MISSING ? rule.matches(key, stored) : rule.sameToken(key, stored);
}
