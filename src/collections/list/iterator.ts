import { EMPTY_LEAF, sizeOf, type Leaf, type Vector } from '../../vector/node.js';
import { placeOf } from '../../vector/read.js';
import type { CollectionIterator } from '../core/iterator.js';

/** Reads a leaf at a time. It has no cursor, which would cost a call and two fields an item. */
class ItemIterator {
  private leaf: Leaf = EMPTY_LEAF;
  private offset = 0;
  /** The index of the first item after the leaf. */
  private end = 0;

  constructor(private vector: Vector) {}

  next(): { value: unknown; done: boolean } {
    const done = this.offset === this.leaf.length && !this.nextLeaf();
    // One literal on every path lets the engine do without the object.
    return { value: done ? undefined : this.leaf[this.offset++], done };
  }

  private nextLeaf(): boolean {
    this.offset = 0;
    if (this.end >= sizeOf(this.vector)) {
      // A spent iterator lets go of its list.
      this.vector = this.leaf = EMPTY_LEAF;
      return false;
    }
    this.leaf = placeOf(this.vector, this.end).leaf;
    this.end += this.leaf.length;
    return true;
  }
}

const { getPrototypeOf } = Object;
Object.setPrototypeOf(ItemIterator.prototype, getPrototypeOf(getPrototypeOf([].keys())));

export function iterateItems<T>(vector: Vector): CollectionIterator<T> {
  return new ItemIterator(vector) as unknown as CollectionIterator<T>;
}

export function* iterateIndexes(size: number): CollectionIterator<number> {
  for (let index = 0; index < size; index++) yield index;
}

export function* iterateEntries<T>(vector: Vector): CollectionIterator<[number, T]> {
  let index = 0;
  for (const item of iterateItems<T>(vector)) yield [index++, item];
}
