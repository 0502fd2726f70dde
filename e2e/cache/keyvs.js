import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import Keyv4 from 'keyv4';
import Keyv4Redis from 'keyv4-redis';
import * as six from 'keyv6';

/** Each Keyv on Redis with its default settings, as most users have it, and a way to end it. */
const CONNECT = {
  4(url) {
    const adapter = new Keyv4Redis(url);
    return { store: new Keyv4({ store: adapter }), end: () => adapter.redis.disconnect() };
  },
  5(url) {
    const adapter = new KeyvRedis(url);
    return { store: new Keyv(adapter), end: () => adapter.disconnect(true) };
  },
  6(url, options) {
    const adapter = new six.KeyvRedis(url);
    return { store: new six.Keyv(adapter, options), end: () => adapter.disconnect(true) };
  },
};

export const VERSIONS = Object.keys(CONNECT);

export function connectKeyv(version, url, options) {
  // With no URL, an adapter would use whatever Redis is on the default port.
  if (!url) throw new Error('Give the URL of a Redis.');
  return CONNECT[version](url, options);
}
