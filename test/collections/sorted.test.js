import { KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedSet } from 'equimap/ordered';
import { SortedMap, SortedSet } from 'equimap/sorted';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { counted, pairsOf, range } from '../support/families.js';
import { checkInvariants, newNodes } from '../support/invariants.js';

const bound = fc.option(fc.nat(400), { nil: undefined, freq: 2 });
const bounds = fc.record({ gt: bound, gte: bound, lt: bound, lte: bound, reverse: fc.boolean() });

test('positions and bounds follow a sorted array', () => {
  const keys = fc.uniqueArray(fc.nat(400), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(keys, fc.nat(400), bounds, (items, n, limits) => {
      const model = items.toSorted((a, b) => a - b);
      const { gt = -1, gte = -1, lt = 999, lte = 999, reverse } = limits;
      const within = model.filter((k) => k > gt && k >= gte && k < lt && k <= lte);
      if (reverse) within.reverse();
      for (const [sorted, item] of [
        [SortedSet.from(items), (k) => k],
        [SortedMap.from(pairsOf(items)), (k) => (k === undefined ? k : [k, k])],
      ]) {
        expect([sorted.first(), sorted.last()]).toEqual([model[0], model.at(-1)].map(item));
        expect(sorted.at(n - 200)).toEqual(item(model.at(n - 200)));
        expect(sorted.indexOf(n)).toBe(model.indexOf(n));
        expect(sorted.floor(n)).toEqual(item(model.findLast((k) => k <= n)));
        expect(sorted.ceiling(n)).toEqual(item(model.find((k) => k >= n)));
        expect([...sorted.range(limits)]).toEqual(within.map(item));
        expect([...sorted.deleteFirst().deleteLast().keys()]).toEqual(model.slice(1, -1));
      }
    }),
  );
});

test('rank, floor, ceiling and the start of a range cost O(log n) comparisons', () => {
  const { equiv, callsOf } = counted();
  const set = SortedSet.from(range(100_000), equiv);
  const work = [
    () => set.indexOf(777),
    () => set.floor(777.5),
    () => set.ceiling(777.5),
    () => set.range({ gt: 777 }).next(),
  ];
  for (const query of work) expect(callsOf(query).compare).toBeLessThan(22);
  expect(callsOf(() => set.deleteFirst().at(50_000)).total).toBe(0);
});

test('a collator orders, and decides what is equal', () => {
  const swedish = Eq.ordering(new Intl.Collator('sv', { sensitivity: 'accent' }));
  expect([...SortedSet.from(['ä', 'Z', 'a', 'z'], swedish)]).toEqual(['a', 'Z', 'ä']);
  const order = Eq.all(Eq.reverse(Eq.by((user) => user.name, Eq.nullable(swedish))), Eq.pick('id'));
  const users = [
    { name: 'ä', id: 1 },
    { name: 'z', id: 2 },
    { name: 'Z', id: 3 },
    { name: null, id: 4 },
  ];
  expect([...SortedSet.from(users.toReversed(), order)]).toEqual(users);
});

class Task {
  constructor(rank) {
    this.info = { rank };
  }
  get rank() {
    return this.info.rank;
  }
}

test.each([
  ['plain data', (rank) => ({ info: { rank } })],
  ['instances', (rank) => new Task(rank)],
  ['data with dates', (rank) => ({ info: { rank }, at: new Date(0) })],
])('under Eq.ordering, changing %s moves no entry', (_, make) => {
  const keys = [1, 2, 3].map(make);
  const set = SortedSet.from(
    keys,
    Eq.ordering((a, b) => a.info.rank - b.info.rank),
  );
  for (const key of [...keys, ...set]) Reflect.set(key.info, 'rank', 9);
  expect([1, 2, 3, 9].map((rank) => set.indexOf(make(rank)))).toEqual([0, 1, 2, -1]);
});

test('Eq.ordering needs a snapshot for keys with private state', () => {
  class Secret {
    #n = 1;
    label = 'visible';
    static compare = (a, b) => a.#n - b.#n;
  }
  expect(() => SortedSet.from([new Secret()], Eq.ordering(Secret.compare))).toThrow(
    'cannot be copied',
  );
  const nested = Eq.ordering((a, b) => Secret.compare(a.inner, b.inner));
  const bare = new Secret();
  delete bare.label;
  expect(() => SortedSet.from([{ inner: bare }], nested)).toThrow('cannot be copied');
  const immutable = Eq.ordering(Secret.compare, { snapshot: (key) => key });
  expect(SortedSet.from([new Secret()], immutable).has(new Secret())).toBe(true);
});

test('a sorted set with no hash is still a key, and converts', () => {
  const descending = Eq.ordering((a, b) => b - a);
  const make = (...items) => SortedSet.from(items, descending);
  expect(ValueSet.of(make(1, 2), make(2, 1), make(1, 3)).size).toBe(2);
  expect(make(1).toValueSet(Eq.structural).equals(ValueSet.of(1))).toBe(true);
  expect(
    SortedMap.from([[1, 2]])
      .toValueMap()
      .equals(ValueMap.from([[1, 2]])),
  ).toBe(true);
});

const orderless = Eq.custom({ equals: Object.is, hash: Number, snapshot: (key) => key });

test.each([
  [() => SortedMap.empty(Eq.array(orderless)), 'array(custom) has no order'],
  [() => ValueMap.empty(Eq.ordering(() => 0)), 'has no hash'],
  [
    () =>
      OrderedSet.empty(
        Eq.by(
          String,
          Eq.ordering(() => 0),
        ),
      ),
    'has no hash',
  ],
  [
    () =>
      SortedSet.from(
        [1, 2],
        Eq.ordering((a, b) => a > b),
      ),
    'comparator returned a boolean',
  ],
  [
    () =>
      SortedSet.from(
        ['a', 'b'],
        Eq.ordering((a, b) => a - b),
      ),
    'comparator returned NaN',
  ],
  [() => Eq.ordering('sv'), 'must be a function'],
  [() => SortedSet.of(1).at(0.5), 'must be an integer'],
  [() => SortedSet.of(1).range({ from: 1 }), 'no option "from"'],
  [() => SortedSet.from([1], Eq.number).floor('1'), KeyError],
])('bad input is named (%#)', (mistake, text) => {
  expect(mistake).toThrow(text);
});

test('a probe with a cycle is refused, though an earlier field decides its place', () => {
  const set = SortedSet.of({ a: 1, b: {} }, { a: 2, b: {} });
  for (const a of [0, 1]) {
    const probe = { a };
    probe.b = probe;
    expect(() => set.has(probe)).toThrow(KeyError);
    expect(() => set.delete(probe)).toThrow(KeyError);
  }
});

test('a draft serves as a priority queue', () => {
  const served = [];
  const rest = SortedSet.of(5, 1).edit((queue) => {
    while (queue.first() < 9) {
      served.push(queue.first());
      queue.add(queue.first() + 6).deleteFirst();
    }
  });
  expect([served, [...rest]]).toEqual([
    [1, 5, 7],
    [11, 13],
  ]);
  expect(OrderedSet.of(1).toDraft().add(0).last()).toBe(0);
});

test.each(['union', 'intersection', 'difference', 'symmetricDifference'])(
  '%s of a small set and a large one costs by the small one',
  (method) => {
    const { equiv, callsOf } = counted();
    const large = SortedSet.from(range(20_000), equiv);
    const small = SortedSet.from([-1, 5, 19_000], equiv);
    expect(callsOf(() => [small[method](large), large[method](small)]).total).toBeLessThan(250);
    expect(newNodes(small[method](large), large)).toBeLessThan(15);
  },
);

test('searching for a record agrees with the plain order', () => {
  const field = fc.tuple(
    fc.constantFrom('b', 'a', 'c', '1', Symbol.for('s')),
    fc.constantFrom(0, 1, 'a', NaN, null),
  );
  const record = fc.oneof(
    fc.array(field, { maxLength: 3 }).map(Object.fromEntries),
    fc.record({ y: fc.nat(2), x: fc.oneof(fc.nat(2), fc.constant([])) }, { noNullPrototype: true }),
  );
  fc.assert(
    fc.property(fc.array(record, { maxLength: 30 }), record, (keys, probe) => {
      const set = SortedSet.empty().addAll(keys);
      checkInvariants(set);
      expect(set.indexOf(probe)).toBe(
        [...set].findIndex((key) => Eq.structural.equals(key, probe)),
      );
    }),
    { numRuns: 500 },
  );
});

test.each([3, 10, 500])(
  '%i keys that are new to an order by identity stay as they came',
  (count) => {
    const tasks = () => range(count).map((rank) => new Task(rank));
    const byNothingThenIdentity = Eq.all(
      Eq.by(() => 0),
      Eq.identity,
    );
    for (const equiv of [Eq.structural, Eq.identity, byNothingThenIdentity]) {
      expect([...SortedSet.from(tasks(), equiv)].map(({ rank }) => rank)).toEqual(range(count));
    }
  },
);

test('a few items are looked up in a large set, whichever of the two is asked', () => {
  const { equiv, callsOf } = counted();
  const large = SortedSet.from(range(50_000), equiv);
  const [inside, outside] = [49_000, 49_000.5].map((n) => SortedSet.from([n - 9000, n], equiv));
  const questions = (few) => [
    few.isSubsetOf(large),
    large.isSupersetOf(few),
    !few.isDisjointFrom(large),
    !large.isDisjointFrom(few),
  ];
  expect([...questions(inside), ...questions(outside)]).toEqual(range(8).map((i) => i < 4));
  expect(callsOf(() => [inside, outside].map(questions)).total).toBeLessThan(16 * 20);
});
