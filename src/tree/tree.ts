// A persistent B+ tree that is edited by key, or by position where there is no order.
//
//   branch   keys   [ a     m     t  ]   the first key below each child
//            items  [ •     •     •  ]   the children
//            ends   [ 20    45    61 ]   how many entries lie up to the end of each child
//                     │
//   leaf     keys   [ a  b  c … ]
//            items  [ 1  2  3 … ]        the values
//
// Up to WIDTH entries are one leaf, so small trees with equal contents have equal shapes.

export interface Tree {
  readonly keys: readonly unknown[];
  readonly items: readonly unknown[];
  readonly ends: readonly number[] | undefined;
}

export const WIDTH = 32;
export const MIN_WIDTH = WIDTH / 4;

/**
 * Starts a list for a node. All keys and items come from here, and never have a hole, so that V8
 * sees one kind of array. Given several, it converts them to a kind that it splices 30 times slower.
 */
export function list<T>(): T[] {
  const items = [null];
  items.pop();
  return items as T[];
}

export function leaf(keys: readonly unknown[], items: readonly unknown[]): Tree {
  return { keys, items, ends: undefined };
}

export const EMPTY_TREE = /* @__PURE__ */ leaf(/* @__PURE__ */ list(), /* @__PURE__ */ list());

export function branch(children: readonly Tree[]): Tree {
  const keys = list();
  const ends: number[] = [];
  let end = 0;
  for (const child of children) {
    keys.push(child.keys[0]);
    ends.push((end += sizeOf(child)));
  }
  return { keys, items: children, ends };
}

export function sizeOf({ keys, ends }: Tree): number {
  return ends ? ends[ends.length - 1] : keys.length;
}

/** The slot of the child that holds position `index`. The end belongs to the last child. */
export function slotOf(ends: readonly number[], index: number): number {
  let low = 0;
  let high = ends.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] > index) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many entries come before the child in `slot`. */
export function startOf(ends: readonly number[], slot: number): number {
  return slot === 0 ? 0 : ends[slot - 1];
}

function replaced<T>(items: readonly T[], index: number, item: T): readonly T[] {
  const copy = items.slice();
  copy[index] = item;
  return copy;
}

/** A node over these slots, of the same level as `like`. */
function rebuilt(like: Tree, keys: readonly unknown[], items: readonly unknown[]): Tree {
  return like.ends ? branch(items as Tree[]) : leaf(keys, items);
}

/** The node, or its two halves if it is too wide. */
function halves(node: Tree): Tree[] {
  const { keys, items } = node;
  if (keys.length <= WIDTH) return [node];
  const half = keys.length >> 1;
  return [
    rebuilt(node, keys.slice(0, half), items.slice(0, half)),
    rebuilt(node, keys.slice(half), items.slice(half)),
  ];
}

/** Replaces a child, which is split if too wide, or joined to a neighbour if too narrow. */
export function withChild(node: Tree, slot: number, child: Tree, growth: number): Tree {
  const width = child.keys.length;
  if (width <= WIDTH && width >= MIN_WIDTH) {
    let { ends } = node;
    if (growth !== 0) {
      const shifted = (ends = ends!.slice());
      for (let i = slot; i < shifted.length; i++) shifted[i] += growth;
    }
    const keepsFirst = Object.is(node.keys[slot], child.keys[0]);
    const keys = keepsFirst ? node.keys : replaced(node.keys, slot, child.keys[0]);
    return { keys, items: replaced(node.items, slot, child), ends };
  }
  const children = node.items.slice() as Tree[];
  children[slot] = child;
  const first = width > WIDTH ? slot : Math.max(slot - 1, 0);
  const [a, b] = children.splice(first, width > WIDTH ? 1 : 2);
  const joined = b ? rebuilt(a, a.keys.concat(b.keys), a.items.concat(b.items)) : a;
  children.splice(first, 0, ...halves(joined));
  return branch(children);
}

/** Inserts, removes or replaces the entry at a position, as `growth` is 1, -1 or 0. */
export function edited(
  node: Tree,
  index: number,
  growth: number,
  key: unknown,
  value: unknown,
): Tree {
  const { keys, items, ends } = node;
  if (ends) {
    const slot = slotOf(ends, index);
    const child = edited(items[slot] as Tree, index - startOf(ends, slot), growth, key, value);
    return withChild(node, slot, child, growth);
  }
  if (growth > 0) return leaf(keys.toSpliced(index, 0, key), items.toSpliced(index, 0, value));
  if (growth < 0) return leaf(keys.toSpliced(index, 1), items.toSpliced(index, 1));
  return leaf(keys, replaced(items, index, value));
}

/** An edited top node as a root: a level higher if too wide, and a level lower if it has one child. */
export function asRoot(node: Tree): Tree {
  if (node.keys.length > WIDTH) return branch(halves(node));
  return node.ends?.length === 1 ? (node.items[0] as Tree) : node;
}

export function withInserted(tree: Tree, index: number, key: unknown, value: unknown): Tree {
  return asRoot(edited(tree, index, 1, key, value));
}

export function withRemoved(tree: Tree, index: number): Tree {
  return asRoot(edited(tree, index, -1, undefined, undefined));
}

export function withValueAt(tree: Tree, index: number, value: unknown): Tree {
  return edited(tree, index, 0, undefined, value);
}
