import { childrenOf, type TrieNode } from './trie';

/** Which of the two versions reach a node. */
export type Owner = 'before' | 'after' | 'shared';

export interface Placed {
  readonly node: TrieNode;
  readonly owner: Owner;
  readonly depth: number;
  readonly column: number;
}

/** Places every node of two tries once. A node is shared when both hold the very same object. */
export function layOut(beforeRoot: TrieNode, afterRoot: TrieNode) {
  const nodes: Placed[] = [];
  let columns = 0;

  function place(before: TrieNode | undefined, after: TrieNode | undefined, depth: number) {
    const here = [...new Set([before, after])].filter((node) => node !== undefined);
    if (here.length === 0) return;

    const first = columns;
    const afterChildren = childrenOf(after);
    childrenOf(before).forEach((child, slot) => place(child, afterChildren[slot], depth + 1));
    columns = Math.max(columns, first + here.length);

    // One node is centred above its children, and two divide the width between them.
    here.forEach((node, i) => {
      const owner = before === after ? 'shared' : node === before ? 'before' : 'after';
      const column = first + ((columns - first) * (i + 0.5)) / here.length;
      nodes.push({ node, owner, depth, column });
    });
  }

  place(beforeRoot, afterRoot, 0);
  return { nodes, columns };
}
