import { isIdentical, type KeyRule, type Visit, type Zip } from '../contracts.js';
import { BITS, BOTTOM, lowestBit } from './bits.js';
import { zipBuckets } from './bucket.js';
import {
  childAt,
  childMap,
  entryIndex,
  entryMap,
  hasChild,
  hashAt,
  keyAt,
  subtreeAt,
  valueAt,
  type Node,
} from './node.js';
import { every } from './walk.js';

/**
 * Walks two tries at once, and returns whether it got to the end. It skips the subtrees that they
 * share, hashes nothing, and compares two keys only where their stored hashes are equal.
 */
export function zipTries(a: Node, b: Node, rule: KeyRule, zip: Zip, shift = 0): boolean {
  if (a === b) return !zip.stopAtShared;
  if (shift === BOTTOM) return zipBuckets(a, b, rule, zip);
  const inA = entryMap(a) | childMap(a);
  const inB = entryMap(b) | childMap(b);
  const below = shift + BITS;
  for (let used = inA | inB, bit; (bit = lowestBit(used)); used ^= bit) {
    let goOn;
    if (!(inB & bit)) goOn = visitSlot(a, bit, zip.left);
    else if (!(inA & bit)) goOn = visitSlot(b, bit, zip.right);
    else if (entryMap(a) & entryMap(b) & bit) goOn = zipEntries(a, b, bit, rule, zip);
    else goOn = zipTries(subtreeAt(a, bit, below), subtreeAt(b, bit, below), rule, zip, below);
    if (!goOn) return false;
  }
  return true;
}

function visitSlot(node: Node, bit: number, visit?: Visit): boolean {
  if (!visit) return true;
  if (hasChild(node, bit)) return every(childAt(node, bit), visit);
  const index = entryIndex(node, bit);
  return visit(keyAt(node, index), valueAt(node, index));
}

function zipEntries(a: Node, b: Node, bit: number, rule: KeyRule, zip: Zip): boolean {
  const i = entryIndex(a, bit);
  const j = entryIndex(b, bit);
  const ours = keyAt(a, i);
  const theirs = keyAt(b, j);
  const same =
    hashAt(a, i) === hashAt(b, j) &&
    (isIdentical(ours, theirs) ||
      (zip.sameKey ? zip.sameKey(ours, theirs) : rule.sameToken(ours, theirs)));
  if (same) return !zip.both || zip.both(ours, valueAt(a, i), theirs, valueAt(b, j));
  return visitSlot(a, bit, zip.left) && visitSlot(b, bit, zip.right);
}
