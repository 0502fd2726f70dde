import { BITS } from './bits.js';
import {
  EMPTY,
  ENTRY_WIDTH,
  FIRST_ENTRY,
  hashAt,
  isEmpty,
  isSingle,
  keyAt,
  valueAt,
  type Node,
} from './node.js';

/** As long as the longest node, and of the kind of array that node.ts asks for. */
const BLANK: Node = Array.from({ length: FIRST_ENTRY + 32 * ENTRY_WIDTH }, () => null);

/** Collects a node's slots, from the lowest up, and then allocates the node once. */
export class NodeBuilder {
  /** The entries as they will lie in the node. */
  private readonly entries = BLANK.slice();
  private readonly children: Node[] = [];
  private end = FIRST_ENTRY;
  private childCount = 0;
  private entryMap = 0;
  private childMap = 0;

  addEntry(bit: number, hash: number, key: unknown, value: unknown): void {
    const { entries, end } = this;
    entries[end] = hash;
    entries[end + 1] = key;
    entries[end + 2] = value;
    this.end = end + ENTRY_WIDTH;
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
    const node = this.equals(first) ? first : this.equals(second) ? second : this.create();
    this.end = FIRST_ENTRY;
    this.childCount = this.entryMap = this.childMap = 0;
    return node;
  }

  private equals(node: Node): boolean {
    if (node[0] !== this.entryMap || node[1] !== this.childMap) return false;
    for (let i = FIRST_ENTRY; i < this.end; i++) {
      if (!Object.is(node[i], this.entries[i])) return false;
    }
    for (let i = 0; i < this.childCount; i++) {
      if (node[node.length - 1 - i] !== this.children[i]) return false;
    }
    return true;
  }

  private create(): Node {
    const { entries, children, end, childCount } = this;
    const node = entries.slice(0, end + childCount);
    node[0] = this.entryMap;
    node[1] = this.childMap;
    for (let i = 0; i < childCount; i++) node[node.length - 1 - i] = children[i];
    return node;
  }
}

/** A walk that makes nodes has one in the making at each level. */
export function builderAt(builders: NodeBuilder[], shift: number): NodeBuilder {
  return (builders[shift / BITS] ??= new NodeBuilder());
}
