// What the nested functions need from anything that a path can go through. Throughout, the value
// `MISSING` stands for an absent entry: reading gives it, and writing it removes the entry.

import type { Splice } from '../collections/list/splices.js';

export type Entry = [step: unknown, value: unknown];

/** A run of writes to one value, which itself stays as it is. */
export interface Editor<C = unknown> {
  get(step: unknown): unknown;
  /** `index` is where a new key goes in an ordered collection. By default it goes last. */
  set(step: unknown, value: unknown, index?: number): void;
  /** Why `set` cannot add this absent step, or remove this present one. */
  refuse(step: unknown, value: unknown): string | undefined;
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
}

/** A step at which two values are not identical. */
export interface Pair {
  readonly step: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** The position of a key that left an ordered collection. */
  readonly index?: number;
}

/** A container whose entries have names or keys. A set's values are its members. */
export interface Table<C = unknown> extends Access<C> {
  readonly shape: 'record' | 'map' | 'set' | 'history';
  open(of: C): Editor<C>;
  /** The writes that turn `a` into `b`, or `undefined` if no writes by key can. */
  pair(a: C, b: C): Pair[] | undefined;
}

/** A container whose entries have positions. */
export interface Sequence<C = unknown> extends Access<C> {
  readonly shape: 'sequence';
  open(of: C): SequenceEditor<C>;
  items(of: C): readonly unknown[];
  /** The splices that turn `a` into `b`. Items go by identity, or else by `same`. */
  splices(a: C, b: C, same?: (a: unknown, b: unknown) => boolean): Splice<unknown>[];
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
