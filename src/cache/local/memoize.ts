import { checkFunction } from '../../equiv/core/errors.js';
import { checkOptions } from '../../equiv/core/options.js';
import type { Rule } from '../../equiv/core/rule.js';
import { retainable } from '../../equiv/core/token.js';
import type { ReadonlyKey } from '../../equiv/core/types.js';
import { shaped } from '../../equiv/shapes.js';
import { probeOf } from '../../equiv/structural/default.js';
import type { Engine } from './engine.js';
import type { Flight } from './flights.js';
import { isThenable, Load } from './load.js';
import { CACHE_OPTIONS, type CacheOptions } from './options.js';
import { ValueCache } from './value-cache.js';
import { attend, waitFor } from './waiting.js';

/** Any function at all. */
export type AnyFunction = (...args: never[]) => unknown;

/** A function with its own type, and the cache of its results. */
export type Memoized<F extends AnyFunction, K = Parameters<F>> = F & {
  /** The results by key. For an async function they are fulfilled promises. */
  readonly cache: ValueCache<K, ReturnType<F>>;
  /** Forgets the result for these arguments, and says whether there was one, stored or pending. */
  delete(...args: Parameters<F>): boolean;
};

/** The options of `memoize`, for keys `K` and results `R`. */
export interface MemoizeOptions<K, R> extends Omit<CacheOptions<K, R>, 'sizeOf'> {
  /** The size of a result. For an async function it gets the value, not the promise. */
  readonly sizeOf?: ((value: Awaited<R>, key: ReadonlyKey<K>) => number) | undefined;
}

/**
 * A function that remembers its results by the array of all its arguments, compared by value.
 * Calls share a pending promise, and neither a throw nor a rejection is remembered. `this` is
 * passed on, but is no part of the key. A hit costs what `cache.get` does.
 * @example const search = memoize((query: Query) => db.search(query), { max: 500, ttl: 30_000 });
 */
export function memoize<F extends AnyFunction>(
  fn: F,
  options?: MemoizeOptions<NoInfer<Parameters<F>>, NoInfer<ReturnType<F>>> & {
    readonly key?: undefined;
  },
): Memoized<F>;
/**
 * The same, keyed by what `key` gives for the arguments.
 * @example memoize(loadUser, { key: (id, _context) => id, ttl: 5000, staleIfError: 60_000 })
 */
export function memoize<F extends AnyFunction, K>(
  fn: F,
  options: MemoizeOptions<K, NoInfer<ReturnType<F>>> & {
    readonly key: (...args: Parameters<F>) => K;
  },
): Memoized<F, K>;
/** The same, for options that are typed as a `ValueCache`'s. */
export function memoize<F extends AnyFunction>(
  fn: F,
  options?: CacheOptions<NoInfer<Parameters<F>>, NoInfer<ReturnType<F>>>,
): Memoized<F>;
export function memoize(fn: AnyFunction, options: object = {}): unknown {
  checkFunction(fn, 'The first argument of memoize');
  checkOptions(options, ['key', ...CACHE_OPTIONS], 'memoize');
  const { key: keyOf } = options as { key?: (...args: unknown[]) => unknown };
  if (keyOf !== undefined) checkFunction(keyOf, 'The option "key"');
  const cache = new ValueCache(
    Object.fromEntries(CACHE_OPTIONS.map((name) => [name, options[name as never]])),
  );
  const { engine } = cache;
  if (keyOf === undefined) checkTakesArguments(engine.rule);

  function memoized(this: unknown, ...args: unknown[]): unknown {
    const key = keyOf === undefined ? args : keyOf(...args);
    const probe = probeOf(engine.rule, key);
    const hash = engine.rule.hash(probe);
    const entry = engine.use(hash, probe);
    return entry === undefined ? joinOrCall(engine, hash, key, fn, this, args) : entry.value;
  }

  const forget = (...args: unknown[]) => cache.delete(keyOf ? keyOf(...args) : args);
  return Object.assign(namedAfter(fn, memoized), { cache, delete: forget });
}

/** A strategy for the fields of one argument finds none in their array, and all calls equal. */
function checkTakesArguments(given: Rule): void {
  const rule = shaped(given);
  if (rule.shape !== 'struct' || rule.names.length === 0) return;
  if (rule.names.some((name) => /^(\d+|length)$/.test(String(name)))) return;
  throw new TypeError(
    `The key of a call is the array of its arguments, which ${rule.name} does not fit. ` +
      'Add "key: (argument) => argument", or wrap the strategy in Eq.tuple.',
  );
}

/** Gives a wrapper the `name` and `length` of what it wraps. */
export function namedAfter<W extends AnyFunction>({ name, length }: AnyFunction, wrapper: W): W {
  return Object.defineProperties(wrapper, { name: { value: name }, length: { value: length } });
}

function joinOrCall(
  engine: Engine,
  hash: number,
  key: unknown,
  fn: AnyFunction,
  self: unknown,
  args: unknown[],
): unknown {
  const { counts, settings } = engine;
  const call = (): unknown => Reflect.apply(fn, self, args);
  const running = engine.flightFor(hash, key);
  // The function has called itself with the same key, so there is no result to share yet.
  if (running && !running.load) return call();
  const shared = running?.load?.isJoinable ? running : undefined;

  // Only promises are served stale: a sync function cannot run in the background.
  const old = engine.findStale(hash, key, engine.staleFor)?.value;
  const isRefresh = isThenable(old);
  const servesOld = isRefresh && engine.findStale(hash, key, settings.staleWhileRevalidate);
  const flight = shared ?? engine.takeOff(key);
  counts[servesOld ? 'revalidations' : shared ? 'joins' : 'misses']++;
  if (shared) return servesOld ? old : promiseOf(engine, shared);

  const result = run(engine, flight, isRefresh ? () => rejectingThrows(call) : call, !servesOld);
  if (!flight.load) return result;
  if (!servesOld) return promiseOf(engine, flight);
  attend([flight], settings.timeout);
  return old;
}

/** Calls the function, and stores its result now, or gives the flight a load that will. */
function run(engine: Engine, flight: Flight, call: () => unknown, isAwaited: boolean): unknown {
  const start = engine.startLoad();
  let result, write;
  try {
    result = retainable(call());
    if (isThenable(result)) return watch(engine, flight, result, start, isAwaited);
    write = engine.prepare(flight.hash, flight.token, result, engine.settings.ttl, flight.tags);
  } catch (error) {
    engine.land(flight);
    if (flight.load instanceof Load) flight.load.fail(error);
    else engine.endLoad(start, true);
    throw error;
  }
  engine.endLoad(start, false);
  if (engine.land(flight)) engine.store(write);
  return result;
}

function watch(
  engine: Engine,
  flight: Flight,
  promise: PromiseLike<unknown>,
  start: number,
  isAwaited: boolean,
): void {
  const load = new Load(engine);
  load.add(flight).promise = promise;
  load.begin(start, engine.settings.timeout);
  promise.then(
    (value) => {
      (engine.fulfilled ??= new WeakMap()).set(promise, value);
      load.fulfil([flight], [promise], undefined);
      const { outcome } = flight;
      // Callers that hold the function's own promise cannot hear that a callback threw.
      if (outcome?.status === 'rejected' && isAwaited && givesOwnPromise(engine)) {
        throw outcome.reason;
      }
    },
    (error) => load.fail(error),
  );
}

/** What a caller gets: if possible the function's own promise, with any methods that it has. */
function promiseOf(engine: Engine, flight: Flight): unknown {
  if (!flight.promise || !givesOwnPromise(engine)) {
    return waitFor(engine, [flight], engine.settings.timeout)[0];
  }
  flight.load!.join();
  return flight.promise;
}

/** Each of these options can make a call end otherwise than the function's promise does. */
function givesOwnPromise({ settings }: Engine): boolean {
  return settings.timeout === Infinity && settings.staleIfError === 0 && !settings.sizeOf;
}

function rejectingThrows(call: () => unknown): unknown {
  try {
    return call();
  } catch (error) {
    return Promise.reject(error);
  }
}
