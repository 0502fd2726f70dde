import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { enableJit } from 'equimap/jit';
import { deepStrictEqual } from 'node:assert';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/equiv/jit/budget.js';
import { startCompiling } from '../../src/equiv/jit/compiler.js';
import { lookups } from '../../src/jit/lookups.js';

/** A shape or a strategy takes one function for its methods, and others for its lookups. */
const compiled = () =>
  generate.mock.calls.filter((call) => !/function find/.test(call.at(-1))).length;
const point = () => Eq.struct({ x: Eq.number, y: Eq.number });
const empty = ValueMap.empty();
let generate;

function repeat(times, work) {
  for (let i = 0; i < times; i++) work(i);
}

beforeEach(() => {
  enableJit();
  startCompiling(LIMITS, lookups);
  generate = vi.spyOn(globalThis, 'Function');
});
afterEach(() => vi.restoreAllMocks());

test('a shape is compiled once it is used often, and a map from before still finds its keys', () => {
  const map = ValueMap.from([[{ x: 1, y: 2 }, 'rook']]);
  repeat(100, () => map.get({ x: 1, y: 2 }));
  expect(compiled()).toBe(0);
  repeat(5000, () => expect(map.get({ x: 1, y: 2 })).toBe('rook'));
  expect(compiled()).toBe(1);
});

test('shapes that take turns are all compiled', () => {
  repeat(20_000, (i) => empty.get({ [`field${i % 4}`]: i }));
  expect(compiled()).toBe(4);
});

test('shapes that never recur are not compiled, nor do they crowd out one that does', () => {
  repeat(50_000, (i) => empty.get({ [`field${i}`]: i }));
  expect(compiled()).toBe(0);
  repeat(5000, (i) => empty.get(i % 2 ? { [`field${i}`]: i } : { id: i }));
  expect(compiled()).toBe(1);
});

test('no more than 256 shapes and 256 strategies are ever compiled', () => {
  startCompiling({ ...LIMITS, stride: 1, samples: 1 }, lookups);
  repeat(1000, (i) => empty.get({ [`field${i}`]: i }));
  expect(compiled()).toBe(256);
  repeat(1000, (i) => point().hash({ x: i, y: i }));
  expect(compiled()).toBe(512);
});

test('keys of many fields or very long names are not compiled', () => {
  const long = Array.from({ length: 17 }, (_, i) => i);
  for (const key of [long, { ...long }, { ['x'.repeat(1001)]: 1 }])
    repeat(2000, () => empty.get(key));
  expect(compiled()).toBe(0);
});

test('all goes on if the platform forbids generated code later', () => {
  generate.mockImplementation(function refuse() {
    throw new EvalError('Code generation from strings disallowed for this context');
  });
  const maps = [Eq.structural, point()].map((equiv) => ValueMap.from([[{ x: 1, y: 2 }, 1]], equiv));
  repeat(5000, () => maps.forEach((map) => expect(map.get({ x: 1, y: 2 })).toBe(1)));
  expect(generate).toHaveBeenCalledTimes(2);
});

test('a map under a compiled strategy is deeply equal to one under a plain one', () => {
  const [hot, cold] = [point(), point()].map((equiv) =>
    ValueMap.from([[{ x: 1, y: 2 }, 1]], equiv),
  );
  repeat(2000, () => hot.get({ x: 1, y: 2 }));
  expect(compiled()).toBe(1);
  deepStrictEqual(hot, cold);
});
