// Generated code against the plain path: each case is run without it, and then with it.

import { ValueMap } from 'equimap';
import { ValueCache } from 'equimap/cache';
import * as Eq from 'equimap/equiv';
import { enableJit } from 'equimap/jit';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import fc from 'fast-check';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { Box, strategyCases } from '../support/strategies.js';
import { anyValue, primitive } from '../support/values.js';
import { compileEagerly, stopCompiling } from './support.js';

const NAMES = [
  ...['x', 'y', '', '0', '7', '-1', '1e3', '__proto__', 'constructor', 'content', 'toString'],
  ...['"', "'", '`${x}`', '\\', '\\"', '\n', '\u2028', '\u2029', '\ud800', '*/', '"]; throw 1; //'],
];
const name = fc.constantFrom(...NAMES);
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 4 });
const recordOf = (list, values) => Object.fromEntries(list.map((each, i) => [each, values[i]]));

beforeAll(() => void expect(enableJit()).toBe(true));
afterEach(() => vi.restoreAllMocks());

function outcome(work) {
  try {
    return work();
  } catch (error) {
    return `${error.name} at ${error.path}: ${error.message}`;
  }
}

/** A stored key, with what equality cannot see: the order of its fields, and what is frozen. */
function anatomy(key) {
  const isPlain = Array.isArray(key) || (key && Object.getPrototypeOf(key) === Object.prototype);
  if (!isPlain) return Eq.structural.hash(key);
  return [Object.isFrozen(key), Reflect.ownKeys(key).map((own) => [own, anatomy(key[own])])];
}

/** All that a strategy says of some values. */
function observe(equiv, values) {
  const ofPairs = (work) => values.map((a) => values.map((b) => outcome(() => work(a, b))));
  const inMap = (Map) => {
    let map = Map.empty(equiv);
    const writes = values.map((key, i) => outcome(() => (map = map.set(key, i)).size));
    const reads = values.map((key) => outcome(() => [map.get(key), map.delete(key).size]));
    return { writes, reads, entries: map.toArray().map(([key, i]) => [anatomy(key), i]) };
  };
  const cache = new ValueCache({ equiv, max: 10 });
  return {
    hashes: values.map((value) => outcome(() => equiv.hash(value))),
    equal: ofPairs(equiv.equals),
    order: ofPairs((a, b) => Math.sign(equiv.compare(a, b))),
    maps: [ValueMap, SortedMap, OrderedMap].map(inMap),
    built: outcome(() =>
      ValueMap.from(
        values.map((key, i) => [key, i]),
        equiv,
      )
        .toArray()
        .map(([, i]) => i),
    ),
    cached: values.map((key, i) => outcome(() => cache.getOrInsertComputed(key, () => i))),
  };
}

function check(cases, numRuns) {
  const generate = vi.spyOn(globalThis, 'Function');
  fc.assert(
    fc.property(cases, ([make, values]) => {
      stopCompiling();
      const plain = observe(make(), values);
      compileEagerly();
      expect(observe(make(), values)).toEqual(plain);
    }),
    { numRuns },
  );
  expect(generate.mock.calls.length).toBeGreaterThan(numRuns);
}

const some = (value) => fc.array(value, { minLength: 2, maxLength: 4 });
const small = fc.oneof(fc.nat(1), fc.constantFrom('a', 'b'), primitive);

test.each(['structural', 'data'])('Eq.%s is the same with generated code', (strategy) => {
  const alike = names.chain((list) => {
    const flat = fc.tuple(...list.map(() => small));
    const part = fc.oneof(
      small,
      flat,
      flat.map((values) => recordOf(list, values)),
      anyValue,
    );
    const parts = fc.tuple(...list.map(() => fc.oneof(small, part)));
    const shuffled = fc.shuffledSubarray(list, { minLength: list.length });
    return some(
      fc.oneof(
        parts,
        fc.tuple(shuffled, parts).map((args) => recordOf(...args)),
        part,
      ),
    );
  });
  const withCopy = alike.map((values) => [
    ...values,
    Array.isArray(values[0]) ? [...values[0]] : { ...values[0] },
  ]);
  check(
    fc.tuple(
      fc.constant(() => Eq[strategy]),
      withCopy,
    ),
    150,
  );
});

const leaf = fc.constantFrom(
  { equiv: Eq.number, value: fc.constantFrom(0, -0, 1, NaN, 2.5) },
  { equiv: Eq.string, value: fc.constantFrom('', 'a', 'b') },
  { equiv: Eq.boolean, value: fc.boolean() },
  { equiv: Eq.reverse(Eq.number), value: fc.nat(2) },
  { equiv: Eq.data, value: small },
);

/** `{ make, value }`: a function that makes a new strategy, and an arbitrary of values that mostly fit. */
const { compilable } = fc.letrec((tie) => {
  const asIs = ({ equiv, value }) => ({ make: () => equiv, value });
  const part = fc.oneof(
    { maxDepth: 2 },
    { arbitrary: leaf.map(asIs), weight: 6 },
    strategyCases.map(asIs),
    tie('compilable'),
  );
  const anyName = fc.oneof({ arbitrary: name, weight: 9 }, fc.constant(Symbol.for('name')));
  const fields = fc.uniqueArray(fc.tuple(anyName, part), {
    minLength: 1,
    maxLength: 3,
    selector: ([own]) => own,
  });
  const combine = ([kind, list]) => {
    const keys = list.map(([own]) => own);
    const mostly = ({ value }) => fc.oneof({ arbitrary: value, weight: 15 }, primitive);
    const values = fc.tuple(...list.map(([, own]) => mostly(own)));
    const strategies = () => list.map(([, own]) => own.make());
    if (kind === 'tuple') return { make: () => Eq.tuple(...strategies()), value: values };
    const plain = values.map((parts) => recordOf(keys, parts));
    return {
      make: () => (kind === 'pick' ? Eq.pick(...keys) : Eq.struct(recordOf(keys, strategies()))),
      value: fc.oneof(
        { arbitrary: plain, weight: 4 },
        plain.map((key) => ({ extra: [], ...key })),
        plain.map((key) => Object.setPrototypeOf(key, Box.prototype)),
      ),
    };
  };
  return { compilable: fc.tuple(fc.constantFrom('struct', 'pick', 'tuple'), fields).map(combine) };
});

test('structs, picks and tuples are the same with generated code', () => {
  const cases = compilable.chain(({ make, value }) =>
    fc.tuple(fc.constant(make), some(fc.oneof({ arbitrary: value, weight: 9 }, anyValue))),
  );
  check(cases, 200);
});

test.each(NAMES)('the name %j stays text', (own) => {
  compileEagerly();
  const key = (value) => ({ [own]: value, other: 0 });
  for (const equiv of [
    Eq.structural,
    Eq.struct(recordOf([own, 'other'], [Eq.number, Eq.number])),
    Eq.pick(own),
  ]) {
    const map = ValueMap.empty(equiv).set(key(1), 'one').set(key(2), 'two');
    expect([map.get(key(1)), map.get(key(2)), map.get(key(3))]).toEqual(['one', 'two', undefined]);
    expect(Object.entries(map.getKey(key(2)))).toEqual(Object.entries(key(2)));
  }
});

test('a cycle is the same error with generated code', () => {
  const key = { id: 1, owner: { team: [] } };
  key.owner.team.push(key);
  const errors = () =>
    [Eq.structural, Eq.pick('owner')].map((equiv) => outcome(() => ValueMap.empty(equiv).get(key)));
  stopCompiling();
  const plain = errors();
  compileEagerly();
  expect(errors()).toEqual(plain);
  expect(plain[0]).toMatch('refers back to key');
});

test.each([1, 40, 250, 300])('a sorted map of %i entries finds its keys, and no others', (size) => {
  compileEagerly();
  const point = (n) => ({ x: n >> 3, y: n & 7 });
  const equiv = Eq.struct({ x: Eq.number, y: Eq.number });
  const numbers = Array.from({ length: 2 * size + 2 }, (_, i) => i - 1);
  const isKey = (n) => n % 2 === 0 && n < 2 * size;
  const map = numbers
    .filter(isKey)
    .reduce((all, n) => all.set(point(n), n), SortedMap.empty(equiv));
  expect(numbers.map((n) => map.get(point(n)))).toEqual(
    numbers.map((n) => (isKey(n) ? n : undefined)),
  );
});
