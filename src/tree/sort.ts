// Building a sorted tree from entries in any order.

import { TreeBuilder } from './bulk.js';
import type { Gauge, Ordering, Resolve } from './contracts.js';
import type { Tree } from './tree.js';

/** Of equal keys the first stays, with the value that `resolve` gives. */
export function sortedTreeOf(
  keys: readonly unknown[],
  values: readonly unknown[],
  order: Ordering,
  gauge: Gauge | undefined,
  resolve: Resolve,
): Tree {
  const sketches = new Float64Array(keys.length);
  if (gauge) for (let i = 0; i < keys.length; i++) sketches[i] = gauge.sketch(keys[i]);
  const positions = sortedPositions(keys, sketches, order);
  const builder = new TreeBuilder(gauge);
  for (let next = 0; next < positions.length;) {
    const first = positions[next++];
    let value = values[first];
    while (
      next < positions.length &&
      compareAt(first, positions[next], keys, sketches, order) === 0
    ) {
      value = resolve(value, values[positions[next++]], keys[first]);
    }
    builder.add(keys[first], value, sketches[first]);
  }
  return builder.finish();
}

function compareAt(
  a: number,
  b: number,
  keys: readonly unknown[],
  sketches: Float64Array,
  order: Ordering,
): number {
  return sketches[a] - sketches[b] || order.compare(keys[a], keys[b]);
}

/**
 * The positions of `keys`, in ascending order of key and else as they were. It is a merge sort
 * because the engine can inline the comparison here, which it cannot in `Array.prototype.sort`.
 */
function sortedPositions(
  keys: readonly unknown[],
  sketches: Float64Array,
  order: Ordering,
): Int32Array {
  const count = keys.length;
  let from = new Int32Array(count);
  let to = new Int32Array(count);
  for (let i = 0; i < count; i++) from[i] = i;

  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      const middle = Math.min(start + run, count);
      const end = Math.min(middle + run, count);
      let left = start;
      let right = middle;
      let next = start;
      // Runs that are in order already are only copied, so sorted input costs O(n) comparisons.
      if (right < end && compareAt(from[right - 1], from[right], keys, sketches, order) > 0) {
        while (left < middle && right < end) {
          const a = from[left];
          const b = from[right];
          // Arithmetic, because the processor would guess an `if` wrong half of the time.
          const takesRight = +(compareAt(a, b, keys, sketches, order) > 0);
          to[next++] = a ^ ((a ^ b) & -takesRight);
          left += 1 - takesRight;
          right += takesRight;
        }
      }
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
    }
    [from, to] = [to, from];
  }
  return from;
}
