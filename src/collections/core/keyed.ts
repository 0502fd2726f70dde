// What persistent maps and sets do alike, written once as functions of either.

import { isIdentical, MISSING } from '../../contracts.js';
import type { Edit, Plan, Resolve, Transform, Zip } from '../../contracts.js';
import type { Comparison } from '../../equiv/core/comparison.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { sameRule } from '../../equiv/core/rule.js';
import type { Backend, Contents } from './backend.js';
import type { CollectionKind, Columns, NodeReader, SameValue } from './kind.js';
import { Reader, type Held } from './reader.js';
import { backendWith, onTokens } from './sealing.js';

/** A persistent map or set of any family. */
export interface Keyed<Shape extends 'map' | 'set' = 'map' | 'set'> extends Reader<unknown> {
  /** @internal */
  readonly kind: KeyedKind<Shape>;
  /** @internal */
  readonly backend: Backend;
  /** @internal */
  readonly root: unknown;
  /** @internal A collection of this class. */
  create(backend: Backend, root: unknown, size: number): this;
}

export type KeyedTag = `${'Value' | 'Sorted' | 'Ordered'}${'Map' | 'Set'}`;

/** What a family's map and set have in common. */
export type Family = Pick<CollectionKind<Held, string>, 'orderCounts' | 'nodes'>;

const differs = () => false;

/** The kind of a map or a set, whose backend does the work. */
export class KeyedKind<Shape extends 'map' | 'set'> implements CollectionKind<Keyed, Shape> {
  readonly orderCounts: boolean;
  readonly nodes: NodeReader<Held>;

  constructor(
    readonly tag: KeyedTag,
    readonly shape: Shape,
    family: Family,
  ) {
    this.orderCounts = family.orderCounts;
    this.nodes = family.nodes;
  }

  build(model: Keyed, entries: Columns, resolve?: Resolve): Keyed {
    return build(model, entries, resolve);
  }

  pair(a: Keyed, b: Keyed, zip: Zip): boolean {
    return a.backend.zip(a.root, b.root, zip);
  }

  equals(a: Keyed, b: Keyed, sameValue: SameValue, walk?: Comparison): boolean {
    const { backend } = a;
    return (
      a.size === b.size &&
      sameRule(backend.rule, b.backend.rule) &&
      backend.align(a.root, b.root, {
        left: differs,
        right: differs,
        sameKey: (ours, theirs) => backend.rule.equals(ours, theirs, walk),
        both: (_, ours, __, theirs) => isIdentical(ours, theirs) || sameValue(ours, theirs),
      })
    );
  }
}

export function isKeyed(value: unknown): value is Keyed {
  return value instanceof Reader && value.transient === undefined;
}

/** Whether two collections are of one class and have the same strategy. */
export function areAlike(a: Keyed, b: unknown): b is Keyed {
  return isKeyed(b) && a.kind === b.kind && sameRule(a.backend.rule, b.backend.rule);
}

/** The constructor of every map and set. */
export function freezeVersion(version: Keyed, backend: unknown, root: unknown, size: number): void {
  if (size === undefined) throw notConstructible(version.kind.tag);
  const fields = version as { size: number; root: unknown; backend: unknown };
  fields.size = size;
  fields.root = root;
  fields.backend = backend;
  // Frozen, with its contents in plain fields, is what state stores and assertions get on with.
  Object.freeze(version);
}

export function notConstructible(tag: string): TypeError {
  return new TypeError(`${tag} is not made with "new". Use ${tag}.from or ${tag}.empty.`);
}

export const lastWins: Resolve = (_, theirs) => theirs;

/** A collection of these entries with the class and strategy of `model`. */
export function build<C extends Keyed>(
  model: C,
  entries: Columns,
  resolve = lastWins,
  hashes?: readonly number[],
): C {
  const { tokens, values } = entries;
  let { backend } = model;
  for (let i = 0; i < tokens.length; i++) backend = backendWith(backend, tokens[i]);
  return withContents(model, backend.build(tokens, values, resolve, hashes), backend);
}

/** The next version, which is the same one if the root is. */
export function withContents<C extends Keyed>(
  collection: C,
  { root, size }: Contents,
  backend = collection.backend,
): C {
  if (root === collection.root || size + collection.size === 0) return collection;
  return collection.create(backend, root, size);
}

/** A collection like `base`, whose contents hold these tokens and any of its own. */
export function withTokens<C extends Keyed>(
  base: C,
  { root, size }: Contents,
  tokens: unknown[],
): C {
  const backend = tokens.reduce(backendWith, base.backend);
  return base.create(backend, size === 0 ? backend.empty : root, size);
}

export function applyEdit<C extends Keyed>(collection: C, edit: Edit): C {
  const { backend, root } = collection;
  const next = backend.write(root, root, edit);
  if (next === root) return collection;
  return collection.create(backendWith(backend, edit.key), next, collection.size + edit.growth);
}

export function emptyLike<C extends Keyed>(collection: C): C {
  return withContents(collection, { root: collection.backend.empty, size: 0 });
}

export function combine<C extends Keyed>(collection: C, other: Keyed, plan: Plan): C {
  let { backend } = collection;
  if (!other.backend.tokensAreKeys) backend = backend.forSealed ?? backend;
  return withContents(collection, backend.combine(collection, other, plan), backend);
}

export function transformEntries<C extends Keyed>(collection: C, transform: Transform): C {
  let { size } = collection;
  const root = collection.backend.transform(collection.root, (token, old) => {
    const value = transform(token, old);
    if (value === MISSING) size--;
    return value;
  });
  return withContents(collection, { root, size });
}

/** Tests an entry on behalf of a caller's callback. */
type Test = (key: never, value: never) => unknown;

export function filterEntries<C extends Keyed>(collection: C, callback: unknown, test: Test): C {
  checkFunction(callback);
  const transform = onTokens(collection.backend, (key, value) =>
    test(key, value) ? value : MISSING,
  );
  return transformEntries(collection, transform);
}

export function partitionEntries<C extends Keyed>(all: C, callback: unknown, test: Test): [C, C] {
  const passed: unknown[] = [];
  let index = 0;
  return [
    filterEntries(all, callback, (key, value) => (passed[passed.length] = test(key, value))),
    filterEntries(all, callback, () => !passed[index++]),
  ];
}
