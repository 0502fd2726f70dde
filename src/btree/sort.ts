// Building a sorted tree from entries in any order: first by sketch, and then by key among ties.

import { TreeBuilder } from './bulk.js';
import type { Gauge, Ordering, Resolve } from '../contracts.js';
import { radixSorted } from './radix.js';
import { leaf, list, sketchList, type Tree } from './tree.js';

/** Fewer keys are compared in less time than a radix sort takes to set up. */
const RADIX_FROM = 100;
/** So few are moved into place in less time than typed arrays take to make. */
const INSERTION_UP_TO = 16;

/** Of equal keys the first stays, with the value that `resolve` gives. */
export function sortedTreeOf(
  keys: readonly unknown[],
  values: readonly unknown[],
  order: Ordering,
  gauge: Gauge | undefined,
  resolve: Resolve,
): Tree {
  const count = keys.length;
  if (count <= INSERTION_UP_TO) return sortedLeafOf(keys, values, order, gauge, resolve);
  const sketches = new Float64Array(count);
  let positions: Int32Array = new Int32Array(count);
  for (let i = 0; i < count; i++) positions[i] = i;
  if (gauge) for (let i = 0; i < count; i++) sketches[i] = gauge.sketch(keys[i]);
  const presorts = count >= RADIX_FROM && !sketches.includes(NaN);
  if (presorts) positions = radixSorted(positions, sketches);

  const byKey = (a: number, b: number) => order.compare(keys[a], keys[b]);
  const compare = presorts
    ? byKey
    : (a: number, b: number) => sketches[a] - sketches[b] || byKey(a, b);
  const spare = new Int32Array(count);
  const builder = new TreeBuilder(gauge);
  for (let next = 0; next < count;) {
    let end = presorts ? next + 1 : count;
    while (end < count && sketches[positions[end]] === sketches[positions[next]]) end++;
    if (end - next > 1) mergeSort(positions, spare, next, end, compare);
    while (next < end) {
      const first = positions[next++];
      let value = values[first];
      while (next < end && compare(first, positions[next]) === 0) {
        value = resolve(value, values[positions[next++]], keys[first]);
      }
      builder.add(keys[first], value, sketches[first]);
    }
  }
  return builder.finish();
}

/** An insertion sort. Like `mergeSort`, it gives `compare` the earlier key first. */
function sortedLeafOf(
  keys: readonly unknown[],
  values: readonly unknown[],
  order: Ordering,
  gauge: Gauge | undefined,
  resolve: Resolve,
): Tree {
  const sortedKeys = list();
  const items = list();
  const sketches = sketchList();
  for (let next = 0; next < keys.length; next++) {
    const key = keys[next];
    const sketch = gauge ? gauge.sketch(key) : 0;
    let slot = sortedKeys.length;
    let sign = -1;
    for (; slot > 0; slot--) {
      sign = sketches[slot - 1] - sketch || order.compare(sortedKeys[slot - 1], key);
      if (sign <= 0) break;
    }
    if (sign === 0) {
      items[slot - 1] = resolve(items[slot - 1], values[next], sortedKeys[slot - 1]);
      continue;
    }
    for (let i = sortedKeys.length; i > slot; i--) {
      sortedKeys[i] = sortedKeys[i - 1];
      items[i] = items[i - 1];
      sketches[i] = sketches[i - 1];
    }
    sortedKeys[slot] = key;
    items[slot] = values[next];
    sketches[slot] = sketch;
  }
  // Copies, which have no room to spare.
  return leaf(sortedKeys.slice(), items.slice(), gauge && sketches.slice(), gauge);
}

/**
 * A stable sort of a range. The engine can inline `compare` here, and cannot in its own sort.
 * It works from the left, so keys that are ordered by when they were first seen stay as they came.
 */
function mergeSort(
  items: Int32Array,
  spare: Int32Array,
  from: number,
  to: number,
  compare: (a: number, b: number) => number,
): void {
  for (let run = 1; run < to - from; run *= 2) {
    for (let start = from; start + run < to; start += 2 * run) {
      const middle = start + run;
      const end = Math.min(middle + run, to);
      // Runs that are in order already stay, so sorted input costs O(n) comparisons.
      if (compare(items[middle - 1], items[middle]) <= 0) continue;
      for (let i = start; i < middle; i++) spare[i] = items[i];
      for (let left = start, right = middle, next = start; left < middle; next++) {
        const takesRight = right < end && compare(spare[left], items[right]) > 0;
        items[next] = takesRight ? items[right++] : spare[left++];
      }
    }
  }
}
