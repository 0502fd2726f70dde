import { ValueMap, ValueSet } from 'equimap';
import { CodecError, parse, stringify } from 'equimap/codec';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import { expect } from 'vitest';

export const maps = [ValueMap, SortedMap, OrderedMap].map((Class) => [Class.name, Class]);
export const sets = [ValueSet, SortedSet, OrderedSet].map((Class) => [Class.name, Class]);

export const copy = (value, options) => parse(stringify(value, options), options);
export const range = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));
export const document = (value, fields) => JSON.stringify({ $equimap: 1, ...fields, value });
export const countOf = (text, word) => text.split(word).length - 1;

/** The `CodecError` that `run` throws. */
export function faultOf(run) {
  let fault;
  try {
    run();
  } catch (error) {
    fault = error;
  }
  expect(fault).toBeInstanceOf(CodecError);
  return fault;
}

/** How many slots the objects that a value reaches have, with each object counted once. */
export function slotsOf(value) {
  const seen = new Set([value]);
  let slots = 0;
  for (const object of seen) {
    for (const part of Object.values(object)) {
      slots++;
      if (typeof part === 'object' && part !== null) seen.add(part);
    }
  }
  return slots;
}

/** A graph in which each level points twice at the next. */
export function diamonds(levels) {
  return range(levels).reduce((next) => ({ left: next, right: next }), { end: true });
}

export class Money {
  #cents;

  constructor(cents) {
    this.#cents = cents;
  }

  get cents() {
    return this.#cents;
  }

  [Symbol.for('equimap.key')]() {
    return this.#cents;
  }
}

export const classes = {
  Money: { type: Money, encode: (money) => money.cents, decode: (cents) => new Money(cents) },
};

export const filled = (Class, size, equiv) =>
  Class.from(
    range(size, (i) => [`key${i}`, i]),
    equiv,
  );

/** `count` versions, each made of the last by `change`. */
export function versionsOf(first, count, change) {
  const versions = [first];
  for (let i = 1; i < count; i++) versions.push(change(versions.at(-1), i));
  return versions;
}
