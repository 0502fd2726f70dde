import { reveal } from '../../equiv/core/token.js';
import type { Cursor } from '../../contracts.js';
import { mayHoldSealed } from './sealing.js';
import type { Store } from './store.js';

/** An iterator over a collection. It has the iterator helpers where the engine has them. */
export type CollectionIterator<T> = IteratorObject<T, undefined, unknown>;

/** What an iterator yields for an entry. */
export type Yields = 'keys' | 'values' | 'entries' | 'key pairs';

class CursorIterator {
  constructor(
    private readonly cursor: Cursor,
    private readonly yields: Yields,
    private readonly reveals: boolean,
  ) {}

  next(): { value: unknown; done: boolean } {
    const { cursor, yields } = this;
    const done = !cursor.advance();
    let value;
    if (done) value = undefined;
    else if (yields === 'values') value = cursor.value;
    else {
      const key = this.reveals ? reveal(cursor.key) : cursor.key;
      value = yields === 'keys' ? key : [key, yields === 'entries' ? cursor.value : key];
    }
    // One literal on every path lets the engine do without the object.
    return { value, done };
  }
}

const { getPrototypeOf } = Object;
Object.setPrototypeOf(CursorIterator.prototype, getPrototypeOf(getPrototypeOf([].keys())));

export function iterate<T>(store: Store, cursor: Cursor, yields: Yields): CollectionIterator<T> {
  return new CursorIterator(
    cursor,
    yields,
    mayHoldSealed(store),
  ) as unknown as CollectionIterator<T>;
}
