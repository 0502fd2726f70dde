// Reading values whose getters may throw.

import type { Fields } from '../../equiv/core/fields.js';

/** Stands for the value of a getter that threw. It equals nothing. */
export class Thrown {
  readonly #error: unknown;

  constructor(error: unknown) {
    this.#error = error;
  }

  /** Unlike `instanceof`, this cannot throw, even for a revoked proxy. */
  static is(value: unknown): value is Thrown {
    return typeof value === 'object' && value !== null && #error in value;
  }

  static unwrap(value: unknown): unknown {
    return Thrown.is(value) ? value.#error : value;
  }
}

export function read(object: object, name: PropertyKey): unknown {
  try {
    return (object as Fields)[name];
  } catch (error) {
    return new Thrown(error);
  }
}

/** Runs `look` on a value, and if that throws, again with `Thrown` for each getter that does. */
export function tolerantly<V, T>(value: V, look: (value: V) => T): T {
  try {
    return look(value);
  } catch (error) {
    if (typeof value !== 'object' || value === null) throw error;
    try {
      return look(new Proxy(value, { get: (target, name) => read(target, name) }));
    } catch {
      // No getter was at fault, and this second error may only be about the proxy.
      throw error;
    }
  }
}

/** The value of an own data field. No getter runs. */
export function peek(object: object, name: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, name)?.value;
}
