// When a callback's new result may give way to its last one. Equal is not enough: `Eq.structural`
// ignores the order of a native Map or Set, and whatever a collection's strategy or an instance's
// `[Eq.key]()` leaves out. The next step or the screen can see those, and would show stale ones.

import { areIndistinguishable, areInterchangeable } from '../containers/interchangeable.js';

/** What a step needs of a strategy for its results. */
export interface Results {
  equals(last: unknown, fresh: unknown): boolean;
}

/** For an entry's result, which is a record whose fields may come in any order. */
export const entryResults: Results = { equals: areInterchangeable };

/** For a result of a whole collection, which may be `Object.fromEntries` of a sorted one. */
export const wholeResults: Results = { equals: areIndistinguishable };
