import { isObject } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { copyFields, fieldNames, type Fields } from '../core/fields.js';
import { mix } from '../core/hash.js';
import { publish, ruleOf } from '../core/publish.js';
import { Rule } from '../core/rule.js';
import { Retained, reveal, Sealed, tokenOfParts, type Revealed } from '../core/token.js';
import type { AnyStrategy, Combined, Equiv, Infer, Order, OrderedEquiv } from '../core/types.js';
import { structuralRule } from '../structural/default.js';
import { ARRAY, kindOf, PLAIN } from '../structural/kinds.js';

/** A token for each part, and one more that gives the key. */
class Joint extends Sealed {
  constructor(
    tokens: readonly unknown[],
    readonly keyToken: unknown,
  ) {
    super(tokens);
  }

  open(revealed?: Revealed): unknown {
    return reveal(this.keyToken, revealed);
  }
}

/**
 * The token of a key of which there are two copies. What they have in common was not copied, so it
 * stays by reference.
 */
function tokenOfCopies(first: unknown, second: unknown, seen = new Map()): unknown {
  if (!isObject(first) || first === second) return first;
  const kind = kindOf(first);
  if (kind !== ARRAY && kind !== PLAIN) return structuralRule.snapshot(first);
  if (seen.has(first)) return seen.get(first);
  const parts = (Array.isArray(first) ? [...first] : copyFields(first)) as Fields;
  let anySealed = false;
  for (const name of fieldNames(parts)) {
    parts[name] = tokenOfCopies(parts[name], (second as Fields)[name], seen);
    anySealed ||= parts[name] instanceof Sealed;
  }
  return seen.set(first, tokenOfParts(parts, anySealed)).get(first);
}

/** What the part at `index` gets of a key or a token. */
function shareOf(value: unknown, index: number): unknown {
  return value instanceof Sealed ? (value.content as unknown[])[index] : value;
}

/** Values that are equal under every part, ordered by the first part that tells them apart. */
export class AllRule extends Rule {
  constructor(readonly parts: readonly Rule[]) {
    super('all', parts);
  }

  equals(a: unknown, b: unknown, walk?: Comparison): boolean {
    return this.parts.every((part, i) => part.equals(shareOf(a, i), shareOf(b, i), walk));
  }

  hash(value: unknown, walk?: Descent): number {
    return this.parts.reduce((hash, part, i) => mix(hash, part.hash(shareOf(value, i), walk)), 7);
  }

  compare(a: unknown, b: unknown, walk?: Descent): number {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) {
      const order = parts[i].compare(shareOf(a, i), shareOf(b, i), walk);
      if (order !== 0) return order;
    }
    return 0;
  }

  snapshot(value: unknown, walk?: Descent): unknown {
    const tokens = this.parts.map((part) => part.snapshot(value, walk));
    if (!isObject(value) && tokens.every((token) => Object.is(token, value))) return value;
    const retained = new Retained(tokens, value);
    if (tokens.some((token) => token === value || token instanceof Retained)) return retained;

    // One key has to serve every part. Where no copy can, say because one part copies a field
    // that another compares by identity, the caller's object is kept.
    try {
      const key = this.#copy(value, walk);
      const token = tokens.some((part) => part instanceof Sealed)
        ? new Joint(tokens, tokenOfCopies(key, this.#copy(value, walk)))
        : key;
      return key !== value && this.equals(reveal(token), retained) ? token : retained;
    } catch {
      return retained;
    }
  }

  /** A key that each part has copied in turn, so that it is a copy in all that any part compares. */
  #copy(key: unknown, walk?: Descent): unknown {
    return this.parts.reduce((copy, part) => reveal(part.snapshot(copy, walk)), key);
  }
}

type Intersection<Parts> = Parts extends readonly [infer First, ...infer Rest]
  ? Infer<First> & Intersection<Rest>
  : unknown;

/**
 * Equal under each strategy, and ordered by the first that finds a difference.
 * Costs what its parts do.
 * @example Eq.all(Eq.pick('lastName'), Eq.reverse(Eq.pick('age')))
 */
export function all<T>(...parts: [OrderedEquiv<T>, ...OrderedEquiv<T>[]]): OrderedEquiv<T>;
export function all<const Parts extends readonly [AnyStrategy, ...AnyStrategy[]]>(
  ...parts: Parts
): Combined<Intersection<Parts>, Parts[number]>;
export function all<T>(...parts: [Equiv<T>, ...Equiv<T>[]]): Equiv<T>;
export function all<T>(...parts: [Order<T>, ...Order<T>[]]): Order<T>;
export function all(...parts: unknown[]): unknown {
  if (parts.length === 0) throw new TypeError('Eq.all needs at least one strategy.');
  return publish(new AllRule(parts.map((part, i) => ruleOf(part, `Part ${i + 1} of Eq.all`))));
}
