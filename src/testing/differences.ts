import { readHow, type How } from './how.js';
import type { Finding } from './walk/requests.js';
import { findAll } from './walk/walk.js';

/** One place where two values differ. */
export interface Difference {
  /** The place, as JavaScript: `address.lines[2]`, `byId.get(7).name`. The root is `''`. */
  readonly path: string;
  /** `'missing'`: only `expected` has it. `'unexpected'`: only `actual` has it. */
  readonly kind: 'changed' | 'missing' | 'unexpected';
  /** What `actual` has there, or what its getter threw. */
  readonly actual: unknown;
  /** What `expected` has there, or what its getter threw. */
  readonly expected: unknown;
  /** The name of the strategy or predicate that judged it. */
  readonly rule: string;
}

/**
 * Every difference between two values, which is none exactly when they are equal under `how`.
 * The default is `Eq.deep()`. Costs about O(size of the values), less what they share.
 * @example differences(saved, order, { ignore: ['id', '**.updatedAt'] })
 */
export function differences<T>(actual: T, expected: unknown, how?: How<NoInfer<T>>): Difference[] {
  return findAll(actual, expected, readHow(how, 'differences')).map(toDifference);
}

export function toDifference({ path, kind, actual, expected, rule }: Finding): Difference {
  return { path, kind, actual, expected, rule };
}
