// What the nested functions need from anything that a path can go through. Throughout, the value
// `MISSING` stands for an absent entry: reading gives it, and writing it removes the entry.

import type { Vector } from '../vector/node.js';

export type Entry = [step: unknown, value: unknown];

/** A run of writes to one value, which itself stays as it is. */
export interface Editor<C = unknown> {
  get(step: unknown): unknown;
  /** `index` is where a new key goes in an ordered collection. By default it goes last. */
  set(step: unknown, value: unknown, index?: number): void;
  /** Why `set` cannot add this absent step, or remove this present one. */
  refuse(step: unknown, value: unknown): string | undefined;
  /** A map's key as it is stored, or `MISSING`. */
  keyOf?(step: unknown): unknown;
  /** Stores a key in the place of the one that equals it. */
  rekey?(key: unknown): void;
  /** The result, which is the original if nothing was written. */
  done(): C;
}

export interface SequenceEditor<C = unknown> extends Editor<C> {
  readonly size: number;
  splice(index: number, count: number, items: readonly unknown[]): void;
}

interface Access<C> {
  get(of: C, step: unknown): unknown;
  /** A version with one entry changed. */
  set(of: C, step: unknown, value: unknown): C;
  /** Why `set` cannot add this absent step, or remove this present one. */
  refuse?(of: C, step: unknown, value: unknown): string | undefined;
  entries(of: C): Iterable<Entry>;
  /** Whether it is a map or a set whose keys have the positions that its user gave them. */
  isOrdered?(of: C): boolean;
  /** Where two versions differ, or `undefined` if no writes by step turn `a` into `b`. */
  pair(a: C, b: C): Pair[] | undefined;
  /** Whether those writes, which put new keys last, also give the order of `b`. */
  keepsOrder?(a: C, b: C): boolean;
}

/** A step at which two values are not identical. */
export interface Pair {
  readonly step: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** The key as the second has it, where the first's equals it and may still differ from it. */
  readonly newKey?: unknown;
}

/** A container whose entries have names or keys. A set's values are its members. */
export interface Table<C = unknown> extends Access<C> {
  readonly shape: 'record' | 'map' | 'set' | 'history';
  open(of: C): Editor<C>;
}

/** A container whose entries have positions. */
export interface Sequence<C = unknown> extends Access<C> {
  readonly shape: 'sequence';
  open(of: C): SequenceEditor<C>;
  items(of: C): readonly unknown[];
  /** The items, without a copy. An array is a vector of one leaf. */
  vector(of: C): Vector;
}

export type Container = Table | Sequence;

/** An editor that makes a version for each write, for containers in which that is cheap. */
export class VersionEditor<C> implements Editor<C> {
  constructor(
    private readonly access: Access<C>,
    protected version: C,
  ) {}

  get(step: unknown): unknown {
    return this.access.get(this.version, step);
  }

  set(step: unknown, value: unknown): void {
    this.version = this.access.set(this.version, step, value);
  }

  refuse(step: unknown, value: unknown): string | undefined {
    return this.access.refuse?.(this.version, step, value);
  }

  done(): C {
    return this.version;
  }
}
