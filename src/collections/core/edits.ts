// The writes that collections and their drafts offer, as edits for a backend.

import { isObject } from '../../equiv/core/atoms.js';
import { checkFunction } from '../../equiv/core/errors.js';
import { keepable } from '../../equiv/core/token.js';
import { finishToken, tokenOf } from '../../equiv/structural/default.js';
import { Edit, MISSING, type Callback, type Update } from '../../contracts.js';
import type { Backend } from './backend.js';

/**
 * An edit reads its key first, and the backend hashes what was read. So a key is hashed once, and the
 * hash is of what is stored, whatever a getter or a callback does to the caller's object.
 */
function editOf(
  { rule }: Backend,
  key: unknown,
  value: unknown,
  update?: Update,
  callback?: Callback,
): Edit {
  const prepared = isObject(key) ? rule.prepare?.(key) : undefined;
  const edit = new Edit(prepared ?? tokenOf(rule, key), value, update, callback);
  if (prepared) edit.finish = finishToken;
  return edit;
}

export function editToSet(backend: Backend, key: unknown, value: unknown): Edit {
  return editOf(backend, key, keepable(value));
}

export function editToDelete(key: unknown): Edit {
  return new Edit(key, MISSING);
}

export function editToToggle(backend: Backend, key: unknown): Edit {
  return editOf(backend, key, undefined, toggled);
}

/** Takes the arguments of either form of `update`: `(key, f)` and `(key, fallback, f)`. */
export function editToUpdate(
  backend: Backend,
  key: unknown,
  second: unknown,
  third: unknown,
): Edit {
  const update = third === undefined ? second : third;
  checkFunction(update);
  return editOf(backend, key, third && second, updated, update as Callback);
}

export function editToModify(
  backend: Backend,
  key: unknown,
  modify: (old: never) => unknown,
): Edit {
  checkFunction(modify);
  return editOf(backend, key, undefined, modified, modify as Callback);
}

// Not closures: making one and calling it for the first time slows a small update by a twentieth.

const toggled: Update = (old) => (old === MISSING ? undefined : MISSING);

const updated: Update = (old, _, { value, callback }) =>
  keepable(callback!(old === MISSING ? value : old));

const modified: Update = (old, key, edit) => {
  const value = updated(old, key, edit);
  return value === undefined ? MISSING : value;
};
