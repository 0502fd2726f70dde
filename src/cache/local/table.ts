// A mutable hash table of short chains. What a full chain has no room for goes to one trie, so keys
// that share a slot, or a whole hash, cost O(log n) as they do in a map.
//
//   slots     [ • ][   ][ • ][   ]
//               │         │
//               a ─ b     c ─ d ─ …      at most MAX_CHAIN long
//   overflow  a trie from token to record, nearly always empty

import type { Rule } from '../../equiv/core/rule.js';
import { lookup } from '../../hamt/lookup.js';
import { EMPTY } from '../../hamt/node.js';
import { every } from '../../hamt/walk.js';
import { write } from '../../hamt/write.js';
import { Edit, MISSING } from '../../contracts.js';

/** What a table holds. It is its own link in a chain, so filing it allocates nothing. */
export interface Filed<Self> {
  readonly hash: number;
  readonly token: unknown;
  next: Self | undefined;
}

const MAX_CHAIN = 6;
const MIN_BITS = 3;

export class Table<T extends Filed<T>> {
  size = 0;
  #bits = MIN_BITS;
  #slots = emptySlots<T>(MIN_BITS);
  #overflow = EMPTY;

  constructor(readonly rule: Rule) {}

  /** The record for a key or a token that has this hash. */
  find(hash: number, probe: unknown): T | undefined {
    for (let record = this.#slots[this.#slotOf(hash)]; record !== undefined; record = record.next) {
      if (record.hash === hash && this.rule.matches(probe, record.token)) return record;
    }
    if (this.#overflow === EMPTY) return undefined;
    const record = lookup(this.#overflow, hash, probe, this.rule, false);
    return record === MISSING ? undefined : (record as T);
  }

  /** Files a record whose key is absent. */
  add(record: T): void {
    if (!this.#chain(record)) this.#writeOverflow(record, record);
    if (++this.size * 2 > this.#slots.length) this.#resize(this.#bits + 1);
  }

  /** Takes out a record that is present. */
  remove(record: T): void {
    if (!this.#unchain(record)) this.#writeOverflow(record, MISSING);
    const sparse = --this.size * 16 < this.#slots.length;
    if (sparse && this.#bits > MIN_BITS) this.#resize(this.#bits - 1);
  }

  records(): T[] {
    const records = this.#chained();
    every(this.#overflow, (_, record) => records.push(record as T) > 0);
    return records;
  }

  #slotOf(hash: number): number {
    // A small integer is its own hash, so without the product, multiples of 1,024 would share slots.
    return Math.imul(hash, 0x9e3779b1) >>> (32 - this.#bits);
  }

  /** Puts a record at the end of its chain, if there is room. */
  #chain(record: T): boolean {
    const slot = this.#slotOf(record.hash);
    let last = this.#slots[slot];
    record.next = undefined;
    if (last === undefined) {
      this.#slots[slot] = record;
      return true;
    }
    let length = 1;
    for (; last.next !== undefined; last = last.next) length++;
    if (length === MAX_CHAIN) return false;
    last.next = record;
    return true;
  }

  /** Takes a record out of its chain, if it is in one. */
  #unchain(record: T): boolean {
    const slot = this.#slotOf(record.hash);
    let before = this.#slots[slot];
    if (before === record) {
      this.#slots[slot] = record.next;
      return true;
    }
    while (before !== undefined && before.next !== record) before = before.next;
    if (before === undefined) return false;
    before.next = record.next;
    return true;
  }

  #chained(): T[] {
    const records: T[] = [];
    for (let record of this.#slots) {
      for (; record !== undefined; record = record.next) records.push(record);
    }
    return records;
  }

  #writeOverflow({ hash, token }: T, value: unknown): void {
    // Nobody else sees this trie, so it shares nothing and is edited in place.
    this.#overflow = write(this.#overflow, EMPTY, hash, new Edit(token, value), this.rule);
  }

  #resize(bits: number): void {
    const records = this.#chained();
    this.#bits = bits;
    this.#slots = emptySlots(bits);
    const leftOver = records.filter((record) => !this.#chain(record));
    for (const record of leftOver) this.#writeOverflow(record, record);
  }
}

function emptySlots<T>(bits: number): (T | undefined)[] {
  return new Array<T | undefined>(2 ** bits).fill(undefined);
}
