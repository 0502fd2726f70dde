import { checkFunction } from '../../equiv/core/errors.js';
import { ruleOf } from '../../equiv/core/publish.js';
import type { Strategy } from '../../equiv/core/types.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { vectorOf } from '../../vector/build.js';
import type { Vector } from '../../vector/node.js';
import { everyLeaf, itemAt, itemsOf, placeOf } from '../../vector/read.js';
import type { CollectionIterator } from '../core/iterator.js';
import { Described } from '../core/kind.js';
import { noInitial } from '../core/reader.js';
import { iterable } from '../core/sources.js';
import { checkItems, notAnIndex } from './checks.js';
import { iterateEntries, iterateIndexes, iterateItems } from './iterator.js';

/** What a list and its draft can be asked. */
export abstract class ListReader<T> extends Described implements Iterable<T> {
  /** @internal The items as they are now. It never changes. */
  abstract readonly root: Vector;
  /** The number of items. Costs O(1). */
  abstract readonly size: number;
  abstract readonly [Symbol.toStringTag]: string;

  /** The item at an index, or `undefined` if it is out of range. Costs O(log n). */
  abstract get(index: number): T | undefined;

  /** Like `get`, but a negative index counts from the end. Costs O(log n). */
  at(index: number): T | undefined {
    if (!Number.isInteger(index)) throw notAnIndex(index, this.size);
    return this.get(index < 0 ? this.size + index : index);
  }

  /** The first item. Costs O(log n). */
  first(): T | undefined {
    return this.get(0);
  }

  /** The last item. Costs O(log n). */
  last(): T | undefined {
    return this.get(this.size - 1);
  }

  /** The index of the first item equal to this one, structurally or by `equiv`, or -1. Costs O(n). */
  indexOf(item: T, equiv?: Strategy<T>): number {
    const rule = equiv === undefined ? structuralRule : ruleOf(equiv, 'equiv');
    return this.findIndex((other) => rule.equals(item, other));
  }

  /** Whether an item equals this one, structurally or by `equiv`. Costs O(n). */
  includes(item: T, equiv?: Strategy<T>): boolean {
    return this.indexOf(item, equiv) >= 0;
  }

  /** The index of the first item that passes `test`, or -1. Costs O(n). */
  findIndex(test: (item: T, index: number) => unknown): number {
    checkFunction(test);
    let found = -1;
    everyLeaf(this.root, (leaf, start) => {
      for (let i = 0; i < leaf.length; i++) {
        if (!test(leaf[i] as T, start + i)) continue;
        found = start + i;
        return false;
      }
      return true;
    });
    return found;
  }

  /** The index of the last item that passes `test`, or -1. Costs O(n). */
  findLastIndex(test: (item: T, index: number) => unknown): number {
    checkFunction(test);
    const { root } = this;
    for (let index = this.size - 1; index >= 0;) {
      const { leaf, start } = placeOf(root, index);
      for (; index >= start; index--) if (test(leaf[index - start] as T, index)) return index;
    }
    return -1;
  }

  /** The first item that passes `test`. Costs O(n). */
  find<U extends T>(test: (item: T, index: number) => item is U): U | undefined;
  find(test: (item: T, index: number) => unknown): T | undefined;
  find(test: (item: T, index: number) => unknown): T | undefined {
    return foundIn(this.root, this.findIndex(test));
  }

  /** The last item that passes `test`. Costs O(n). */
  findLast<U extends T>(test: (item: T, index: number) => item is U): U | undefined;
  findLast(test: (item: T, index: number) => unknown): T | undefined;
  findLast(test: (item: T, index: number) => unknown): T | undefined {
    return foundIn(this.root, this.findLastIndex(test));
  }

  /** Whether any item passes `test`. Costs O(n). */
  some(test: (item: T, index: number) => unknown): boolean {
    return this.findIndex(test) >= 0;
  }

  /** Whether every item passes `test`. Costs O(n). */
  every(test: (item: T, index: number) => unknown): boolean {
    checkFunction(test);
    return this.findIndex((item, index) => !test(item, index)) < 0;
  }

  /** Calls `callback` with each item, in order. Costs O(n). */
  forEach(callback: (item: T, index: number) => void): void {
    checkFunction(callback);
    everyLeaf(this.root, (leaf, start) => {
      for (let i = 0; i < leaf.length; i++) callback(leaf[i] as T, start + i);
      return true;
    });
  }

  /** Folds the items into one result, starting from `initial`. Costs O(n). */
  reduce<A>(step: (result: A, item: T, index: number) => A, initial: A): A {
    if (arguments.length < 2) throw noInitial();
    checkFunction(step);
    let total = initial;
    everyLeaf(this.root, (leaf, start) => {
      // A local, because a number in a closure's variable is boxed at each step.
      let result = total;
      for (let i = 0; i < leaf.length; i++) result = step(result, leaf[i] as T, start + i);
      total = result;
      return true;
    });
    return total;
  }

  /** The items as text, as an array's `join` gives them. Costs O(n). */
  join(separator?: string): string {
    return this.toArray().join(separator);
  }

  /** The indexes, lazily. Costs O(1) for each. */
  keys(): CollectionIterator<number> {
    return iterateIndexes(this.size);
  }

  /** The items, lazily. Costs O(1) for each. */
  values(): CollectionIterator<T> {
    return iterateItems(this.root);
  }

  /** The `[index, item]` pairs, lazily. Costs O(1) for each. */
  entries(): CollectionIterator<[number, T]> {
    return iterateEntries(this.root);
  }

  [Symbol.iterator](): CollectionIterator<T> {
    return iterateItems(this.root);
  }

  /** The items in a new array. Costs O(n). */
  toArray(): T[] {
    return itemsOf(this.root) as T[];
  }

  /** The items as an array, for `JSON.stringify`. Costs O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal Node, Bun and Deno print what this returns: an array under our name. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const name = this[Symbol.toStringTag];
    const Named = { [name]: class extends Array {} }[name];
    // Chai, and so Vitest, asks this method instead.
    Object.defineProperty(Named.prototype, 'inspect', { value: () => this.toArray() });
    try {
      return Named.from(this);
    } catch {
      return `${name} (finished)`;
    }
  }
}

function foundIn<T>(root: Vector, index: number): T | undefined {
  return index < 0 ? undefined : (itemAt(root, index) as T);
}

/** The items of any iterable, checked, as a vector. A list gives its own. */
export function readVector(source: Iterable<unknown>): Vector {
  if (source instanceof ListReader) return source.root;
  return vectorOf(checkItems(Array.isArray(source) ? source : [...iterable(source)], 0));
}
