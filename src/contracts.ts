// What the data structures have in common. They know keys only through a `KeyRule`.

/** Stands for a key that is absent, where `undefined` could be a value. */
export const MISSING: unique symbol = /* @__PURE__ */ Symbol();

/** `Object.is`, which is a slow call in Bun, and which most numbers can do without. */
export function isIdentical(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && a > 0 ? a === b : Object.is(a, b);
}

export interface Ordering {
  compare(a: unknown, b: unknown): number;
}

/** Sketches keys as numbers, so that a search can do without most comparisons. */
export interface Gauge {
  /** A key with a lower sketch comes first. Equal sketches say nothing, and neither does `NaN`. */
  sketch(key: unknown): number;
}

/** A strategy as the structures see it. Stored keys never change; a probe is a caller's key. */
export interface KeyRule extends Ordering {
  readonly ordered: boolean;
  matches(probe: unknown, stored: unknown): boolean;
  sameToken(a: unknown, b: unknown): boolean;
}

/** Steps through entries. `key` and `value` hold the one that `advance` last reached. */
export interface Cursor {
  readonly key: unknown;
  readonly value: unknown;
  advance(): boolean;
}

/** Is told of an entry, and returns whether to go on. */
export type Visit = (key: unknown, value: unknown) => boolean;

/** Folds an entry into the result so far. */
export type Reducer<A> = (result: A, value: unknown, key: unknown) => A;

/** Gives an entry's new value, or `MISSING` to drop it. */
export type Transform = (key: unknown, value: unknown) => unknown;

/** Gives the value for a key that comes twice. */
export type Resolve = (ours: unknown, theirs: unknown, key: unknown) => unknown;

/** What a walk over two structures reports. Each callback returns whether to go on. */
export interface Zip {
  /** A key that only the first has. Without it, such subtrees are skipped. */
  left?: Visit;
  /** A key that only the second has. Without it, such subtrees are skipped. */
  right?: Visit;
  /** A key that both have, outside the subtrees that they share. */
  both?(key: unknown, value: unknown, otherKey: unknown, otherValue: unknown): boolean;
  /** Whether a shared subtree ends the walk. */
  stopAtShared?: boolean;
  /** Replaces the rule's equality for two keys that can pair with no other. */
  sameKey?(a: unknown, b: unknown): boolean;
}

/** Which keys a combination of two structures keeps. */
export interface Plan {
  readonly left: boolean;
  readonly right: boolean;
  /** Keys that both have keep the first one's key and the second one's value. */
  readonly both: boolean;
  /** Gives the value instead. It has to see shared subtrees too. */
  readonly resolve?: Resolve;
}

/** The value that a plan gives a key that both structures have, or `MISSING`. */
export function valueOfBoth({ both, resolve }: Plan, key: unknown, ours: unknown, theirs: unknown) {
  return !both ? MISSING : resolve ? resolve(ours, theirs, key) : theirs;
}

/** Gives an edit's new value from the old one. Either can be `MISSING`. */
export type Update = (old: unknown, storedKey: unknown, edit: Edit) => unknown;

export type Callback = (old: unknown) => unknown;

/** One write to a structure, and what came of it. */
export class Edit {
  /** By how much the size changed. */
  growth = 0;
  /** Whether a callback has taken hold of the structure, so that no node may change in place. */
  mustCopy = false;
  /** Makes the key to store, where `key` only stands in for it until it goes in. */
  finish: ((key: unknown) => unknown) | undefined = undefined;

  constructor(
    /** A stored key, or for a removal, a probe. */
    public key: unknown,
    /** The new value, or `MISSING` to remove the key. An `update` may take it as a fallback. */
    readonly value: unknown,
    /** Gives the new value instead. */
    readonly update?: Update,
    /** A caller's function, for `update` to use. */
    readonly callback?: Callback,
  ) {}

  /** The value to store in the place of `old`. */
  apply(old: unknown, storedKey: unknown): unknown {
    const value = this.update === undefined ? this.value : this.update(old, storedKey, this);
    this.growth = +(old === MISSING) - +(value === MISSING);
    if (this.finish !== undefined && this.growth > 0) this.key = this.finish(this.key);
    return value;
  }
}

/** An edit that adds an entry, or else gives it the value that `resolve` makes of the two. */
export function resolving(key: unknown, value: unknown, resolve: Resolve): Edit {
  return new Edit(key, value, (old, stored) =>
    old === MISSING ? value : resolve(old, value, stored),
  );
}
