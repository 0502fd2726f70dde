// Where two vectors differ. Nodes are matched by identity, not by index, from the top level down,
// and only those that are left over are opened. So the cost follows what the two do not share.

import { addHunk, alignArrays, nextInCommon, type Hunk, type Same } from './align.js';
import { isLeaf, sizeOf } from './node.js';
import type { Branch, Leaf, Node, Vector } from './node.js';
import { haveSameItems } from './pair.js';
import { topNodes } from './read.js';

type Nodes = readonly Node[];

/**
 * The hunks between two vectors, in order. Items are the same if they are identical, or `same` says
 * so. Any array will do for a vector.
 */
export function diffVectors(a: Vector, b: Vector, same?: Same): Hunk[] {
  const hunks = diffNodes(a, b, (ours, theirs) => alignArrays(ours, theirs, same));
  // Among repeated items, nodes can shift while every index holds what it did.
  const mayBeEqual = hunks.length > 1 && sizeOf(a) === sizeOf(b);
  return mayBeEqual && haveSameItems(a, b, same, hunks[0].start) ? [] : hunks;
}

/** The ranges of two vectors that lie between the nodes that they share, in order. */
export function unsharedRanges(a: Vector, b: Vector): Hunk[] {
  return diffNodes(a, b, (ours, theirs) => [
    { start: 0, end: ours.length, otherStart: 0, otherEnd: theirs.length },
  ]);
}

function diffNodes(a: Vector, b: Vector, align: (ours: Leaf, theirs: Leaf) => Hunk[]): Hunk[] {
  const hunks: Hunk[] = [];

  /** Lines up two runs of nodes, whose first items have these indexes. */
  function compare(ours: Nodes, theirs: Nodes, index: number, otherIndex: number): void {
    const [end, otherEnd] = [ours.length, theirs.length];
    for (let i = 0, j = 0; i < end || j < otherEnd;) {
      if (i < end && j < otherEnd && ours[i] === theirs[j]) {
        const size = sizeOf(ours[i]);
        index += size;
        otherIndex += size;
        i++;
        j++;
        continue;
      }
      if (i < end && j < otherEnd && isLoneChange(ours, theirs, i, j)) {
        openPair(ours[i], theirs[j], index, otherIndex);
        index += sizeOf(ours[i++]);
        otherIndex += sizeOf(theirs[j++]);
        continue;
      }
      const rest = { start: i, end, otherStart: j, otherEnd };
      let [nextI, nextJ] = nextInCommon(ours, theirs, rest);
      // A low node that has moved, as from the head to the tail, must not part the high ones.
      if (nextI < end && crosses(ours, theirs, rest, nextI, nextJ))
        [nextI, nextJ] = [end, otherEnd];
      const [left, right] = [ours.slice(i, nextI), theirs.slice(j, nextJ)];
      open(left, right, index, otherIndex);
      index += totalSize(left);
      otherIndex += totalSize(right);
      i = nextI;
      j = nextJ;
    }
  }

  /** Goes down a level into two runs of nodes. */
  function open(ours: Nodes, theirs: Nodes, index: number, otherIndex: number): void {
    if (ours.length === 0 || theirs.length === 0) {
      addHunk(hunks, index, index + totalSize(ours), otherIndex, otherIndex + totalSize(theirs));
      return;
    }
    const height = Math.max(greatestHeight(ours), greatestHeight(theirs));
    if (height > 0) {
      compare(openAt(height, ours), openAt(height, theirs), index, otherIndex);
      return;
    }
    openPair(itemsIn(ours), itemsIn(theirs), index, otherIndex);
  }

  /** Goes into two nodes of one height. */
  function openPair(ours: Node, theirs: Node, index: number, otherIndex: number): void {
    if (!isLeaf(ours))
      return compare(ours.children, (theirs as Branch).children, index, otherIndex);
    for (const hunk of align(ours, theirs as Leaf)) {
      const { start, end, otherStart, otherEnd } = hunk;
      addHunk(hunks, index + start, index + end, otherIndex + otherStart, otherIndex + otherEnd);
    }
  }

  if (a !== b) compare(topNodes(a), topNodes(b), 0, 0);
  return hunks;
}

/** Whether one node has taken the place of one like it, as most edits leave it. */
function isLoneChange(ours: Nodes, theirs: Nodes, i: number, j: number): boolean {
  const isLast = i + 1 === ours.length;
  if (isLast !== (j + 1 === theirs.length)) return false;
  return (isLast || ours[i + 1] === theirs[j + 1]) && heightOf(ours[i]) === heightOf(theirs[j]);
}

/** Whether a match leaves a higher node ahead of it in one run, and none in the other. */
function crosses(ours: Nodes, theirs: Nodes, rest: Hunk, i: number, j: number): boolean {
  const height = heightOf(ours[i]);
  const oursHigher = greatestHeight(ours.slice(rest.start, i)) > height;
  return oursHigher !== greatestHeight(theirs.slice(rest.otherStart, j)) > height;
}

const heightOf = (node: Node) => (isLeaf(node) ? 0 : node.height);

const greatestHeight = (nodes: Nodes) =>
  nodes.reduce((most: number, node) => Math.max(most, heightOf(node)), 0);

const totalSize = (nodes: Nodes) => nodes.reduce((sum: number, node) => sum + sizeOf(node), 0);

/** The nodes, with its children in the place of each branch of a height. */
function openAt(height: number, nodes: Nodes): Nodes {
  if (nodes.length === 1 && !isLeaf(nodes[0]) && nodes[0].height === height) {
    return nodes[0].children;
  }
  const opened: Node[] = [];
  for (const node of nodes) {
    if (isLeaf(node) || node.height < height) opened.push(node);
    else opened.push(...node.children);
  }
  return opened;
}

function itemsIn(leaves: Nodes): Leaf {
  if (leaves.length === 1) return leaves[0] as Leaf;
  const items = (leaves[0] as Leaf).slice();
  for (let i = 1; i < leaves.length; i++) items.push(...(leaves[i] as Leaf));
  return items;
}
