import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { combine, view } from 'equimap/views';
import { describe, expect, test } from 'vitest';
import { counted, families, pairsOf, range } from '../support/families.js';

const SIZE = 2000;

/** `count(f)` is `f` with its calls counted, and `callsIn(work)` gives those that work makes. */
function counter() {
  let calls = 0;
  return {
    count:
      (f) =>
      (...args) => (calls++, f(...args)),
    callsIn(work) {
      calls = 0;
      work();
      return calls;
    },
  };
}

const chains = {
  filter: (source, count) => source.filter(count((n) => n % 2 === 0)),
  mapValues: (source, count) => source.mapValues(count((n) => [n])),
  groupBy: (source, count) => source.groupBy(count((n) => n % 7)),
  indexBy: (source, count) => source.indexBy(count((n) => [n % 7, n % 3])),
  each: (source, count) => source.groupBy((n) => n % 7).each((group) => group.sum(count(Number))),
  sortBy: (source, count) => source.sortBy(count((n) => -n)),
  join: (source, count) => source.join(source, () => 1, count(Array.of)),
  joinMany: (source, count) => source.joinMany(source, () => [1, 2], count(Array.of)),
  flatMap: (source, count) => source.flatMap(count((n) => [[n, n]])),
  union: (source, count) => source.union(source.mapValues(String), count(Array.of)),
  intersection: (source, count) => source.intersection(source.keys()).filter(count(Number)),
  difference: (source, count) =>
    source.difference(source.filter(() => false)).filter(count(Number)),
  rollUp: (source, count) =>
    source.rollUp(
      count(() => undefined),
      { of: Number, combine: Math.max, empty: 0 },
    ),
  sortByKey: (source, count) => source.sortByKey().filter(count(Number)),
  take: (source, count) => source.sortByKey().take(SIZE).filter(count(Number)),
  keys: (source, count) => source.keys().filter(count(() => true)),
  sum: (source, count) => source.sum(count(Number)),
  min: (source, count) => source.min(count(Number)),
};

describe.each(families)('on a $name source', ({ Map, Set }) => {
  const { equiv, callsOf } = counted();
  const map = Map.from(pairsOf(range(SIZE)), equiv);
  const set = Set.from(range(SIZE), equiv);

  test.each(Object.keys(chains))('%s calls back once for each entry that changed', (name) => {
    const { count, callsIn } = counter();
    const derived = chains[name](
      view((state) => state),
      count,
    );
    expect(callsIn(() => derived(map))).toBe(SIZE);
    expect(callsIn(() => derived(map))).toBe(0);
    const edited = map.set(500, 77).set(-1, 5).delete(900);
    let keyWork;
    const calls = callsIn(() => (keyWork = callsOf(() => derived(edited))));
    expect(calls).toBe(name === 'keys' ? 1 : 2);
    expect(keyWork.total).toBeLessThan(400);
    expect(keyWork.snapshot).toBe({ join: 2, joinMany: 4 }[name] ?? 0);
  });

  test('a set costs no more than a map', () => {
    const { count, callsIn } = counter();
    const derived = view((state) => state).sortBy(count(Number));
    derived(set);
    expect(callsIn(() => derived(set.add(-1).delete(5)))).toBe(1);
  });
});

const numbers = ValueMap.from(pairsOf(range(SIZE)));

test('a step that two chains share runs once, even if one of them missed some states', () => {
  const { count, callsIn } = counter();
  const even = view((state) => state).filter(count((n) => n % 2 === 0));
  const [total, most] = [even.sum(Number), even.max(Number)];
  expect(callsIn(() => [total(numbers), most(numbers)])).toBe(SIZE);
  const states = [numbers.set(1, 4000), numbers.set(1, 4000).set(2, 3)];
  expect(callsIn(() => [states.map(total), most(states[1])])).toBe(2);
  expect(most(states[1])).toBe(4000);
});

test('aggregate combines along one path', () => {
  const { count, callsIn } = counter();
  const combine = count((a, b) => a ^ b);
  const parity = view((state) => state).aggregate({ of: Number, combine, empty: 0 });
  expect(callsIn(() => parity(numbers))).toBe(SIZE);
  expect(callsIn(() => parity(numbers.set(7, 8)))).toBeLessThan(100);
});

test('a joined row that changes, arrives late or goes touches only those that point at it', () => {
  const { count, callsIn } = counter();
  const joined = view((state) => state.numbers).join(
    (state) => state.names,
    (n) => (n % 2 ? null : `u${n % 200}`),
    count((_, name) => name),
  );
  const none = ValueMap.empty(Eq.string);
  joined({ numbers, names: none });
  for (const names of [none.set('u4', 'Ann'), none.set('u4', 'Bo'), none]) {
    expect(callsIn(() => joined({ numbers, names }))).toBe(SIZE / 200);
    expect(joined({ numbers, names }).get(204)).toBe(names.get('u4'));
  }
  const both = { numbers: numbers.set(4, 204), names: none.set('u4', 'Cy') };
  expect(callsIn(() => joined(both))).toBe(SIZE / 200);
});

test('each describes its chain once, and runs it only on the groups that changed', () => {
  const { count, callsIn } = counter();
  const groups = view((state) => state).groupBy((n) => n % 100);
  const sizes = groups.each(count((group) => group.select(count(({ size }) => size))));
  expect(callsIn(() => sizes(numbers))).toBe(100);
  expect(callsIn(() => sizes(numbers.set(1, 2)))).toBe(2);
});

test('where little is shared, a view builds in bulk', () => {
  const { equiv, callsOf } = counted();
  const odd = view((state) => state).filter((n) => n % 2);
  const first = ValueMap.from(numbers, equiv);
  const second = first.mapValues((n) => n + 1);
  expect(callsOf(() => odd(first)).hash).toBe(0);
  expect(callsOf(() => odd(second)).hash).toBe(0);
});

test('a row of a many-to-many join is combined once, and only if one of its links changed', () => {
  const { count, callsIn } = counter();
  const joined = view((state) => state.numbers).joinMany(
    (state) => state.names,
    (n) => [n % 100, (n + 1) % 100],
    count((_, names) => names.join()),
  );
  const names = ValueMap.from(pairsOf(range(100)));
  joined({ numbers, names });
  const each = SIZE / 100;
  expect(callsIn(() => joined({ numbers, names: names.set(5, 'a') }))).toBe(2 * each);
  expect(callsIn(() => joined({ numbers, names: names.set(5, 'b').delete(6) }))).toBe(3 * each);
});

test('a step after flatMap hears only of the pairs that changed', () => {
  const { count, callsIn } = counter();
  const lines = view((state) => state)
    .flatMap((amounts) => amounts.map((amount, line) => [{ line }, { amount }]))
    .sum(count(({ amount }) => amount));
  const orders = ValueMap.from([['a', range(50)]]);
  lines(orders);
  expect(callsIn(() => lines(orders.set('a', range(50).with(7, 0))))).toBe(1);
});

test('a step after take hears only of the entries that enter it', () => {
  const { count, callsIn } = counter();
  const least = view((state) => state)
    .sortBy(Number)
    .take(500)
    .sum(count(Number));
  least(numbers);
  expect(callsIn(() => least(numbers.delete(3).delete(1000)))).toBe(1);
});

test('combine calls back only when one of its views has a new result', () => {
  const { count, callsIn } = counter();
  const all = view((state) => state);
  const mean = combine(
    [all.sum(Number), all.count()],
    count((sum, size) => sum / size),
  );
  expect(mean(numbers)).toBe((SIZE - 1) / 2);
  expect(callsIn(() => mean(numbers.set(1, 2).set(2, 1)))).toBe(0);
  expect(callsIn(() => mean(numbers.set(1, 2)))).toBe(1);
});
