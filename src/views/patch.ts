// What steps tell each other: the entries in which two versions of a collection differ.

import { findToken, findValue } from '../collections/core/entries.js';
import { areAlike, type Keyed } from '../collections/core/keyed.js';
import { Transient } from '../collections/core/transient.js';
import { Edit, isIdentical, MISSING, type Update } from '../contracts.js';

/**
 * One entry's change, where `MISSING` stands for its absence. A list of changes names a key once,
 * except that a replaced stored key is a removal and then an addition.
 */
export interface Change {
  readonly token: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Where both values are collections, the changes between them, if they are known. */
  readonly inner: readonly Change[] | undefined;
}

/** The changes between two versions that are alike. It skips what they share. */
export function changesBetween(a: Keyed, b: Keyed): Change[] {
  const changes: Change[] = [];
  const report = (token: unknown, before: unknown, after: unknown) =>
    changes.push({ token, before, after, inner: undefined }) > 0;
  a.kind.pair(a, b, {
    left: (token, before) => report(token, before, MISSING),
    right: (token, after) => report(token, MISSING, after),
    both: (token, before, newToken, after) =>
      isIdentical(token, newToken)
        ? isIdentical(before, after) || report(token, before, after)
        : report(token, before, MISSING) && report(newToken, MISSING, after),
  });
  return changes;
}

/** Whether two collections differ in more than `limit` entries. It looks no further than that. */
export function differInMoreThan(limit: number, a: Keyed, b: Keyed): boolean {
  let count = 0;
  const differs = () => ++count <= limit;
  const isWithin =
    areAlike(a, b) &&
    a.kind.pair(a, b, {
      left: differs,
      right: differs,
      both: (token, value, otherToken, otherValue) =>
        (isIdentical(token, otherToken) && isIdentical(value, otherValue)) || differs(),
    });
  return !isWithin;
}

/** `last` if it has the very keys and values of `fresh`, in its order, and otherwise `fresh`. */
export function lastIfSame(last: unknown, fresh: Keyed): Keyed {
  if (last === fresh) return fresh;
  const isSame =
    areAlike(fresh, last) &&
    last.size === fresh.size &&
    !differInMoreThan(0, last, fresh) &&
    (!fresh.kind.orderCounts || fresh.kind.equals(last, fresh, isIdentical));
  return isSame ? last : fresh;
}

// An edit whose value is MISSING takes its key for a caller's probe, and checks it all over again.
const remove: Update = () => MISSING;

/** Writes the next version of a collection, and lists what changed. `origin` stays as it is. */
export class Patch {
  readonly changes: Change[] = [];
  private transient: Transient<Keyed> | undefined = undefined;

  constructor(readonly origin: Keyed) {}

  get(token: unknown): unknown {
    return findValue(this.transient ?? this.origin, token);
  }

  /** Gives a key a value, or with `MISSING` removes it. */
  set(token: unknown, after: unknown): void {
    this.replace(token, this.get(token), after);
  }

  /** `set`, after which the stored key is this very token. It takes each key once. */
  put(token: unknown, after: unknown): void {
    const stored = findToken(this.origin, token);
    if (stored === MISSING) return this.replace(token, MISSING, after);
    if (isIdentical(stored, token)) return this.set(token, after);
    this.set(stored, MISSING);
    this.replace(token, MISSING, after);
  }

  /** `set`, for a caller that knows the value so far. */
  replace(token: unknown, before: unknown, after: unknown, inner?: readonly Change[]): void {
    if (isIdentical(before, after)) return;
    const edit = after === MISSING ? new Edit(token, undefined, remove) : new Edit(token, after);
    (this.transient ??= new Transient(this.origin)).write(edit);
    this.changes.push({ token, before, after, inner });
  }

  done(): Keyed {
    return this.transient === undefined ? this.origin : this.transient.done();
  }
}
