// The writes that collections and their drafts offer, as edits for a store.

import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { tokenOf } from '../../equiv/structural/default.js';
import { Edit, MISSING } from '../../tree/contracts.js';
import type { Store } from './store.js';

// Each takes its snapshot first, and the store hashes that. So a key is hashed once, and the hash
// is of what is stored, whatever a getter or a callback does to the caller's object.

export function setting({ rule }: Store, key: unknown, value: unknown): Edit {
  return new Edit(tokenOf(rule, key), keepable(value));
}

export function deleting(key: unknown): Edit {
  return new Edit(key, MISSING);
}

export function toggling({ rule }: Store, key: unknown): Edit {
  return new Edit(tokenOf(rule, key), undefined, (old) => (old === MISSING ? undefined : MISSING));
}

/** Takes the arguments of either form of `update`: `(key, f)` and `(key, fallback, f)`. */
export function updating({ rule }: Store, key: unknown, second: unknown, third: unknown): Edit {
  const fallback = third === undefined ? undefined : second;
  const update = (third === undefined ? second : third) as (old: unknown) => unknown;
  checkFunction(update);
  return new Edit(tokenOf(rule, key), undefined, (old) =>
    keepable(update(old === MISSING ? fallback : old)),
  );
}

export function modifying({ rule }: Store, key: unknown, modify: (old: never) => unknown): Edit {
  checkFunction(modify);
  return new Edit(tokenOf(rule, key), undefined, (old) => {
    const value = modify((old === MISSING ? undefined : old) as never);
    return value === undefined ? MISSING : keepable(value);
  });
}
