import { isIdentical, MISSING, type KeyRule } from '../contracts.js';
import { BITS, BOTTOM, pathOf, slotOf, TOP } from './bits.js';
import { findInBucket } from './bucket.js';
import {
  childAt,
  childIndex,
  ENTRY,
  isLeaf,
  keyAt,
  pathAt,
  seekPath,
  valueAt,
  type Node,
} from './node.js';

/** The value stored for a probe, or with `wantKey` the stored key, or else `MISSING`. */
export function lookup(
  root: Node,
  hash: number,
  probe: unknown,
  rule: KeyRule,
  wantKey: boolean,
): unknown {
  const path = pathOf(hash);
  let node = root;
  for (let shift = TOP; !isLeaf(node); shift -= BITS) {
    if (shift === BOTTOM) return findInBucket(node, probe, rule, wantKey);
    node = childAt(node, childIndex(node, slotOf(path, shift)));
  }
  for (let index = seekPath(node, path); pathAt(node, index) === path; index += ENTRY) {
    const key = keyAt(node, index);
    if (isIdentical(probe, key) || rule.matches(probe, key)) {
      return wantKey ? key : valueAt(node, index);
    }
  }
  return MISSING;
}

/** The leaf that a path leads to, or `undefined` if it leads to a bucket. */
export function leafOn(root: Node, path: number): Node | undefined {
  let node = root;
  for (let shift = TOP; !isLeaf(node); shift -= BITS) {
    if (shift === BOTTOM) return undefined;
    node = childAt(node, childIndex(node, slotOf(path, shift)));
  }
  return node;
}
