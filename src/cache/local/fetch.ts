import { describe } from '../../equiv/core/errors.js';
import { reveal } from '../../equiv/core/token.js';
import { Flight, type Engine } from './engine.js';
import type { Entry } from './entries.js';
import { joinableFlight, Load } from './load.js';
import type { AbortableFetchOptions, LoadContext } from './options.js';
import { snapshotTags, type Tag } from './tags.js';
import { attend, waitFor } from './waiting.js';

type Options = AbortableFetchOptions<never>;

/** A loader of one key or of many, as the caller gave it. */
export type Loader = (keyOrKeys: never, context?: LoadContext) => unknown;

/** The value of a key that has no live entry. */
export function fetchMissing(
  engine: Engine,
  hash: number,
  key: unknown,
  load: Loader,
  options: Options = {},
): unknown {
  const call = new Call(engine, options);
  const source = call.sourceFor(hash, key);
  return call.finish([source], async ([key], ...rest) => [await load(key as never, ...rest)])[0];
}

/** The values of any keys, from one call of `load` at most. */
export function fetchMany(
  engine: Engine,
  keys: Iterable<unknown>,
  load: Loader,
  options: Options = {},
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
  return Promise.all(
    call.finish(sources, async (missing, ...rest) => {
      // The loader may use up its array, as it does when it splices it into pages.
      const given = missing.slice();
      const values = await load(given as never, ...rest);
      // Promises among values that are refused must not become unhandled rejections.
      if (Array.isArray(values)) {
        for (const value of values) if (value instanceof Promise) value.catch(() => {});
      }
      checkOrder(given, missing);
      return Promise.all(checkValues(values, missing.length));
    }),
  );
}

/** Where a key's value comes from. */
type Source = Flight | { readonly value: unknown };

const valueOf = ({ value }: Entry): Source => ({ value });

/** One call of `fetch` or `fetchMany`, which gathers the keys that it has to load. */
class Call {
  readonly #engine: Engine;
  readonly #options: Options;
  readonly #tags: Tag[] | undefined;
  #load: Load | undefined;
  #refreshes = false;

  constructor(engine: Engine, options: Options) {
    this.#engine = engine;
    this.#options = options;
    this.#tags = snapshotTags(options.tags);
  }

  /** For a key with no live entry: its stale value, another call's flight, or a flight of ours. */
  sourceFor(hash: number, key: unknown): Source {
    const engine = this.#engine;
    const stale = engine.findStale(hash, key, engine.settings.staleWhileRevalidate);
    const running = joinableFlight(engine, hash, key);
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
    const options = this.#options;
    const { signal, ttl, timeout = engine.settings.timeout } = options;
    load?.begin(engine.startLoad(), timeout);
    // The cache itself waits for a refresh, since the caller has its value and may abort at once.
    if (this.#refreshes) attend([load!], timeout);
    const flights = sources.filter((source) => source instanceof Flight);
    const values = waitFor(engine, flights, timeout, signal).values();

    if (load) {
      const keys = load.flights.map(({ token }) => reveal(token));
      // Any other load gets one argument, as its second parameter may mean something else.
      const abortable = 'signal' in options || 'timeout' in options;
      (abortable ? loadAll(keys, { signal: load.signal }) : loadAll(keys)).then(
        (loaded) => load.fulfil(loaded, ttl),
        (error) => load.fail(error),
      );
    }
    return sources.map((source) => (source instanceof Flight ? values.next() : source).value);
  }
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
