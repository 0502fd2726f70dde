import type { Rule } from '../../equiv/core/rule.js';
import type {
  Cursor,
  Edit,
  Plan,
  Resolve,
  Step,
  Transform,
  Visit,
  Zip,
} from '../../contracts.js';
import { addTwin } from './sealing.js';

/** A structure and the number of its entries. */
export interface Contents<Root = unknown> {
  readonly root: Root;
  readonly size: number;
}

/**
 * How a family of collections keeps its entries under a rule. A store holds no entries itself:
 * it works on roots. Its keys are tokens, and a set is a map whose values are all `undefined`.
 */
export interface Store<Root = unknown> {
  /** The first word of the names of its classes. */
  readonly family: 'Value' | 'Sorted' | 'Ordered';
  readonly rule: Rule;
  readonly empty: Root;

  /** The store of this family for another strategy, which it checks. */
  under(strategy: unknown): Store<Root>;

  /** The value for a key or a token, or with `wantToken` the stored token, or else `MISSING`. */
  find(root: Root, probe: unknown, wantToken: boolean): unknown;
  /** Makes one edit. Parts that `root` does not have in common with `shared` may change in place. */
  write(root: Root, shared: Root, edit: Edit): Root;
  /** Of equal tokens the first stays, with the value that `resolve` gives. */
  build(tokens: readonly unknown[], values: readonly unknown[], resolve: Resolve): Contents<Root>;

  cursor(root: Root): Cursor;
  every(root: Root, visit: Visit): boolean;
  fold<A>(root: Root, step: Step<A>, initial: A): A;
  transform(root: Root, transform: Transform): Root;

  /** Pairs the entries of two roots by key. */
  zip(a: Root, b: Root, zip: Zip): boolean;
  /** Pairs the entries of two roots as equality does. A family with a sequence goes by position. */
  align(a: Root, b: Root, zip: Zip): boolean;
  combine(a: Contents<Root>, b: Contents<Root>, plan: Plan): Contents<Root>;
}

/** Makes a function from strategies to stores that gives one store for each strategy. */
export function storePerStrategy<S extends Store>(
  create: (strategy: unknown) => S,
): (strategy: unknown) => S {
  const stores = new WeakMap<object, S>();
  return (strategy) => {
    let store = stores.get(strategy as object);
    if (!store) {
      stores.set(strategy as object, (store = create(strategy)));
      addTwin(store);
    }
    return store;
  };
}
