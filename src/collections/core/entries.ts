// How the code above the collections reads a map or a set by its tokens.

import { Edit, type Cursor, type Visit } from '../../contracts.js';
import type { Rule } from '../../equiv/core/rule.js';
import { editToSet } from './edits.js';
import { applyEdit, type Keyed } from './keyed.js';
import type { Held } from './reader.js';

/** The rule that tells its keys apart. */
export function keyRuleOf({ backend }: Held): Rule {
  return backend.rule;
}

/** The value for a key or a token, or else `MISSING`. */
export function findValue({ backend, root }: Held, probe: unknown): unknown {
  return backend.find(root, probe, false);
}

/** The stored token that equals a key or a token, or else `MISSING`. */
export function findToken({ backend, root }: Held, probe: unknown): unknown {
  return backend.find(root, probe, true);
}

/** Visits tokens and values in order, while `visit` says to. */
export function everyEntry({ backend, root }: Held, visit: Visit): boolean {
  return backend.every(root, visit);
}

/** A cursor before the first entry. */
export function cursorOf({ backend, root }: Held): Cursor {
  return backend.cursor(root);
}

/** The edit that sets a caller's key. */
export function editToStore({ backend }: Held, key: unknown, value: unknown): Edit {
  return editToSet(backend, key, value);
}

/** A version with a value at a token, which is stored as it is. `MISSING` removes the entry. */
export function withToken<C extends Keyed>(collection: C, token: unknown, value: unknown): C {
  return applyEdit(collection, new Edit(token, value));
}
