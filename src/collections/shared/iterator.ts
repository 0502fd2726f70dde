import { reveal } from '../../equiv/core/token.js';
import type { Cursor } from '../../tree/contracts.js';

/** An iterator over a collection. It has the iterator helpers where the engine has them. */
export type CollectionIterator<T> = IteratorObject<T, undefined, unknown>;

/** What an iterator yields for an entry. */
export type Yields = 'keys' | 'values' | 'entries' | 'key pairs';

class CursorIterator {
  constructor(
    private readonly cursor: Cursor,
    private readonly yields: Yields,
  ) {}

  next(): { value: unknown; done: boolean } {
    const { cursor, yields } = this;
    const done = !cursor.advance();
    let value;
    if (done) value = undefined;
    else if (yields === 'values') value = cursor.value;
    else {
      const key = reveal(cursor.key);
      value = yields === 'keys' ? key : [key, yields === 'entries' ? cursor.value : key];
    }
    // One literal on every path lets the engine do without the object.
    return { value, done };
  }
}

const { getPrototypeOf } = Object;
Object.setPrototypeOf(CursorIterator.prototype, getPrototypeOf(getPrototypeOf([].keys())));

export function iterate<T>(cursor: Cursor, yields: Yields): CollectionIterator<T> {
  return new CursorIterator(cursor, yields) as unknown as CollectionIterator<T>;
}
