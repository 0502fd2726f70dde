// A key string can only name a class, so it has to be sure that the name means one class.

import { describe, KeyError } from '../../equiv/core/errors.js';

const WAY_OUT = 'Give its class a Symbol.toStringTag of its own, or put plain data in its place.';

/** The prototype that each name has been written for. */
const named = /* @__PURE__ */ new Map<string, unknown>();

/** A class's own tag, which survives a minifier, or else its name. */
function nameOf(instance: object, prototype: object): unknown {
  return Object.hasOwn(prototype, Symbol.toStringTag)
    ? Reflect.get(instance, Symbol.toStringTag)
    : instance.constructor?.name;
}

export function className(instance: object): string {
  const prototype = Object.getPrototypeOf(instance);
  const name = prototype && nameOf(instance, prototype);
  if (typeof name !== 'string' || name === '' || name === 'Object') {
    throw new KeyError(`is of a class with no name, so it has no key string. ${WAY_OUT}`);
  }
  if (!named.has(name)) named.set(name, prototype);
  if (named.get(name) === prototype) return name;
  throw new KeyError(
    `is of a second class named ${describe(name)}, so its key string could be another's. ${WAY_OUT}`,
  );
}
