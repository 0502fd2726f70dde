// Caches that outlive a request, as a worker's do. Each handler is one request of cache.test.js.
import { memoize, memoizeShared, ValueCache } from 'equimap/cache';

const TIMEOUT = 50;
const LONG = 60_000;

const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
const outcomeOf = (promise) => promise.catch((error) => error.name);

/** Like I/O, this is dropped with the request that started it. */
let isOpen = false;
async function onceOpen(value) {
  while (!isOpen) await sleep(5);
  return value;
}

/** The first load hangs for as long as its request lasts. */
let loads = 0;
const hangingOnce = async () => (++loads === 1 ? sleep(LONG) : 'new');

const stale = { ttl: 0, staleWhileRevalidate: Infinity };
const refreshed = new ValueCache({ ...stale, timeout: TIMEOUT }).set('k', 'old');
const memoized = memoize(hangingOnce, { ...stale, timeout: TIMEOUT });
memoized.cache.set([], Promise.resolve('old'));
const patient = new ValueCache({ ...stale, timeout: LONG }).set('k', 'old');
const late = new ValueCache({ keepLate: true, timeout: 1 });
const joined = new ValueCache({ timeout: LONG });
const abortable = new ValueCache();
const abortReasons = [];
let shouldAbort = false;

const texts = new Map();
const store = {
  mode: 'up',
  reads: 0,
  async get(key) {
    this.reads++;
    if (this.mode === 'down') throw new Error('down');
    return this.mode === 'slow' ? sleep(LONG) : texts.get(key);
  },
  async set(key, text) {
    return this.mode === 'up' ? texts.set(key, text) : sleep(LONG);
  },
  delete: async (key) => texts.delete(key),
};
let shared;
const share = () =>
  (shared ??= memoizeShared((n) => n, { store, namespace: 'n', timeout: TIMEOUT, onError() {} }));

const keptAlive = (context, value) => () => {
  const loading = onceOpen(value);
  context.waitUntil(loading);
  return loading;
};

function abortableLoad(_, { signal }) {
  signal.addEventListener('abort', () => abortReasons.push(signal.reason.name));
  return onceOpen('value');
}

const HANDLERS = {
  open: () => (isOpen = true),

  refresh: () => refreshed.fetch('k', hangingOnce),
  refreshMany: async () => (await refreshed.fetchMany(['k'], () => [hangingOnce()]))[0],
  refreshMemoized: () => memoized(),
  refreshKeptAlive: (context) => patient.fetch('k', keptAlive(context, 'new')),
  late: (context) => outcomeOf(late.fetch('k', keptAlive(context, 'late'))),
  lateValue: () => late.get('k') ?? null,

  join: () => joined.fetch('k', () => onceOpen(++loads)),
  joinWithNoLimit: () => joined.fetch('k', () => onceOpen(++loads), { timeout: Infinity }),
  joins: () => joined.metrics.joins,

  abort() {
    const controller = new AbortController();
    const result = abortable.fetch('k', abortableLoad, { signal: controller.signal });
    controller.abort();
    return outcomeOf(result);
  },
  async abortOnceJoined() {
    const controller = new AbortController();
    const result = abortable.fetch('k', abortableLoad, { signal: controller.signal });
    while (abortable.metrics.joins === 0) await sleep(5);
    controller.abort();
    return outcomeOf(result);
  },
  async joinUntilTold() {
    const controller = new AbortController();
    const result = abortable.fetch('k', abortableLoad, { signal: controller.signal });
    while (!shouldAbort) await sleep(5);
    controller.abort();
    return outcomeOf(result);
  },
  tell: () => (shouldAbort = true),
  abortable: () => ({ loads: abortable.metrics.loads, abortReasons }),

  storeUp: () => (store.mode = 'up'),
  storeDown: () => (store.mode = 'down'),
  storeSlow: () => (store.mode = 'slow'),
  storeReads: () => store.reads,
  share: async () => (await share()(1), share().metrics),
  unshare: () => share().delete(1),
};

export default {
  async fetch(request, _env, context) {
    return Response.json(await HANDLERS[new URL(request.url).pathname.slice(1)](context));
  },
};
