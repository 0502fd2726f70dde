import { ValueMap, ValueSet } from 'equimap';
import { parse, stringify } from 'equimap/codec';
import { ValueList } from 'equimap/list';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copy, countOf, document, faultOf, range, slotsOf, versionsOf } from './support.js';

const list = (...entries) => ({ $: 'ValueList', entries });
const splice = (base, splices) => ({ $: 'Splice', base, splices });

test('any tree of versions, in any order, comes back item for item', () => {
  const items = fc.array(fc.constantFrom(0, -0, NaN, undefined, 'a', [1]), { maxLength: 3 });
  const step = fc.tuple(fc.nat(), fc.nat(300), fc.nat(4), items, fc.nat(), fc.nat(9));
  const property = fc.property(fc.constantFrom(0, 12, 300), fc.array(step), (size, steps) => {
    const versions = [ValueList.from(range(size))];
    for (const [from, start, count, added, place, sort] of steps) {
      const base = versions[from % versions.length];
      const next =
        [base.slice(start), base.concat(base)][sort] ?? base.splice(start, count, ...added);
      versions.splice(place % (versions.length + 1), 0, next);
    }
    const indexed = (each) => range(each.size, (i) => each.get(i));
    expect(copy(versions).map(indexed)).toEqual(versions.map(indexed));
  });
  fc.assert(property, { numRuns: 60 });
});

test.each([20, 20_000])('versions of %i items share, though every index shifts', (size) => {
  const first = ValueList.from(range(size));
  const all = versionsOf(first, 50, (last, i) => last.insert(1, -i).delete((i * 397) % size));
  for (const order of [all, all.toReversed()]) {
    const text = stringify(order);
    expect(countOf(text, '"Splice"')).toBeGreaterThan(45);
    expect(text.length).toBeLessThan(stringify(first).length + 50 * 100);
    expect(slotsOf(parse(text))).toBeLessThan(slotsOf(first) + 50 * 600);
  }
});

test('only a text with a list has version 2', () => {
  expect(JSON.parse(stringify(ValueMap.from([[1, ValueList.empty()]]))).$equimap).toBe(2);
  expect(JSON.parse(stringify(ValueMap.from([[1, []]]))).$equimap).toBe(1);
});

test('a list that was joined with itself into a thousand million items is refused at once', () => {
  const huge = range(29).reduce((half) => half.concat(half), ValueList.of(1));
  expect(faultOf(() => stringify({ huge })).message).toMatch(/huge.*maxLength/);
});

test('versions of a large list as keys count as work', () => {
  const large = ValueList.from(range(9000));
  expect(copy(ValueSet.of(large)).has(large)).toBe(true);
  const entries = range(2000, (i) => splice({ $: 0 }, [[0, 1, [-i]]]));
  const text = document({ $: 'ValueSet', entries }, { shared: [list(...large)] });
  expect(faultOf(() => parse(text)).message).toMatch(/maxWork/);
});

test.each([
  [splice([1], []), /a list as the base/],
  [splice(list(1), [[1, 1, []]]), /within 1/],
  [splice(list(1), [[0.5, 0, []]]), /within 1/],
  [splice(list(1), [[0, -1, []]]), /within 1/],
  [splice(list(1), [[0, 0, { $: 0 }]]), /an array/],
  [
    splice(
      list(1, 2),
      range(2, (i) => [1 - i, 1, []]),
    ),
    /rising/,
  ],
  [{ ...splice(list(), []), at: 0 }, /"at"/],
])('%j is refused', (node, message) => {
  expect(faultOf(() => parse(document(node))).message).toMatch(message);
});
