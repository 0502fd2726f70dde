import { isDraft } from '../collections/collection.js';
import { isObject } from '../equiv/core/atoms.js';
import { describe } from '../equiv/core/errors.js';
import { formatPath } from './path-text.js';

/** Field names, indexes and keys, from the root down. */
export type Steps = readonly unknown[];

/** How many levels a write or a walk goes down. The limit keeps them within the call stack. */
export const MAX_DEPTH = 500;

/** A path or a change does not fit the state, or the state has a cycle or nests too deep. */
export class PathError extends TypeError {
  override name = 'PathError';

  constructor(
    /** The steps from the root to the fault. */
    readonly path: readonly unknown[],
    problem: string,
  ) {
    super(`${formatPath(path)} ${problem}`);
  }
}

/** The error for the value before `path[depth]`, which has no parts to step into. */
export function cannotEnter(path: Steps, depth: number, value: unknown): PathError {
  let wayOut = 'Set it to a whole value first.';
  if (isDraft(value)) wayOut = 'Finish the draft with done() first.';
  else if (Array.isArray(value)) wayOut = 'It is of a subclass of Array: copy it with Array.from.';
  else if (isObject(value)) {
    wayOut = 'Paths go through plain objects, arrays and collections only: end this one here.';
  }
  return new PathError(
    path.slice(0, depth),
    `is ${describe(value)}, so the path cannot go on to ${formatPath(path)}. ${wayOut}`,
  );
}

/** The error for a path that needs a value before `path[depth]`, where there is none. */
export function missingStep(path: Steps, depth: number): PathError {
  return new PathError(
    path.slice(0, depth),
    `is missing, so the path cannot go on to ${formatPath(path)}. Set it first.`,
  );
}

export function tooDeep(path: Steps): PathError {
  return new PathError(
    path.slice(0, MAX_DEPTH + 1),
    `lies deeper than ${MAX_DEPTH} levels. Keep the parts in a map, and link them by their keys.`,
  );
}
