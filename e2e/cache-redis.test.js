import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createClient } from '@keyv/redis';
import { memoizeShared } from 'equimap/cache';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import released from '../test/cache/released-entries.json';
import { connectKeyv, VERSIONS } from './cache/keyvs.js';
import { freePort, startRedis } from './cache/redis.js';

const PATIENT = { timeout: 20_000 };
const upTo = (length) => Array.from({ length }, (_, n) => n);
const script = (name) => fileURLToPath(new URL(`cache/${name}`, import.meta.url));
let redis;
let endings;

beforeEach(async () => {
  endings = [];
  redis = await startRedis();
});

afterEach(async () => {
  await Promise.all(endings.map((end) => end()));
  await redis.stop();
});

function share(store, options, fn = (n) => 2 * n) {
  const compute = vi.fn(fn);
  const failures = [];
  const onError = (error, failure) => failures.push({ ...failure, error });
  const settings = { store, namespace: 'double', onError, ...PATIENT, ...options };
  return { double: memoizeShared(compute, settings), compute, failures, store };
}

function keyv(version, options) {
  const { store, end } = connectKeyv(version, redis.url, options);
  endings.push(end);
  return store;
}

/** Each Keyv has a prefix of its own. */
const onlyKey = async () => (await redis.run('KEYS', '*double:*')).find((key) => /]$/.test(key));

test('two processes share a result, whatever their locale and order of keys', async () => {
  async function worker(locale, ...stops) {
    const env = { ...process.env, LC_ALL: locale };
    const args = [script('worker.js'), redis.url, ...stops];
    return JSON.parse((await promisify(execFile)(process.execPath, args, { env })).stdout);
  }
  const first = await worker('de_DE.UTF-8', 'ä', 'z');
  const second = await worker('sv_SE.UTF-8', 'z', 'ä');
  const third = await worker('sv_SE.UTF-8', 'z', 'a');
  expect(second.pid).not.toBe(first.pid);
  expect(second).toMatchObject({ computedBy: first.pid, year: 1970 });
  expect(third.computedBy).toBe(third.pid);
});

describe.each(VERSIONS)('with Keyv %s', (version) => {
  const connect = (options, fn) => share(keyv(version), options, fn);

  test('Redis keeps the ttl, and a delete reaches the other clients', async () => {
    const [ours, theirs] = [connect({ ttl: 600_000.5 }), connect()];
    await ours.double(21);
    expect(Number(await redis.run('PTTL', await onlyKey()))).toBeGreaterThan(500_000);
    expect(await theirs.double.delete(21)).toBe(true);
    await ours.double(21);
    expect([ours.compute.mock.calls.length, ours.failures]).toEqual([2, []]);
  });

  test('an entry that 0.1.0 stored hits', async () => {
    const { double, store } = connect({ namespace: 'ns' });
    for (const [key, text] of Object.entries(released)) await store.set(key, text);
    expect(await double('ann', 7)).toEqual({ name: 'Ann', visits: [1, 2] });
  });

  test('a Buffer is one on a miss and on a hit', async () => {
    const { double, compute } = connect({}, () => Buffer.from('abc'));
    expect([await double(), await double()]).toStrictEqual(Array(2).fill(Buffer.from('abc')));
    expect(compute).toHaveBeenCalledOnce();
  });

  test.each([
    ['text that Keyv cannot read', 'SET', '{garbage', 'get'],
    ['a value that the codec did not write', 'SET', '{"value":"41"}', 'parse'],
    ['a list', 'LPUSH', 'item', 'get'],
  ])('%s is reported and replaced', async (_, command, garbage, during) => {
    const { double, compute, failures } = connect();
    await double(21);
    const key = await onlyKey();
    await redis.run('DEL', key);
    await redis.run(command, key, garbage);
    expect(await double(21)).toBe(42);
    await vi.waitFor(
      async () => expect(await redis.run('GET', key)).toEqual([expect.stringContaining('equimap')]),
      PATIENT,
    );
    expect([await double(21), compute.mock.calls.length]).toEqual([42, 2]);
    expect(failures).toMatchObject([{ during, error: expect.any(Error) }]);
  });

  test('the process outlives a Redis that stops while no call is open', async () => {
    const worker = fork(script('idle-worker.js'), [version, redis.url], { execArgv: [] });
    onTestFinished(() => worker.kill());
    const exit = once(worker, 'exit');
    await Promise.race([once(worker, 'message'), exit]);
    const report = once(worker, 'message');
    await redis.stop();
    expect(await Promise.race([report, exit])).toContainEqual({
      failure: { during: 'get', key: '' },
      result: 42,
    });
    expect(await exit).toEqual([0, null]);
  });

  test('on a full Redis, only the misses compute', async () => {
    const { double, compute, failures } = connect();
    const misses = (n) => n % 20 === 0;
    await Promise.all(upTo(2000).map((n) => misses(n) || double(n)));
    await redis.run('CONFIG', 'SET', 'maxmemory', 1);
    compute.mockClear();
    // Fifty callers at a time, so that reads are open whenever a write fails.
    const queue = upTo(2000).values();
    const caller = async () => {
      for (const n of queue) expect(await double(n)).toBe(2 * n);
    };
    await Promise.all(upTo(50).map(caller));
    expect(compute).toHaveBeenCalledTimes(100);
    const refusal = { during: 'set', error: { message: expect.stringMatching(/OOM|EXECABORT/) } };
    expect(failures).toMatchObject(Array(100).fill(refusal));
  });

  test('the failing writes of others on the same Keyv cost no hit', async () => {
    const { double, compute, store } = connect();
    await Promise.all(upTo(200).map((n) => double(n)));
    await redis.run('CONFIG', 'SET', 'maxmemory', 1);
    await Promise.allSettled(upTo(200).flatMap((n) => [store.set(`other${n}`, n), double(n)]));
    expect(compute).toHaveBeenCalledTimes(200);
  });

  test('a stall of the event loop is no time-out', async () => {
    const { double, store, failures } = connect({ timeout: 1000 });
    const patient = share(store).double;
    await Promise.all(upTo(200).map((n) => patient(n)));
    const hits = Promise.all(upTo(200).map((n) => double(n)));
    await new Promise(process.nextTick);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    await hits;
    expect([double.metrics.hits, failures]).toEqual([200, []]);
  });

  test('a Redis that hangs costs three time-outs, and is used again when it wakes', async () => {
    const { double, store, failures } = connect({ timeout: 200 });
    await share(store).double(0);
    redis.freeze();
    for (const n of upTo(50)) expect(await double(n)).toBe(2 * n);
    expect(double.metrics.bypasses).toBe(47);
    expect(failures[0]).toMatchObject({ during: 'get', error: { name: 'TimeoutError' } });
    redis.thaw();
    await vi.waitFor(async () => expect((await double(1), double.metrics.hits)).toBe(1), PATIENT);
  });

  test('a Redis that is down from the start is reported', async () => {
    await redis.stop();
    const { double, failures } = connect();
    expect(await double(21)).toBe(42);
    expect(failures[0]).toMatchObject({ during: 'get', error: { code: 'ECONNREFUSED' } });
    await expect(double.delete(21)).rejects.toThrow();
  });

  test('calls stop waiting while Redis is down, and share again once it is back', async () => {
    const { double } = connect();
    await double(0);
    await redis.stop();
    for (const n of upTo(50)) expect(await double(n)).toBe(2 * n);
    expect(double.metrics.bypasses).toBeGreaterThan(40);

    redis = await startRedis(redis.port);
    await vi.waitFor(async () => expect((await double(99), double.metrics.hits)).toBe(1), PATIENT);
  });
});

test("digest keeps apart the keys that Keyv 6's sanitize makes one", async () => {
  const store = keyv(6, { sanitize: { keys: true } });
  async function ask(digest) {
    const { double: nameOf } = share(store, { digest }, ({ user }) => user);
    return [await nameOf({ user: 'ann' }), await nameOf({ user: 'a--nn' })];
  }
  expect(await ask(false)).toEqual(['ann', 'ann']);
  expect(await ask(true)).toEqual(['ann', 'a--nn']);
});

test('digest spreads keys with one first part over the slots of a cluster', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cluster-'));
  const settings = [
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    await freePort(),
    '--dir',
    folder,
  ];
  const node = await startRedis(undefined, settings.map(String));
  onTestFinished(async () => (await node.stop(), rmSync(folder, { recursive: true })));
  const client = createClient({ url: node.url });
  await client.connect();

  async function countSlots(digest) {
    const { double, store } = share(new Map(), { digest }, () => 0);
    await Promise.all(upTo(10_000).map((n) => double({ tenant: 'acme' }, n)));
    return new Set(await Promise.all([...store.keys()].map((key) => client.clusterKeySlot(key))))
      .size;
  }
  const counts = [await countSlots(false), await countSlots(true)];
  client.destroy();
  expect(counts[0]).toBe(1);
  expect(counts[1]).toBeGreaterThan(7000);
});
