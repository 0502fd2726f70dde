// Where two vectors differ. Nodes are matched by identity, not by index, from the top level down,
// and only those that are left over are opened. So the cost follows what the two do not share.

import { addHunk, nextInCommon, type Hunk } from './hunks.js';
import { heightOf, isLeaf } from './node.js';
import type { Branch, Leaf, Node, Vector } from './node.js';
import { rowBelow, topRow, type Row } from './row.js';

type Align = (ours: Leaf, theirs: Leaf) => Hunk[];

const asOneHunk: Align = (ours, theirs) => [
  { start: 0, end: ours.length, otherStart: 0, otherEnd: theirs.length },
];

/** The ranges between the nodes that two vectors share, in order, as `align` narrows them. */
export function unsharedHunks(a: Vector, b: Vector, align = asOneHunk): Hunk[] {
  const hunks: Hunk[] = [];

  /** Passes over the nodes that two rows have in common, and opens those in between. */
  function compare(ours: Row, theirs: Row): void {
    const end = ours.nodes.length;
    const otherEnd = theirs.nodes.length;
    for (let i = 0, j = 0; i < end || j < otherEnd;) {
      // `===` would read each node to check its type, and so miss the cache.
      if (i < end && j < otherEnd && Object.is(ours.nodes[i], theirs.nodes[j])) {
        i++;
        j++;
      } else if (i < end && j < otherEnd && linesUp(ours.nodes, theirs.nodes, i, j)) {
        openPair(ours.nodes[i], theirs.nodes[j], ours.indexAt(i++), theirs.indexAt(j++));
      } else {
        const slots = unmatched(ours, theirs, { start: i, end, otherStart: j, otherEnd });
        open(ours, theirs, slots);
        i = slots.end;
        j = slots.otherEnd;
      }
    }
  }

  /** Goes down a level into some slots of two rows. */
  function open(ours: Row, theirs: Row, { start, end, otherStart, otherEnd }: Hunk): void {
    const index = ours.indexAt(start);
    const otherIndex = theirs.indexAt(otherStart);
    if (start === end || otherStart === otherEnd) {
      return addHunk(hunks, index, ours.indexAt(end), otherIndex, theirs.indexAt(otherEnd));
    }
    const height = Math.max(ours.heightIn(start, end), theirs.heightIn(otherStart, otherEnd));
    if (height > 0)
      compare(ours.open(start, end, height), theirs.open(otherStart, otherEnd, height));
    else
      openPair(ours.itemsIn(start, end), theirs.itemsIn(otherStart, otherEnd), index, otherIndex);
  }

  /** Goes into two nodes of one height, whose first items have these indexes. */
  function openPair(ours: Node, theirs: Node, index: number, otherIndex: number): void {
    if (!isLeaf(ours))
      return compare(rowBelow(ours, index), rowBelow(theirs as Branch, otherIndex));
    for (const { start, end, otherStart, otherEnd } of align(ours, theirs as Leaf)) {
      addHunk(hunks, index + start, index + end, otherIndex + otherStart, otherIndex + otherEnd);
    }
  }

  if (a !== b) compare(topRow(a), topRow(b));
  return hunks;
}

/** Whether one node has taken the place of one like it, as most edits leave it. */
function linesUp(ours: readonly Node[], theirs: readonly Node[], i: number, j: number): boolean {
  const fitsBetween =
    i + 1 < ours.length && j + 1 < theirs.length
      ? Object.is(ours[i + 1], theirs[j + 1])
      : i + 1 === ours.length && j + 1 === theirs.length;
  return fitsBetween ? heightOf(ours[i]) === heightOf(theirs[j]) : shareEdges(ours[i], theirs[j]);
}

/** Whether two branches begin with the same child, and end with the same. */
function shareEdges(a: Node, b: Node): boolean {
  if (isLeaf(a) || isLeaf(b)) return false;
  return a.children[0] === b.children[0] && a.children.at(-1) === b.children.at(-1);
}

/** The first of some slots of two rows, up to the next node that both have. */
function unmatched(ours: Row, theirs: Row, rest: Hunk): Hunk {
  const { start, otherStart } = rest;
  const [end, otherEnd] = nextInCommon(ours.nodes, theirs.nodes, rest);
  if (end === rest.end) return rest;
  // A low node that has moved, as from the head to the tail, must not part the high ones.
  const height = heightOf(ours.nodes[end]);
  const oursHigher = ours.heightIn(start, end) > height;
  const theirsHigher = theirs.heightIn(otherStart, otherEnd) > height;
  return oursHigher === theirsHigher ? { start, end, otherStart, otherEnd } : rest;
}
