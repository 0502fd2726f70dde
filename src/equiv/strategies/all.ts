import { isObject } from '../core/atoms.js';
import type { Comparison } from '../core/comparison.js';
import type { Descent } from '../core/descent.js';
import { copyFields, fieldNames, hasField, setField, type Fields } from '../core/fields.js';
import { mix } from '../core/hash.js';
import { PairMap } from '../core/pair-map.js';
import { publish, ruleOf } from '../core/publish.js';
import { Rule, type RuleShape } from '../core/rule.js';
import { Composite, Retained, reveal, Sealed, tokenOfParts, type Revealed } from '../core/token.js';
import type { AnyStrategy, Combined, Equiv, Infer, Order, OrderedEquiv } from '../core/types.js';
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

/** The array or plain object of tokens that a token is made of, if it is made of one. */
function partsOf(token: unknown): Fields | undefined {
  const parts = token instanceof Composite ? token.content : token;
  const kind = kindOf(parts);
  return kind === ARRAY || kind === PLAIN ? (parts as Fields) : undefined;
}

/** Overlays two tokens of one `original`, to give a token that is a copy wherever either is. */
function overlay(original: unknown, a: unknown, b: unknown, done: PairMap<unknown>): unknown {
  if (Object.is(a, b) || b === original) return a;
  if (a === original) return b;
  const first = partsOf(a);
  const second = partsOf(b);
  if (!first || !second) return a instanceof Sealed || !(b instanceof Sealed) ? a : b;
  const known = done.get(done, a, b);
  if (known) return known;

  const parts = (Array.isArray(first) ? [...first] : copyFields(first)) as Fields;
  for (const name of fieldNames(second)) {
    const source = (original as Fields | undefined)?.[name];
    const ours = hasField(first, name) ? first[name] : source;
    setField(parts, name, overlay(source, ours, second[name], done));
  }
  const anySealed = fieldNames(parts).some((name) => parts[name] instanceof Sealed);
  const token = tokenOfParts(parts, anySealed);
  done.set(done, a, b, token);
  return token;
}

/** What the part at `index` gets of a key or a token. */
export function shareOf(value: unknown, index: number): unknown {
  return value instanceof Sealed ? (value.content as unknown[])[index] : value;
}

/** Values that are equal under every part, ordered by the first part that tells them apart. */
export class AllRule extends Rule {
  constructor(readonly parts: readonly Rule[]) {
    super('all', parts);
  }

  override get shape(): RuleShape {
    return 'all';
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
    const tokens: unknown[] = [];
    for (const part of this.parts) tokens.push(part.snapshot(value, walk));
    if (!isObject(value) && tokens.every((token) => Object.is(token, value))) return value;
    const retained = new Retained(tokens, value);
    if (tokens.some((token) => token === value || token instanceof Retained)) return retained;

    // One key has to serve every part. Where no copy can, say because one part copies a field
    // that another compares by identity, the caller's object is kept.
    const done = new PairMap();
    const keyToken = tokens.reduce((a, b) => overlay(value, a, b, done));
    if (!this.#serves(reveal(keyToken), retained)) return retained;
    return tokens.some((token) => token instanceof Sealed) ? new Joint(tokens, keyToken) : keyToken;
  }

  #serves(key: unknown, token: Retained): boolean {
    try {
      return this.equals(key, token);
    } catch (error) {
      // A custom snapshot may have made something that another part cannot read.
      if (error instanceof TypeError) return false;
      throw error;
    }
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
