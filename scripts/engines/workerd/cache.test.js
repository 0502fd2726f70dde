// workerd cancels a request's timers and I/O once it has answered, and the cache lives on.
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { COMPATIBILITY_DATES, serveWorker } from './server.js';

let worker;
const request = (name) => worker.request(name);
/** Repeats a request until an assertion on its answer holds. */
const repeating = (name) => expect.poll(() => request(name), { timeout: 20_000 });

function serveForEach(date) {
  beforeEach(async () => {
    worker = await serveWorker(`export { default } from './workerd/cache-worker.js';`, date);
  });
  afterEach(() => worker.stop());
}

describe.each(COMPATIBILITY_DATES)('a cache across requests, as of %s', (date) => {
  serveForEach(date);

  test.each(['refresh', 'refreshMany', 'refreshMemoized'])(
    'a key loads again after a refresh was dropped with its request: %s',
    async (name) => {
      expect(await request(name)).toBe('old');
      await repeating(name).toBe('new');
    },
  );

  test('waitUntil lets a refresh end after its request', async () => {
    expect(await request('refreshKeptAlive')).toBe('old');
    await request('open');
    await repeating('refreshKeptAlive').toBe('new');
  });

  test('keepLate stores a load that waitUntil kept alive', async () => {
    expect(await request('late')).toBe('TimeoutError');
    await request('open');
    await repeating('lateValue').toBe('late');
  });

  test.each(['join', 'joinWithNoLimit'])('requests share one load: %s', async (name) => {
    const answers = Promise.all([request(name), request(name), request(name)]);
    await repeating('joins').toBe(2);
    await request('open');
    expect(await answers).toEqual([1, 1, 1]);
  });

  test('a signal aborts a call and its load', async () => {
    expect(await request('abort')).toBe('AbortError');
    expect(await request('abortable')).toEqual({ loads: 1, abortReasons: ['AbortError'] });
  });

  test('the last caller may give up on a load whose request is over', async () => {
    const first = request('abortOnceJoined');
    await repeating('abortable').toMatchObject({ loads: 1 });
    const second = request('joinUntilTold');
    expect(await first).toBe('AbortError');
    await request('tell');
    expect(await second).toBe('AbortError');
    await repeating('abortable').toEqual({ loads: 1, abortReasons: ['AbortError'] });
  });
});

describe('memoizeShared across requests', () => {
  serveForEach(COMPATIBILITY_DATES.at(-1));

  test('the store is used again after a trial read was dropped with its request', async () => {
    await request('storeDown');
    await repeating('share').toMatchObject({ bypasses: 1 });
    await request('storeSlow');
    const reads = await request('storeReads');
    const readsAfterCall = () => request('share').then(() => request('storeReads'));
    await expect.poll(readsAfterCall, { timeout: 20_000 }).toBeGreaterThan(reads);
    await request('storeUp');
    await repeating('share').toMatchObject({ hits: 1 });
  });

  test('a delete ends after a write was dropped with its request', async () => {
    await request('storeDown');
    await request('share');
    await request('storeUp');
    expect(await request('unshare')).toBe(false);
  });
});
