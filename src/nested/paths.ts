// Reading and writing at a path.

import { isCollection } from '../collections/collection.js';
import { isIdentical, MISSING } from '../contracts.js';
import { checkFunction, describe } from '../equiv/core/errors.js';
import { keepable } from '../equiv/core/token.js';
import { containerOf } from '../containers/container-of.js';
import {
  cannotEnter,
  MAX_DEPTH,
  missingStep,
  PathError,
  tooDeep,
  type Steps,
} from '../containers/errors.js';
import type { Found, Path, RemovablePath, Updater, ValueAt } from './path-types.js';

type Update = (old: unknown) => unknown;

function checkPath(path: unknown): void {
  if (Array.isArray(path)) return;
  throw new TypeError(`A path is an array such as ['cards', 3], but this is ${describe(path)}.`);
}

function read(root: unknown, path: Steps): unknown {
  checkPath(path);
  let value = root;
  for (let depth = 0; depth < path.length; depth++) {
    if (value === MISSING || value === undefined) return MISSING;
    const container = containerOf(value);
    if (container === undefined) throw cannotEnter(path, depth, value);
    value = container.get(value, path[depth]);
  }
  return value;
}

/** Writes `value` at the end of a path, or else what `update` gives. `MISSING` removes. */
function write(
  parent: unknown,
  path: Steps,
  depth: number,
  value: unknown,
  update?: Update,
  inCollection = false,
): unknown {
  const container = containerOf(parent);
  if (container === undefined) {
    if (parent !== MISSING && parent !== undefined) throw cannotEnter(path, depth, parent);
    if (value === MISSING) return parent;
    throw missingStep(path, depth);
  }
  if (depth === MAX_DEPTH) throw tooDeep(path);

  const step = path[depth];
  const old = container.get(parent, step);
  let next = value;
  // Immer finishes the drafts that it finds in plain data, but does not look into a collection.
  inCollection ||= isCollection(parent);
  if (depth + 1 < path.length) next = write(old, path, depth + 1, value, update, inCollection);
  else if (update !== undefined) {
    next = update(old === MISSING ? undefined : old);
    if (next === undefined && old === MISSING) return parent;
  }
  if (isIdentical(old, next)) return parent;
  if (inCollection && depth + 1 === path.length) keepable(next);

  if (old === MISSING || next === MISSING) {
    const problem = container.refuse?.(parent, step, next);
    if (problem !== undefined) throw new PathError(path.slice(), problem);
  }
  return container.set(parent, step, next);
}

/**
 * The value at a path, or `undefined` if a step is missing. Costs one lookup a step.
 * @example getIn(state, ['boards', { org, id }, 'cards', 3, 'title'])
 */
export function getIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P>,
): Found<T, P>;
export function getIn(root: unknown, path: Steps): unknown {
  const value = read(root, path);
  return value === MISSING ? undefined : value;
}

/** Whether there is a value at a path, even if that is `undefined`. Costs one lookup a step. */
export function hasIn<T, const P extends readonly unknown[]>(root: T, path: Path<T, P>): boolean;
export function hasIn(root: unknown, path: Steps): boolean {
  return read(root, path) !== MISSING;
}

/**
 * A version of `root` with `value` at a path, of which only the last step may be missing.
 * Costs one lookup and one write a step. A write copies a plain object, an array, a Map or a Set.
 * @example setIn(state, ['boards', id, 'cards', 3, 'title'], 'Ship it')
 */
export function setIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P>,
  value: NoInfer<ValueAt<T, P>>,
): T;
export function setIn(root: unknown, path: Steps, value: unknown): unknown {
  checkPath(path);
  return path.length === 0 ? value : write(root, path, 0, value);
}

/**
 * Like `setIn`, with the value that `update` makes of the old one, or of `undefined` if the last
 * step is missing. Costs what `setIn` does.
 * @example updateIn(state, ['votes', id], (count = 0) => count + 1)
 */
export function updateIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P>,
  update: Updater<T, P>,
): T;
export function updateIn(root: unknown, path: Steps, update: (old: never) => unknown): unknown {
  checkPath(path);
  checkFunction(update);
  if (path.length === 0) return (update as Update)(root);
  return write(root, path, 0, undefined, update as Update);
}

/**
 * A version of `root` without the field, key, member or item at a path, or `root` if there is none.
 * Later items move up. Costs what `setIn` does.
 */
export function deleteIn<T, const P extends readonly unknown[]>(
  root: T,
  path: RemovablePath<T, P>,
): T;
export function deleteIn(root: unknown, path: Steps): unknown {
  checkPath(path);
  if (path.length === 0) throw new PathError([], 'cannot be removed. Give a path to a part of it.');
  return write(root, path, 0, MISSING);
}
