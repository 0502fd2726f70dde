import type { Rule } from '../../equiv/core/rule.js';
import type {
  Cursor,
  Edit,
  Plan,
  Resolve,
  Reducer,
  Transform,
  Visit,
  Zip,
} from '../../contracts.js';

/** A structure and the number of its entries. */
export interface Contents<Root = unknown> {
  readonly root: Root;
  readonly size: number;
}

/**
 * How a family of collections keeps its entries under a rule. A backend holds no entries itself:
 * it works on roots. Its keys are tokens, and a set is a map whose values are all `undefined`.
 */
export interface Backend<Root = unknown> {
  readonly rule: Rule;
  readonly empty: Root;
  /** Whether equal collections list their entries in the same order. */
  readonly hasSequence?: boolean;
  /** Whether its collections have never held a sealed token, and so hand out their tokens unread. */
  readonly tokensAreKeys?: boolean;
  /** The backend that a collection moves to when a sealed token goes in, unless this is it. */
  readonly forSealed?: Backend<Root>;

  /** The backend of this family for another strategy, which it checks. */
  under(strategy: unknown): Backend<Root>;

  /** A key's hash, in a family that files keys by it. */
  hash?(key: unknown): number;

  /** The value for a key or a token, or with `wantToken` the stored token, or else `MISSING`. */
  find(root: Root, probe: unknown, wantToken: boolean): unknown;
  /** Makes one edit. Parts that `root` does not have in common with `shared` may change in place. */
  write(root: Root, shared: Root, edit: Edit): Root;
  /** Of equal tokens the first stays, with the value that `resolve` gives. `hashes` may have gaps. */
  build(
    tokens: readonly unknown[],
    values: readonly unknown[],
    resolve: Resolve,
    hashes?: readonly number[],
  ): Contents<Root>;

  cursor(root: Root): Cursor;
  every(root: Root, visit: Visit): boolean;
  fold<A>(root: Root, step: Reducer<A>, initial: A): A;
  transform(root: Root, transform: Transform): Root;

  /** Pairs the entries of two roots by key. */
  zip(a: Root, b: Root, zip: Zip): boolean;
  /** Pairs the entries of two roots as equality does. A family with a sequence goes by position. */
  align(a: Root, b: Root, zip: Zip): boolean;
  combine(a: Contents<Root>, b: Contents<Root>, plan: Plan): Contents<Root>;
}

/** Makes a function from strategies to backends that gives one backend for each strategy. */
export function backendPerStrategy<S extends Backend>(
  create: (strategy: unknown) => S,
): (strategy: unknown) => S {
  const backends = new WeakMap<object, S>();
  return (strategy) => {
    let backend = backends.get(strategy as object);
    if (!backend) {
      // Not enumerable, so that `node:assert` sees no difference between the two. The second does
      // not refer to itself, as Mutative follows every field and would never come back.
      const make = (forSealed?: S) =>
        Object.defineProperties(create(strategy), {
          tokensAreKeys: { value: !!forSealed },
          forSealed: { value: forSealed },
        });
      backends.set(strategy as object, (backend = make(make())));
    }
    return backend;
  };
}
