import { reveal } from '../../equiv/core/token.js';
import type { Cursor } from '../../contracts.js';
import type { Backend } from './backend.js';

/** An iterator over a collection. It has the iterator helpers where the engine has them. */
export type CollectionIterator<T> = IteratorObject<T, undefined, unknown>;

/** What an iterator yields for an entry. */
export type Yields = 'keys' | 'values' | 'entries' | 'key pairs';

/** Takes the place of a cursor at its end, so that an iterator lets go of its collection. */
const SPENT: Cursor = { key: undefined, value: undefined, advance: () => false };

class CursorIterator {
  constructor(
    private cursor: Cursor,
    private readonly yields: Yields,
    private readonly reveals: boolean,
  ) {}

  next(): { value: unknown; done: boolean } {
    const { cursor, yields } = this;
    const done = !cursor.advance();
    let value;
    if (done) this.cursor = SPENT;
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

export function iterate<T>(
  backend: Backend,
  cursor: Cursor,
  yields: Yields,
): CollectionIterator<T> {
  return new CursorIterator(
    cursor,
    yields,
    !backend.tokensAreKeys,
  ) as unknown as CollectionIterator<T>;
}
