// The other operand of a set method, read as ES2025 reads it.

import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction, describe } from '../../equiv/core/errors.js';
import type { KeyLike } from '../../equiv/core/types.js';
import { areAlike, build, emptyLike, type Keyed } from '../core/keyed.js';
import { Described } from '../core/kind.js';
import { Reader } from '../core/reader.js';
import { readCollection, readItems } from '../core/sources.js';

/** What ES2025's set methods take. Here `has` is never called: the receiver's strategy decides. */
export interface SetLike<T> {
  readonly size: number;
  has(item: never): boolean;
  keys(): Iterator<T>;
}

/** The other operand of a set method: a set of any kind, a set-like, an array or a `ValueList`. */
export type SetOperand<T> =
  | SetLike<KeyLike<T>>
  | readonly KeyLike<T>[]
  | (Iterable<KeyLike<T>> & { readonly [Symbol.toStringTag]: 'ValueList'; keys(): unknown });

/** How many more keys than its `size` a set-like may yield before it is taken for endless. */
const SLACK = 10_000;

/** Immutable.js's lists look like set-likes, but their keys are indexes. */
function isList(other: unknown): other is Iterable<unknown> {
  if (other instanceof Described) return other.shape === 'sequence';
  return Array.isArray(other) || (isObject(other) && '@@__IMMUTABLE_INDEXED__@@' in other);
}

function* keysOf(other: unknown): Generator<unknown> {
  const { size, has, keys } = (isObject(other) ? other : {}) as SetLike<unknown>;
  const count = Math.trunc(+size);
  if (count !== count) {
    throw new TypeError(
      `Expected a set, an array or { size, has, keys }, but got ${describe(other)} with no size.`,
    );
  }
  const refuse = (problem: string) =>
    new RangeError(`The set-like ${problem}. For an endless one, use filter with its has.`);
  if (count < 0 || count > 2 ** 32) throw refuse(`has a size of ${size}`);
  checkFunction(has, '"has" of a set-like');
  checkFunction(keys, '"keys" of a set-like');
  const iterator = keys.call(other);
  checkFunction(iterator?.next, '"next" of the result of keys()');
  let room = count + SLACK;
  for (const key of { [Symbol.iterator]: () => iterator }) {
    if (--room < 0) throw refuse('yields far more keys than its size');
    yield key;
  }
}

/** The other operand, under the receiver's class and strategy. */
export function operandFor(receiver: Keyed, other: unknown): Keyed {
  if (areAlike(receiver, other)) return other;
  const { backend } = receiver;
  const columns =
    other instanceof Reader
      ? readCollection(other, backend.rule, false)
      : readItems(isList(other) ? other : keysOf(other), backend.rule);
  return build(emptyLike(receiver), columns);
}
