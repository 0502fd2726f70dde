import { ValueMap, ValueSet } from 'equimap';
import { parse, replacer, reviver, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { SortedMap } from 'equimap/sorted';
import { describe, expect, test } from 'vitest';
import { copy, document, faultOf, range, slotsOf } from './support.js';

const ref = (index) => ({ $: index });
const set = (entries, strategy, tag = 'ValueSet') => ({ $: tag, strategy, entries });
const around = (value, count = 3000) => range(count, (i) => [value, i]);
const nested = (kind, levels, inner) => range(levels).reduce((part) => [kind, part], inner);
/** Shared nodes, of which each holds the one before it twice. */
const doublings = (levels, first) => [first, ...range(levels, (i) => [ref(i), ref(i)])];
const wide = (count) => Object.fromEntries(range(count, (i) => [`f${i}`, i]));
const long = 'é'.repeat(200_000);

describe('a text whose keys cost more than its length is refused', () => {
  const texts = {
    'one large array in many keys': () => document(set(around(ref(0))), { shared: [range(9000)] }),
    'one long string in many keys': () => document(set(around(ref(0))), { shared: [long] }),
    'one buffer in many keys': () =>
      document(set(around(ref(0))), { shared: [{ $: 'Uint8Array', value: 'A'.repeat(200_000) }] }),
    'one key in many sets': () =>
      document(
        range(3000, () => set([ref(0)])),
        { shared: [range(9000)] },
      ),
    'versions of a large set as keys': () =>
      document(set(range(2000, (i) => ({ $: 'Patch', base: ref(0), entries: [-i - 1] }))), {
        shared: [set(range(9000))],
      }),
    'a graph under a strategy that does not notice sharing': () =>
      document(set([ref(30)], 0), {
        strategies: [nested('array', 31, 'number')],
        shared: doublings(30, [1]),
      }),
    'the same inside a wrapper': () =>
      document(set([{ $: 'Wrapped', strategy: 0, value: ref(30) }]), {
        strategies: [nested('array', 31, 'number')],
        shared: doublings(30, [1]),
      }),
    'a graph over a long string': () =>
      document(set(around(ref(10), 20)), { shared: doublings(10, [long]) }),
    'a strategy that copies its key again at each level': () =>
      document(set([[1]], 0), { strategies: [nested('all', 30, 'structural')] }),
    'a wide strategy for many small keys': () =>
      document(set(range(5000), 0), { strategies: [['all', ...range(5000, () => 'number')]] }),
    'many light keys compared with a heavy one': () =>
      document(
        range(3000, () => ({ $: 'Patch', base: ref(0), entries: [{}] })),
        { shared: [set([wide(9000)], undefined, 'SortedSet')] },
      ),
    'long strings in many native sets': () =>
      document(
        range(20_000, () => ({ $: 'Set', entries: [ref(0), ref(1)] })),
        { shared: [`${long}a`, `${long}b`] },
      ),
  };

  test.each(Object.keys(texts))('%s', (name) => {
    expect(faultOf(() => parse(texts[name]())).message).toMatch(/"maxWork"/);
    expect(faultOf(() => JSON.parse(texts[name](), reviver())).message).toMatch(/"maxWork"/);
  });

  test('unless maxWork allows it', () => {
    const text = document(set(around(ref(0), 500)), { shared: [range(4000)] });
    faultOf(() => parse(text));
    expect(parse(text, { maxWork: 3_000_000 }).size).toBe(500);
    expect(parse(text, { maxWork: Infinity }).size).toBe(500);
  });
});

describe('keys that would be refused in reading are refused in writing', () => {
  const large = ValueSet.from(range(3000));
  const long = 'x'.repeat(50_000);

  test.each([
    ['versions of a large set as keys', () => ValueSet.from(range(900, (i) => large.add(-i - 1)))],
    ['one long key in many maps', () => range(1000, (i) => SortedMap.from([[long, i]]))],
  ])('%s', (_, make) => {
    const value = new Map([['all', make()]]);
    expect(faultOf(() => stringify(value)).message).toMatch(/"maxWork"/);
    expect(faultOf(() => JSON.stringify({ value }, replacer())).path).toBe('value');
    const text = stringify(value, { maxWork: Infinity });
    expect(faultOf(() => parse(text)).message).toMatch(/"maxWork"/);
    expect(parse(text, { maxWork: Infinity }).size).toBe(1);
  });
});

describe('a large value that is not compared costs nothing', () => {
  const team = range(9000);
  const users = range(3000, (id) => ({ id, team }));
  const byId = Eq.by((user) => user.id);

  test.each([
    ['pick', Eq.pick('id')],
    ['omit', Eq.omit('team')],
    ['struct', Eq.struct({ id: Eq.number, team: Eq.identity })],
    ['deep', Eq.deep({ ignore: ['team'] })],
    ['by', byId],
    ['identity', Eq.identity],
  ])('in keys under %s', (_, equiv) => {
    const back = [...copy(ValueSet.from(users, equiv), { strategies: { byId } })];
    expect([back.length, new Set(back.map((user) => user.team)).size]).toEqual([3000, 1]);
  });

  test('in values', () => {
    expect(copy(ValueMap.from(users.map((user) => [user.id, user]))).size).toBe(3000);
  });
});

test('ordinary keys need under half of the default work', () => {
  const key = (i) => ({ at: new Date(i), path: range(i % 90), name: 'n'.repeat(i % 500), id: i });
  const byAll = Eq.all(Eq.pick('name'), Eq.reverse(Eq.omit('id')));
  for (const [Class, equiv] of [[ValueMap], [SortedMap], [SortedMap, byAll]]) {
    const text = stringify(
      Class.from(
        range(2000, (i) => [key(i), i]),
        equiv,
      ),
    );
    expect(parse(text, { maxWork: 5 * text.length }).size).toBe(2000);
  }
});

test('patches on patches take memory in step with their number', () => {
  const slotsFor = (count) => {
    const patches = range(count, (i) => ({ $: 'Patch', base: ref(i), entries: [-i - 1] }));
    const text = document(range(count + 1, ref), { shared: [set(range(count)), ...patches] });
    return slotsOf(parse(text));
  };
  expect(slotsFor(20_000) / slotsFor(5000)).toBeLessThan(6);
});
