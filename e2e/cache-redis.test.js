import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import KeyvRedis from '@keyv/redis';
import { memoizeShared } from 'equimap/cache';
import Keyv from 'keyv';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { startRedis } from './cache/redis.js';

const PATIENT = { timeout: 20_000 };
const KEY = 'keyv::keyv:double:[21]';
let redis;
let adapters;

beforeEach(async () => {
  adapters = [];
  redis = await startRedis();
});

afterEach(async () => {
  await Promise.all(adapters.map((adapter) => adapter.disconnect(true)));
  await redis.stop();
});

/** A shared function on a Keyv with its default settings, as most users have it. */
function connect(options) {
  const adapter = new KeyvRedis(redis.url);
  adapters.push(adapter);
  const compute = vi.fn((n) => 2 * n);
  const failures = [];
  const double = memoizeShared(compute, {
    store: new Keyv(adapter),
    namespace: 'double',
    onError: (error, { during }) => failures.push({ during, error }),
    ...PATIENT,
    ...options,
  });
  return { double, compute, failures, client: adapter.client };
}

async function worker(locale, ...stops) {
  const script = fileURLToPath(new URL('cache/worker.js', import.meta.url));
  const env = { ...process.env, LC_ALL: locale };
  const run = promisify(execFile)(process.execPath, [script, redis.url, ...stops], { env });
  return JSON.parse((await run).stdout);
}

test('two processes share a result, whatever their locale and order of keys', async () => {
  const first = await worker('de_DE.UTF-8', 'ä', 'z');
  const second = await worker('sv_SE.UTF-8', 'z', 'ä');
  const third = await worker('sv_SE.UTF-8', 'z', 'a');
  expect(second.pid).not.toBe(first.pid);
  expect(second).toMatchObject({ computedBy: first.pid, year: 1970 });
  expect(third.computedBy).toBe(third.pid);
});

test('Redis keeps the ttl, and a delete reaches the other clients', async () => {
  const [ours, theirs] = [connect({ ttl: 600_000.5 }), connect()];
  await ours.double(21);
  expect(await ours.client.pTTL(KEY)).toBeGreaterThan(500_000);
  expect(await theirs.double.delete(21)).toBe(true);
  await ours.double(21);
  expect([ours.compute.mock.calls.length, ours.failures]).toEqual([2, []]);
});

test.each([
  ['text that Keyv cannot read', (client) => client.set(KEY, '{garbage'), 'get'],
  ['a value that the codec did not write', (client) => client.set(KEY, '{"value":"41"}'), 'parse'],
  ['a list', (client) => client.lPush(KEY, 'item'), 'get'],
])('%s is reported and replaced', async (_, plant, during) => {
  const { double, compute, failures, client } = connect();
  await double(0);
  await plant(client);
  expect([await double(21), await double(21)]).toEqual([42, 42]);
  expect(compute.mock.calls).toEqual([[0], [21]]);
  expect(failures).toEqual([{ during, error: expect.any(Error) }]);
});

test('a Redis that refuses writes is reported', async () => {
  const { double, failures, client } = connect();
  await double(0);
  await client.configSet('maxmemory', '1');
  expect(await double(21)).toBe(42);
  expect(failures).toMatchObject([
    { during: 'set', error: { message: expect.stringContaining('OOM') } },
  ]);
});

test('a Redis that hangs costs one timeout, and gets the result when it wakes', async () => {
  const { double, failures, client } = connect({ timeout: 200 });
  await client.connect();
  redis.freeze();
  expect(await double(21)).toBe(42);
  expect(failures).toMatchObject([{ during: 'get', error: { name: 'TimeoutError' } }]);
  redis.thaw();
  expect(await client.exists(KEY)).toBe(1);
});

test('a Redis that is down from the start is reported', async () => {
  await redis.stop();
  const { double, failures } = connect();
  expect(await double(21)).toBe(42);
  expect(failures).toMatchObject([{ during: 'get', error: { code: 'ECONNREFUSED' } }]);
  await expect(double.delete(21)).rejects.toThrow();
});

test('calls go on while Redis is down, and share again once it is back', async () => {
  const { double, compute, failures, client } = connect();
  await double(1);
  await redis.stop();
  expect(await double(1)).toBe(2);
  expect(failures).toMatchObject([{ during: 'get' }]);

  redis = await startRedis(redis.port);
  await vi.waitFor(() => expect(client.isReady).toBe(true), PATIENT);
  compute.mockClear();
  expect([await double(21), await double(21)]).toEqual([42, 42]);
  expect(compute).toHaveBeenCalledOnce();
});
