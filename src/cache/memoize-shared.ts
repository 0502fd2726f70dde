import { checkFunction } from '../equiv/core/errors.js';
import { reveal } from '../equiv/core/token.js';
import { structuralRule } from '../equiv/structural/default.js';
import { keyString } from './key-string.js';
import { namedAfter } from './memoize.js';
import { SharedResults, type SharedOptions } from './shared-results.js';

/** An async function whose results are kept in a store. */
export interface SharedMemoized<This, Args extends unknown[], Result> {
  (this: This, ...args: Args): Promise<Result>;
  /** Removes the stored result for these arguments, if there is one. Rejects if the store fails. */
  delete(...args: Args): Promise<boolean>;
}

/**
 * An async function that shares its results between processes through a store, under the
 * `keyString` of its arguments. When the store is down, slow or holds garbage, it computes the
 * result and tells `onError`. A hit costs one request, and a miss two.
 * @example memoizeShared(planRoute, { store: keyv, namespace: 'route:v1', ttl: 3_600_000 })
 */
export function memoizeShared<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
  options: SharedOptions<NoInfer<Awaited<Result>>>,
): SharedMemoized<This, Args, Awaited<Result>> {
  checkFunction(fn, 'The first argument of memoizeShared');
  const results = new SharedResults(options);

  async function memoized(this: This, ...args: Args): Promise<unknown> {
    const text = keyString(args);
    // The function runs once the store has answered, and by then the caller may have changed an
    // argument. What is stored must be the result for the key, so it then gets the snapshot.
    const token = structuralRule.snapshot(args);
    const asCalled = () => (structuralRule.matches(args, token) ? args : (reveal(token) as Args));
    return results.obtain(text, () => fn.apply(this, asCalled()));
  }

  const forget = async (...args: Args) => results.delete(keyString(args));
  return Object.assign(namedAfter(fn, memoized), { delete: forget }) as never;
}
