// When a callback's new result may give way to its last one. Equal is not enough: `Eq.structural`
// ignores the order of a native Map or Set, and whatever a collection's strategy or an instance's
// `[Eq.key]()` leaves out. The next step or the screen can see those, and would show stale ones.

import { isCollection, type Collection } from '../collections/collection.js';
import { areAlike } from '../collections/core/keyed.js';
import { isIdentical } from '../contracts.js';
import { isObject } from '../equiv/core/atoms.js';
import { fieldNames, hasField, type Fields } from '../equiv/core/fields.js';
import { reveal } from '../equiv/core/token.js';
import { equals } from '../equiv/structural/default.js';
import { ARRAY, key, kindOf, PLAIN } from '../equiv/structural/kinds.js';

/** What a step needs of a strategy for its results. */
export interface Results {
  equals(last: unknown, fresh: unknown): boolean;
}

/** A walk over two values, which takes cycles and any depth, and skips what they share. */
class Pairing {
  private readonly waiting: object[] = [];
  private met: Map<object, Set<object>> | undefined = undefined;

  constructor(private readonly fieldOrderCounts: boolean) {}

  run(a: object, b: object): boolean {
    const { waiting } = this;
    while (this.open(a, b)) {
      if (waiting.length === 0) return true;
      b = waiting.pop()!;
      a = waiting.pop()!;
    }
    return false;
  }

  /** Compares two atoms now, or two objects later. */
  private pair(a: unknown, b: unknown): boolean {
    if (isIdentical(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return equals(a, b);
    const partners = (this.met ??= new Map()).get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.met.set(a, partners.add(b));
    this.waiting.push(a, b);
    return true;
  }

  private open(a: object, b: object): boolean {
    if (isCollection(a)) return isCollection(b) && this.collections(a, b);
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return false;
    if (kind === PLAIN) return this.fields(a as Fields, b as Fields);
    if (kind === ARRAY) return this.items(a as unknown[], b as unknown[]);
    if (kind?.name === 'Map' || kind?.name === 'Set') {
      return this.items([...(a as Iterable<unknown>)], [...(b as Iterable<unknown>)]);
    }
    return equals(a, b) && (!(key in a) || this.fields(a as Fields, b as Fields));
  }

  private fields(a: Fields, b: Fields): boolean {
    const names = fieldNames(a);
    const others = fieldNames(b);
    return (
      names.length === others.length &&
      names.every(
        (name, i) =>
          (name === others[i] || (!this.fieldOrderCounts && hasField(b, name))) &&
          this.pair(a[name], b[name]),
      )
    );
  }

  private items(a: readonly unknown[], b: readonly unknown[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.pair(a[i], b[i])) return false;
    return true;
  }

  private collections(a: Collection, b: Collection): boolean {
    if (a.kind !== b.kind || !equals(a, b)) return false;
    switch (a.shape) {
      case 'map':
      case 'set':
        return (
          areAlike(a, b) &&
          a.kind.pair(a, b, {
            left: () => false,
            right: () => false,
            both: (token, value, otherToken, otherValue) =>
              (isIdentical(token, otherToken) || this.pair(reveal(token), reveal(otherToken))) &&
              this.pair(value, otherValue),
          })
        );
      case 'sequence':
        return this.items(a.toArray(), (b as typeof a).toArray());
      case 'history': {
        const { past, present, future } = b as typeof a;
        return this.items([a.past, a.present, a.future], [past, present, future]);
      }
    }
  }
}

function resultsWhere(fieldOrderCounts: boolean): Results {
  return {
    // `equals` comes first because it is faster, and most results do differ.
    equals: (last, fresh) =>
      equals(last, fresh) &&
      (last === fresh ||
        !isObject(last) ||
        new Pairing(fieldOrderCounts).run(last, fresh as object)),
  };
}

/** For an entry's result, which is a record whose fields may come in any order. */
export const entryResults = /* @__PURE__ */ resultsWhere(false);

/** For a result of a whole collection, which may be `Object.fromEntries` of a sorted one. */
export const wholeResults = /* @__PURE__ */ resultsWhere(true);
