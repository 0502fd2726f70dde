import { checkFunction, KeyError } from '../../equiv/core/errors.js';
import { reveal } from '../../equiv/core/token.js';
import { structuralRule } from '../../equiv/structural/default.js';
import { keyString } from '../key-strings/key-string.js';
import { namedAfter } from '../local/memoize.js';
import { readSharedOptions, type SharedOptions } from './options.js';
import { SharedResults, type SharedMetrics } from './results.js';

/** An async function whose results are kept in a store. */
export interface SharedMemoized<This, Args extends unknown[], Result> {
  (this: This, ...args: Args): Promise<Result>;
  /** Removes the stored result for these arguments, if there is one. Rejects if the store fails. */
  delete(...args: Args): Promise<boolean>;
}

/** What a function from `memoizeShared` has beside its results. */
export interface SharedControls {
  /** The counts as they are now. Costs O(1). */
  readonly metrics: SharedMetrics;
  /** Stops listening to the store's errors between calls. It leaves the store connected. */
  close(): void;
}

/**
 * An async function that shares its results between processes through a store, under the
 * `keyString` of its arguments. When the store is down, slow or holds garbage, it computes the
 * result and tells `onError`. A hit costs one request, and a miss two.
 * @example memoizeShared(planRoute, { store: keyv, namespace: 'route:v1', ttl: 3_600_000 })
 */
export function memoizeShared<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
  options: NoInfer<SharedOptions<Awaited<Result>, Args>>,
): SharedMemoized<This, Args, Awaited<Result>> & SharedControls {
  checkFunction(fn, 'The first argument of memoizeShared');
  const results = new SharedResults(readSharedOptions(options));
  const { key } = options;
  const idOf = (args: Args) => keyString(key ? key(...args) : args);

  async function memoized(this: This, ...args: Args): Promise<unknown> {
    const id = idOf(args);
    // The function runs once the store has answered, and by then the caller may have changed an
    // argument. What is stored must be the result for the key, so it then gets the snapshot.
    const token = snapshotIfPossible(args);
    const asCalled = () => {
      if (key ? idOf(args) === id : structuralRule.matches(args, token)) return args;
      const snapshot = reveal(token) as Args;
      if (idOf(snapshot) === id) return snapshot;
      throw new KeyError(
        'changed while the store was being asked. Pass a copy of the argument that it is read from.',
      );
    };
    return results.obtain(id, () => fn.apply(this, asCalled()));
  }

  const forget = async (...args: Args) => results.delete(idOf(args));
  Object.defineProperty(memoized, 'metrics', { get: () => results.metrics });
  return Object.assign(namedAfter(fn, memoized), { delete: forget, close: results.close }) as never;
}

/** What the option `key` leaves out need not be fit for a key: it may hold a cycle, for one. */
function snapshotIfPossible(args: unknown[]): unknown {
  try {
    return structuralRule.snapshot(args);
  } catch {
    return args;
  }
}
