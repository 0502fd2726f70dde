import { assertEquivalent, differences } from 'equimap/testing';

/** Each difference as `kind path`. */
export const places = (...args) =>
  differences(...args).map(({ kind, path }) => `${kind} ${path}`.trim());

/** What `assertEquivalent` throws. */
export function failureOf(...args) {
  try {
    assertEquivalent(...args);
  } catch (error) {
    return error;
  }
  throw new Error('The values are equivalent.');
}

/** The lines of the message below its heading. */
export const linesOf = (...args) =>
  failureOf(...args)
    .message.split('\n')
    .slice(1)
    .map((line) => line.trim());

/** `wrap` applied to `core` so many times. */
export function nested(depth, core, wrap) {
  let value = core;
  for (let level = 0; level < depth; level++) value = wrap(value, level);
  return value;
}
