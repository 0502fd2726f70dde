// The policy of a cache: what expires, what is evicted, and which load may store its result.
//
//   written ──── live ────▶ ttl ends ──── stale ────▶ the longer stale window ends: gone
//
// Each operation finishes its changes before it calls `onEvict` or `onRemove`, so those may throw,
// or use the cache, and find it sound.

import type { Rule } from '../../equiv/core/rule.js';
import { retainable, reveal } from '../../equiv/core/token.js';
import { NO_DEADLINE } from './deadlines.js';
import { Entries, Entry } from './entries.js';
import { Flight, Flights } from './flights.js';
import { Counts } from './metrics.js';
import { checkSize, checkTime, type RemovalReason, type Settings } from './options.js';
import { Removals } from './removals.js';
import { TagIndex, type Tag } from './tags.js';

/** An entry to be, checked and measured, so that writing it cannot fail. */
export interface Write {
  readonly hash: number;
  readonly token: unknown;
  readonly value: unknown;
  readonly size: number;
  /** It is negative for a restored entry that is stale already. */
  readonly ttl: number;
  readonly tags: readonly Tag[] | undefined;
}

export class Engine {
  readonly counts = new Counts();
  /** For how long an entry is kept after its ttl. */
  readonly staleFor: number;
  /** What the promises that `memoize` stored were fulfilled with. */
  fulfilled: WeakMap<object, unknown> | undefined = undefined;
  readonly #removals: Removals;
  #entries: Entries;
  #flights: Flights;
  #tags = new TagIndex<Entry | Flight>();

  constructor(
    readonly rule: Rule,
    readonly settings: Settings,
  ) {
    this.staleFor = Math.max(settings.staleWhileRevalidate, settings.staleIfError);
    this.#removals = new Removals(settings);
    this.#entries = new Entries(rule);
    this.#flights = new Flights(rule);
  }

  /** The live entry for a key. */
  find(hash: number, probe: unknown): Entry | undefined {
    const entry = this.#entries.table.find(hash, probe);
    if (entry === undefined || entry.place === NO_DEADLINE) return entry;
    const now = this.now();
    if (!entry.isStale && this.#entries.deadlines.timeOf(entry) > now) return entry;
    this.#expire(now);
    this.#removals.tell();
    // A callback may have put it back.
    const current = this.#entries.table.find(hash, probe);
    return current?.isStale ? undefined : current;
  }

  /** The live entry for a key, which counts as a hit and as a use. */
  use(hash: number, probe: unknown): Entry | undefined {
    const entry = this.find(hash, probe);
    if (entry !== undefined) {
      this.counts.hits++;
      this.#entries.touch(entry);
    }
    return entry;
  }

  /** A key's entry, if it is less than `window` milliseconds past its ttl. */
  findStale(hash: number, probe: unknown, window: number): Entry | undefined {
    if (window === 0) return undefined;
    const entry = this.#entries.table.find(hash, probe);
    return entry && this.#entries.expiryOf(entry) > this.now() - window ? entry : undefined;
  }

  remainingTtl(entry: Entry): number {
    if (entry.place === NO_DEADLINE) return Infinity;
    return Math.max(this.#entries.expiryOf(entry) - this.now(), 0);
  }

  /** The entries, once those whose time is up are stale or gone. */
  sweep(): Entries {
    if (this.#hasDeadlines()) this.#expire(this.now());
    this.#removals.tell();
    return this.#entries;
  }

  /** Does all that can go wrong with a write, and changes nothing. */
  prepare(hash: number, token: unknown, value: unknown, ttl: number, tags?: readonly Tag[]): Write {
    retainable(value);
    const { sizeOf } = this.settings;
    if (!sizeOf) return { hash, token, value, size: 0, ttl, tags };
    const { fulfilled } = this;
    const measured = fulfilled?.has(value as object) ? fulfilled.get(value as object) : value;
    const size = checkSize(sizeOf(measured, reveal(token)), 'The result of the option "sizeOf"');
    return { hash, token, value, size, ttl, tags };
  }

  /** Writes an entry, in the place of any load for its key. */
  store(write: Write): void {
    const now = write.ttl !== Infinity || this.#hasDeadlines() ? this.now() : 0;
    this.#abandon(write.hash, write.token);
    this.#write(write, now);
    this.#removals.conclude();
  }

  storeAll(writes: readonly Write[]): void {
    for (const { hash, token } of writes) this.#abandon(hash, token);
    this.storeLoaded(writes);
  }

  /** Writes entries, and leaves any newer loads of their keys to replace them. */
  storeLoaded(writes: readonly Write[]): void {
    const timed = this.#hasDeadlines() || writes.some(({ ttl }) => ttl !== Infinity);
    const now = timed ? this.now() : 0;
    for (const write of writes) this.#write(write, now);
    this.#removals.conclude();
  }

  /** Removes a key's entry and abandons its load, and returns whether it had either. */
  delete(hash: number, probe: unknown): boolean {
    // An entry whose time is up leaves as expired.
    this.find(hash, probe);
    const had = this.#discard(hash, probe);
    this.#removals.conclude();
    return had;
  }

  /** Deletes the keys that pass a test, once all have been tested, and returns how many. */
  deleteWhere(test: (token: unknown) => unknown): number {
    const entries = this.sweep();
    const loading = this.#flights.toArray().filter((f) => !entries.table.find(f.hash, f.token));
    const chosen = [...entries.all(), ...loading].filter(({ token }) => test(token));
    const count = chosen.filter(({ hash, token }) => this.#discard(hash, token)).length;
    this.#removals.conclude();
    return count;
  }

  /** Deletes the entries and abandons the loads that have a tag, and returns for how many keys. */
  deleteTag(tag: unknown): number {
    // Not `sweep`: a callback that throws must not leave the tagged entries in place.
    const members = this.#tags.membersOf(tag);
    if (this.#hasDeadlines()) this.#expire(this.now());
    let count = 0;
    // Entries go first and take their refreshes with them, so that a key counts once.
    for (const member of members) {
      if (member instanceof Entry && member.tags)
        count += +this.#discard(member.hash, member.token);
    }
    for (const member of members) {
      if (member instanceof Flight) count += +this.#abandon(member.hash, member.token);
    }
    this.#removals.conclude();
    return count;
  }

  clear(): void {
    if (this.settings.onRemove) {
      if (this.#hasDeadlines()) this.#expire(this.now());
      for (const { value, token } of this.#entries.all()) {
        this.#removals.note(value, token, 'deleted');
      }
    }
    this.#entries = new Entries(this.rule);
    this.#flights = new Flights(this.rule);
    this.#tags = new TagIndex();
    this.#removals.conclude();
  }

  /** The newest flight of a key. */
  flightFor(hash: number, probe: unknown): Flight | undefined {
    return this.#flights.newest(hash, probe);
  }

  /** Notes that a key is being loaded. Without `keepLate`, any earlier load for it is abandoned. */
  takeOff(key: unknown, tags?: readonly Tag[]): Flight {
    const token = this.rule.snapshot(key);
    const flight = new Flight(this.rule.hash(token), token);
    // A refresh that lost its entry's tags would escape `deleteTag`.
    this.#tags.tag(flight, tags ?? this.findStale(flight.hash, token, this.staleFor)?.tags);
    if (!this.settings.keepLate) this.#abandon(flight.hash, token);
    this.#flights.add(flight);
    return flight;
  }

  /** Ends a flight, and returns whether it was still wanted, so that its value may be stored. */
  land(flight: Flight): boolean {
    if (!this.#flights.has(flight)) return false;
    this.#flights.remove(flight);
    this.#tags.untag(flight);
    return true;
  }

  /** The same for a flight that has its value, which those before it must not replace. */
  arrive(flight: Flight): boolean {
    flight.hasArrived = true;
    return this.#landWithOlder(flight);
  }

  /** Counts a load, and returns what `endLoad` needs to time it. */
  startLoad(): number {
    const { now } = this.settings;
    this.counts.loads++;
    return now();
  }

  endLoad(start: number, failed: boolean): void {
    const time = this.timeSince(start);
    if (time > 0) this.counts.loadTime += time;
    if (failed) this.counts.loadErrors++;
  }

  /** `NaN` if the clock is broken, which a load with no ttl does not depend on. */
  timeSince(start: number): number {
    const { now } = this.settings;
    return Number(now() - start);
  }

  now(): number {
    const { now } = this.settings;
    return checkTime(now());
  }

  #hasDeadlines(): boolean {
    return this.#entries.deadlines.size + this.#entries.stale.size > 0;
  }

  #write({ hash, token, value, size, ttl, tags }: Write, now: number): void {
    const entries = this.#entries;
    const { max, maxSize } = this.settings;
    this.#expire(now);
    const old = entries.table.find(hash, token);
    if (size > maxSize || size === Infinity) return old && this.#remove(old, 'replaced');
    // A value that is written again has not left, and `onRemove` must not release it.
    if (old && !Object.is(old.value, value)) this.#removals.note(old.value, old.token, 'replaced');
    const entry = old ?? entries.add(hash, token);
    entries.fill(entry, value, size, now + ttl);
    this.#tags.tag(entry, tags);
    // A ttl of 0 has run out already, and must not cost a live entry its place.
    if (ttl <= 0) this.#expire(now);
    // One entry alone fits, whatever rounding has done to the total.
    while (entries.table.size > (entries.totalSize > maxSize ? Math.min(max, 1) : max)) {
      this.counts.evictions++;
      this.#remove(entries.nextToEvict, 'capacity');
    }
  }

  #expire(now: number): void {
    const entries = this.#entries;
    const heap = this.staleFor > 0 ? entries.stale : entries.deadlines;
    if (this.staleFor > 0) {
      for (let entry; (entry = entries.deadlines.due(now));) entries.markStale(entry);
    }
    for (let entry; (entry = heap.due(now - this.staleFor));) {
      this.counts.expirations++;
      this.#remove(entry, 'expired');
    }
  }

  #discard(hash: number, probe: unknown): boolean {
    const entry = this.#entries.table.find(hash, probe);
    if (entry) this.#remove(entry, 'deleted');
    return this.#abandon(hash, probe) || entry !== undefined;
  }

  #abandon(hash: number, probe: unknown): boolean {
    const flight = this.flightFor(hash, probe);
    return flight !== undefined && this.#landWithOlder(flight);
  }

  #landWithOlder(flight: Flight): boolean {
    if (!this.#flights.has(flight)) return false;
    while (flight.older) this.land(flight.older);
    return this.land(flight);
  }

  #remove(entry: Entry, reason: RemovalReason): void {
    this.#entries.remove(entry);
    this.#tags.untag(entry);
    this.#removals.note(entry.value, entry.token, reason);
  }
}
