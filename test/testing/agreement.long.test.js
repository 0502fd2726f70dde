import * as Eq from 'equimap/equiv';
import { differences } from 'equimap/testing';
import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { strategyCases } from '../support/strategies.js';
import { anyValue } from '../support/values.js';
import { nested } from './helpers.js';

const pairsOf = (value) => fc.oneof(fc.tuple(value, value), fc.clone(value, 2));
const cases = strategyCases.chain(({ equiv, value }) =>
  fc.tuple(fc.constant(equiv), pairsOf(value)),
);

function expectAgreement(equiv, a, b) {
  const found = differences(a, b, equiv);
  expect(found.length === 0).toBe(equiv.equals(a, b));
}

test('there is no difference exactly when the strategy finds the values equal', () => {
  fc.assert(
    fc.property(cases, ([equiv, [a, b]]) => expectAgreement(equiv, a, b)),
    { numRuns: 3000 },
  );
});

test('so it is far down a value, where no part is skipped by asking the strategy', () => {
  const bury = (value) => nested(70, value, (inner) => [inner]);
  fc.assert(
    fc.property(cases, ([equiv, [a, b]]) =>
      expectAgreement(
        nested(70, equiv, (inner) => Eq.tuple(inner)),
        bury(a),
        bury(b),
      ),
    ),
    { numRuns: 1000 },
  );
});

test('so it is for unordered arrays that are long enough to be hashed', () => {
  const lists = strategyCases.chain(({ equiv, value }) =>
    fc.tuple(
      fc.constant(Eq.unordered(equiv)),
      fc.clone(fc.array(value, { minLength: 12, maxLength: 30 }), 2),
      pairsOf(value),
    ),
  );
  const bury = (value) => nested(70, value, (inner) => [inner]);
  fc.assert(
    fc.property(lists, ([equiv, [ours, theirs], [a, b]]) => {
      const deep = nested(70, equiv, (inner) => Eq.tuple(inner));
      expectAgreement(deep, bury([...ours, a]), bury([...theirs, b].reverse()));
    }),
    { numRuns: 100 },
  );
});

test('so it is for graphs with cycles through objects, arrays, sets and maps', () => {
  const index = fc.nat(4);
  const node = fc.tuple(fc.nat(3), fc.array(index, { maxLength: 2 }));
  const graph = fc.array(node, { minLength: 5, maxLength: 5 });
  const shapes = [
    [() => ({}), (object, part, i) => (object[`f${i}`] = part)],
    [() => [], (array, part) => array.push(part)],
    [() => new Set(), (set, part) => set.add(part)],
    [() => new Map(), (map, part, i) => map.set([i % 1], part)],
  ];
  const build = (plan) => {
    const nodes = plan.map(([shape]) => shapes[shape][0]());
    plan.forEach(([shape, edges], at) =>
      edges.forEach((to, i) => shapes[shape][1](nodes[at], nodes[to], i)),
    );
    return nodes[0];
  };
  const strategy = fc.constantFrom(Eq.structural, Eq.deep({ unorderedArrays: true }));
  fc.assert(
    fc.property(strategy, graph, index, node, (equiv, plan, at, edited) =>
      expectAgreement(equiv, build(plan), build(plan.with(at, edited))),
    ),
    { numRuns: 5000 },
  );
});

test('each path, run as JavaScript, leads to the value that is reported', () => {
  const leaf = fc.nat(2);
  const name = fc.constantFrom('a', 'b', 'content-type', '0', 'é', 'say "hi"');
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie('data'), { maxLength: 4 }),
      fc.dictionary(name, tie('data')),
      fc.array(fc.tuple(fc.oneof(name, leaf), tie('data'))).map((entries) => new Map(entries)),
    ),
  }));
  const at = (root, path) =>
    runInNewContext(`root${/^(\[|$)/.test(path) ? '' : '.'}${path}`, { root });
  fc.assert(
    fc.property(data, data, (a, b) => {
      for (const { kind, path, actual, expected } of differences(a, b)) {
        if (kind !== 'missing') expect(at(a, path)).toBe(actual);
        else if (!/\d]./.test(path)) expect(at(b, path)).toBe(expected);
      }
    }),
    { numRuns: 150 },
  );
});

test('comparing changes neither value', () => {
  fc.assert(
    fc.property(fc.clone(anyValue, 2), fc.clone(anyValue, 2), ([a, copyOfA], [b, copyOfB]) => {
      const frozen = [a, b].map(Object.isFrozen);
      differences(a, b);
      expect(Eq.structural.equals([a, b], [copyOfA, copyOfB])).toBe(true);
      expect([a, b].map(Object.isFrozen)).toEqual(frozen);
    }),
  );
  const [ours, theirs] = [
    [3, 1, 2],
    [2, 4, 3],
  ];
  differences(ours, theirs, { unorderedArrays: true });
  expect([ours, theirs]).toEqual([
    [3, 1, 2],
    [2, 4, 3],
  ]);
});
