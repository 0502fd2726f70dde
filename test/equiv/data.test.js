import { equals, KeyError, ValueMap, ValueSet } from 'equimap';
import { keyString, memoize, ValueCache } from 'equimap/cache';
import { parse, stringify } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { SortedSet } from 'equimap/sorted';
import { checkLaws, differences } from 'equimap/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { families, range } from '../support/families.js';

class Amount {
  #parts;
  constructor(parts) {
    this.#parts = parts;
  }
  set(parts) {
    this.#parts = parts;
  }
  toJSON() {
    return this.#parts;
  }
}
class Weight extends Amount {}

const withJSON = (toJSON) => Object.create({ toJSON });
const named = (value, fields) => Object.assign(value, fields);

const atom = fc.constantFrom(0, -0, NaN, 1, 'a', '', 1n, true, null, undefined, Symbol.for('s'));
const values = (...more) =>
  fc.letrec((tie) => {
    const few = fc.array(tie('value'), { maxLength: 2 });
    return {
      value: fc.oneof(
        { maxDepth: 3 },
        atom,
        few,
        few.map(([a, b]) => ({ b, a })),
        few.map((items) => new Set(items)),
        fc.nat(1).map((time) => new Date(time)),
        ...more.map((make) => few.map(make)),
      ),
    };
  }).value;
const plain = values();
const real = values(
  (parts) => new Amount(parts),
  (parts) => new Weight(parts),
  (parts) => new Headers({ count: String(parts.length) }),
);

test('on plain data it has the equality, the hash and the order of Eq.structural', () => {
  fc.assert(
    fc.property(plain, plain, (a, b) => {
      expect(Eq.data.equals(a, b)).toBe(equals(a, b));
      expect(Eq.data.hash(a)).toBe(Eq.structural.hash(a));
      expect(Eq.data.compare(a, b)).toBe(Eq.structural.compare(a, b));
    }),
  );
});

describe.each([Eq.data, Eq.deep({ toJSON: true })])('$name', (equiv) => {
  const text = (value) => keyString(Eq.wrap(value, equiv));

  test('keeps every law', () => {
    const samples = fc.array(real, { maxLength: 6 });
    fc.assert(fc.property(samples, (some) => void expect(checkLaws(equiv, some)).toEqual([])));
  });

  test('key strings and the report agree with equals, and a copy is equal', () => {
    fc.assert(
      fc.property(fc.clone(real, 2), real, ([a, copy], b) => {
        expect(equiv.equals(a, copy)).toBe(true);
        for (const other of [copy, b]) {
          expect(text(a) === text(other)).toBe(equiv.equals(a, other));
          expect(differences(a, other, equiv).length === 0).toBe(equiv.equals(a, other));
        }
      }),
    );
  });

  test('an instance goes by its class and its toJSON', () => {
    expect(equiv.equals(new Amount('1'), new Amount('1'))).toBe(true);
    for (const other of [new Amount('2'), new Weight('1'), '1']) {
      expect(equiv.equals(new Amount('1'), other)).toBe(false);
    }
  });

  test('Eq.key wins over toJSON', () => {
    class Account extends Amount {
      [Eq.key] = () => 'one';
    }
    expect(equiv.equals(new Account(1), new Account(2))).toBe(true);
  });

  test('Headers go by their entries, and repeated ones by their order', () => {
    const cookies = (...texts) => new Headers(texts.map((text) => ['set-cookie', text]));
    expect(equiv.equals(new Headers({ A: '1', b: '2' }), new Headers({ b: '2', a: '1' }))).toBe(
      true,
    );
    expect(equiv.equals(cookies('a=1', 'a=2'), cookies('a=2', 'a=1'))).toBe(false);
    expect(differences(new Headers({ a: '1' }), new Headers({ a: '2' }), equiv)).toMatchObject([
      { path: 'get("a")', actual: '1', expected: '2' },
    ]);
  });

  test('a toJSON that makes instances without end is a KeyError, and a long chain is none', () => {
    class Endless {
      toJSON() {
        return { next: new Endless() };
      }
    }
    const chain = () => range(200).reduce((next) => new Amount([next]), null);
    expect(() => equiv.equals(new Endless(), new Endless())).toThrow(/without end/);
    expect(() => equiv.hash(new Endless())).toThrow(/without end/);
    expect(ValueSet.from([chain()], equiv).has(chain())).toBe(true);
  });

  test('the report names the place inside the result of toJSON', () => {
    const order = (cents) => ({ total: new Amount({ cents }) });
    expect(differences(order(1), order(2), equiv)).toMatchObject([
      { path: 'total.toJSON().cents', actual: 1, expected: 2 },
    ]);
  });

  test('a key string has the name of the class', () => {
    expect(text([new Amount({ n: 1 }), new Headers({ a: 'b' })])).toBe(
      `wrap<${equiv === Eq.data ? 'data' : 'deep({"toJSON":true})'}>` +
        '([instance<"Amount">({"n":1}),Headers([["a","b"]])])',
    );
  });

  test('the codec brings a key back once its class is registered', () => {
    const map = ValueMap.from([[{ total: new Amount('1.5') }, 1]], equiv);
    const encode = (amount) => amount.toJSON();
    const classes = { Amount: { type: Amount, encode, decode: (json) => new Amount(json) } };
    expect(() => stringify(map)).toThrow(/instance of Amount, whose class is not registered/);
    const copy = parse(stringify(map, { classes }), { classes });
    expect(copy.get({ total: new Amount('1.5') })).toBe(1);
    expect(copy.equals(map)).toBe(true);
  });
});

test('two classes with one name, and a class with none, have no key string', () => {
  const unit = () => new (class Unit extends Amount {})(1);
  const text = (value) => keyString(Eq.wrap({ value }, Eq.data));
  expect(text(unit())).toContain('instance<"Unit">(1)');
  expect(() => text(unit())).toThrow(/key.value.value is of a second class named "Unit"/);
  expect(() => text(withJSON(() => 1))).toThrow(/class with no name/);
  const tagged = Object.create({ toJSON: () => 1, [Symbol.toStringTag]: 'my.Unit' });
  expect(text(tagged)).toContain('instance<"my.Unit">(1)');
});

test('under Eq.deep, rules for types win over toJSON, and other instances go by their fields', () => {
  class Point {
    x = 1;
  }
  const types = [
    Eq.forClass(
      Amount,
      Eq.by((amount) => amount.toJSON().length),
    ),
  ];
  const equiv = Eq.deep({ toJSON: true, types });
  expect(equiv.equals([new Amount('a'), new Point()], [new Amount('b'), new Point()])).toBe(true);
  expect(Eq.deep().equals(new Amount('a'), new Amount('a'))).toBe(false);
  expect(() => Eq.deep({ toJSON: 'yes' })).toThrow('"toJSON" must be true or false');
});

describe.each(families)('$name collections', ({ Map }) => {
  test('an instance that changes stays filed under what it was', () => {
    const parts = { cents: 5 };
    const amount = new Amount(parts);
    const map = Map.from([[amount, 'five']], Eq.data);
    parts.cents = 6;
    expect(map.get(new Amount({ cents: 5 }))).toBe('five');
    expect(map.has(amount)).toBe(false);
    expect(() => ValueMap.from(map, Eq.deep())).toThrow(/has changed since it went in/);
  });
});

describe.each([
  ['an instance', () => new (class Socket {})(), '', /instance of Socket.*toJSON\(\)/],
  ['an error', () => new Error('x'), '', /instance of Error/],
  ['a function', () => () => 1, '', /a function.*Eq\.bind/],
  ['a promise', () => Promise.resolve(), '', /Await it/],
  ['a promise with toJSON', () => Object.create({ then() {}, toJSON: () => 1 }), '', /Await it/],
  ['a unique symbol', () => Symbol('id'), '', /Symbol\(id\).*Symbol\.for/],
  ['a match', () => 'a'.match(/a/), '.index', /named field on an array/],
  ['a sparse array with a name', () => named(Array(1), { '1e0': 1 }), '["1e0"]', /named field/],
  ['a date with a field', () => named(new Date(0), { zone: 'UTC' }), '.zone', /on a Date/],
  ['a toJSON that throws', () => withJSON(() => JSON.parse('')), '', /toJSON\(\) threw "/],
  [
    'a toJSON of itself',
    () =>
      withJSON(function () {
        return this;
      }),
    '',
    /the instance itself/,
  ],
  ['a toJSON of nothing', () => withJSON(() => {}), '', /returns undefined/],
  ['a function inside a toJSON', () => new Amount({ run() {} }), '.run', /a function/],
])('%s', (_, make, inside, message) => {
  const places = [
    ['', (value) => value],
    ['.at', (value) => ({ at: value })],
    ['.list[1]', (value) => ({ list: [new Amount(1), value] })],
  ];

  test('is a KeyError with its path, from lookups as well as inserts', () => {
    for (const [place, holding] of places) {
      const key = holding(make());
      const others = [['a'], new Date(0), 1].map((value) => [holding(value), 0]);
      const maps = families.flatMap(({ Map }) => [Map.empty(Eq.data), Map.from(others, Eq.data)]);
      const cache = new ValueCache({ equiv: Eq.data });
      for (const target of [...maps, cache]) {
        for (const method of ['get', 'has', 'delete', 'set']) {
          const path = (place + inside).replace(/^\./, '');
          expect(() => target[method](key, 1)).toThrow(
            expect.objectContaining({ path, message: expect.stringMatching(message) }),
          );
        }
      }
      expect(cache.size).toBe(0);
    }
  });

  test('leaves a draft as it was, and a memoized function uncalled', () => {
    const draft = ValueSet.from([1], Eq.data).toDraft();
    expect(() => draft.add([make()])).toThrow(KeyError);
    expect([...draft.done()]).toEqual([1]);
    expect(() => memoize(() => expect.unreachable(), { equiv: Eq.data })(make())).toThrow(KeyError);
  });
});

test.each(['equals', 'compare'])('%s refuses named fields too, with the path', (method) => {
  expect(() => Eq.data[method]({ m: 'a'.match(/a/) }, { m: 'xxa'.match(/a/) })).toThrow(
    'key.m.index is a named field',
  );
  const day = (zone) => named(new Date(0), { zone });
  expect(() => Eq.data[method](day('a'), day('b'))).toThrow('key.zone is a named field');
});

test('equals takes cycles, as under Eq.structural', () => {
  const loop = () => {
    const list = [];
    list.push(new Amount(list));
    return list;
  };
  expect(Eq.data.equals(loop(), loop())).toBe(true);
  expect(() => Eq.data.hash(loop())).toThrow(/refers back to key/);
});

test("it reaches the values of this library's collections, and their keys keep their strategy", () => {
  const holders = [(value) => ValueList.of(value), (value) => ValueMap.from([['a', value]])];
  for (const holding of holders) {
    const set = ValueSet.from([holding(new Amount(1))], Eq.data);
    expect([set.has(holding(new Amount(1))), set.has(holding(new Amount(2)))]).toEqual([
      true,
      false,
    ]);
    const refused = holding(Symbol('id'));
    // A hash that the default strategy has remembered must not let it through.
    Eq.structural.hash(refused);
    expect(() => set.has(refused)).toThrow(KeyError);
  }
  expect(Eq.data.equals(ValueSet.of(new Amount(1)), ValueSet.of(new Amount(1)))).toBe(false);
});

test('the ways out that the errors name work', () => {
  const [socket, run] = [new (class Socket {})(), () => 1];
  const key = () => [Eq.wrap(socket, Eq.identity), Eq.bind(run), Symbol.for('a'), Symbol.iterator];
  expect(ValueSet.from([key()], Eq.data).has(key())).toBe(true);
});

test('the error of a toJSON that throws is the cause', () => {
  const cause = new RangeError('closed');
  const key = withJSON(() => {
    throw cause;
  });
  expect(() => Eq.data.hash(key)).toThrow(expect.objectContaining({ cause }));
});

test('a stored instance is asked for its JSON once, however many lookups pass it', () => {
  let calls = 0;
  class Counted extends Amount {
    toJSON() {
      calls++;
      return super.toJSON();
    }
  }
  const set = SortedSet.from(
    range(100).map((n) => new Counted(n)),
    Eq.data,
  );
  expect(range(100).some((n) => set.has(new Amount(n)))).toBe(false);
  expect(calls).toBe(100);
});

test.each([ValueSet, SortedSet])(
  'a $name reads plain keys as often as under Eq.structural',
  (Set) => {
    const readsUnder = (equiv) => {
      let reads = 0;
      const set = Set.from(
        range(500).map((n) => ({ n, tags: [n] })),
        equiv,
      );
      set.has({
        tags: [7],
        get n() {
          return (reads++, 7);
        },
      });
      return reads;
    };
    expect(readsUnder(Eq.data)).toBe(readsUnder(Eq.structural));
  },
);
