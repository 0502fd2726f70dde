// Turning text into functions. V8 and its like remember at each place in the source what they have
// met there. Shared code has met every shape of key in the program, and generated code only one.

import { compareAtoms, isObject } from '../core/atoms.js';
import { hashNumber, hashString, mix } from '../core/hash.js';
import { key as KEY } from '../structural/kinds.js';

/** What all generated code can use by name. */
const COMMON = { compareAtoms, hashNumber, hashString, isObject, mix, KEY };

let serial = 0;

/** The body of one generated function, and the values that it can use. */
export class Source {
  readonly #scope: Record<string, unknown>;

  constructor(scope: Record<string, unknown>) {
    this.#scope = { ...COMMON, ...scope };
  }

  /** An identifier for a value. */
  constant(value: unknown): string {
    const identifier = `constant${Object.keys(this.#scope).length}`;
    this.#scope[identifier] = value;
    return identifier;
  }

  /** An expression for a field's name or an index. Users' text gets into source by no other way. */
  name(name: PropertyKey): string {
    if (typeof name === 'symbol') return this.constant(name);
    return typeof name === 'number' ? String(name) : JSON.stringify(name);
  }

  /** What `body` returns. */
  run<T>(body: string): T {
    // The number keeps the engine from sharing what it learns between two texts that are the same.
    const text = `'use strict'; // equimap ${++serial}\n${body}`;
    return new Function(...Object.keys(this.#scope), text)(...Object.values(this.#scope));
  }
}

/** A line for each item. */
export function each<T>(items: readonly T[], line: (item: T, index: number) => string): string {
  return items.map(line).join('\n');
}

// Numbers and strings are dealt with in place, and an expression `otherwise` deals with the rest.

export function isNumberOrString(value: string): string {
  return `(typeof ${value} === 'number' || typeof ${value} === 'string')`;
}

export function hashOr(value: string, otherwise: string): string {
  return `(typeof ${value} === 'number' ? hashNumber(${value})
    : typeof ${value} === 'string' ? hashString(${value}) : ${otherwise})`;
}

export function compareOr(a: string, b: string, otherwise: string): string {
  const numbers = `typeof ${a} === 'number' && typeof ${b} === 'number' && ${a} === ${a} && ${b} === ${b}`;
  const strings = `typeof ${a} === 'string' && typeof ${b} === 'string'`;
  return `(${numbers} || ${strings} ? (${a} === ${b} ? 0 : ${a} < ${b} ? -1 : 1) : ${otherwise})`;
}

/**
 * Puts methods in front of those of an object's class. They are not enumerable, so that
 * `node:assert` finds a compiled rule equal to a plain one. A frozen object goes on as it was.
 */
export function override(target: object, methods: object): void {
  for (const [name, value] of Object.entries(methods)) {
    Reflect.defineProperty(target, name, { value, configurable: true });
  }
}
