import type { Ordering } from './contracts.js';

/**
 * The positions of `keys`, in ascending order of key and else as they were. It is a merge sort
 * because the engine can inline `compare` here, which it cannot in `Array.prototype.sort`.
 */
export function sortedPositions(keys: readonly unknown[], order: Ordering): Int32Array {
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
      if (right < end && order.compare(keys[from[right - 1]], keys[from[right]]) > 0) {
        while (left < middle && right < end) {
          const takesLeft = order.compare(keys[from[left]], keys[from[right]]) <= 0;
          to[next++] = from[takesLeft ? left++ : right++];
        }
      }
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
    }
    [from, to] = [to, from];
  }
  return from;
}
