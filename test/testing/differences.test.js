import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { closeTo, differences } from 'equimap/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { families, range } from '../support/families.js';
import { Point } from '../support/values.js';
import { linesOf, places } from './helpers.js';

class User {
  #born;

  constructor(name, born = 1990) {
    this.name = name;
    this.#born = born;
  }

  get born() {
    return this.#born;
  }
}

test('each difference has its path, its kind, both values and its rule', () => {
  const actual = { name: 'Ann', headers: { 'content-type': 'a' }, extra: undefined };
  const expected = { name: 'Bob', headers: { 'content-type': 'b' }, age: 3 };
  expect(differences(actual, expected, { paths: { name: Eq.caseInsensitive } })).toStrictEqual([
    { path: 'name', kind: 'changed', actual: 'Ann', expected: 'Bob', rule: 'caseInsensitive' },
    { path: 'headers["content-type"]', kind: 'changed', actual: 'a', expected: 'b', rule: 'deep' },
    { path: 'age', kind: 'missing', actual: undefined, expected: 3, rule: 'deep' },
    { path: 'extra', kind: 'unexpected', actual: undefined, expected: undefined, rule: 'deep' },
  ]);
  expect(differences(1, 2, Eq.number)).toEqual([
    { path: '', kind: 'changed', actual: 1, expected: 2, rule: 'number' },
  ]);
});

describe('it descends through', () => {
  class Stack extends Array {}
  class Registry extends Map {}
  const notify = () => {};
  const point = Eq.struct({ x: Eq.number, y: Eq.number });
  const tree = Eq.struct({ n: Eq.number, kids: Eq.array(Eq.lazy(() => tree)) });
  const shape = Eq.variant('type', { dot: point, text: Eq.pick('text') });
  const double = ({ n }) => n * 2;

  test.each([
    ['instances', (n) => new User(`${n}`), undefined, 'name'],
    ['errors', (n) => new Error('a', { cause: { n } }), undefined, 'cause.n'],
    ['maps', (n) => ({ byId: new Map([[7, { n }]]) }), undefined, 'byId.get(7).n'],
    ['maps with object keys', (n) => new Map([[{ id: 1 }, n]]), undefined, 'get({ id: 1 })'],
    ['typed arrays', (n) => Float64Array.of(0, n), undefined, '[1]'],
    ['buffers', (n) => Uint8Array.of(0, n).buffer, undefined, '[1]'],
    ['subclasses of Array', (n) => ({ s: Stack.of(0, n) }), undefined, 's[1]'],
    ['subclasses of Map', (n) => new Registry([['a', n]]), undefined, 'get("a")'],
    ['symbol keys', (n) => ({ [Symbol.for('s')]: n }), undefined, '[Symbol(s)]'],
    ['Eq.key', (n) => ({ at: new Point(0, n) }), undefined, 'at[Eq.key]()[1]'],
    ['wrap', (n) => Eq.wrap({ x: 0, y: n }, point), undefined, 'value.y'],
    ['bind', (n) => Eq.bind(notify, 0, n), undefined, '<arguments>[1]'],
    ['struct', (n) => ({ x: 0, y: n, z: n }), point, 'y'],
    ['pick', (n) => ({ a: [n], b: n }), Eq.pick('a'), 'a[0]'],
    ['omit', (n) => ({ a: n, b: n }), Eq.omit('a'), 'b'],
    ['record', (n) => ({ a: { x: n, y: 0 } }), Eq.record(point), 'a.x'],
    ['tuple', (n) => ['a', n], Eq.tuple(Eq.string, Eq.number), '[1]'],
    ['bytes', (n) => Uint8Array.of(0, n), Eq.bytes, '[1]'],
    ['nullable and reverse', (n) => ({ x: n, y: 0 }), Eq.nullable(Eq.reverse(point)), 'x'],
    ['all', (n) => ({ a: 0, b: n }), Eq.all(Eq.pick('a'), Eq.pick('b')), 'b'],
    ['lazy', (n) => ({ n: 0, kids: [{ n, kids: [] }] }), tree, 'kids[0].n'],
    ['variant', (n) => ({ type: 'dot', x: n, y: 0 }), shape, 'x'],
    ['the tag of a variant', (n) => ({ type: n > 1 ? 'dot' : 'text' }), shape, 'type'],
    ['by a field', (n) => ({ at: { x: n, y: 0 } }), Eq.by((pin) => pin.at, point), 'at.x'],
    ['by a computation', (n) => ({ n }), Eq.by(double), '<double>'],
  ])('%s', (_, make, how, path) => {
    expect(places(make(1), make(2), how)).toEqual([`changed ${path}`]);
    expect(places(make(1), make(1), how)).toEqual([]);
  });
});

test('a date differs as a whole, at each place that holds it', () => {
  const [ours, theirs] = [new Date(0), new Date(1)];
  expect(differences({ a: ours, b: ours }, { a: theirs, b: theirs })).toMatchObject([
    { path: 'a', actual: ours, expected: theirs },
    { path: 'b', actual: ours, expected: theirs },
  ]);
});

test('a field that a struct needs is missing, unless its strategy takes undefined', () => {
  const user = Eq.struct({ id: Eq.number, nick: Eq.nullable(Eq.string) });
  expect(places({}, { id: 1, nick: null }, user)).toEqual(['missing id']);
  expect(places({ id: 1, nick: 'a' }, { id: 1 }, user)).toEqual(['unexpected nick']);
});

describe('arrays', () => {
  const rows = (count) => range(count).map((id) => ({ id, name: `row ${id}` }));

  test('an insertion or a removal is one difference', () => {
    expect(places(rows(1000).toSpliced(3, 0, 'new'), rows(1000))).toEqual(['unexpected [3]']);
    expect(places(rows(1000).toSpliced(3, 1), rows(1000))).toEqual(['missing [3]']);
  });

  test('an edited record pairs with its own kind, beside an inserted one', () => {
    const edited = [
      { id: 77, name: 'new' },
      { id: 2, name: 'edited' },
    ];
    const actual = rows(5).toSpliced(2, 1, ...edited);
    expect(places(actual, rows(5))).toEqual(['unexpected [2]', 'changed [3].name']);
    expect(places(rows(5), actual)).toEqual(['missing [2]', 'changed [2].name']);
  });

  test('the differences of short arrays are as few as their edit distance', () => {
    const distance = (a, b) => {
      let row = range(b.length + 1);
      a.forEach((item, i) => {
        const next = [i + 1];
        b.forEach((other, j) =>
          next.push(Math.min(row[j] + +(item !== other), row[j + 1] + 1, next[j] + 1)),
        );
        row = next;
      });
      return row.at(-1);
    };
    const list = fc.array(fc.nat(3), { maxLength: 16, size: 'max' });
    fc.assert(
      fc.property(list, list, (a, b) => differences(a, b).length === distance(a, b)),
      { numRuns: 2000 },
    );
  });

  test('hundreds of scattered insertions and a removed block are each found', () => {
    const actual = rows(6000)
      .toSpliced(3000, 500)
      .flatMap((row) => (row.id % 10 === 5 ? ['new', row] : [row]));
    const found = differences(actual, rows(6000));
    expect(found.filter(({ actual }) => actual === 'new')).toHaveLength(550);
    expect(found).toHaveLength(1050);
  });

  test('an insertion among children that point back to their parent is one difference', () => {
    const family = (ids) => {
      const parent = {};
      return Object.assign(parent, { children: ids.map((id) => ({ id, parent })) });
    };
    expect(places(family([-1, ...range(50)]), family(range(50)))).toEqual([
      'unexpected children[0]',
    ]);
  });

  test('unordered ones report what is missing and what is unexpected, repeats included', () => {
    expect(differences(['c', 'a', 'a'], ['a', 'b', 'c'], Eq.unordered(Eq.string))).toMatchObject([
      { kind: 'missing', path: '[1]', expected: 'b', rule: 'unordered(string)' },
      { kind: 'unexpected', path: '[2]', actual: 'a' },
    ]);
  });
});

test('native sets and maps pair their entries one to one', () => {
  expect(places(new Set([[1], [1]]), new Set([[1], [2]]))).toEqual([
    'missing has([2])',
    'unexpected has([1])',
  ]);
  const map = (...values) => new Map(values.map((value) => [['key'], value]));
  expect(places(map(1, 2), map(2, 1))).toEqual([]);
  expect(differences(map(1, 2), map(3, 1))).toMatchObject([{ actual: 2, expected: 3 }]);
  expect(places(new Map([['a', 1]]), new Map([['b', 1]]))).toEqual([
    'missing get("b")',
    'unexpected get("a")',
  ]);
});

describe.each(families)('$name collections', ({ name, Map, Set }) => {
  test('a map reports its entries by key, and descends into values', () => {
    const before = Map.from(range(100).map((id) => [id, new User(`user ${id}`)]));
    const after = before.set(7, new User('Ann')).delete(8).set(100, 'new');
    expect(places({ byId: after }, { byId: before }).sort()).toEqual([
      'changed byId.get(7).name',
      'missing byId.get(8)',
      'unexpected byId.get(100)',
    ]);
    expect(places(after, before.delete(8).set(100, 'new'), { ignore: ['*.name'] })).toEqual([]);
  });

  test('a set reports its members as it hands them out', () => {
    expect(differences(Set.from([[new Date(0)]]), Set.from([]))).toMatchObject([
      { kind: 'unexpected', actual: [new Date(0)] },
    ]);
    expect(places(Set.from(['A']), Set.from([]).add('A'))).toEqual([]);
  });

  test('another strategy is named as the cause', () => {
    expect(linesOf(Set.from(['a'], Eq.string), Set.from(['a']))).toEqual([
      `(root)   expected ${name}Set { "a" }, got ${name}Set { "a" }   (expected the strategy structural, got string)`,
    ]);
    const make = () =>
      Map.from(
        [['a', 1]],
        Eq.by((key) => key.length),
      );
    expect(linesOf(make(), make())[0]).toContain('two different strategies named by(');
  });

  test('the order of insertion counts only where the collection keeps it', () => {
    const found = differences(Set.from('dabc'), Set.from('abcd'));
    const path = 'keys().toArray().indexOf("d")';
    const moved = { path, kind: 'changed', actual: 0, expected: 3, rule: 'insertion order' };
    expect(found).toEqual(name === 'Ordered' ? [moved] : []);
  });

  test('there is no difference exactly when two are equal', () => {
    const entries = fc.array(fc.tuple(fc.nat(3), fc.array(fc.nat(1), { maxLength: 1 })), {
      maxLength: 4,
    });
    // Small collections would be answered by the strategy's own equality.
    const filler = range(200, 10).map((key) => [key, 0]);
    fc.assert(
      fc.property(entries, entries, (ours, theirs) => {
        const [a, b] = [ours, theirs].map((list) => Map.from([...filler, ...list]));
        return (differences(a, b).length === 0) === a.equals(b);
      }),
      { numRuns: 300 },
    );
  });
});

describe('options', () => {
  test('ignored paths, by pattern and by predicate', () => {
    const order = (n) => ({ id: n, items: [{ id: n, userId: n, meta: { etag: n }, qty: n }] });
    const ignore = ['id', 'items[*].id', '**.etag', (_, path) => path === 'items[0].userId'];
    expect(places(order(1), order(2), { ignore })).toEqual(['changed items[0].qty']);
  });

  test('a path wins over a type, and both take predicates', () => {
    const how = { paths: { exact: Eq.number }, types: [Eq.forClass(Number, closeTo(1))] };
    expect(
      differences({ exact: 1, near: 1, far: 1 }, { exact: 2, near: 2, far: 3 }, how),
    ).toMatchObject([
      { path: 'exact', rule: 'number' },
      { path: 'far', rule: 'closeTo(1)' },
    ]);
  });

  test('a predicate gets the actual value first, and is named if it has a name of its own', () => {
    const atLeast = (actual, expected) => actual >= expected;
    const paths = { a: atLeast, b: (actual, expected) => actual >= expected };
    expect(differences({ a: 2, b: 2 }, { a: 1, b: 1 }, { paths })).toEqual([]);
    expect(differences({ a: 1, b: 1 }, { a: 2, b: 2 }, { paths }).map(({ rule }) => rule)).toEqual([
      'atLeast',
      'predicate',
    ]);
  });

  test('getters are read when asked for', () => {
    expect(places(new User('Ann', 1), new User('Ann', 2))).toEqual([]);
    expect(places(new User('Ann', 1), new User('Ann', 2), { getters: true })).toEqual([
      'changed born',
    ]);
  });

  test('an entity equals a plain object of its shape when asked to', () => {
    expect(places(new User('Ann'), { name: 'Ann' })).toEqual(['changed']);
    expect(places(new User('Ann'), { name: 'Ann' }, { classes: 'shape' })).toEqual([]);
    expect(places(new User('Ann'), { name: 'Bob' }, { classes: 'shape' })).toEqual([
      'changed name',
    ]);
  });

  test('a partial expectation compares its own fields at any depth, and arrays whole', () => {
    const actual = {
      id: 1,
      users: [new User('Ann'), { name: 'Bob', age: 3 }],
      error: new Error('no'),
    };
    const check = (expected) => places(actual, expected, { partial: true });
    expect(check({ users: [{ born: 1990 }, { age: 3 }], error: { message: 'no' } })).toEqual([]);
    expect(check({ users: [{ born: 1, age: 1 }, {}], gone: undefined })).toEqual([
      'changed users[0].born',
      'missing users[0].age',
      'missing gone',
    ]);
    expect(check({ users: [{ name: 'Bob' }] })).toEqual(['unexpected users[0]']);
    expect(check({ id: {}, users: {} })).toEqual(['changed id', 'changed users']);
  });

  test('asymmetric matchers are honoured in expected, under any strategy', () => {
    const actual = { at: new Date(), byId: ValueMap.from([[1, 'abc']]), tags: new Set([1]) };
    const expected = {
      at: expect.any(Date),
      byId: ValueMap.from([[1, expect.stringContaining('b')]]),
      tags: new Set([expect.any(Number)]),
    };
    expect(places(actual, expected)).toEqual([]);
    expect(places(expected, actual)).toHaveLength(4);
    expect(places({ x: 1 }, { x: expect.any(Number) }, Eq.struct({ x: Eq.number }))).toEqual([]);
    expect(places({ ...actual, at: 0 }, expected)).toEqual(['changed at']);
  });

  test('unordered members pair off as well as they can, where the first fit is the wrong one', () => {
    const most = (ours, theirs) =>
      theirs.length === 0
        ? 0
        : Math.max(
            most(ours, theirs.slice(1)),
            ...ours.map((n, i) =>
              Math.abs(n - theirs[0]) <= 1 ? 1 + most(ours.toSpliced(i, 1), theirs.slice(1)) : 0,
            ),
          );
    const list = fc.array(fc.nat(7), { maxLength: 6 });
    const how = { unorderedArrays: true, types: [Eq.forClass(Number, closeTo(1))] };
    fc.assert(
      fc.property(list, list, (a, b) => {
        expect(differences(a, b, how)).toHaveLength(a.length + b.length - 2 * most(a, b));
      }),
      { numRuns: 1000 },
    );
  });

  test.each([3, 40])('among %i members, a loose one gives way to an exact one', (count) => {
    const rows = range(count).map((id) => ({ id, n: 0 }));
    const rest = rows.slice(2).reverse();
    const loose = [expect.objectContaining({ n: 0 }), expect.objectContaining({ id: 0 }), ...rest];
    expect(places(rows, loose, { unorderedArrays: true })).toEqual([]);
    expect(
      places(new Set(rows), new Set([{ n: 0 }, { id: 0 }, ...rest]), { partial: true }),
    ).toEqual([]);
    const displaced = [rows[0], expect.objectContaining({ id: 0 }), ...rest];
    expect(places(rows, displaced, { unorderedArrays: true })).toEqual([
      'missing [1]',
      'unexpected [1]',
    ]);
  });

  test.each([
    [0.01, 1.01, 1, true],
    [0.01, 1, 1.011, false],
    [0, NaN, NaN, true],
    [1, Infinity, Infinity, true],
    [1e308, Infinity, 1e308, false],
    [5, '1', 1, false],
    [1000, new Date(0), new Date(1000), true],
    [1000, new Date(0), new Date(1001), false],
  ])('closeTo(%d) of %o and %o is %s', (tolerance, a, b, close) => {
    expect(differences(a, b, closeTo(tolerance)).length === 0).toBe(close);
  });
});

describe('bad input', () => {
  const error = new Error('not loaded');
  const fail = () => {
    throw error;
  };
  const broken = (object, name) =>
    Object.defineProperty(object, name, { get: fail, enumerable: true });

  test.each([
    ['a plain object', () => broken({ n: 1 }, 'bad'), undefined],
    ['an instance', () => broken(Object.assign(new User('Ann'), { n: 1 }), 'bad'), undefined],
    ['ignoreUndefined', () => broken({ n: 1 }, 'bad'), { ignoreUndefined: true }],
    ['a struct', () => broken({ n: 1 }, 'bad'), Eq.pick('n', 'bad')],
  ])('a getter that throws is a difference at its path, beside the others: %s', (_, make, how) => {
    const expected = Object.defineProperties(make(), { n: { value: 2 } });
    const found = differences(make(), expected, how);
    expect(found.map(({ path }) => path)).toEqual(['n', 'bad']);
    expect(found[1]).toMatchObject({ kind: 'changed', actual: error, expected: error });
  });

  test('so is a getter of a class, unless it is ignored', () => {
    class Lazy extends User {
      get friends() {
        return fail();
      }
    }
    const [ours, theirs] = [new Lazy('Ann', 1), new Lazy('Ann', 2)];
    expect(places([ours], [theirs], { getters: true })).toEqual([
      'changed [0].friends',
      'changed [0].born',
    ]);
    expect(places(ours, theirs, { getters: true, ignore: ['friends'] })).toEqual(['changed born']);
    expect(linesOf(broken([0], 1), [0, 1])).toEqual([
      '[1]   expected 1, got a getter that threw Error("not loaded")',
    ]);
  });

  test('a projection or a predicate that fails is a difference that says so', () => {
    const linesBy = (rule) => linesOf({ a: 1 }, { a: 1 }, { paths: { a: rule } });
    expect(linesBy(Eq.by(fail))[0]).toContain('comparing them threw Error("not loaded")');
    expect(linesBy(fail)[0]).toContain('comparing them threw Error("not loaded")');
  });

  test('a predicate that gives no boolean is an error, so that no test for a difference passes', () => {
    const how = { unorderedArrays: true, types: [Eq.forClass(Number, async () => true)] };
    for (const wrap of [(n) => n, (n) => ({ n }), (n) => [n, n], (n) => new Map([['a', n]])]) {
      expect(() => differences(wrap(1), wrap(2), how)).toThrow('It must return a boolean');
    }
  });

  test('a revoked proxy is a difference', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(linesOf({ a: proxy }, { a: {} })[0]).toMatch(/^a +expected {}, got \[unreadable]/);
    expect(places([proxy, 1], [{}])).toHaveLength(2);
  });

  test.each([
    [{ ignores: [] }, /differences has no option "ignores".*partial/],
    [{ partial: 'yes' }, /"partial" must be true or false/],
    [{ paths: { a: 1 } }, /"a" in "paths" is 1, not a strategy/],
    [{ equals: () => true }, /not a strategy.*Eq.custom/],
    [null, /takes an object of options/],
  ])('%o is refused as a way to compare', (how, message) => {
    expect(() => differences(1, 1, how)).toThrow(message);
  });

  test.each([-1, NaN, '1', undefined])('%o is refused as a tolerance', (tolerance) => {
    expect(() => closeTo(tolerance)).toThrow(/closeTo takes a number of 0 or more/);
  });
});

test.each(['bytes', 'deep', 'string', 'ignored'])(
  'a predicate named %s judges like any',
  (name) => {
    const refuses = { [name]: () => false }[name];
    const sample = () => ({ data: Uint8Array.of(1) });
    expect(linesOf(sample(), sample(), { paths: { data: refuses } })[0]).toContain(`(${name};`);
  },
);

test('a difference that several parts of Eq.all see is reported once', () => {
  const task = (due, title) => ({ due, title, tags: new Set([title]) });
  const how = Eq.array(Eq.all(Eq.pick('due', 'tags'), Eq.structural));
  expect(places([task(1, 'a')], [task(2, 'b')], how)).toEqual([
    'changed [0].due',
    'missing [0].tags.has("b")',
    'unexpected [0].tags.has("a")',
    'changed [0].title',
  ]);
});

test("a matcher may stand for a variant's tag", () => {
  const how = Eq.variant('type', { circle: Eq.omit('id') });
  const circle = { type: 'circle', r: 1 };
  expect(places(circle, { type: expect.any(String), r: 1 }, how)).toEqual([]);
  expect(places(circle, { type: expect.any(String), r: 2 }, how)).toEqual(['changed r']);
  expect(places(circle, { type: expect.any(Number), r: 1 }, how)).toEqual(['changed type']);
});

test('closeTo goes by the numbers as they print', () => {
  const amount = fc.integer({ min: -1e9, max: 1e9 });
  const steps = fc.integer({ min: 0, max: 3 });
  const scale = fc.integer({ min: -300, max: 290 });
  fc.assert(
    fc.property(amount, steps, steps, scale, (start, distance, tolerance, exponent) => {
      const scaled = (n) => Number(`${n}e${exponent}`);
      const close = closeTo(scaled(tolerance))(scaled(start), scaled(start + distance));
      expect(close).toBe(distance <= tolerance);
    }),
    { numRuns: 1000 },
  );
  expect(closeTo(0.6)(2 ** 52, 2 ** 52 + 1)).toBe(false);
  expect(closeTo(0)(0.1 + 0.2, 0.3)).toBe(false);
  expect(closeTo(5e-324)(0, 5e-324)).toBe(true);
});

test('closeTo takes instances of a subclass of Date', () => {
  class Moment extends Date {}
  expect([4, 6].map((time) => closeTo(5)(new Moment(time), new Date(0)))).toEqual([true, false]);
});

test('under Eq.all, entries whose keys print alike stay separate differences', () => {
  const keys = [new User('Ann'), new User('Ann')];
  const holding = (value) => new Map(keys.map((key) => [key, value]));
  expect(differences(holding(1), holding(2), Eq.all(Eq.structural, Eq.pick('size')))).toHaveLength(
    2,
  );
});
