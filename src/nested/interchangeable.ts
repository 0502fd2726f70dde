import { isCollection } from '../collections/collection.js';
import { isObject } from '../equiv/core/atoms.js';
import { equals } from '../equiv/structural/default.js';
import { commonContainer } from '../containers/container-of.js';

/**
 * Whether two values are equal, and every native Map and Set in them has its order too. Equality
 * ignores that order, but such a collection is there to be iterated.
 */
export function areInterchangeable(first: unknown, second: unknown): boolean {
  if (!equals(first, second)) return false;
  // A list of work in the place of recursion, so that any depth and any cycle will do.
  const waiting: [unknown, unknown][] = [];
  const seen = new Map<unknown, Set<unknown>>();
  function add(a: unknown, b: unknown): void {
    if (a === b || !isObject(a) || seen.get(a)?.has(b)) return;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    waiting.push([a, b]);
  }

  add(first, second);
  while (waiting.length > 0) {
    const [a, b] = waiting.pop()!;
    const container = commonContainer(a, b);
    if (container === undefined) continue;
    if (container.shape === 'sequence') {
      const others = container.items(b);
      container.items(a).forEach((item, index) => add(item, others[index]));
    } else if (container.shape === 'record' || isCollection(a)) {
      for (const { before, after } of container.pair(a, b) ?? []) add(before, after);
    } else {
      const others = Array.from(container.entries(b));
      let index = 0;
      for (const [key, part] of container.entries(a)) {
        const [otherKey, otherPart] = others[index++];
        if (!equals(key, otherKey)) return false;
        add(part, otherPart);
      }
    }
  }
  return true;
}
