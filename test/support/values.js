// Values of every kind, from domains so small that equal ones turn up by chance.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import fc from 'fast-check';

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  [Eq.key]() {
    return [this.x, this.y];
  }
}

export class Opaque {
  #state = {};

  peek() {
    return this.#state;
  }
}

const SYMBOL = Symbol('field');
const echo = (value) => value;
const identities = [new Opaque(), new Opaque(), echo, new Error('a'), Promise.resolve()];

export const primitive = fc.constantFrom(
  ...[0, -0, 1, -1, 0.5, NaN, Infinity, 2 ** 31, 1n, '', 'a', 'A', '1', true, false],
  ...[null, undefined, SYMBOL, Symbol('field'), Symbol.for('field')],
);

const bit = fc.integer({ min: 0, max: 1 });
const bits = fc.array(bit, { maxLength: 2 });

export const builtin = fc.oneof(
  fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
  fc.tuple(fc.constantFrom('a', '/'), fc.constantFrom('', 'g')).map((args) => RegExp(...args)),
  bit.map((n) => new URL(`https://example.com/${n}`)),
  bit.map((n) => new URLSearchParams({ n })),
  fc.constantFrom(1, '1', 1n, true).map(Object),
  bits.map((list) => Uint8Array.from(list)),
  bits.map((list) => Int8Array.from(list)),
  bits.map((list) => Uint8Array.from(list).buffer),
  bits.map((list) => new DataView(Uint8Array.from([9, ...list]).buffer, 1)),
  fc.array(fc.constantFrom(0, -0, NaN), { maxLength: 2 }).map((list) => Float64Array.from(list)),
);

const few = (item) => fc.array(item, { maxLength: 3 });
const name = fc.constantFrom('a', 'b', '0', '__proto__', 'constructor', SYMBOL);

export const { anyValue } = fc.letrec((tie) => {
  const inner = tie('anyValue');
  const fields = few(fc.tuple(name, inner)).map(Object.fromEntries);
  const pairs = few(fc.tuple(inner, inner));
  return {
    anyValue: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'value' },
      { arbitrary: primitive, weight: 5 },
      { arbitrary: few(inner), weight: 3 },
      { arbitrary: fields, weight: 3 },
      { arbitrary: builtin, weight: 2 },
      fc.constantFrom(...identities),
      fields.map((object) => Object.setPrototypeOf(object, null)),
      few(inner).map((items) => new Set(items)),
      pairs.map((entries) => new Map(entries)),
      few(inner).map((items) => ValueSet.from(items)),
      pairs.map((entries) => ValueMap.from(entries)),
      fc.tuple(bit, inner).map(([x, y]) => new Point(x, y)),
      few(inner).map((args) => Eq.bind(echo, ...args)),
      fc.constantFrom('a', 'A', 'b').map((text) => Eq.wrap(text, Eq.caseInsensitive)),
    ),
  };
});

/** Two equal values that have no mutable object in common. */
export const twins = (value) => fc.clone(value, 2);

/** Changes all that can be changed in a value, at any depth. */
export function vandalize(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  if (identities.includes(value)) return;
  seen.add(value);
  if (value instanceof Date) value.setTime(12345);
  else if (value instanceof URL) value.pathname = '/changed';
  else if (value instanceof URLSearchParams) value.append('changed', 'yes');
  else if (value instanceof RegExp) value.compile('changed');
  else if (value instanceof ArrayBuffer) new Uint8Array(value).fill(7);
  else if (ArrayBuffer.isView(value)) new Uint8Array(value.buffer).fill(7);
  else if (typeof value.entries === 'function' && !Array.isArray(value)) {
    vandalize([...value], seen);
    value.set?.('changed', 'yes');
    value.add?.('changed');
  } else {
    for (const key of Reflect.ownKeys(value)) {
      vandalize(value[key], seen);
      if (key !== 'length') Reflect.set(value, key, 'changed');
    }
    Reflect.set(value, Array.isArray(value) ? value.length : 'added', 'changed');
  }
}
