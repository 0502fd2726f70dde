// The writes that collections and their drafts offer, as edits for a backend.

import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { tokenOf } from '../../equiv/structural/default.js';
import { Edit, MISSING, type Callback, type Update } from '../../contracts.js';
import type { Backend } from './backend.js';

// Each takes its snapshot first, and the backend hashes that. So a key is hashed once, and the hash
// is of what is stored, whatever a getter or a callback does to the caller's object.

export function editToSet({ rule }: Backend, key: unknown, value: unknown): Edit {
  return new Edit(tokenOf(rule, key), keepable(value));
}

export function editToDelete(key: unknown): Edit {
  return new Edit(key, MISSING);
}

export function editToToggle({ rule }: Backend, key: unknown): Edit {
  return new Edit(tokenOf(rule, key), undefined, toggled);
}

/** Takes the arguments of either form of `update`: `(key, f)` and `(key, fallback, f)`. */
export function editToUpdate(
  { rule }: Backend,
  key: unknown,
  second: unknown,
  third: unknown,
): Edit {
  const update = third === undefined ? second : third;
  checkFunction(update);
  return new Edit(tokenOf(rule, key), third && second, updated, update as Callback);
}

export function editToModify(
  { rule }: Backend,
  key: unknown,
  modify: (old: never) => unknown,
): Edit {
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
