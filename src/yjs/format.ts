// How a state lies in a Yjs document. docs/formats/yjs.md is the specification.
//
//   doc.getMap(name)
//     1/k3x9a          a tree: format 1, grown from the seed k3x9a
//       state          the state
//       $items         the entries of all movable containers
//       $size          the size of the seed
//     1/k3x9a/7f2      when the client 7f2 first edited that tree
//
// Each container is a Y.Map, in which an entry has a slot:
//
//   $                  the container when empty, as codec text. A plain object has none
//   $group, $name      what a movable container is known by in $items, which has its entries
//   slot               the entry's value
//   @slot              its position, where order counts
//   +client slot       what one client has added to it, if it is a counter

import * as Y from 'yjs';
import { isJsonAtom, isRecord } from '../codec/format.js';
import type { CodecOptions } from '../codec/options.js';
import { parse, stringify } from '../codec/text.js';
import { describe } from '../equiv/core/errors.js';

export const VERSION = 1;
export const STATE = 'state';
export const ITEMS = '$items';
export const SIZE = '$size';
export const MODEL = '$';
export const GROUP = '$group';
export const NAME = '$name';

export type YMap = Y.Map<unknown>;

/** A value that is stored whole: as it is, or as codec text in an array. */
export type Leaf = null | boolean | number | string | [text: string];

export const positionKey = (slot: string) => `@${slot}`;
export const shareKey = (slot: string, doc: Y.Doc) => `+${doc.clientID.toString(36)} ${slot}`;
export const isShareKey = (key: string) => key[0] === '+';

/** What stands in the slot of a counter, whose value is the sum of its shares. */
export const counterFor = (total: number | bigint) => ({ counter: typeof total });

/** What a counter counts from, or `undefined` if what is stored is no counter. */
export function zeroOf(stored: unknown): number | undefined {
  const type = isRecord(stored) && stored.counter;
  if (type === 'bigint') return BigInt(0) as never;
  return type === 'number' ? 0 : undefined;
}

/** The slot that a key of a Y.Map says something about, if any. */
export function slotIn(key: string): string | undefined {
  if (key[0] === '$') return undefined;
  if (key[0] === '@') return key.slice(1);
  return isShareKey(key) ? key.slice(key.indexOf(' ') + 1) : key;
}

/** A name that no other write has had or will have, provided that something is written next. */
export function freshName({ clientID, store }: Y.Doc): string {
  return `${clientID.toString(36)}.${Y.getState(store, clientID).toString(36)}`;
}

/** What tells a client's positions from another's. It is short, as a tie does no harm. */
export const tagOf = ({ clientID }: Y.Doc) => clientID % 2 ** 20;

/** Yjs sends UTF-8, which has no way to write half of a surrogate pair. */
export const survivesUtf8 = (text: string) => !/\p{Surrogate}/u.test(text);

export function malformed(found: unknown, expected: string): TypeError {
  return new TypeError(`expected ${expected}, but found ${describe(found)}.`);
}

/** Turns keys and values into what a Y.Map can hold, and back. */
export class Encoding {
  readonly #models = new Map<string, unknown>();

  constructor(private readonly options: CodecOptions) {}

  nameOf(key: unknown): string {
    if (typeof key === 'string' && !/^[$@+#]/.test(key) && survivesUtf8(key)) return key;
    return `#${isJsonAtom(key) ? JSON.stringify(key) : this.textOf(key)}`;
  }

  keyOf(name: string): unknown {
    if (name[0] !== '#') return name;
    return name[1] === '{' ? parse(name.slice(1), this.options) : JSON.parse(name.slice(1));
  }

  leafOf(value: unknown): Leaf {
    const isKept = typeof value === 'string' ? survivesUtf8(value) : isJsonAtom(value);
    return isKept ? (value as Leaf) : [this.textOf(value)];
  }

  valueOf(leaf: unknown): unknown {
    if (isJsonAtom(leaf)) return leaf;
    if (Array.isArray(leaf) && leaf.length === 1) return parse(leaf[0], this.options);
    throw malformed(leaf, 'a JSON primitive, codec text in an array, a Y.Map or a Y.Text');
  }

  textOf(value: unknown): string {
    return stringify(value, this.options);
  }

  /** The empty container that a text stands for. */
  modelOf(text: string): unknown {
    if (!this.#models.has(text)) this.#models.set(text, parse(text, this.options));
    return this.#models.get(text);
  }
}
