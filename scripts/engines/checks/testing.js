import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { assertEquivalent, checkLaws, differences } from 'equimap/testing';
import { refuses, same } from './support/assert.js';

const holding = (at) => ({ map: ValueMap.from([['k', { at, seen: new Set([new Date(0)]) }]]) });

export default {
  async 'a difference is found and told'() {
    assertEquivalent(holding(1), holding(1));
    same(
      differences(holding(1), holding(2)).map(({ actual, expected }) => [actual, expected]),
      [[1, 2]],
    );
    await refuses(() => assertEquivalent(holding(1), holding(2)), /^AssertionError.*\bat\b/s);
  },
  'a broken strategy is caught'() {
    const broken = Eq.custom({ equals: () => true, hash: (n) => n, snapshot: (n) => n });
    same(
      [Eq.number, broken].map((equiv) => checkLaws(equiv, [1, 2]).length > 0),
      [false, true],
    );
  },
};
