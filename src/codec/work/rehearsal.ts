// A reader also pays for comparing keys, and only filling the collections tells how much. So a writer
// fills them too, where that could pass the limit: if keys are heavy, or many have one hash.

import { keyRuleOf } from '../../collections/core/entries.js';
import type { Keyed, KeyedTag } from '../../collections/core/keyed.js';
import type { OrderedRoot } from '../../collections/ordered/backend.js';
import { reveal } from '../../equiv/core/token.js';
import { childAt, FIRST_CHILD, isBucket, isLeaf, type Node } from '../../hamt/node.js';
import { Filler } from '../read/collections.js';
import { toRuns } from '../runs.js';
import type { Delta } from '../write/delta.js';
import type { Meter } from './meter.js';

/** A map or a set as it was written: whole, or as a patch on an earlier one. */
export interface Filling {
  readonly collection: Keyed;
  readonly delta: Delta;
  readonly base?: Keyed;
}

/** Pays what a reader will for the collections of a document. Each comes after its base. */
export function rehearse(fillings: readonly Filling[], meter: Meter): void {
  const fillers = new Map<string, Filler>();
  const copies = new Map<Keyed, Keyed>();
  for (const { collection, delta, base } of fillings) {
    const [{ tag, orderCounts }, rule] = [collection.kind, keyRuleOf(collection)];
    const name = tag + rule.signature;
    if (!fillers.has(name)) fillers.set(name, new Filler(tag as KeyedTag, rule, meter));
    const filler = fillers.get(name)!;
    const entries = delta.tokens.flatMap((token, i) =>
      collection.shape === 'map' ? [reveal(token), delta.values[i]] : [reveal(token)],
    );
    const removed = delta.removed.map((token) => reveal(token));
    const runs = orderCounts ? toRuns(delta.ranks) : undefined;
    const copy = base
      ? filler.patched(copies.get(base)!, removed, entries, runs)
      : filler.whole(entries, runs);
    copies.set(collection, copy);
  }
}

/** Whether any has more keys with one hash than fit a leaf. Costs O(nodes that they do not share). */
export function haveCollisions(fillings: readonly Filling[]): boolean {
  const seen = new Set<Node>();
  function hasBucket(node: Node): boolean {
    if (isLeaf(node) || seen.has(node)) return false;
    if (isBucket(node)) return true;
    seen.add(node);
    for (let i = FIRST_CHILD; i < node.length; i++) if (hasBucket(childAt(node, i))) return true;
    return false;
  }
  return fillings.some(({ collection: { kind, root } }) => {
    if (kind.orderCounts) return hasBucket((root as OrderedRoot).trie);
    return (kind.tag === 'ValueMap' || kind.tag === 'ValueSet') && hasBucket(root as Node);
  });
}
