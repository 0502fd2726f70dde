// What a state still holds, so that both ends of a stream can let go of the rest.

import { collectionKind, isCollection } from '../../collections/collection.js';
import { isObject } from '../../equiv/core/atoms.js';
import { reveal } from '../../equiv/core/token.js';
import { Wrapper } from '../../equiv/strategies/carriers.js';
import { containerTagOf, partsOf } from '../parts.js';
import { IdentityMap } from '../identities.js';
import type { Settings } from '../options.js';
import { LONG_STRING } from '../write/flat.js';

/** How many characters or bytes count as one part. */
const UNITS_PER_PART = 8;

export class Census {
  /** How many parts the state has, or a number above the limit. */
  size = 0;
  readonly #seen = new IdentityMap<true>();
  readonly #waiting: object[] = [];

  /** Costs O(size), and stops early once that is above `limit`. */
  constructor(
    state: unknown,
    private readonly settings: Settings,
    private readonly limit = Infinity,
  ) {
    this.#count(state);
    while (this.#waiting.length > 0 && this.size <= limit) this.#open(this.#waiting.pop()!);
  }

  has(piece: unknown): boolean {
    return this.#seen.get(piece) !== undefined;
  }

  #isNew(piece: unknown): boolean {
    if (this.has(piece)) return false;
    this.#seen.set(piece, true);
    return true;
  }

  #count(part: unknown): void {
    if (++this.size > this.limit) return;
    if (typeof part === 'string') {
      if (part.length < LONG_STRING || this.#isNew(part)) this.size += part.length / UNITS_PER_PART;
    } else if (isObject(part) && this.#isNew(part)) this.#waiting.push(part);
  }

  #open(value: object): void {
    const { classes, classNames } = this.settings;
    const name = classNames.get(Object.getPrototypeOf(value));
    const tag = containerTagOf(value);
    if (isCollection(value) && value.shape !== 'history') {
      const { nodes } = collectionKind(value);
      const visit = (node: object): void => {
        if (this.size > this.limit || !this.#isNew(node)) return;
        nodes.eachEntry(node, (token, item) => (this.#count(reveal(token)), this.#count(item)));
        nodes.children(node).forEach(visit);
      };
      visit(nodes.top(value));
    } else if (name !== undefined) this.#count(classes.get(name)!.encode(value));
    else if (tag) for (const part of partsOf(value, tag)) this.#count(part);
    else if (value instanceof Wrapper) this.#count(value.value);
    else this.size += ((value as ArrayBuffer).byteLength ?? 0) / UNITS_PER_PART;
  }
}
