import { isObject } from '../../equiv/core/atoms.js';
import { describe } from '../../equiv/core/errors.js';
import { reveal, revealUnchanged } from '../../equiv/core/token.js';
import type { ReadonlyKey } from '../../equiv/core/types.js';
import type { Engine } from './engine.js';
import { snapshotTags } from './tags.js';

/** One entry of a dump. */
export interface DumpedEntry<K, V> {
  readonly key: ReadonlyKey<K>;
  readonly value: V | Awaited<V>;
  /** Milliseconds left at the time of the dump: at most 0 if stale, and absent with no limit. */
  readonly ttl?: number;
  readonly tags?: readonly unknown[];
  /** Whether the cache held a promise of `value`, as that of a memoized async function does. */
  readonly promised?: true;
}

/** The contents of a cache as plain data, for `restore`. */
export interface CacheDump<K, V> {
  readonly format: 1;
  /** When it was made, by the cache's clock. */
  readonly now: number;
  /** When it was made, by `Date.now`. */
  readonly date: number;
  /** The stale entries, and then the live ones from the least to the most recently used. */
  readonly entries: readonly DumpedEntry<K, V>[];
}

type Dump = CacheDump<unknown, unknown>;

/** By how many milliseconds two clocks may differ over the age of a dump. */
const MAX_DRIFT = 1000;

export function dump(engine: Engine): Dump {
  const all = engine.sweep();
  const now = engine.now();
  const entries = all.all().map((entry) => {
    const { value, tags } = entry;
    const ttl = all.expiryOf(entry) - now;
    const promised = engine.fulfilled?.has(value as object);
    return {
      key: revealUnchanged(entry.token, engine.rule),
      value: promised ? engine.fulfilled!.get(value as object) : value,
      ...(ttl !== Infinity && { ttl }),
      ...(tags && { tags: tags.map(({ token }) => reveal(token)) }),
      ...(promised && { promised }),
    };
  });
  return { format: 1, now, date: Date.now(), entries };
}

export function restore(engine: Engine, dumped: unknown): void {
  checkDump(dumped);
  const age = ageOf(dumped, engine.now());
  const writes = dumped.entries
    .filter(({ ttl = Infinity }) => ttl - age > -engine.staleFor)
    .map(({ key, value, ttl = Infinity, tags, promised }) => {
      const token = engine.rule.snapshot(key);
      const stored = promised ? Promise.resolve(value) : value;
      if (promised) (engine.fulfilled ??= new WeakMap()).set(stored as object, value);
      return engine.prepare(engine.rule.hash(token), token, stored, ttl - age, snapshotTags(tags));
    });
  engine.storeAll(writes);
}

/** A clock such as `performance.now` starts again with the process, and then lags the date. */
function ageOf(dumped: Dump, now: number): number {
  const byClock = now - dumped.now;
  const byDate = Math.max(Date.now() - dumped.date, 0);
  return byClock >= 0 && byClock > byDate - MAX_DRIFT ? byClock : byDate;
}

function checkDump(dumped: unknown): asserts dumped is Dump {
  const hint = typeof dumped === 'string' ? 'an object, so parse its text first' : 'an object';
  expect(isObject(dumped), 'dump', hint, dumped);
  const { format, now, date, entries } = dumped as Dump;
  expect(format === 1, 'dump.format', '1', format);
  expect(Number.isFinite(now), 'dump.now', 'a time', now);
  expect(Number.isFinite(date), 'dump.date', 'a time', date);
  expect(Array.isArray(entries), 'dump.entries', 'an array', entries);
  for (const [index, entry] of entries.entries()) checkEntry(entry, `dump.entries[${index}]`);
}

function checkEntry(entry: DumpedEntry<unknown, unknown>, path: string): void {
  const isEntry = isObject(entry) && 'key' in entry && 'value' in entry;
  expect(isEntry, path, 'an object with a key and a value', entry);
  const { key: _key, value: _value, ttl, tags, promised, ...rest } = entry;
  expect(ttl === undefined || Number.isFinite(ttl), `${path}.ttl`, 'a finite number', ttl);
  expect(tags === undefined || Array.isArray(tags), `${path}.tags`, 'an array', tags);
  expect(promised === undefined || promised === true, `${path}.promised`, 'true', promised);
  // A damaged name would otherwise pass for an entry that never expires.
  for (const [name, value] of Object.entries(rest)) {
    expect(false, `${path}.${name}`, 'absent', value);
  }
}

function expect(holds: boolean, path: string, expected: string, actual: unknown): void {
  if (holds) return;
  throw new TypeError(
    `restore takes what dump gave: ${path} must be ${expected}, but it is ${describe(actual)}. ` +
      'Nothing was restored.',
  );
}
