import { diff, equals, invert, merge3, patch, ValueMap, ValueSet } from 'equimap';
import { refuses, same } from './support/assert.js';
import { editBoth, range } from './support/samples.js';

export default {
  'a map agrees with a native one'() {
    for (const keyOf of [Number, String, (n) => ({ x: n, tags: [`${n % 7}`] })]) {
      editBoth(ValueMap.empty(), keyOf);
    }
  },
  'built-in values are keys'() {
    const keys = () => [
      ...[NaN, 2n ** 70n, Symbol.for('a'), new Date(5), /a+/gi, Object(1), Object.create(null)],
      ...[new Map([[[1], 2]]), new Set([1, 2]), Uint8Array.of(1), new Float64Array(2).buffer],
      ...[new DataView(new ArrayBuffer(1)), ValueSet.of([1])],
    ];
    const map = ValueMap.from(keys().map((key, n) => [key, n]));
    same(
      keys().map((key) => map.get(key)),
      range(13),
    );
  },
  'a key is copied, and a version is frozen'() {
    const key = { at: [1] };
    const map = ValueMap.from([[key, 'a']]);
    key.at.push(2);
    same([Array.from(map), Object.isFrozen(map)], [[[{ at: [1] }, 'a']], true]);
  },
  'diff, patch and merge'() {
    const base = ValueMap.from(range(100).map((n) => [[n], n]));
    const [ours, theirs] = [base.set([1], 'ours'), base.delete([2])];
    same(diff(base, ours), [{ kind: 'changed', key: [1], before: 1, after: 'ours' }]);
    same(patch(ours, invert(diff(base, ours))).equals(base), true);
    same(merge3(base, ours, theirs).merged.equals(ours.delete([2])), true);
  },
  'equality takes any depth'() {
    const nest = () => range(20_000).reduce((inner) => [inner], 0);
    same(equals(nest(), nest()), true);
  },
  async 'a key with a cycle is refused'() {
    const cycle = {};
    cycle.self = cycle;
    await refuses(() => ValueSet.of(cycle), /^KeyError/);
  },
  'toArray lists a map and a set'() {
    same([ValueMap.from([[[1], 2]]).toArray(), ValueSet.of([1]).toArray()], [[[[1], 2]], [[1]]]);
  },
};
