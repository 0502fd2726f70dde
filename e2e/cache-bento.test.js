import { BentoCache, bentostore } from 'bentocache';
import { memoryDriver } from 'bentocache/drivers/memory';
import { redisBusDriver, redisDriver } from 'bentocache/drivers/redis';
import { ValueMap } from 'equimap';
import { keyString } from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startRedis } from './cache/redis.js';

const PATIENT = { timeout: 20_000 };

/** The recipe in docs/reference/cache.md, with the Redis tier and the bus. */
function bentoOn({ port }) {
  const connection = { host: '127.0.0.1', port };
  const main = bentostore()
    .useL1Layer(memoryDriver())
    .useL2Layer(redisDriver({ connection }))
    .useBus(redisBusDriver({ connection }));
  const serializer = { serialize: stringify, deserialize: parse };
  return new BentoCache({ default: 'main', serializer, stores: { main } });
}

test('two BentoCaches share a value under equal keys, and a delete reaches both', async () => {
  const redis = await startRedis();
  const [ours, theirs] = [bentoOn(redis), bentoOn(redis)];
  onTestFinished(async () => {
    await Promise.all([ours.disconnectAll(), theirs.disconnectAll()]);
    await redis.stop();
  });
  const factory = vi.fn(() => ValueMap.from([[{ stop: 'Oslo' }, new Date(0)]]));
  const keyOf = (...stops) => `plan:${keyString({ stops: new Set(stops) })}`;

  await ours.getOrSet({ key: keyOf('Oslo', 'Bergen'), factory });
  const shared = await theirs.getOrSet({ key: keyOf('Bergen', 'Oslo'), factory });
  expect(shared.get({ stop: 'Oslo' })).toEqual(new Date(0));
  expect(factory).toHaveBeenCalledOnce();

  await ours.delete({ key: keyOf('Oslo', 'Bergen') });
  await vi.waitFor(async () => {
    expect(await theirs.get({ key: keyOf('Oslo', 'Bergen') })).toBeUndefined();
  }, PATIENT);
});
