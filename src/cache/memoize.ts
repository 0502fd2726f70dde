import { isObject } from '../equiv/core/atoms.js';
import { checkFunction } from '../equiv/core/errors.js';
import { keepable } from '../equiv/core/token.js';
import type { Engine } from './engine.js';
import { checkCacheOptions, type CacheOptions } from './options.js';
import { ValueCache } from './value-cache.js';

/** Any function at all. */
export type AnyFunction = (...args: never[]) => unknown;

/** A function with its own type, and the cache of its results. */
export type Memoized<F extends AnyFunction> = F & {
  /** The results by array of arguments. For an async function they are fulfilled promises. */
  readonly cache: ValueCache<Parameters<F>, ReturnType<F>>;
  /** Forgets the result for these arguments, and says whether there was one, stored or pending. */
  delete(...args: Parameters<F>): boolean;
};

/**
 * A function that remembers its results by the array of all its arguments, compared by value.
 * Calls share a pending promise, and neither a throw nor a rejection is remembered. `this` is
 * passed on, but is no part of the key. A hit costs what `cache.get` does.
 * @example const search = memoize((query: Query) => db.search(query), { max: 500, ttl: 30_000 });
 */
export function memoize<F extends AnyFunction>(
  fn: F,
  options: CacheOptions<NoInfer<Parameters<F>>, NoInfer<ReturnType<F>>> = {},
): Memoized<F> {
  checkFunction(fn, 'The first argument of memoize');
  checkCacheOptions(options, 'memoize');
  const cache = new ValueCache(options);
  const { engine } = cache;

  function memoized(this: unknown, ...args: Parameters<F>): unknown {
    const hash = engine.rule.hash(args);
    const entry = engine.use(hash, args);
    return entry === undefined ? joinOrCall(engine, hash, fn, this, args) : entry.value;
  }

  const forget = (...args: Parameters<F>) => cache.delete(args);
  return Object.assign(namedAfter(fn, memoized), { cache, delete: forget }) as never;
}

/** Gives a wrapper the `name` and `length` of what it wraps. */
export function namedAfter<W extends AnyFunction>({ name, length }: AnyFunction, wrapper: W): W {
  return Object.defineProperties(wrapper, { name: { value: name }, length: { value: length } });
}

function joinOrCall(
  engine: Engine,
  hash: number,
  fn: AnyFunction,
  self: unknown,
  args: unknown[],
): unknown {
  const running = engine.flightFor(hash, args);
  if (running?.result) {
    engine.hits++;
    return running.result;
  }
  // The function has called itself with the same arguments, so there is no result to share yet.
  if (running) return Reflect.apply(fn, self, args);

  const flight = engine.takeOff(args);
  const keep = () => {
    if (engine.land(flight)) engine.store(flight.hash, flight.token, flight.result, engine.ttl);
  };
  try {
    const result = (flight.result = keepable(Reflect.apply(fn, self, args) as unknown));
    // Callers get the function's own promise, with any methods that it has beside `then`.
    if (isThenable(result)) result.then(keep, () => engine.land(flight));
    else keep();
    return result;
  } catch (error) {
    engine.land(flight);
    throw error;
  }
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}
