// Arrays and lists.

import type { ValueList } from '../collections/list/value-list.js';
import { isIdentical, MISSING } from '../contracts.js';
import { sizeOf, type Vector } from '../vector/node.js';
import { everyPair } from '../vector/pair.js';
import { itemAt } from '../vector/read.js';
import { VersionEditor, type Pair, type Sequence, type SequenceEditor } from './container.js';

/** Whether a step is a whole number from 0 up to, but not including, `end`. */
export function isIndex(step: unknown, end: number): step is number {
  return Number.isInteger(step) && (step as number) >= 0 && (step as number) < end;
}

/** How many of some ascending numbers are below a limit. */
export function countBelow(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Removals go from the end, so that no index shifts. */
function pairByIndex(a: Vector, b: Vector): Pair[] {
  const pairs: Pair[] = [];
  const add = (before: unknown, after: unknown, step: number) =>
    isIdentical(before, after) || pairs.push({ step, before, after }) > 0;
  everyPair(a, b, add);
  for (let index = sizeOf(a); index < sizeOf(b); index++) add(MISSING, itemAt(b, index), index);
  for (let index = sizeOf(a) - 1; index >= sizeOf(b); index--)
    add(itemAt(a, index), MISSING, index);
  return pairs;
}

function refuseIndex(size: number, step: unknown): string | undefined {
  if (isIndex(step, size + 1)) return undefined;
  const fault = typeof step === 'number' ? 'is out of range' : 'does not end in a number';
  return `${fault}. The index must be a whole number from 0 to ${size}, which appends.`;
}

/** How close two splices are if they are part of a run. */
const NEAR = 64;

/**
 * A copy that is split where a run of splices has got to. So the run costs O(n), where an array's
 * own `splice` would cost that for each. A single splice is faster by that.
 */
class ArrayEditor implements SequenceEditor<unknown[]> {
  #front: unknown[];
  /** The items after the split, last first. */
  readonly #back: unknown[] = [];
  #lastIndex = -Infinity;

  constructor(private readonly original: unknown[]) {
    this.#front = original;
  }

  get size(): number {
    return this.#front.length + this.#back.length;
  }

  get(index: unknown): unknown {
    if (!isIndex(index, this.size)) return MISSING;
    return index < this.#front.length ? this.#front[index] : this.#back[this.size - 1 - index];
  }

  set(index: number, item: unknown): void {
    this.splice(index, index < this.size ? 1 : 0, item === MISSING ? [] : [item]);
  }

  refuse(step: unknown): string | undefined {
    return refuseIndex(this.size, step);
  }

  splice(index: number, count: number, items: readonly unknown[]): void {
    if (count + items.length === 0) return;
    if (this.#front === this.original) this.#front = this.original.slice();
    const isSingle = Math.abs(index - this.#lastIndex) > NEAR && items.length <= NEAR;
    this.#lastIndex = index;
    this.#splitAt(isSingle ? this.size : index + count);
    if (isSingle) return void this.#front.splice(index, count, ...items);
    this.#front.length = index;
    for (const item of items) this.#front.push(item);
  }

  done(): unknown[] {
    this.#splitAt(this.size);
    return this.#front;
  }

  #splitAt(index: number): void {
    while (this.#front.length > index) this.#back.push(this.#front.pop());
    while (this.#front.length < index) this.#front.push(this.#back.pop());
  }
}

export const arrays: Sequence<unknown[]> = {
  shape: 'sequence',
  get: (array, index) => (isIndex(index, array.length) ? array[index] : MISSING),
  set(array, index: number, item) {
    const copy = array.slice();
    if (item === MISSING) copy.splice(index, 1);
    else copy[index] = item;
    return copy;
  },
  refuse: (array, step) => refuseIndex(array.length, step),
  entries: (array) => array.entries(),
  open: (array) => new ArrayEditor(array),
  items: (array) => array,
  vector: (array) => array,
  pair: pairByIndex,
};

type List = ValueList<unknown>;

class ListEditor extends VersionEditor<List> implements SequenceEditor<List> {
  get size(): number {
    return this.version.size;
  }

  splice(index: number, count: number, items: readonly unknown[]): void {
    this.version = this.version.withSplice(index, count, items);
  }
}

export const lists: Sequence<List> = {
  shape: 'sequence',
  get: (list, index) => (isIndex(index, list.size) ? list.get(index) : MISSING),
  set(list, index: number, item) {
    if (item === MISSING) return list.delete(index);
    return index < list.size ? list.set(index, item) : list.push(item);
  },
  refuse: (list, step) => refuseIndex(list.size, step),
  entries: (list) => list.entries(),
  open: (list) => new ListEditor(lists, list),
  items: (list) => list.toArray(),
  vector: (list) => list.root,
  pair: (a, b) => pairByIndex(a.root, b.root),
};
