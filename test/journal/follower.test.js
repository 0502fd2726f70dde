import { afterEach, expect, test, vi } from 'vitest';
import { storageOf } from './storage.js';
import { open, stateIn } from './support.js';

afterEach(() => vi.useRealTimers());

function storeOf(state) {
  const listeners = new Set();
  return {
    listeners,
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    set(changes) {
      state = { ...state, ...changes };
      for (const listener of listeners) listener();
    },
  };
}

/** A journal that follows the count of a store, in a page. */
async function followed(select = ({ count }) => ({ count })) {
  const window = new EventTarget();
  vi.stubGlobal('window', window);
  vi.useFakeTimers();
  const storage = storageOf();
  const journal = await open(storage, { defaults: { count: 0 } });
  const store = storeOf({ ...journal.state, increment() {} });
  const statuses = [];
  const unsubscribe = journal.subscribe(() => statuses.push(journal.status));
  const stop = journal.follow(store, select);
  const asks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  return { storage, journal, store, statuses, unsubscribe, stop, asks };
}

const settle = () => vi.advanceTimersByTimeAsync(0);
const full = (method) => method === 'set' && Promise.reject(new Error('full'));

test('each change to what is selected is saved, until it is stopped', async () => {
  const { storage, store, statuses, stop } = await followed();
  store.set({ menu: 'open' });
  expect(statuses).toEqual([]);
  store.set({ count: 1 });
  store.set({ count: 2 });
  await settle();
  expect(statuses).toEqual(['saving', 'saved']);
  stop();
  store.set({ count: 3 });
  await settle();
  expect([await stateIn(storage), store.listeners.size]).toEqual([{ count: 2 }, 0]);
});

test('a store that has changed before it is followed is saved at once', async () => {
  const storage = storageOf();
  const journal = await open(storage);
  journal.follow(storeOf({ count: 1 }));
  await journal.close();
  expect(await stateIn(storage)).toEqual({ count: 1 });
});

test('a failed save is tried again with a growing delay, and the page asks meanwhile', async () => {
  const { storage, journal, store, asks } = await followed();
  const tries = [];
  storage.before = (method) => (method === 'set' && tries.push(Date.now()), full(method));
  expect(asks()).toBe(false);
  store.set({ count: 1 });
  expect(asks()).toBe(true);
  await vi.advanceTimersByTimeAsync(100_000);
  const delays = tries.slice(1).map((time, i) => time - tries[i]);
  expect(delays).toEqual([250, 500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
  expect([journal.status, journal.error.message, asks()]).toEqual(['failed', 'full', true]);

  storage.before = () => {};
  await vi.runAllTimersAsync();
  expect([journal.status, journal.error, asks()]).toEqual(['saved', undefined, false]);
  expect(await stateIn(storage)).toEqual({ count: 1 });
});

test.each([
  ['saved', () => {}],
  ['failed', full],
])('close gives a failed save a last try, and leaves nothing running: %s', async (status, then) => {
  const { storage, journal, store, asks } = await followed();
  storage.before = full;
  store.set({ count: 1 });
  await settle();
  storage.before = then;
  await journal.close();
  expect([journal.status, vi.getTimerCount(), asks()]).toEqual([status, 0, false]);
  expect(() => journal.follow(store)).toThrow(/closed/);
});

test('a journal that was overtaken fails, and does not try again', async () => {
  const { storage, journal, store, asks } = await followed();
  await open(storage);
  store.set({ count: 1 });
  await settle();
  expect(journal.error.message).toMatch('another writer');
  expect([vi.getTimerCount(), asks()]).toEqual([0, true]);
});

test('a select that throws is a failed save, and does not reach the store', async () => {
  const { storage, journal, store } = await followed(({ count }) => ({ text: count.toFixed() }));
  journal.subscribe(() => store.set({ status: journal.status }));
  store.set({ count: null });
  await settle();
  expect([journal.status, journal.error.name]).toEqual(['failed', 'TypeError']);
  store.set({ count: 2 });
  await settle();
  expect([journal.status, await stateIn(storage)]).toEqual(['saved', { text: '2' }]);
});

test('failures that nobody listens for go to the console, once for a run', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { storage, store, unsubscribe, stop } = await followed();
  unsubscribe();
  storage.before = full;
  store.set({ count: 1 });
  await vi.advanceTimersByTimeAsync(5000);
  stop();
  await settle();
  expect(log.mock.calls).toEqual([[new Error('full')]]);
});

test('the status is that of the latest save', async () => {
  const journal = await open(storageOf());
  await Promise.allSettled([journal.save(1), journal.save(String)]);
  expect([journal.status, journal.error.name]).toEqual(['failed', 'CodecError']);
  await Promise.all([journal.save(String), journal.save(2)]);
  expect([journal.status, journal.error]).toEqual(['saved', undefined]);
});

test('follow refuses what is no store, and a second store', async () => {
  const { journal, store, stop } = await followed();
  expect(() => journal.follow({ count: 1 })).toThrow(/"getState" of the store/);
  expect(() => journal.follow(store)).toThrow(/follows a store already/);
  stop();
  expect(() => journal.follow({ ...store, subscribe() {} })).toThrow(/"subscribe".* returns/);
  expect(journal.follow(store, ({ count }) => ({ count }))).toBeTypeOf('function');
});
