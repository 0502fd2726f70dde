import { isIdentical, MISSING, type KeyRule } from '../contracts.js';
import { bitOf, BITS, BOTTOM } from './bits.js';
import { findInBucket } from './bucket.js';
import {
  childAt,
  entryIndex,
  hasChild,
  hasEntry,
  hashAt,
  keyAt,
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
  let node = root;
  for (let shift = 0; shift < BOTTOM; shift += BITS) {
    const bit = bitOf(hash, shift);
    if (hasChild(node, bit)) {
      node = childAt(node, bit);
      continue;
    }
    if (!hasEntry(node, bit)) return MISSING;
    const index = entryIndex(node, bit);
    if (hashAt(node, index) !== hash) return MISSING;
    const key = keyAt(node, index);
    if (!isIdentical(probe, key) && !rule.matches(probe, key)) return MISSING;
    return wantKey ? key : valueAt(node, index);
  }
  const place = findInBucket(node, probe, rule);
  return wantKey ? place.key : place.value;
}
