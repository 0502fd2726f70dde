// When one value may stand in for another. Equal is not enough: `Eq.structural` ignores the order
// of a native Map or Set, and all that a collection's strategy or an instance's `[Eq.key]()` leaves
// out. A program can see those.

import { collectionKind, isCollection, type Collection } from '../collections/collection.js';
import { isIdentical, MISSING } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { fieldNames } from '../equiv/core/fields.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';
import { key } from '../equiv/structural/kinds.js';
import { containerOf } from './container-of.js';
import type { Container } from './container.js';
import { records } from './native.js';

/** The order of what counts, besides that of lists and ordered collections. */
type Orders = 'nothing' | 'maps' | 'maps and fields';

/** How many pairs are opened before it is worth remembering them, against cycles and shared parts. */
const SMALL = 64;

/** A walk over two equal values, which takes cycles and any depth, and skips what they share. */
class CloserLook {
  readonly #waiting: object[] = [];
  #met: Map<object, Set<object>> | undefined;
  #count = 0;

  constructor(private readonly orders: Orders) {}

  run(a: object, b: object): boolean {
    const waiting = this.#waiting;
    while (this.#open(a, b)) {
      if (waiting.length === 0) return true;
      b = waiting.pop()!;
      a = waiting.pop()!;
    }
    return false;
  }

  /** Compares two atoms now, or two objects later. */
  #pair(a: unknown, b: unknown): boolean {
    if (isIdentical(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return equals(a, b);
    if (++this.#count > SMALL) {
      const partners = (this.#met ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) return true;
      this.#met.set(a, partners.add(b));
    }
    return this.#waiting.push(a, b) > 0;
  }

  #open(a: object, b: object): boolean {
    const container = containerOf(a);
    if (container !== containerOf(b)) return false;
    if (isCollection(a)) return this.#collections(a, b as Collection);
    if (container === undefined) return equals(a, b) && (!(key in a) || this.#fields(a, b));
    switch (container.shape) {
      case 'record':
        return this.#fields(a, b);
      case 'sequence':
        return this.#items(a as unknown[], b as unknown[]);
      default:
        return this.orders === 'nothing'
          ? this.#byKey(container, a, b)
          : this.#items([...(a as Set<unknown>)], [...(b as Set<unknown>)]);
    }
  }

  #fields(a: object, b: object): boolean {
    const [names, others] = [fieldNames(a), fieldNames(b)];
    if (this.orders === 'maps and fields' && !this.#items(names, others)) return false;
    return (
      names.length === others.length &&
      names.every((name) => this.#pair(records.get(a, name), records.get(b, name)))
    );
  }

  #items(a: readonly unknown[], b: readonly unknown[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.#pair(a[i], b[i])) return false;
    return true;
  }

  /** An object as a native key has no twin to look up, so equality has the last word on it. */
  #byKey(container: Container, a: object, b: object): boolean {
    for (const [step, part] of container.entries(a)) {
      const other = container.get(b, step);
      if (other !== MISSING && !this.#pair(part, other)) return false;
    }
    return equals(a, b);
  }

  #collections(a: Collection, b: Collection): boolean {
    return (
      equals(a, b) &&
      collectionKind(a).pair(a, b, {
        left: () => false,
        right: () => false,
        both: (token, value, otherToken, otherValue) =>
          (isIdentical(token, otherToken) || this.#pair(reveal(token), reveal(otherToken))) &&
          this.#pair(value, otherValue),
      })
    );
  }
}

function testWhere(orders: Orders): (a: unknown, b: unknown) => boolean {
  // `equals` comes first because it is faster, and most values do differ.
  return (a, b) =>
    equals(a, b) && (a === b || !isObject(a) || new CloserLook(orders).run(a, b as object));
}

/** Equal, in all that a strategy or `[Eq.key]()` leaves out too. A diff of the two is empty. */
export const areSame = /* @__PURE__ */ testWhere('nothing');

/** The same, and every native Map and Set has its order. */
export const areInterchangeable = /* @__PURE__ */ testWhere('maps');

/** The same, and so has every record, which may be `Object.fromEntries` of a sorted map. */
export const areIndistinguishable = /* @__PURE__ */ testWhere('maps and fields');
