// The policy of a cache: what expires, what is evicted, and which load may store its result.
//
// A key has an entry or a load in flight, never both. Each operation finishes its changes before
// it calls `onEvict`, so that callback may throw, or use the cache, and find it sound.

import type { Rule } from '../equiv/core/rule.js';
import { reveal } from '../equiv/core/token.js';
import { NO_DEADLINE } from './deadlines.js';
import { Entries, type Entry } from './entries.js';
import { checkTime, type CacheOptions, type EvictionReason } from './options.js';
import { Table } from './table.js';

/** A load in progress. It takes no room from the entries, so nothing evicts it. */
export class Flight {
  next: Flight | undefined = undefined;
  /** What its callers get. */
  result: unknown = undefined;

  constructor(
    readonly hash: number,
    readonly token: unknown,
  ) {}
}

type Eviction = readonly [Entry, EvictionReason];

/** An `onEvict` that always adds an entry would otherwise overflow the stack, at any line here. */
const MAX_NESTING = 100;

export class Engine {
  readonly max: number;
  readonly ttl: number;
  hits = 0;
  misses = 0;
  evictions = 0;
  readonly #now: () => number;
  readonly #onEvict?: (value: never, key: never, reason: EvictionReason) => void;
  #entries: Entries;
  #flights: Table<Flight>;
  /** Entries that are gone, of which `onEvict` has yet to hear. */
  readonly #untold: Eviction[] = [];
  #nesting = 0;

  constructor(
    readonly rule: Rule,
    { max, ttl, now, onEvict }: Omit<CacheOptions<never, never>, 'equiv'>,
  ) {
    this.max = max ?? Infinity;
    this.ttl = ttl ?? Infinity;
    this.#now = now ?? (() => Date.now());
    this.#onEvict = onEvict;
    this.#entries = new Entries(rule);
    this.#flights = new Table(rule);
  }

  /** The live entry for a key. */
  find(hash: number, probe: unknown): Entry | undefined {
    const entry = this.#entries.table.find(hash, probe);
    if (entry === undefined || entry.place === NO_DEADLINE) return entry;
    const now = this.#time();
    if (this.#entries.deadlines.timeOf(entry) > now) return entry;
    this.#expire(now);
    this.#tell();
    // `onEvict` may have put it back.
    return this.#entries.table.find(hash, probe);
  }

  /** The live entry for a key, which counts as a hit and as a use. */
  use(hash: number, probe: unknown): Entry | undefined {
    const entry = this.find(hash, probe);
    if (entry !== undefined) {
      this.hits++;
      this.#entries.touch(entry);
    }
    return entry;
  }

  /** The entries, once the expired ones are gone. */
  live(): Entries {
    if (this.#entries.deadlines.size > 0) this.#expire(this.#time());
    this.#tell();
    return this.#entries;
  }

  /** Writes an entry, in the place of any load for its key. Expired entries go before live ones. */
  store(hash: number, token: unknown, value: unknown, ttl: number): void {
    const timed = ttl !== Infinity || this.#entries.deadlines.size > 0;
    const now = timed ? this.#time() : 0;
    const entries = this.#entries;
    this.#abandon(hash, token);
    this.#expire(now);
    entries.put(hash, token, value, now + ttl);
    // A ttl of 0 has run out already, and must not cost a live entry its place.
    this.#expire(now);
    if (entries.table.size > this.max) this.#evict(entries.leastRecent, 'capacity');
    this.#tell();
  }

  /** Removes a key's live entry or abandons its load, and returns whether it had either. */
  delete(hash: number, probe: unknown): boolean {
    const entry = this.find(hash, probe);
    if (entry) this.#entries.remove(entry);
    return entry !== undefined || this.#abandon(hash, probe);
  }

  clear(): void {
    this.#entries = new Entries(this.rule);
    this.#flights = new Table(this.rule);
  }

  flights(): Flight[] {
    return this.#flights.records();
  }

  flightFor(hash: number, probe: unknown): Flight | undefined {
    return this.#flights.find(hash, probe);
  }

  /** Starts a load for a key that has neither an entry nor a load, which counts as a miss. */
  takeOff(key: unknown): Flight {
    const token = this.rule.snapshot(key);
    const flight = new Flight(this.rule.hash(token), token);
    // A getter can make the snapshot differ from the key that was looked up.
    this.#abandon(flight.hash, token);
    this.#flights.add(flight);
    this.misses++;
    return flight;
  }

  /** Ends a load, and returns whether it was still wanted, so that its result may be stored. */
  land(flight: Flight): boolean {
    const wanted = this.flightFor(flight.hash, flight.token) === flight;
    if (wanted) this.#flights.remove(flight);
    return wanted;
  }

  #abandon(hash: number, probe: unknown): boolean {
    const flight = this.flightFor(hash, probe);
    if (flight) this.#flights.remove(flight);
    return flight !== undefined;
  }

  #time(): number {
    const now = this.#now;
    return checkTime(now());
  }

  #expire(now: number): void {
    const { deadlines } = this.#entries;
    for (let entry; (entry = deadlines.due(now));) this.#evict(entry, 'expired');
  }

  #evict(entry: Entry, reason: EvictionReason): void {
    this.#entries.remove(entry);
    this.evictions++;
    if (this.#onEvict) this.#untold.push([entry, reason]);
  }

  /** Calls `onEvict` for every eviction, even if it throws for some. */
  #tell(): void {
    if (this.#untold.length === 0) return;
    const evictions = this.#untold.splice(0);
    if (this.#nesting === MAX_NESTING) {
      throw new RangeError(
        'onEvict keeps adding entries that evict others. Add them to another cache, or raise "max".',
      );
    }
    const onEvict = this.#onEvict!;
    const errors: unknown[] = [];
    this.#nesting++;
    for (const [{ value, token }, reason] of evictions) {
      try {
        onEvict(value as never, reveal(token) as never, reason);
      } catch (error) {
        errors.push(error);
      }
    }
    this.#nesting--;
    if (errors.length > 1) throw new AggregateError(errors, 'onEvict threw for several entries.');
    if (errors.length > 0) throw errors[0];
  }
}
