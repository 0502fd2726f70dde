import { memoizeShared, ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';

/** A cache on a clock that the test moves, with a list of the calls of `onEvict`. */
export function clocked(options) {
  const clock = { time: 0, reads: 0 };
  const evicted = [];
  const now = () => (clock.reads++, clock.time);
  const cache = new ValueCache({ now, onEvict: (...args) => evicted.push(args), ...options });
  return { cache, clock, evicted };
}

/** A strategy for `{ n }` with chosen hashes, which counts its calls. */
export function numbered(hashOf, ordered = true) {
  const calls = { hash: 0, compare: 0, snapshot: 0 };
  const equiv = Eq.custom({
    equals: (a, b) => (calls.compare++, a.n === b.n),
    hash: ({ n }) => (calls.hash++, hashOf(n)),
    snapshot: ({ n }) => (calls.snapshot++, Object.freeze({ n })),
    compare: ordered ? (a, b) => (calls.compare++, a.n - b.n) : undefined,
  });
  return { equiv, calls };
}

/** A function whose calls stay pending until the test settles them through `calls`. */
export function pendingCalls() {
  const calls = [];
  const fn = (...args) => new Promise((resolve, reject) => calls.push({ args, resolve, reject }));
  return { fn, calls };
}

/** Waits until every promise callback that can run has run. */
export const settled = () => new Promise((resolve) => setTimeout(resolve));

/** A shared function over a `Map`, whose methods a test can replace, and what it has reported. */
export function shared(fn, options) {
  const store = options?.store ?? new Map();
  const failures = [];
  const onError = (error, { during }) => failures.push([during, error]);
  const call = memoizeShared(fn, { store, namespace: 'ns', onError, ...options });
  return { call, store, failures };
}
