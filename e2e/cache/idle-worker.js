// Usage: node idle-worker.js <version of Keyv> <url of a Redis>
// Makes one call, idles until onError hears that Redis is gone, and makes another.
import { memoizeShared } from 'equimap/cache';
import { connectKeyv } from './keyvs.js';

const { store } = connectKeyv(...process.argv.slice(2));
let onError;
const heard = new Promise((resolve) => (onError = (_, failure) => resolve(failure)));
const double = memoizeShared((n) => 2 * n, {
  store,
  namespace: 'double',
  timeout: 20_000,
  onError,
});

await double(1);
process.send('idle');
const failure = await heard;
process.send({ failure, result: await double(21) }, () => process.exit());
