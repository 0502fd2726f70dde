import { Refusal } from './errors.js';

/** V8 hashes a longer string by its length alone, so those of one length collide in a `Map`. */
const HASHED_LENGTH = 16_000;
/** How many such strings may collide. Among few, finding one again takes no pass over it. */
const FEW = 8;
/** The most that V8 lets a `Map` hold. */
const MAX_SIZE = 2 ** 24;

/** A trie of strings, cut into chunks that are short enough to be hashed. */
class Chunks extends Map<string, Chunks> {}

/** A map from objects by identity, and from strings of any length by their content. */
export class IdentityMap<V> {
  readonly #entries = new Map<unknown, V>();
  readonly #fewByLength = new Map<number, string[]>();
  readonly #trie = new Chunks();

  get(key: unknown): V | undefined {
    return this.#entries.get(this.#handleOf(key));
  }

  set(key: unknown, value: V): void {
    if (this.#entries.size === MAX_SIZE) {
      throw new Refusal(`there are more than ${MAX_SIZE} objects. Write the data in parts.`);
    }
    this.#entries.set(this.#handleOf(key), value);
  }

  /** In the order in which their keys were first set. */
  values(): Iterable<V> {
    return this.#entries.values();
  }

  /** What stands for a key in the native map. */
  #handleOf(key: unknown): unknown {
    if (typeof key !== 'string' || key.length <= HASHED_LENGTH) return key;
    let few = this.#fewByLength.get(key.length);
    if (!few) this.#fewByLength.set(key.length, (few = []));
    if (few.includes(key) || (few.length < FEW && few.push(key))) return key;
    let node = this.#trie;
    for (let start = 0; start < key.length; start += HASHED_LENGTH) {
      const chunk = key.slice(start, start + HASHED_LENGTH);
      let next = node.get(chunk);
      if (!next) node.set(chunk, (next = new Chunks()));
      node = next;
    }
    return node;
  }
}
