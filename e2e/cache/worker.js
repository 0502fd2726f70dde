// Usage: node worker.js <url of a Redis> <stop>...
// Asks a shared function about the stops, and prints its answer and who computed it.
import KeyvRedis from '@keyv/redis';
import { ValueMap } from 'equimap';
import { memoizeShared } from 'equimap/cache';
import Keyv from 'keyv';

const [url, ...names] = process.argv.slice(2);
if (!url) throw new Error('Give the URL of a Redis as the first argument.');
const store = new Keyv(new KeyvRedis(url));

function plan({ stops, day }) {
  const departures = ValueMap.from([...stops].map((stop) => [{ stop }, day]));
  return { departures, computedBy: process.pid };
}

const sharedPlan = memoizeShared(plan, { store, namespace: 'plan:v1', timeout: 20_000 });
const fields = [
  ['stops', new Set(names)],
  ['day', new Date(0)],
];
if (names[0] > names[1]) fields.reverse();
const { departures, computedBy } = await sharedPlan(Object.fromEntries(fields));
const year = departures.get({ stop: names[0] }).getUTCFullYear();
console.log(JSON.stringify({ pid: process.pid, computedBy, year }));
await store.disconnect();
