import { isIdentical } from '../contracts.js';
import { BITS } from './bits.js';
import {
  blank,
  EMPTY,
  ENTRY_WIDTH,
  FIRST_ENTRY,
  hashAt,
  isEmpty,
  isSingle,
  keyAt,
  putEntry,
  valueAt,
  withMaps,
  type Node,
} from './node.js';

/** Collects a node's slots, from the lowest up, and then allocates the node once. */
export class NodeBuilder {
  /** The node in the making, with room to spare. Its children go in last. */
  private readonly entries = blank(~0, 0);
  private readonly children: Node[] = [];
  private end = FIRST_ENTRY;
  private childCount = 0;
  private entryMap = 0;
  private childMap = 0;

  addEntry(bit: number, hash: number, key: unknown, value: unknown): void {
    putEntry(this.entries, this.end, hash, key, value);
    this.end += ENTRY_WIDTH;
    this.entryMap |= bit;
  }

  copyEntry(bit: number, from: Node, index: number): void {
    this.addEntry(bit, hashAt(from, index), keyAt(from, index), valueAt(from, index));
  }

  /** An empty child is left out, and a lone entry moves up. */
  addChild(bit: number, child: Node): void {
    if (isSingle(child)) this.copyEntry(bit, child, FIRST_ENTRY);
    else if (!isEmpty(child)) {
      this.children[this.childCount++] = child;
      this.childMap |= bit;
    }
  }

  /** The node, which is `first` or `second` if one has just these contents. Then starts afresh. */
  finish(first = EMPTY, second = EMPTY): Node {
    const { entries, children, childCount } = this;
    const length = this.end + childCount;
    for (let i = 0; i < childCount; i++) entries[length - 1 - i] = children[i];
    withMaps(entries, this.entryMap, this.childMap);
    this.end = FIRST_ENTRY;
    this.childCount = this.entryMap = this.childMap = 0;
    if (begins(entries, first)) return first;
    return begins(entries, second) ? second : entries.slice(0, length);
  }
}

/** The bitmaps come first and fix the length, so no node is the beginning of another. */
function begins(slots: Node, node: Node): boolean {
  for (let i = 0; i < node.length; i++) if (!isIdentical(node[i], slots[i])) return false;
  return true;
}

/** A walk that makes nodes has one in the making at each level. */
export function builderAt(builders: NodeBuilder[], shift: number): NodeBuilder {
  return (builders[shift / BITS] ??= new NodeBuilder());
}
