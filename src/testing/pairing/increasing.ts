/** A longest subsequence of `items` whose ranks increase, by patience sorting. Costs O(n log n). */
export function longestIncreasing<T>(items: readonly T[], rankOf: (item: T) => number): T[] {
  // For each length, the index at which the subsequence with the lowest last rank ends.
  const ends: number[] = [];
  const previous = items.map((item, index) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rankOf(items[ends[middle]]) < rankOf(item)) low = middle + 1;
      else high = middle;
    }
    ends[low] = index;
    return low > 0 ? ends[low - 1] : -1;
  });
  const longest: T[] = [];
  for (let at = ends.at(-1) ?? -1; at >= 0; at = previous[at]) longest.push(items[at]);
  return longest.reverse();
}
