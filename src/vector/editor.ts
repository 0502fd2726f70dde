// A run of edits to a vector. Where they come close together, as in pushing, filling or typing, the
// editor takes that leaf's items into an array of its own, a window, and edits it in place. The
// window goes back into the vector when the edits move on. No node ever changes.

import { setItem, spliceVector } from './edit.js';
import { EMPTY_LEAF, sizeOf, type Leaf, type Vector } from './node.js';
import { itemAt, placeOf } from './read.js';
import { LEAF_WIDTH } from './widths.js';

/** The most items that an edit may shift within the window. */
const MAX_SHIFT = 4 * LEAF_WIDTH;

export class VectorEditor {
  size: number;
  /** Stands in the place of `covered` items of the vector, from `start`. */
  private window: unknown[] | undefined = undefined;
  private start = 0;
  private covered = 0;
  private lastIndex = -2 * LEAF_WIDTH;

  constructor(private vector: Vector) {
    this.size = sizeOf(vector);
  }

  get(index: number): unknown {
    const { window, vector } = this;
    const offset = index - this.start;
    if (window === undefined || offset < 0) return itemAt(vector, index);
    if (offset < window.length) return window[offset];
    return itemAt(vector, index - window.length + this.covered);
  }

  set(index: number, item: unknown): void {
    if (Object.is(this.get(index), item)) return;
    const window = this.windowOver(index, 1);
    if (window === undefined) this.vector = setItem(this.vector, index, item);
    else window[index - this.start] = item;
  }

  splice(index: number, count: number, items: Leaf): void {
    if (items.length > LEAF_WIDTH) this.commit();
    const window = items.length > LEAF_WIDTH ? undefined : this.windowOver(index, count);
    const offset = index - this.start;
    if (window === undefined) this.vector = spliceVector(this.vector, index, count, items);
    else if (offset + count < window.length) window.splice(offset, count, ...items);
    else {
      while (window.length > offset) window.pop();
      for (let i = 0; i < items.length; i++) window.push(items[i]);
    }
    this.size += items.length - count;
  }

  /** The vector with every edit so far. */
  commit(): Vector {
    const { window } = this;
    if (window === undefined) return this.vector;
    this.window = undefined;
    return (this.vector = spliceVector(this.vector, this.start, this.covered, window));
  }

  /** The window, if it holds a range or is worth moving there. Otherwise it is committed. */
  private windowOver(index: number, count: number): unknown[] | undefined {
    const isNear = Math.abs(index - this.lastIndex) <= LEAF_WIDTH / 8;
    this.lastIndex = index;
    if (this.window !== undefined && index >= this.start) {
      const after = this.start + this.window.length - (index + count);
      if (after >= 0 && after <= MAX_SHIFT) return this.window;
    }
    const vector = this.commit();
    if (!isNear) return undefined;
    const { leaf, start } =
      this.size === 0
        ? { leaf: EMPTY_LEAF, start: 0 }
        : placeOf(vector, Math.min(index, this.size - 1));
    if (index + count > start + leaf.length) return undefined;
    this.start = start;
    this.covered = leaf.length;
    return (this.window = leaf.slice());
  }
}
