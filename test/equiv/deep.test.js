import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { expect, test } from 'vitest';
import { Box } from '../support/strategies.js';
import { Opaque } from '../support/values.js';

class Crate extends Box {}
class Tagged extends Map {
  tag = 'a';
}
class Base {
  #n;
  constructor(n) {
    this.#n = n;
  }
  get exact() {
    return this.#n;
  }
}
class Rounded extends Base {
  get rounded() {
    return Math.round(this.exact);
  }
}

const opaque = new Opaque();
const byContent = Eq.forClass(Box, Eq.pick('content'));
const noCase = Eq.caseInsensitive;

// Each row: the options, a value, one that equals it, and one that does not.
test.each([
  ['fields', {}, new Box(1), new Box(1), new Box(2)],
  ['prototypes', {}, new Box(1), new Box(1), new Crate(1)],
  ['a field added later', {}, new Box(1), new Box(1), Object.assign(new Box(1), { more: 1 })],
  ['hidden state', {}, [opaque], [opaque], [new Opaque()]],
  ['messages', {}, new Error('a'), new Error('a'), new Error('b')],
  [
    'causes',
    {},
    Error('a', { cause: [1] }),
    Error('a', { cause: [1] }),
    Error('a', { cause: [2] }),
  ],
  ['a subclass of Map', {}, new Tagged([[1, 1]]), new Tagged([[1, 1]]), new Tagged([[1, 2]])],
  ['shape', { classes: 'shape' }, new Box(1, 2), { content: 1, note: 2 }, new Crate(1, 3)],
  ['identity', { classes: 'identity' }, [1], [1], [new Box(1)]],
  ['a root field', { ignore: ['id'] }, { id: 1, a: { id: 1 } }, { a: { id: 1 } }, { a: { id: 2 } }],
  ['[*]', { ignore: ['a[*].id'] }, { a: [{ id: 1 }] }, { a: [{ id: 2 }] }, { a: [{ n: 1 }] }],
  ['an index', { ignore: ['[0]'] }, [1, 2], [3, 2], [1, 3]],
  ['a quoted name', { ignore: ['["a.b"]'] }, { 'a.b': 1 }, {}, { a: { b: 1 } }],
  ['**', { ignore: ['**.e'] }, { e: 1, a: [new Box({ e: 1 })] }, { a: [new Box({})] }, { a: [] }],
  [
    'map values',
    { ignore: ['**.id'] },
    new Map([[{ id: 1 }, { id: 1 }]]),
    new Map([[{ id: 1 }, {}]]),
    new Map([[{ id: 2 }, {}]]),
  ],
  [
    'ValueMap values',
    { paths: { '[*]': noCase } },
    ValueMap.from([['a', 'x']]),
    ValueMap.from([['a', 'X']]),
    ValueMap.from([['A', 'x']]),
  ],
  [
    'a field predicate',
    { ignore: [(field) => field.endsWith('Id')] },
    [{ aId: 1 }],
    [{}],
    [{ a: 1 }],
  ],
  [
    'a path predicate',
    { ignore: [(_, path) => path === 'a[1].n'] },
    { a: [{ n: 1 }, { n: 1 }] },
    { a: [{ n: 1 }, {}] },
    { a: [{}, { n: 1 }] },
  ],
  [
    'a path',
    { paths: { 'a.b': noCase } },
    { a: { b: 'x' }, b: 'x' },
    { a: { b: 'X' }, b: 'x' },
    { a: { b: 'x' }, b: 'X' },
  ],
  ['a type', { types: [byContent] }, new Box(1, 1), new Crate(1, 2), new Box(2, 1)],
  [
    'the nearest class',
    { types: [byContent, Eq.forClass(Crate, Eq.pick('content'))] },
    new Crate(1, 1),
    new Crate(1, 2),
    new Box(1, 1),
  ],
  ['a primitive type', { types: [Eq.forClass(String, noCase)] }, [['a']], [['A']], [['b']]],
  [
    'a path over a type',
    { types: [byContent], paths: { a: Eq.pick('note') } },
    { a: new Box(1, 1) },
    { a: new Box(2, 1) },
    { a: new Box(1, 2) },
  ],
  ['all getters', { getters: true }, new Rounded(1.1), new Rounded(1.1), new Rounded(1.2)],
  [
    'getters up to a class',
    { getters: Rounded },
    new Rounded(1.1),
    new Rounded(1.2),
    new Rounded(2),
  ],
  ['unordered arrays', { unorderedArrays: true }, [[1, 2], []], [[], [2, 1]], [[1], [2]]],
  [
    'some unordered arrays',
    { unorderedArrays: ['a'] },
    { a: [1, 2], b: [1, 2] },
    { a: [2, 1], b: [1, 2] },
    { a: [1, 2], b: [2, 1] },
  ],
  [
    'undefined',
    { ignoreUndefined: true },
    { a: undefined, b: 1 },
    { b: 1 },
    { a: 1, b: undefined },
  ],
])('Eq.deep: %s', (_, options, value, same, other) => {
  const equiv = Eq.deep(options);
  expect([equiv.equals(value, same), equiv.equals(same, value)]).toEqual([true, true]);
  expect([equiv.equals(value, other), equiv.equals(other, value)]).toEqual([false, false]);
  expect([equiv.compare(value, same) === 0, equiv.compare(value, other) === 0]).toEqual([
    true,
    false,
  ]);
  const set = ValueSet.from([value], equiv);
  expect([set.has(same), set.has(other), set.has([...set][0])]).toEqual([true, false, true]);
});

test.each([() => Promise.resolve(), () => Object.assign(new WeakMap(), { tag: 1 }), () => () => 1])(
  'what shows no state is compared by identity (%#)',
  (make) => {
    expect(Eq.deep({ classes: 'shape' }).equals(make(), make())).toBe(false);
  },
);

test.each(['', 'a..b', 'a.', '.a', 'a[', 'a[x]', 'a[-1]', 'a*', '***', 'a b', 'a[0]b'])(
  'the pattern "%s" is refused when the strategy is made',
  (pattern) => {
    expect(() => Eq.deep({ ignore: [pattern] })).toThrow(`"${pattern}" in "ignore" is malformed`);
  },
);

test.each([
  [{ ignored: [] }, 'has no option "ignored"'],
  [{ ignore: 'id' }, '"ignore" must be an array'],
  [{ classes: 'loose' }, '"classes" must be'],
  [{ paths: { a: () => true } }, '"a" in "paths" is a function, not a strategy'],
  [{ types: [Box] }, 'takes results of Eq.forClass'],
  [{ types: [byContent, byContent] }, 'two rules for Box'],
  [{ getters: 'all' }, '"getters"'],
])('a mistake in the options is named (%#)', (options, text) => {
  expect(() => Eq.deep(options)).toThrow(text);
});

test('a getter that makes instances without end is named, and a long chain of them is fine', () => {
  class Vector {
    x = 1;
    get neighbours() {
      return [new Vector(), new Vector()];
    }
  }
  const { equals } = Eq.deep({ getters: true });
  expect(() => equals(new Vector(), new Vector())).toThrow('Ignore "**.neighbours"');
  const ignoring = Eq.deep({ getters: true, ignore: ['**.neighbours'] });
  expect(ignoring.equals(new Vector(), new Vector())).toBe(true);
  const chain = () => Array.from({ length: 500 }).reduce((next) => new Base(next), null);
  expect(equals(chain(), chain())).toBe(true);
});

test('fields under symbols alone are not taken for an instance’s state', () => {
  const type = Symbol('type');
  class Handle {
    [type] = 'secret';
  }
  expect(Eq.deep().equals(new Handle(), new Handle())).toBe(false);
});
