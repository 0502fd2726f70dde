// A walk over two trees at once that skips the subtrees they share.

import type { Visit, Zip } from '../contracts.js';
import type { Tree } from './tree.js';
import { everyInTree } from './walk.js';

/** What is left of one tree: whole subtrees, and before them the rest of an opened leaf. */
class Frontier {
  /** The next subtree is the last. */
  readonly subtrees: Tree[];
  keys: readonly unknown[] = [];
  values: readonly unknown[] = [];
  offset = 0;

  constructor(tree: Tree) {
    this.subtrees = tree.size > 0 ? [tree] : [];
  }

  get inLeaf(): boolean {
    return this.offset < this.keys.length;
  }

  /** The subtree that comes next, unless single entries come first. */
  get subtree(): Tree | undefined {
    return this.inLeaf ? undefined : this.subtrees.at(-1);
  }

  get done(): boolean {
    return !this.inLeaf && this.subtrees.length === 0;
  }

  get key(): unknown {
    return this.inLeaf ? this.keys[this.offset] : this.subtree!.keys[0];
  }

  open(): void {
    const { keys, items, isBranch } = this.subtrees.pop()!;
    if (isBranch) this.subtrees.push(...(items as Tree[]).slice().reverse());
    else [this.keys, this.values, this.offset] = [keys, items, 0];
  }

  /** Passes the next entry to `visit`. */
  take(visit?: Visit): boolean {
    while (!this.inLeaf) this.open();
    const offset = this.offset++;
    return !visit || visit(this.keys[offset], this.values[offset]);
  }

  /** Passes all that is left to `visit`. */
  drain(visit?: Visit): boolean {
    if (!visit) return true;
    while (this.inLeaf) if (!this.take(visit)) return false;
    return this.subtrees.reverse().every((subtree) => everyInTree(subtree, visit));
  }
}

/**
 * Reports the entries of two trees in the order of `compare`, and returns whether it got to the
 * end. A `compare` that is always zero pairs entries by position.
 */
export function zipTrees(
  first: Tree,
  second: Tree,
  compare: (a: unknown, b: unknown) => number,
  zip: Zip,
): boolean {
  const a = new Frontier(first);
  const b = new Frontier(second);
  while (!a.done && !b.done) {
    const ours = a.subtree;
    const theirs = b.subtree;
    if (ours && ours === theirs) {
      if (zip.stopAtShared) return false;
      a.subtrees.pop();
      b.subtrees.pop();
      continue;
    }
    // The side that is ahead stays closed, as the other may yet come to the same subtree.
    const order = Object.is(a.key, b.key) ? 0 : compare(a.key, b.key);
    if (order !== 0) {
      if (!(order < 0 ? a.take(zip.left) : b.take(zip.right))) return false;
    } else if (ours || theirs) {
      (ours && (!theirs || ours.size >= theirs.size) ? a : b).open();
    } else {
      const i = a.offset++;
      const j = b.offset++;
      if (zip.both && !zip.both(a.keys[i], a.values[i], b.keys[j], b.values[j])) return false;
    }
  }
  return a.drain(zip.left) && b.drain(zip.right);
}
