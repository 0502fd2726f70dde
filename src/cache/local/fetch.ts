import { describe } from '../../equiv/core/errors.js';
import { requireGlobals } from '../../equiv/core/platform.js';
import { reveal } from '../../equiv/core/token.js';
import type { Engine } from './engine.js';
import type { Entry } from './entries.js';
import { Flight } from './flights.js';
import { isThenable, Load } from './load.js';
import type { CallOptions, LoadContext } from './options.js';
import { snapshotTags, type Tag } from './tags.js';
import { TIMERS } from './timer.js';
import { attend, waitFor } from './waiting.js';

/** A loader of one key or of many, as the caller gave it. */
export type Loader = (keyOrKeys: never, context?: LoadContext) => unknown;

/** The value of a key that has no live entry. */
export function fetchMissing(
  engine: Engine,
  hash: number,
  key: unknown,
  load: Loader,
  options: CallOptions = {},
): unknown {
  const call = new Call(engine, options);
  const source = call.sourceFor(hash, key);
  return call.finish([source], async ([key], ...rest) => [await load(key as never, ...rest)])[0];
}

/** The values or the outcomes of any keys, from one call of `load` at most. */
export function fetchMany(
  engine: Engine,
  keys: Iterable<unknown>,
  load: Loader,
  options: CallOptions = {},
): Promise<unknown[]> {
  const call = new Call(engine, options);
  const sources: Source[] = [];
  // All are hashed first, which finds most bad keys before anything has changed.
  const hashed = Array.from(keys, (key) => [engine.rule.hash(key), key] as const);
  try {
    for (const [hash, key] of hashed) {
      const entry = engine.use(hash, key);
      sources.push(entry ? valueOf(entry) : call.sourceFor(hash, key));
    }
  } catch (error) {
    call.cancel(error);
    throw error;
  }
  const results = call.finish(sources, async (missing, ...rest) => {
    // The loader may use up its array, as it does when it splices it into pages.
    const given = missing.slice();
    const values = await load(given as never, ...rest);
    // Promises among values that are refused must not become unhandled rejections.
    if (Array.isArray(values)) {
      for (const value of values) if (value instanceof Promise) value.catch(() => {});
    }
    checkOrder(given, missing);
    return checkValues(values, missing.length);
  });
  if (!options.settled) return Promise.all(results);
  return Promise.allSettled(results).then((outcomes) => {
    // An abort is no failure of a key: the caller wants none of them.
    if (options.signal?.aborted) throw options.signal.reason;
    return outcomes;
  });
}

/** Where a key's value comes from. */
type Source = Flight | { readonly value: unknown };

const valueOf = ({ value }: Entry): Source => ({ value });

const GIVING_UP = /* @__PURE__ */ TIMERS.concat('AbortController');

/** One call of `fetch` or `fetchMany`, which gathers the keys that it has to load. */
class Call {
  readonly #engine: Engine;
  readonly #options: CallOptions;
  readonly #tags: Tag[] | undefined;
  /** Any other load gets one argument, as its second parameter may mean something else. */
  readonly #givesSignal: boolean;
  #load: Load | undefined;
  #refreshes = false;

  constructor(engine: Engine, options: CallOptions) {
    this.#engine = engine;
    this.#options = options;
    this.#tags = snapshotTags(options.tags);
    this.#givesSignal = 'signal' in options || 'timeout' in options;
    if (this.#givesSignal) requireGlobals('A fetch that can give up', GIVING_UP);
  }

  /** For a key with no live entry: its stale value, another call's flight, or a flight of ours. */
  sourceFor(hash: number, key: unknown): Source {
    const engine = this.#engine;
    const stale = engine.findStale(hash, key, engine.settings.staleWhileRevalidate);
    const newest = engine.flightFor(hash, key);
    const running = newest?.load?.isJoinable ? newest : undefined;
    const flight =
      running ?? (this.#load ??= new Load(engine)).add(engine.takeOff(key, this.#tags));
    engine.counts[stale ? 'revalidations' : running ? 'joins' : 'misses']++;
    if (stale && !running) this.#refreshes = true;
    return stale ? valueOf(stale) : flight;
  }

  cancel(error: unknown): void {
    this.#load?.fail(error);
  }

  /** Starts the load, if a key needs it, and gives each source's value or a promise of it. */
  finish(
    sources: readonly Source[],
    loadAll: (keys: unknown[], ...context: [LoadContext?]) => Promise<unknown[]>,
  ): unknown[] {
    const engine = this.#engine;
    const load = this.#load;
    const { signal, ttl, timeout = engine.settings.timeout } = this.#options;
    load?.begin(engine.startLoad(), timeout);
    // The cache itself waits for a refresh, since the caller has its value and may abort at once.
    if (this.#refreshes) attend(load!.flights, timeout);
    const flights = sources.filter((source) => source instanceof Flight);
    const values = waitFor(engine, flights, timeout, signal).values();

    if (load) {
      const keys = load.flights.map(({ token }) => reveal(token));
      (this.#givesSignal ? loadAll(keys, { signal: load.signal }) : loadAll(keys))
        .then((loaded) => deliver(load, loaded, ttl))
        .catch((error) => load.fail(error));
    }
    return sources.map((source) => (source instanceof Flight ? values.next() : source).value);
  }
}

/** Gives each flight its value. Where that is a promise, no other flight waits for it. */
function deliver(load: Load, values: readonly unknown[], ttl: CallOptions['ttl']): void {
  const isPromised = Array.from(values, isThenable);
  const ready: Flight[] = [];
  const readyValues: unknown[] = [];
  load.flights.forEach((flight, index) => {
    if (isPromised[index]) {
      Promise.resolve(values[index]).then(
        (value) => load.fulfil([flight], [value], ttl),
        (error) => load.fail(error, [flight]),
      );
    } else {
      ready.push(flight);
      readyValues.push(values[index]);
    }
  });
  if (ready.length > 0) load.fulfil(ready, readyValues, ttl);
}

/** After a sort in place, nothing tells which of the two orders the values are in. */
function checkOrder(given: readonly unknown[], missing: readonly unknown[]): void {
  if (given.length !== missing.length) return;
  if (given.every((key, index) => Object.is(key, missing[index]))) return;
  throw new TypeError(
    'The loader of fetchMany reordered or replaced its keys, so its values could go to the wrong ' +
      'ones. Change a copy, and give the values in the order in which the keys came.',
  );
}

function checkValues(values: unknown, count: number): unknown[] {
  if (Array.isArray(values) && values.length === count) return values;
  throw new TypeError(
    `The loader of fetchMany must give an array of ${count}, with one value for each key ` +
      `in their order, but it gave ${describe(values)}.`,
  );
}
