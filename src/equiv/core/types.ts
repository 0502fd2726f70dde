declare const brand: unique symbol;

/** What only this library's strategies have, so that an object literal is not taken for one. */
export interface Branded {
  readonly [brand]: true;
  /** The strategy as messages show it: `struct({ x: number, y: number })`. */
  readonly name: string;
}

/** What every strategy can do: say whether two values are equal. Its functions work detached. */
export interface Strategy<in T> extends Branded {
  readonly equals: (a: T, b: T) => boolean;
}

/** A strategy with a hash, as `ValueMap`, `ValueSet` and `ValueCache` need. */
export interface Equiv<in T> extends Strategy<T> {
  /** The same for equal values. Hash values may change from one release to the next. */
  readonly hash: (value: T) => number;
}

/** A strategy with an order, as `SortedMap` and `SortedSet` need. */
export interface Order<in T> extends Strategy<T> {
  /** Negative when `a` comes first, and zero exactly when `equals` is true. */
  readonly compare: (a: T, b: T) => number;
}

/** A strategy with both a hash and an order, as every built-in one is. */
export interface OrderedEquiv<in T> extends Equiv<T>, Order<T> {}

/** An `Equiv` as a collection hands it out. Method syntax lets the collection's type widen. */
export interface KeyEquiv<T> extends Branded {
  equals(a: KeyLike<T>, b: KeyLike<T>): boolean;
  hash(value: KeyLike<T>): number;
}

/** An `Order` as a collection hands it out. Method syntax lets the collection's type widen. */
export interface KeyOrder<T> extends Branded {
  equals(a: KeyLike<T>, b: KeyLike<T>): boolean;
  compare(a: KeyLike<T>, b: KeyLike<T>): number;
}

/** A strategy for any type at all. */
export type AnyStrategy = Strategy<never>;

/** The type that a strategy compares: `Eq.Infer<typeof point>`. */
export type Infer<E> = E extends Strategy<infer T> ? T : never;

/** A strategy for `T` that has a hash if all `Parts` have one, and an order if all have one. */
export type Combined<T, Parts> = [Parts] extends [Equiv<never>]
  ? [Parts] extends [Order<never>]
    ? OrderedEquiv<T>
    : Equiv<T>
  : [Parts] extends [Order<never>]
    ? Order<T>
    : Strategy<T>;

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

type Unchanged =
  ((...args: never) => unknown) | Date | RegExp | { readonly [Symbol.toStringTag]: string };

// A mapped type drops private members, so a class that has some stays as it is. The detour through
// `infer` keeps `T` off the right of `extends`, where it would stop collections from widening.
type ReadonlyObject<T> = [T, { [P in keyof T]: T[P] }] extends [infer Whole, infer Public]
  ? Public extends Whole
    ? { readonly [P in keyof T]: DeepReadonly<T[P]> }
    : T
  : never;

/** `T` with every field and element read-only, at any depth. Classes with private state stay. */
// Where `T` is a type parameter that extends a primitive, TypeScript sees through this index that the
// result is `T`. It does not see that through a condition alone.
export type DeepReadonly<T> = T extends unknown
  ? { primitive: T; other: ReadonlyValue<T> }[T extends Primitive ? 'primitive' : 'other']
  : never;

type ReadonlyValue<T> =
  T extends Map<infer K, infer V>
    ? ReadonlyMap<DeepReadonly<K>, DeepReadonly<V>>
    : T extends Set<infer M>
      ? ReadonlySet<DeepReadonly<M>>
      : T extends Unchanged
        ? T
        : T extends readonly [] | readonly [unknown, ...unknown[]]
          ? { readonly [P in keyof T]: DeepReadonly<T[P]> }
          : T extends readonly (infer E)[]
            ? readonly DeepReadonly<E>[]
            : T extends object
              ? ReadonlyObject<T>
              : T;

/** A key as a collection hands it out. */
export type ReadonlyKey<K> = DeepReadonly<K>;

/** A key as a collection takes it: a new one, or one that it handed out. */
export type KeyLike<K> = K | ReadonlyKey<K>;
