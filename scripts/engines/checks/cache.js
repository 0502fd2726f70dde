import { keyString, memoize, memoizeShared, ValueCache } from 'equimap/cache';
import { needing, refuses, same } from './support/assert.js';

const TIMERS = ['setTimeout', 'clearTimeout'];
const never = () => new Promise(() => {});

export default {
  'entries are evicted and expire, with no timers'() {
    let time = 0;
    const cache = new ValueCache({ max: 2, ttl: 10, now: () => time });
    cache.set([1], 'a').set([2], 'b', { ttl: 20 }).set([3], 'c');
    time = 10;
    same(Array.from(cache), [[[2], 'b']]);
  },
  async 'calls share a load, and the keys of a batch settle alone'() {
    const cache = new ValueCache();
    const batch = cache.fetchMany([[1], [2]], () => ['a', Promise.reject('no')], { settled: true });
    same(await cache.fetch([1], never), 'a');
    same(
      (await batch).map(({ status }) => status),
      ['fulfilled', 'rejected'],
    );
  },
  async 'a function is memoized'() {
    let runs = 0;
    const run = memoize(async () => ++runs);
    same([await run({ a: 1, b: 2 }), await run({ b: 2, a: 1 }), await run()], [1, 1, 2]);
  },
  'a key string is the same on every engine'() {
    const key = { to: new Date(0), ids: new Set([2n, 1n]), n: [1e21, 0.1, -0], s: '\ud800' };
    same(keyString(key), '{"ids":Set([1n,2n]),"n":[1e+21,0.1,0],"s":"\\ud800","to":Date(0)}');
  },
  'a load times out': needing([...TIMERS, 'AbortController'], async () => {
    await refuses(() => new ValueCache().fetch(1, never, { timeout: 1 }), /^TimeoutError/);
  }),
  'results are shared through a store': needing(
    [...TIMERS, 'performance', 'WeakRef', 'FinalizationRegistry'],
    async () => {
      const options = { store: new Map(), namespace: 'test' };
      await memoizeShared(() => new Date(5), options)({ x: 1 });
      same((await memoizeShared(never, options)({ x: 1 })).getTime(), 5);
    },
  ),
};
