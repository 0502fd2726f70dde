// Insertion order takes two structures that hold the same entries:
//
//   trie       token → slot      for lookups
//   sequence   ticket → slot     for iteration; each new key draws a higher ticket than the last
//
// A removed key leaves both, so memory follows the live entries however long the churn.

import type { Rule } from '../../equiv/core/rule.js';
import { EMPTY, type Node } from '../../hamt/node.js';
import { transformTree, treeOf } from '../../btree/bulk.js';
import {
  Edit,
  isIdentical,
  MISSING,
  type Cursor,
  type Plan,
  type Resolve,
  type Reducer,
  type Transform,
  type Update,
  type Visit,
  type Zip,
} from '../../contracts.js';
import { writeSorted } from '../../btree/search.js';
import { withInserted } from '../../btree/edit.js';
import { EMPTY_TREE, type Tree } from '../../btree/tree.js';
import {
  childrenOfTree,
  eachInTreeNode,
  everyInTree,
  foldTree,
  TreeCursor,
} from '../../btree/walk.js';
import { zipTrees } from '../../btree/zip.js';
import { hashedBackend, type HashedBackend } from '../hashed/backend.js';
import { combineByEdits } from '../core/combine-by-edits.js';
import type { Family } from '../core/keyed.js';
import { backendPerStrategy, type Contents, type Backend } from '../core/backend.js';

export class Slot {
  constructor(
    readonly ticket: number,
    readonly token: unknown,
    readonly value: unknown,
  ) {}
}

export interface OrderedRoot {
  readonly trie: Node;
  readonly sequence: Tree;
}

const EMPTY_ROOT: OrderedRoot = { trie: EMPTY, sequence: EMPTY_TREE };
export const byTicket = { compare: (a: unknown, b: unknown) => (a as number) - (b as number) };

function nextTicket(sequence: Tree): number {
  let node = sequence;
  while (node.isBranch) node = node.items[node.items.length - 1] as Tree;
  return node.keys.length === 0 ? 0 : (node.keys[node.keys.length - 1] as number) + 1;
}

export class SlotCursor implements Cursor {
  key: unknown = undefined;
  value: unknown = undefined;

  constructor(private readonly slots: TreeCursor) {}

  advance(): boolean {
    if (!this.slots.advance()) return false;
    const slot = this.slots.value as Slot;
    this.key = slot.token;
    this.value = slot.value;
    return true;
  }
}

/** A visit of entries as a visit of their slots. */
function ofSlots(visit: Visit): Visit {
  return (_, slot) => visit((slot as Slot).token, (slot as Slot).value);
}

/** Entries in a hash trie, which also remember the order in which they came. */
export class OrderedBackend implements Backend<OrderedRoot> {
  readonly rule: Rule;

  constructor(readonly hashed: HashedBackend) {
    this.rule = hashed.rule;
  }

  get hasSequence(): boolean {
    return true;
  }

  get empty(): OrderedRoot {
    return EMPTY_ROOT;
  }

  under(strategy: unknown): OrderedBackend {
    return orderedBackend(strategy);
  }

  hash(key: unknown): number {
    return this.hashed.hash(key);
  }

  find(root: OrderedRoot, probe: unknown, wantToken: boolean): unknown {
    const found = this.hashed.find(root.trie, probe, wantToken);
    return wantToken || found === MISSING ? found : (found as Slot).value;
  }

  write(root: OrderedRoot, shared: OrderedRoot, edit: Edit): OrderedRoot {
    let { sequence } = root;
    const update: Update = (found, _, inTrie) => {
      const old = found === MISSING ? undefined : (found as Slot);
      const value = old ? edit.apply(old.value, old.token) : edit.apply(MISSING, MISSING);
      inTrie.mustCopy = edit.mustCopy;
      if (isIdentical(value, old ? old.value : MISSING)) return found;
      if (!old) {
        // Only now is the key sure to be a token.
        inTrie.key = edit.key;
        const slot = new Slot(nextTicket(sequence), edit.key, value);
        sequence = withInserted(sequence, sequence.size, slot.ticket, slot);
        return slot;
      }
      const slot = value === MISSING ? MISSING : new Slot(old.ticket, old.token, value);
      sequence = writeSorted(sequence, new Edit(old.ticket, slot), byTicket);
      return slot;
    };
    const trie = this.hashed.write(root.trie, shared.trie, new Edit(edit.key, edit.value, update));
    return sequence === root.sequence ? root : { trie, sequence };
  }

  build(
    tokens: readonly unknown[],
    values: readonly unknown[],
    resolve: Resolve,
    hashes?: readonly number[],
  ): Contents<OrderedRoot> {
    const slots: (Slot | undefined)[] = tokens.map((token, i) => new Slot(i, token, values[i]));
    const resolveSlots: Resolve = (ours, theirs) => {
      const { ticket, token, value } = ours as Slot;
      slots[(theirs as Slot).ticket] = undefined;
      const resolved = resolve(value, (theirs as Slot).value, token);
      return (slots[ticket] = new Slot(ticket, token, resolved));
    };
    const { root: trie, size } = this.hashed.build(tokens, slots.slice(), resolveSlots, hashes);
    const live = slots.filter((slot) => slot !== undefined);
    const tickets = live.map((slot) => slot.ticket);
    return { root: { trie, sequence: treeOf(tickets, live) }, size };
  }

  cursor(root: OrderedRoot): Cursor {
    return new SlotCursor(new TreeCursor(root.sequence));
  }

  every(root: OrderedRoot, visit: Visit): boolean {
    return everyInTree(root.sequence, ofSlots(visit));
  }

  fold<A>(root: OrderedRoot, step: Reducer<A>, initial: A): A {
    const stepOverSlot: Reducer<A> = (result, slot) =>
      step(result, (slot as Slot).value, (slot as Slot).token);
    return foldTree(root.sequence, stepOverSlot, initial);
  }

  transform(root: OrderedRoot, transform: Transform): OrderedRoot {
    const replacements = new Map<unknown, unknown>();
    const sequence = transformTree(root.sequence, (_, slot) => {
      const { ticket, token, value: old } = slot as Slot;
      const value = transform(token, old);
      if (Object.is(value, old)) return slot;
      const replacement = value === MISSING ? MISSING : new Slot(ticket, token, value);
      replacements.set(slot, replacement);
      return replacement;
    });
    if (replacements.size === 0) return root;
    const trie = this.hashed.transform(root.trie, (_, slot) => replacements.get(slot) ?? slot);
    return { trie, sequence };
  }

  zip(a: OrderedRoot, b: OrderedRoot, { left, right, both, stopAtShared }: Zip): boolean {
    return this.hashed.zip(a.trie, b.trie, {
      left: left && ofSlots(left),
      right: right && ofSlots(right),
      both:
        both &&
        ((key, ours, otherKey, theirs) =>
          both(key, (ours as Slot).value, otherKey, (theirs as Slot).value)),
      stopAtShared,
    });
  }

  align(a: OrderedRoot, b: OrderedRoot, zip: Zip): boolean {
    return zipTrees(a.sequence, b.sequence, () => 0, {
      both: (_, first, __, second) => {
        const [ours, theirs] = [first as Slot, second as Slot];
        return (
          (Object.is(ours.token, theirs.token) || zip.sameKey!(ours.token, theirs.token)) &&
          zip.both!(ours.token, ours.value, theirs.token, theirs.value)
        );
      },
    });
  }

  combine(a: Contents<OrderedRoot>, b: Contents<OrderedRoot>, plan: Plan): Contents<OrderedRoot> {
    return combineByEdits(this, a, b, plan, (pairs, { trie }) =>
      pairs
        .map((pair) => ({ pair, slot: this.hashed.find(trie, pair[0], false) as Slot }))
        .sort((first, second) => first.slot.ticket - second.slot.ticket)
        .map(({ pair }) => pair),
    );
  }
}

export const orderedBackend = /* @__PURE__ */ backendPerStrategy(
  (strategy) => new OrderedBackend(hashedBackend(strategy)),
);

export const orderedFamily: Family = {
  orderCounts: true,
  nodes: {
    top: ({ root }) => (root as OrderedRoot).sequence,
    children: childrenOfTree,
    eachEntry: (node: Tree, visit) =>
      eachInTreeNode(node, (_, slot) => visit((slot as Slot).token, (slot as Slot).value)),
  },
};
