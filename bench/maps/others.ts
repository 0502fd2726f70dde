// The rest of a real program. Engines make code fast by remembering what each place in it has met,
// so a library that is timed on the only kind of key in its process looks better than it is.
import { times } from '../harness/index.js';
import type { Adapter, Maps } from './adapter.js';
import { OTHER_KEYS } from './keys.js';

const SIZE = 60;
const STEPS = 1500;

/** Builds a map, and moves a window of keys through it by lookups, inserts, overwrites and deletes. */
export function exercise(maps: Maps, keyOf: (n: number) => unknown): void {
  const key = (n: number) => maps.key(keyOf(n));
  let map = maps.from(times(SIZE, (n) => [key(n), n]));
  for (let n = 0; n < STEPS; n++) {
    map = maps.set(map, key(n + SIZE), maps.get(map, key(n))!);
    map = maps.delete(maps.set(map, key(n + 1), n), key(n));
    if (n % 500 === 0) maps.sum(map);
  }
}

/** A library's maps for one kind of key, once it has met all the other kinds. */
export function afterOtherKeys(adapter: Adapter<Maps>, keys: string): Maps {
  for (const [other, keyOf] of Object.entries(OTHER_KEYS)) exercise(adapter(other), keyOf);
  return adapter(keys);
}
