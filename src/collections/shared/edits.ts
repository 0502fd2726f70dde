// The writes that collections and their drafts offer, as edits for a store.

import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { tokenOf } from '../../equiv/structural/default.js';
import { Edit, MISSING, type Callback, type Update } from '../../contracts.js';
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
  return new Edit(tokenOf(rule, key), undefined, toggled);
}

/** Takes the arguments of either form of `update`: `(key, f)` and `(key, fallback, f)`. */
export function updating({ rule }: Store, key: unknown, second: unknown, third: unknown): Edit {
  const update = third === undefined ? second : third;
  checkFunction(update);
  return new Edit(tokenOf(rule, key), third && second, updated, update as Callback);
}

export function modifying({ rule }: Store, key: unknown, modify: (old: never) => unknown): Edit {
  checkFunction(modify);
  return new Edit(tokenOf(rule, key), undefined, modified, modify as Callback);
}

// Not closures: making one and calling it for the first time slows a small update by a twentieth.

const toggled: Update = (old) => (old === MISSING ? undefined : MISSING);

const updated: Update = (old, _, { value, callback }) =>
  keepable(callback!(old === MISSING ? value : old));

const modified: Update = (old, key, edit) => {
  const value = updated(old, key, edit);
  return value === undefined ? MISSING : value;
};
