import { ValueList } from 'equimap/list';

export const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

export const listOf = (count, from) => ValueList.from(range(count, from));

/** A list of a text's letters. */
export const letters = (text) => ValueList.from(text);

/** Each node of a list once, through the protocol's node reader. */
export function nodesOf(list) {
  const { nodes } = list.kind;
  const found = new Set([nodes.top(list)]);
  for (const node of found) for (const child of nodes.children(node)) found.add(child);
  return found;
}

/** How many nodes of a list none of the others has. */
export function newNodes(list, ...others) {
  const old = others.map(nodesOf);
  return [...nodesOf(list)].filter((node) => !old.some((nodes) => nodes.has(node))).length;
}

/** How many pairs of items a task compares. Each such comparison begins with `Object.is`. */
export function comparisonsIn(task) {
  const { is } = Object;
  let count = 0;
  Object.is = (a, b) => (count++, is(a, b));
  try {
    task();
  } finally {
    Object.is = is;
  }
  return count;
}
