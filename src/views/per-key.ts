import { findValue } from '../collections/core/entries.js';
import { emptyLike, type Keyed } from '../collections/core/keyed.js';
import { Transient } from '../collections/core/transient.js';
import { Edit, MISSING } from '../contracts.js';

/** Something for each key that is met, found by its token under the strategy of `model`. */
export class PerKey<T> {
  /** In the order in which their keys were met. */
  readonly items: T[] = [];
  private readonly index: Transient<Keyed>;

  constructor(
    model: Keyed,
    private readonly open: (token: unknown) => T,
  ) {
    this.index = new Transient(emptyLike(model));
  }

  at(token: unknown): T {
    const found = findValue(this.index, token);
    if (found !== MISSING) return found as T;
    const item = this.open(token);
    this.index.write(new Edit(token, item));
    this.items.push(item);
    return item;
  }
}

/** Of the tokens that are equal under the strategy of `model`, the first. */
export function distinct(model: Keyed, tokens: readonly unknown[]): readonly unknown[] {
  if (tokens.length < 2) return tokens;
  const met = new PerKey(model, (token) => token);
  for (const token of tokens) met.at(token);
  return met.items;
}
