// The entries of a cache. Each is in up to three structures at once, and is its own node in all:
//
//   table      by key        next
//   ring       by last use   older, newer    ends ⇄ least recent ⇄ … ⇄ most recent ⇄ ends
//   deadlines  by expiry     place           only with a ttl

import type { Rule } from '../equiv/core/rule.js';
import { Deadlines, NO_DEADLINE } from './deadlines.js';
import { Table } from './table.js';

export class Entry {
  next: Entry | undefined = undefined;
  older: Entry = this;
  newer: Entry = this;
  place = NO_DEADLINE;

  constructor(
    readonly hash: number,
    readonly token: unknown,
    public value: unknown,
  ) {}
}

/** Entries by key, by last use and by expiry. It has no policy: it drops nothing by itself. */
export class Entries {
  readonly table: Table<Entry>;
  readonly deadlines = new Deadlines<Entry>();
  readonly #ends = new Entry(0, undefined, undefined);

  constructor(rule: Rule) {
    this.table = new Table(rule);
  }

  get leastRecent(): Entry {
    return this.#ends.newer;
  }

  /** Makes an entry the most recently used. */
  touch(entry: Entry): void {
    const ends = this.#ends;
    if (entry.newer === ends) return;
    unlink(entry);
    entry.older = ends.older;
    entry.newer = ends;
    ends.older.newer = entry;
    ends.older = entry;
  }

  /** Adds or overwrites an entry. One that never expires has the deadline `Infinity`. */
  put(hash: number, token: unknown, value: unknown, deadline: number): void {
    let entry = this.table.find(hash, token);
    if (entry) entry.value = value;
    else this.table.add((entry = new Entry(hash, token, value)));
    this.touch(entry);
    if (deadline === Infinity) this.deadlines.cancel(entry);
    else this.deadlines.schedule(entry, deadline);
  }

  remove(entry: Entry): void {
    this.table.remove(entry);
    this.deadlines.cancel(entry);
    unlink(entry);
    // Or a stale reference to it would hold every entry that is dropped after it.
    entry.older = entry.newer = entry;
  }

  /** From the least to the most recently used. */
  toArray(): Entry[] {
    const entries: Entry[] = [];
    for (let at = this.leastRecent; at !== this.#ends; at = at.newer) entries.push(at);
    return entries;
  }
}

function unlink({ older, newer }: Entry): void {
  older.newer = newer;
  newer.older = older;
}
