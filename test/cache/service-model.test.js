import { ValueCache } from 'equimap/cache';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { ServiceModel } from './service-model.js';

const options = fc.record({
  max: fc.constantFrom(2, 3, Infinity),
  maxSize: fc.constantFrom(3, 7, Infinity),
  staleWhileRevalidate: fc.constantFrom(0, 2, 6),
  staleIfError: fc.constantFrom(0, 4, Infinity),
  timeout: fc.constantFrom(3, Infinity),
  sizeOf: fc.constant((value) => value % 5),
});
const names = 'fetch fetch fetch fetchMany fetchMany tick tick tick set get abort delete deleteTag';
const step = fc.record({
  name: fc.constantFrom(...names.split(' '), 'abort', 'compare', 'clear'),
  keys: fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }),
  ttl: fc.constantFrom(0, 1, 3, Infinity),
  tags: fc.constantFrom(undefined, [0], [1], [0, 1, 0]),
  timeout: fc.constantFrom(undefined, undefined, 1, 5),
  end: fc.constantFrom('fulfil', 'fulfil', 'fulfil', 'fail', 'hang'),
  abortable: fc.boolean(),
});
const steps = fc.array(step, { maxLength: 60, size: 'max' });

async function flushPromises() {
  for (let turn = 0; turn < 20; turn++) await undefined;
}

/** Takes a cache and its model through the same steps. */
class Trial {
  removed = [];
  calls = [];
  loads = [];
  #lastValue = 0;

  constructor(options, scheduler) {
    const onRemove = (value, [key], reason) => this.removed.push(`${key} ${value} ${reason}`);
    this.cache = new ValueCache({ ...options, onRemove });
    this.model = new ServiceModel(options);
    this.scheduler = scheduler;
  }

  fetch(step) {
    const [key] = step.keys;
    this.#call([key], step, async (load, options) => {
      const loadOne = async (key, context) => (await load([key], context))[0];
      return [await this.cache.fetch([key], loadOne, options)];
    });
  }

  fetchMany(step) {
    const keys = step.keys.map((key) => [key]);
    this.#call(step.keys, step, (load, options) => this.cache.fetchMany(keys, load, options));
  }

  set({ keys: [key], ttl, tags }) {
    const value = ++this.#lastValue;
    this.cache.set([key], value, { ttl: lifetime(ttl)(value), tags: byValue(tags) });
    this.model.set(key, value, lifetime(ttl)(value), tags);
  }

  get({ keys: [key] }) {
    expect(this.cache.get([key])).toBe(this.model.get(key));
  }

  delete({ keys: [key] }) {
    expect(this.cache.delete([key])).toBe(this.model.delete(key));
  }

  deleteTag({ keys: [n] }) {
    expect(this.cache.deleteTag({ tag: n % 2 })).toBe(this.model.deleteTag(n % 2));
  }

  clear() {
    this.cache.clear();
    this.model.clear();
  }

  abort({ keys: [n] }) {
    const call = this.calls.filter(({ controller }) => controller).at(-1 - n);
    if (!call) return;
    call.controller.abort();
    this.model.abort(call.expected);
  }

  tick() {
    vi.advanceTimersByTime(1);
    this.model.tick();
  }

  compare() {
    const { cache, model } = this;
    const signalled = this.loads.filter(({ signal }) => signal);
    expect({
      live: [...cache].map(([[key], value]) => [key, value]),
      sizes: [cache.size, cache.totalSize],
      metrics: cache.metrics,
      removed: this.removed.sort(),
      outcomes: this.calls.map(({ outcome }) => outcome),
      loaded: this.loads.map(({ keys }) => keys),
      aborted: signalled.map(({ signal }) => signal.aborted),
    }).toEqual({
      live: model.live.map(({ key, value }) => [key, value]),
      sizes: [model.live.length, model.totalSize],
      metrics: model.metrics,
      removed: model.removed.sort(),
      outcomes: this.calls.map(({ expected }) => expected.outcome),
      loaded: model.loads.map(({ keys }) => keys),
      aborted: signalled.map(({ expected }) => expected.aborted === true),
    });
  }

  #call(keys, { ttl, tags, timeout, end, abortable }, send) {
    const planned = this.model.fetch(keys, { tags, timeout });
    const controller = abortable ? new AbortController() : undefined;
    const call = { expected: planned.call, controller };
    const load = async (missing, context) => {
      this.loads.push({ expected: planned.load, keys: missing.flat(), signal: context?.signal });
      await (end === 'hang' ? new Promise(() => {}) : this.scheduler.schedule(Promise.resolve()));
      if (end === 'fail') {
        this.model.fail(planned.load, 'SyntaxError');
        throw new SyntaxError();
      }
      const values = missing.map(() => ++this.#lastValue);
      this.model.fulfil(planned.load, values, lifetime(ttl));
      return values;
    };
    const options = { ttl: lifetime(ttl), tags: byValue(tags) };
    if (controller) options.signal = controller.signal;
    if (timeout) options.timeout = timeout;
    this.calls.push(call);
    send(load, options).then(
      (values) => (call.outcome = values),
      (error) => (call.outcome = error.name),
    );
  }
}

/** No two entries expire together, so it is clear which of them is the longest stale. */
const lifetime = (ttl) => (value) => ttl + value / 1024;
const byValue = (tags) => tags?.map((tag) => ({ tag }));

afterEach(() => vi.useRealTimers());

test('with every option and in any interleaving, a cache does what its model does', async () => {
  const law = fc.asyncProperty(
    fc.scheduler(),
    options,
    steps,
    async (scheduler, options, steps) => {
      vi.useFakeTimers({ now: 0, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
      const trial = new Trial(options, scheduler);
      // One step is on offer at a time, beside the ends of all loads in progress.
      const offer = (index) =>
        index < steps.length &&
        scheduler.schedule(Promise.resolve()).then(() => {
          trial[steps[index].name](steps[index]);
          return offer(index + 1);
        });
      const done = Promise.allSettled([offer(0)]);
      while (scheduler.count() > 0) {
        await scheduler.waitNext(1);
        await flushPromises();
      }
      const [{ reason }] = await done;
      if (reason) throw reason;
      trial.compare();
      vi.useRealTimers();
    },
  );
  await fc.assert(law, { numRuns: 200 });
});
