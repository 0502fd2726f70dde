// The entries of a cache. Each is in up to three structures at once, and is its own node in all:
//
//   table      by key        next
//   ring       by last use   older, newer    ends ⇄ least recent ⇄ … ⇄ most recent ⇄ ends
//   deadlines  by expiry     place           only with a ttl
//
// An entry that is kept past its ttl leaves the last two for a heap of its own:
//
//   stale      by expiry     place

import type { Rule } from '../../equiv/core/rule.js';
import { Deadlines, NO_DEADLINE } from './deadlines.js';
import { Table } from './table.js';
import type { Tag } from './tags.js';

export class Entry {
  next: Entry | undefined = undefined;
  older: Entry = this;
  newer: Entry = this;
  place = NO_DEADLINE;
  value: unknown = undefined;
  isStale = false;
  size = 0;
  tags: readonly Tag[] | undefined = undefined;

  constructor(
    readonly hash: number,
    readonly token: unknown,
  ) {}
}

/** Entries by key, by last use and by expiry. It has no policy: it drops nothing by itself. */
export class Entries {
  readonly table: Table<Entry>;
  readonly deadlines = new Deadlines<Entry>();
  readonly stale = new Deadlines<Entry>();
  totalSize = 0;
  readonly #ends = new Entry(0, undefined);

  constructor(rule: Rule) {
    this.table = new Table(rule);
  }

  /** The entry that is worth least: the one that is longest stale, or else least recently used. */
  get nextToEvict(): Entry {
    return this.stale.size > 0 ? this.stale.first! : this.#ends.newer;
  }

  /** When an entry's ttl runs out, or ran out. */
  expiryOf(entry: Entry): number {
    return entry.place === NO_DEADLINE ? Infinity : this.#heapOf(entry).timeOf(entry);
  }

  /** Makes a live entry the most recently used. */
  touch(entry: Entry): void {
    const ends = this.#ends;
    if (entry.newer === ends) return;
    unlink(entry);
    entry.older = ends.older;
    entry.newer = ends;
    ends.older.newer = entry;
    ends.older = entry;
  }

  /** Adds an entry for an absent key, which `fill` then has to give a value. */
  add(hash: number, token: unknown): Entry {
    const entry = new Entry(hash, token);
    this.table.add(entry);
    return entry;
  }

  /** Gives an entry a value and a new life. One that never expires has the expiry `Infinity`. */
  fill(entry: Entry, value: unknown, size: number, expiry: number): void {
    if (entry.isStale) this.stale.cancel(entry);
    this.totalSize += size - entry.size;
    entry.isStale = false;
    entry.value = value;
    entry.size = size;
    this.touch(entry);
    if (expiry === Infinity) this.deadlines.cancel(entry);
    else this.deadlines.schedule(entry, expiry);
  }

  markStale(entry: Entry): void {
    const expiry = this.expiryOf(entry);
    this.#detach(entry);
    entry.isStale = true;
    this.stale.schedule(entry, expiry);
  }

  remove(entry: Entry): void {
    this.table.remove(entry);
    this.#detach(entry);
    // Sizes with fractions leave a rounding error, which an empty cache must not have.
    this.totalSize = this.table.size === 0 ? 0 : this.totalSize - entry.size;
  }

  /** The live entries, from the least to the most recently used. */
  live(): Entry[] {
    const entries: Entry[] = [];
    for (let at = this.#ends.newer; at !== this.#ends; at = at.newer) entries.push(at);
    return entries;
  }

  /** The stale entries, and then the live ones. */
  all(): Entry[] {
    return this.stale.toArray().concat(this.live());
  }

  #heapOf(entry: Entry): Deadlines<Entry> {
    return entry.isStale ? this.stale : this.deadlines;
  }

  #detach(entry: Entry): void {
    this.#heapOf(entry).cancel(entry);
    unlink(entry);
    // Or a leftover reference to it would hold every entry that is dropped after it.
    entry.older = entry.newer = entry;
  }
}

function unlink({ older, newer }: Entry): void {
  older.newer = newer;
  newer.older = older;
}
