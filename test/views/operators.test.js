import { KeyError, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { combine, view } from 'equimap/views';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { families, numbersHashedBy, pairsOf, range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';

const all = () => view((state) => state);
const issue = (status, votes, more) => ({ status, votes, title: '', ...more });
const issues = ValueMap.from([
  [1, issue('open', 5)],
  [2, issue('open', 3)],
  [3, issue('done', 9)],
]);
const edit = (map, id, fields) => map.update(id, (old) => ({ ...old, ...fields }));
const sorted = (items) => [...items].sort(Eq.structural.compare);

test.each(families)('the results of a $name source have its order and strategy', (family) => {
  const hashedOrSorted = family.name === 'Sorted' ? 'Sorted' : 'Value';
  for (const source of [
    family.Map.from([['a', 'a']], Eq.caseInsensitive),
    family.Set.from(['a'], Eq.caseInsensitive),
  ]) {
    const maps = [
      all().filter(() => true)(source),
      all().mapValues((value) => value)(source),
      all().join(all(), String, (_, match) => match)(source),
      all().joinMany(
        all(),
        (key) => [key],
        (_, [match]) => match,
      )(source),
      all().union(all())(source),
      all().intersection(all())(source),
      all().rollUp(() => undefined, { of: String, combine: (a, b) => a + b, empty: '' })(source),
      all().groupBy(String)(source).get('a'),
    ];
    for (const map of maps) {
      expect([map[Symbol.toStringTag], map.get('A')]).toEqual([`${hashedOrSorted}Map`, 'a']);
    }
    const keys = all().keys()(source);
    expect([keys[Symbol.toStringTag], keys.has('A')]).toEqual([`${hashedOrSorted}Set`, true]);
    expect(all()(source)).toBe(source);
  }
});

describe('groups', () => {
  test('a group goes when its last entry goes or moves, and the others stay the same', () => {
    const byStatus = all().groupBy((each) => each.status);
    const open = byStatus(issues).get('open');
    expect([...byStatus(issues.delete(3))]).toEqual([['open', open]]);
    expect(byStatus(issues).get('open')).toBe(open);
    expect([...byStatus(edit(issues, 3, { status: 'open' })).keys()]).toEqual(['open']);
  });

  test('an unchanged group stays the same when most other entries change', () => {
    const byParity = all().groupBy((n) => n % 10 === 0);
    const numbers = ValueMap.from(pairsOf(range(200)));
    const tens = byParity(numbers).get(true);
    expect(byParity(numbers.mapValues((n) => (n % 10 ? n + 10 : n))).get(true)).toBe(tens);
  });

  test('counts by status stay the same object when a title changes', () => {
    const counts = all()
      .groupBy((each) => each.status)
      .each((group) => group.count());
    const before = counts(issues);
    expect(counts(edit(issues, 1, { title: 'new' }))).toBe(before);
  });

  test("the spelling of a group's key does not depend on what came before", () => {
    const byOwner = () => all().indexBy((each) => [each.owner], Eq.pick('id'));
    const ownedBy = (name) => issues.mapValues((each) => ({ ...each, owner: { id: 7, name } }));
    const kept = byOwner();
    let state = ownedBy('Ann');
    for (const id of [2, 3, 1]) {
      kept(state);
      state = state.set(id, ownedBy('Anne').get(id));
      expect([...kept(state).keys()]).toEqual([...byOwner()(state).keys()]);
    }
    expect([...kept(state).keys()]).toEqual([{ id: 7, name: 'Anne' }]);
  });

  test('each takes any map whose values are maps or sets', () => {
    const sizes = all().each((tags) => tags.sum((tag) => tag.length));
    const tags = ValueMap.from([['a', ValueSet.of('x', 'yy')]]);
    expect([...sizes(tags)]).toEqual([['a', 3]]);
    expect([...sizes(tags.update('a', (set) => set.add('zzz')))]).toEqual([['a', 6]]);
  });
});

describe('sortBy', () => {
  test('an entry moves with its sort field, and the next one fills a short window', () => {
    const top = all()
      .sortBy((each) => each.votes, Eq.reverse(Eq.number))
      .select((byVotes) => byVotes.slice(0, 2).map(([[, id]]) => id));
    expect(top(issues)).toEqual([3, 1]);
    expect(top(edit(issues, 1, { votes: 10 }))).toEqual([1, 3]);
    expect(top(issues.delete(3))).toEqual([1, 2]);
    expect(top(edit(issues.delete(3), 2, { votes: 4 }))).toBe(top(issues.delete(3)));
  });

  test('the result is a SortedMap under a tuple of the two strategies, with ties by key', () => {
    const result = all().sortBy((each) => each.status, Eq.string)(issues);
    const entries = [...issues].map(([id, each]) => [[each.status, id], each]);
    expect(result.equals(SortedMap.from(entries, Eq.tuple(Eq.string, Eq.structural)))).toBe(true);
    expect([...result.range({ prefix: ['open'] })].map(([[, id]]) => id)).toEqual([1, 2]);
  });

  test('a sort key that is spelt anew is handed out anew', () => {
    const byStatus = all().sortBy((each) => each.status, Eq.caseInsensitive);
    byStatus(issues);
    expect(byStatus(edit(issues, 3, { status: 'DONE' })).first()[0]).toEqual(['DONE', 3]);
  });
});

test('sortBy takes an order on an engine with no Intl', () => {
  vi.stubGlobal('Intl', undefined);
  try {
    const byVotes = all().sortBy((each) => each.votes, Eq.reverse(Eq.number));
    expect(byVotes(issues).first()[0]).toEqual([9, 3]);
  } finally {
    vi.unstubAllGlobals();
  }
});

describe('sortByKey', () => {
  const words = ValueMap.from(Object.entries({ b: 1, Ab: 2, ac: 3 }));

  test('goes by the strategy of the source, unless it is given an order', () => {
    const ignoringCase = ValueMap.from(words, Eq.caseInsensitive).set('B', 4).set('AD', 5);
    const found = all().sortByKey()(ignoringCase).range({ prefix: 'a' });
    expect([...found].map(([key]) => key)).toEqual(['Ab', 'ac', 'AD']);
    expect([...all().sortByKey(Eq.reverse(Eq.string))(words).keys()]).toEqual(['b', 'ac', 'Ab']);
  });

  test('refuses two keys that its order takes for one, and takes one in the place of the other', () => {
    const make = () => all().sortByKey(Eq.caseInsensitive);
    const kept = make();
    kept(words);
    for (const each of [kept, make()]) expect(() => each(words.set('B', 4))).toThrow(KeyError);
    expect(kept(words.delete('b').set('B', 4)).last()).toEqual(['B', 4]);
    expect(kept(words.delete('Ab').set('ab', 5)).first()).toEqual(['ab', 5]);
  });
});

describe('take', () => {
  const inOrder = families.filter(({ name }) => name !== 'Value');

  test.each(inOrder)(
    'gives the first entries of a $name map or set, through any edits',
    (family) => {
      const batches = fc.array(fc.array(fc.tuple(fc.nat(12), fc.nat(2)), { maxLength: 6 }));
      const property = fc.property(fc.nat(6), batches, (count, script) => {
        const [ofMap, ofSet] = [all().take(count), all().take(count)];
        const total = ofMap.sum((value, key) => value * key);
        let map = family.Map.empty();
        for (const batch of script) {
          for (const [key, n] of batch) map = n === 0 ? map.delete(key) : map.set(key, n);
          const first = map.slice(0, count);
          expect([...ofMap(map)]).toEqual(first);
          expect([...ofSet(map.keySet())]).toEqual(first.map(([key]) => key));
          expect(total(map)).toBe(first.reduce((sum, [key, value]) => sum + value * key, 0));
        }
      });
      fc.assert(property, { numRuns: 40 });
    },
  );

  test('sees a move in an ordered map, and stays the same through an edit further on', () => {
    const firstTwo = all().take(2);
    const queue = OrderedMap.from(pairsOf([1, 2, 3]));
    const before = firstTwo(queue);
    expect(firstTwo(queue.set(3, 0))).toBe(before);
    expect([...firstTwo(queue.delete(3).delete(1).set(1, 1)).keys()]).toEqual([2, 1]);
  });
});

test('flatMap keys by pairs, and of two equal labels the last one counts', () => {
  const lines = all().flatMap((order) => order);
  const orders = SortedMap.from([
    ['b', Object.entries({ pen: 1 })],
    [
      'a',
      [
        ['ink', 1],
        ['pad', 2],
        ['ink', 3],
      ],
    ],
  ]);
  expect([...lines(orders)]).toEqual([
    [['a', 'ink'], 3],
    [['a', 'pad'], 2],
    [['b', 'pen'], 1],
  ]);
  expect([...lines(orders).range({ prefix: ['b'] })]).toHaveLength(1);
});

test('combine works inside each, and keeps an equal result', () => {
  const means = all()
    .groupBy((each) => each.status)
    .each((group) =>
      combine([group.sum((each) => each.votes), group.count()], (sum, size) => ({
        mean: sum / size,
      })),
    );
  const before = means(issues);
  expect(before.get('open')).toEqual({ mean: 4 });
  expect(means(issues.set(4, issue('open', 4)))).toBe(before);
});

test('min and max go by an order, and give undefined for no entries', () => {
  const latest = all().max((each) => new Date(each.votes));
  const last = latest(issues);
  expect(last).toEqual(new Date(9));
  expect(latest(edit(issues, 3, { title: 'new' }))).toBe(last);
  expect(latest(issues.clear())).toBeUndefined();
  expect(all().min((each) => each.votes, Eq.reverse(Eq.number))(issues)).toBe(9);
});

describe('an instance that goes by identity', () => {
  class Amount {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    get cents() {
      return this.#cents;
    }
  }
  const amountOf = (each) => new Amount(each.votes);

  test.each(['sortBy', 'min', 'max'])('is refused by the default order of %s', (operator) => {
    for (const callback of [amountOf, (each) => [each.status, amountOf(each)]]) {
      expect(() => all()[operator](callback)(issues)).toThrow(/Amount, which has no order/);
    }
  });

  test('is taken with an order for it', () => {
    const byCents = Eq.ordering((a, b) => a.cents - b.cents);
    expect(all().min(amountOf, byCents)(issues).cents).toBe(3);
    const byField = Eq.by((amount) => amount.cents);
    expect([...all().sortBy(amountOf, byField)(issues).values()][2].votes).toBe(9);
  });
});

test('mapValues keeps an equal value, by the strategy that it is given', () => {
  const summary = ({ votes }) => ({ votes });
  const next = edit(issues, 1, { title: 'new' });
  const [structural, identity] = [all().mapValues(summary), all().mapValues(summary, Eq.identity)];
  expect(structural(issues)).toBe(structural(next));
  expect(identity(issues).get(1)).not.toBe(identity(next).get(1));
});

test('a replaced stored key is seen, though diff is empty', () => {
  const todos = ValueSet.from([{ id: 1, done: false }], Eq.pick('id'));
  const done = all().filter((todo) => todo.done);
  expect(done(todos).size).toBe(0);
  const replaced = todos.delete({ id: 1 }).add({ id: 1, done: true });
  expect([...done(replaced).keys()]).toEqual([{ id: 1, done: true }]);
});

test('two stores that call one view in turn both get right answers', () => {
  const votes = all().sum((each) => each.votes);
  const other = ValueMap.from([['x', issue('open', 1)]], Eq.string);
  expect([issues, other, issues.delete(1), other].map(votes)).toEqual([17, 1, 12, 1]);
});

test('a value that was mutated and then replaced by a copy leaves nothing behind', () => {
  const row = { tags: ['a', 'b'], n: 1 };
  const before = ValueMap.from([[1, row]]);
  const byTag = all().indexBy(({ tags }) => tags);
  const [byN, total] = [all().sortBy(({ n }) => n), all().sum(({ n }) => n)];
  for (const each of [byTag, byN, total]) each(before);
  row.tags.pop();
  row.n = 2;
  const after = before.set(1, { ...row });
  expect([[...byTag(after).keys()], [...byN(after).keys()], total(after)]).toEqual([
    ['a'],
    [[2, 1]],
    2,
  ]);
});

test.runIf(canCollect)('a view holds nothing older than its last input', async () => {
  const open = all().filter((each) => each.status === 'open');
  const views = [
    open.groupBy((each) => each.status).each((group) => group.sortBy((each) => each.votes)),
    open.join(open, (each) => each.votes, Array.of),
    open.max((each) => each),
  ];
  let state = issues.set(4, issue('open', 99));
  const old = [new WeakRef(state), new WeakRef(state.get(4))];
  for (const each of views) each(state);
  state = state.set(4, issue('open', 0));
  for (const each of views) each(state);
  await collectGarbage();
  expect(old.map((ref) => ref.deref())).toEqual([undefined, undefined]);
  expect(views[2](state)).toBe(issues.get(1));
});

describe('bad input', () => {
  const chains = {
    filter: (source, f) => source.filter(f),
    mapValues: (source, f) => source.mapValues(f),
    groupBy: (source, f) => source.groupBy(f),
    indexBy: (source, f) => source.indexBy((n) => [f(n)]),
    each: (source, f) => source.groupBy((n) => n % 2).each((group) => group.sum(f)),
    sortBy: (source, f) => source.sortBy(f),
    'the link of join': (source, f) => source.join(source, f, Array.of),
    'the result of join': (source, f) => source.join(source, () => 5, f),
    joinMany: (source, f) =>
      source.joinMany(
        source,
        (n) => [f(n), 5],
        (_, found) => f(found),
      ),
    flatMap: (source, f) => source.flatMap((n) => [[f(n), n]]),
    union: (source, f) => source.union(source, f),
    rollUp: (source, f) =>
      source.rollUp((_, key) => f(key - 1), { of: Number, combine: (a, b) => f(a + b), empty: 0 }),
    sum: (source, f) => source.sum(f),
    max: (source, f) => source.max(f),
    combine: (source, f) => source.aggregate({ of: Number, combine: (a, b) => f(a ^ b), empty: 0 }),
    select: (source, f) => source.count().select(f),
  };

  test.each(Object.keys(chains))('a throw in %s reaches the caller and spoils nothing', (name) => {
    const first = ValueMap.from(pairsOf(range(10)));
    const second = first.delete(0).set(1, 12).set(5, 7).set(20, 3).set(21, 4);
    const plain = (n) => n;
    // The first failure is in the first evaluation, and the later ones part of the way into an edit.
    for (const failsAt of range(14, 1)) {
      let calls = 0;
      const derived = chains[name](all(), (n) => {
        if (++calls === failsAt) throw new Error('no');
        return n;
      });
      for (const state of [first, second, first]) {
        const before = calls;
        let failure;
        try {
          derived(state);
        } catch (error) {
          failure = error.message;
        }
        expect(failure).toBe(before < failsAt && calls >= failsAt ? 'no' : undefined);
        const expected = chains[name](all(), plain)(state);
        expect(Eq.structural.equals(derived(state), expected)).toBe(true);
      }
    }
  });

  test.each([
    [undefined, 'undefined'],
    [[1, 2], 'an array of 2'],
    [new Map(), 'an instance of Map'],
    [issues.toDraft(), 'an instance of MapDraft'],
  ])('a selector that returns no collection is a TypeError (%#)', (state, got) => {
    const count = all().count();
    expect(() => count(state)).toThrow(TypeError);
    expect(() => all()(state)).toThrow(`but it returned ${got}.`);
    expect(count(issues)).toBe(3);
  });

  test('a retained key that was mutated is a KeyError', () => {
    const user = { id: 1 };
    const scores = ValueMap.empty(Eq.by((each) => each.id)).set(user, 1);
    const doubled = all().mapValues((n) => 2 * n);
    doubled(scores);
    user.id = 2;
    expect(() => doubled(scores.set({ id: 1 }, 2))).toThrow(KeyError);
    user.id = 1;
    expect([...doubled(scores.set({ id: 1 }, 2)).values()]).toEqual([4]);
  });

  const noOrder = numbersHashedBy(() => 1, { ordered: false });
  const groups = () => all().groupBy(String);
  test.each([
    [() => view(issues), /argument of view must be a function/],
    [() => all().filter('open'), /callback of filter must be a function/],
    [() => all().sortBy(String, (a, b) => a - b), /but got a function. Pass Eq.ordering/],
    [() => all().min(String, new Intl.Collator()), /Collator. Pass Eq.ordering/],
    [() => all().max((each) => each.cost, Eq.number)(issues), /its strategy takes a number/],
    [() => all().min((each) => each.votes, Eq.string)(issues), /its strategy takes a string/],
    [() => all().sortBy(String, noOrder), /sortBy needs an order/],
    [() => all().groupBy(String, Eq.ordering(Eq.string.compare)), /has no hash/],
    [() => all().join(issues, String, String), /first argument of join must be a function/],
    [() => all().aggregate({ of: String, combine: String }), /needs "empty"/],
    [() => all().indexBy((each) => each.status)(issues), /must return a list of keys/],
    [() => all().indexBy((each) => each.labels)(issues), /it returned undefined/],
    [() => all().sum((each) => each.cost)(issues), /for the key \d it returned undefined/],
    [() => all().each((each) => each.count())(issues), /needs values that are maps or sets/],
    [() => all().joinMany(all(), (each) => each.status, Array.of)(issues), /or use join for one/],
    [() => all().flatMap((each) => each.votes)(issues), /flatMap must return a list of pairs/],
    [() => all().flatMap((each) => [each.votes])(issues), /not a \[key, value\] pair/],
    [() => all().union(issues), /first argument of union must be a function/],
    [() => all().rollUp(String, { of: String, combine: String }), /rollUp needs "empty"/],
    [() => all().take(1.5), /take needs a whole number/],
    [() => all().take(2)(issues), /Call sortBy or sortByKey first/],
    [() => all().sortByKey()(ValueMap.empty(noOrder)), /sortByKey needs an order/],
    [() => all().sortByKey()(ValueSet.of(new AbortController())), /has no order by value/],
    [() => combine(all(), String), /needs an array of views/],
    [() => combine([all(), (state) => state], String), /the one at 1 is a function/],
    [() => groups().each((group) => group.size), /must return a view, but it returned undefined/],
    [() => groups().each((group) => group(issues)), /cannot be called/],
  ])('a misuse names its cause (%#)', (misuse, message) => {
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow(message);
  });
});

test('a view can start from the result of another', () => {
  const open = all()
    .groupBy((each) => each.status)
    .select((groups) => groups.getOr('open', issues.clear()));
  const ids = view(open).keys();
  expect(sorted(ids(issues))).toEqual([1, 2]);
  expect(sorted(ids(edit(issues, 3, { status: 'open' })))).toEqual([1, 2, 3]);
});
