import { inspect } from 'node:util';
import { ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkItems } from '../../vector/edits.js';
import { letters, listOf, newNodes, range } from './support.js';

describe.each([0, 5, 200])('on %i items, as on an array', (size) => {
  const array = range(size).map((n) => (n * 37) % 101);
  const list = ValueList.from(array);
  const loose = [
    undefined,
    null,
    NaN,
    -Infinity,
    Infinity,
    -0,
    1.9,
    -1.9,
    '2',
    3,
    -3,
    70,
    -70,
    999,
  ];

  test('slice and splice read their arguments', () => {
    for (const start of loose) {
      expect(list.splice(start).toArray()).toEqual(array.toSpliced(start));
      for (const other of loose) {
        expect(list.slice(start, other).join()).toBe(array.slice(start, other).join());
        const spliced = array.toSpliced(start, other, 'x').join();
        expect(list.splice(start, other, 'x').join()).toBe(spliced);
        expect(list.edit((draft) => draft.splice(start, other, 'x')).join()).toBe(spliced);
      }
    }
    expect(list.splice()).toBe(list);
  });

  test('callbacks get each item with its index', () => {
    const plain = (result) => (ValueList.isValueList(result) ? result.toArray() : result);
    const callbacks = [(n, i) => (n + i) % 7 === 3, (_, i) => i !== 100, () => false];
    const names = 'map filter flatMap find findIndex findLast findLastIndex some every';
    for (const name of names.split(' ')) {
      for (const callback of callbacks)
        expect(plain(list[name](callback))).toEqual(array[name](callback));
    }
    const step = (text, item, index) => `${text} ${index}:${item}`;
    expect(list.reduce(step, '')).toBe(array.reduce(step, ''));
    const seen = [];
    list.forEach((item, index) => seen.push([index, item]));
    expect(seen).toEqual([...array.entries()]);
  });

  test('the other readers agree', () => {
    for (const name of ['keys', 'values', 'entries']) {
      expect([...list[name]()]).toEqual([...array[name]()]);
    }
    for (const index of [0, 4, -1, -5, 200, -201]) expect(list.at(index)).toBe(array.at(index));
    expect([list.first(), list.last(), list.get(-1)]).toEqual([array[0], array.at(-1), undefined]);
    expect(list.reverse().toArray()).toEqual(array.toReversed());
    expect(list.sort().toArray()).toEqual(array.toSorted((a, b) => a - b));
    expect(JSON.stringify(list)).toBe(JSON.stringify(array));
  });

  test('an update that changes nothing returns the same list', () => {
    const sorted = list.sort();
    expect(sorted.sort()).toBe(sorted);
    const results = [list.push(), list.unshift(), list.insert(0), list.insertAll(0, [])];
    results.push(list.slice(), list.concat([], ValueList.empty()), ValueList.from(list));
    results.push(
      list.map((n) => n),
      list.filter(() => true),
      list.flatMap((n) => [n]),
    );
    results.push(
      list.edit(() => {}),
      list.splice(1, 2, ...array.slice(1, 3)),
    );
    for (const index of size ? [0, size >> 1, size - 1] : []) {
      results.push(
        list.set(index, array[index]),
        list.update(index, (n) => n),
      );
      results.push(
        list.move(index, index),
        list.edit((draft) => draft.set(index, array[index])),
      );
    }
    if (size === 0) results.push(list.pop(), list.shift(), list.clear());
    for (const result of results) expect(result).toBe(list);
  });
});

test('a move among copies of one item returns the same list', () => {
  const list = letters('aaab');
  expect(list.move(0, 2)).toBe(list);
  expect(list.move(3, 0).join('')).toBe('baaa');
});

test('a list shares no array with its caller', () => {
  const array = [1, 2, 3];
  const list = ValueList.from(array);
  array[0] = list.toArray()[1] = 9;
  expect([...list]).toEqual([1, 2, 3]);
});

test('arrays are items like any other', () => {
  const list = ValueList.of([1])
    .push([2])
    .concat([[3]], ValueList.of([4]))
    .insert(0, [], [0]);
  expect(list.toArray()).toEqual([[], [0], [1], [2], [3], [4]]);
  const many = ValueList.from(range(5000).map((n) => [n]));
  expect(many.slice(7).concat(many).delete(99).get(99)).toEqual([107]);
});

test('flatMap spreads iterable objects, and keeps a string whole', () => {
  const parts = ValueList.of(['a'], letters('bc'), new Set('d'), 'ef', null);
  expect([...parts.flatMap((part) => part)]).toEqual(['a', 'b', 'c', 'd', 'ef', null]);
});

test('indexOf and includes go by value, or by a strategy', () => {
  const list = ValueList.of({ x: 1 }, NaN, 'Ann');
  expect([list.indexOf({ x: 1 }), list.indexOf(NaN), list.indexOf('ann')]).toEqual([0, 1, -1]);
  expect(list.includes({ x: 1 }, Eq.identity)).toBe(false);
  expect(letters('aB').indexOf('b', Eq.caseInsensitive)).toBe(1);
  expect(letters('aB').equals(letters('Ab'), Eq.caseInsensitive)).toBe(true);
  expect(letters('ab').equals(['a', 'b'])).toBe(false);
});

test('sorting is stable, by a strategy or a comparator, and asks for each key once', () => {
  expect(letters('bBaA').sort(Eq.caseInsensitive).join('')).toBe('aAbB');
  expect(
    ValueList.of(1, 10, 2)
      .sort((a, b) => b - a)
      .join(),
  ).toBe('10,2,1');
  expect([...ValueList.of(1, undefined).sort((a, b) => (a ?? 0) - (b ?? 0))]).toEqual([
    undefined,
    1,
  ]);
  let calls = 0;
  const sorted = listOf(6).sortBy((n) => (calls++, [n % 2]), Eq.reverse(Eq.structural));
  expect([sorted.join(''), calls]).toEqual(['135024', 6]);
});

test("a set's methods take a list's items, and not its indexes", () => {
  expect([...ValueSet.of('a', 0).intersection(letters('ab'))]).toEqual(['a']);
});

test('a list prints as an array under its name', () => {
  expect(inspect(ValueList.of(1, { a: 2 }))).toBe('ValueList(2) [ 1, { a: 2 } ]');
});

describe('what broke other lists', () => {
  test('no old item comes back when a list shrinks and grows', () => {
    const list = listOf(200).slice(0, 70).pop().push(undefined, undefined);
    checkItems(list, [...range(69), undefined, undefined]);
  });

  test('many items at the front, or a one-shot iterator, are all there in order', () => {
    for (const count of [33, 65, 129]) {
      checkItems(listOf(99, count).unshift(...range(count)), range(count + 99));
      checkItems(listOf(99, count).insertAll(0, range(count).values()), range(count + 99));
    }
  });

  test('a list of undefined, or of holes, reads undefined', () => {
    const list = ValueList.from(new Array(300)).insert(150, undefined);
    expect(list.toArray()).toStrictEqual(new Array(301).fill(undefined));
    expect(list.findLastIndex((item) => item === undefined)).toBe(300);
  });

  test('every index is right after splits and joins', () => {
    const list = listOf(10_000);
    checkItems(list.slice(0, 1).concat(list.slice(1)), range(10_000));
    checkItems(ValueList.empty().concat(...range(8).map((i) => listOf(17, 17 * i))), range(136));
  });
});

test('an edit makes only the nodes on a path or two', () => {
  const list = listOf(100_000);
  const index = fc.nat(list.size - 1);
  fc.assert(
    fc.property(index, index, (at, to) => {
      expect(newNodes(list.set(at, -1), list)).toBeLessThanOrEqual(5);
      expect(newNodes(list.delete(at), list)).toBeLessThanOrEqual(5);
      expect(newNodes(list.insert(at, -1), list)).toBeLessThanOrEqual(5);
      expect(newNodes(list.move(at, to), list)).toBeLessThanOrEqual(12);
      expect(newNodes(list.slice(at, to), list)).toBeLessThanOrEqual(8);
      expect(newNodes(list.slice(at).concat(list), list)).toBeLessThanOrEqual(16);
    }),
    { numRuns: 10 },
  );
  expect(
    newNodes(
      list.filter((n) => n !== 5000),
      list,
    ),
  ).toBe(5);
  expect(
    newNodes(
      list.map((n) => (n === 5000 ? -1 : n)),
      list,
    ),
  ).toBe(5);
  expect(newNodes(list.push(0).unshift(0), list)).toBeLessThanOrEqual(3);
});

describe.each([
  ['a list', (list) => list],
  ['a draft', (list) => list.toDraft()],
])('bad input to %s', (_, open) => {
  const writes = {
    set: (list, index) => list.set(index, 0),
    update: (list, index) => list.update(index, () => 0),
    delete: (list, index) => list.delete(index),
    insert: (list, index) => list.insert(index, 0),
    insertAll: (list, index) => list.insertAll(index, [0]),
    moveFrom: (list, index) => list.move(index, 0),
    moveTo: (list, index) => list.move(0, index),
  };

  test('an index that is not whole names itself and the size', () => {
    const reads = [(list, index) => list.get(index), (list, index) => list.at(index)];
    const shown = [
      [1.5, '1.5'],
      [NaN, 'NaN'],
      ['1', '"1"'],
      [1n, '1n'],
      [undefined, 'undefined'],
    ];
    for (const use of [...reads, ...Object.values(writes)]) {
      for (const [index, text] of shown) {
        const message = `An index must be a whole number, but it is ${text}, in a list of size 3.`;
        expect(() => use(open(listOf(3)), index)).toThrow(new TypeError(message));
      }
    }
  });

  test.each(Object.keys(writes))('%s out of range is a RangeError that loses nothing', (name) => {
    const list = open(listOf(3));
    for (const index of [-1, name.startsWith('insert') ? 4 : 3, 2 ** 32]) {
      expect(() => writes[name](list, index)).toThrow(RangeError);
      expect(() => writes[name](list, index)).toThrow(
        `Index ${index} is out of range for a list of size 3`,
      );
    }
    expect([...list]).toEqual([0, 1, 2]);
  });

  test('a size past the limit is a RangeError, and up to it every index reads', () => {
    let half = listOf(128);
    while (half.size < 2 ** 29) half = half.concat(half);
    expect(() => half.concat(half)).toThrow(/at most 1073741823 items, but .* 1073741824/);
    const full = open(half.concat(half.pop()));
    for (const index of [0, 2 ** 29 + 77, 2 ** 30 - 2]) expect(full.get(index)).toBe(index % 128);
    for (const grow of ['push', 'unshift']) expect(() => full[grow](0)).toThrow(RangeError);
    for (const grow of ['insert', 'insertAll'])
      expect(() => full[grow](5, [0])).toThrow(RangeError);
    expect(full.splice(2 ** 29, 1, 'x').get(2 ** 29)).toBe('x');
  });

  test('other mistakes say what was wanted', () => {
    const list = open(listOf(3));
    expect(() => list.insertAll(0, 5)).toThrow('Expected an iterable, but got 5');
    expect(() => list.find()).toThrow('must be a function');
    expect(() => list.reduce((a) => a)).toThrow('needs an initial value');
    expect(() => list.sort('desc')).toThrow('must be a function, but it is "desc"');
    const unordered = Eq.custom({ equals: Object.is, hash: () => 0, snapshot: (key) => key });
    expect(() => list.sort(unordered)).toThrow('has no order');
    expect(() => new ValueList([1])).toThrow('Use ValueList.from');
  });

  test('an Immer draft is refused wherever an item goes in', () => {
    const item = {};
    item[Symbol.for('immer-state')] = { draft_: item };
    const list = open(listOf(3));
    for (const write of [
      () => list.set(0, item),
      () => list.push(item),
      () => list.unshift(item),
      () => list.insert(1, 0, item),
      () => list.insertAll(1, [item]),
      () => list.splice(1, 1, item),
      () => listOf(3).map(() => item),
      () => listOf(3).flatMap(() => [item]),
    ]) {
      expect(write).toThrow('An Immer draft cannot be stored');
    }
    expect([...list]).toEqual([0, 1, 2]);
  });
});

describe('a draft', () => {
  test('chains its changes', () => {
    const edit = (draft) =>
      draft
        .push('a')
        .sort()
        .reverse()
        .move(0, 1)
        .update(0, (s) => s + s);
    expect(letters('cb').edit(edit).join()).toBe('bb,c,a');
    expect(letters('cb').edit((draft) => draft.clear().pop().shift())).toBe(ValueList.empty());
  });

  test('has iterators that see it as it was when they were made', () => {
    const draft = listOf(3).toDraft().push(3).push(4);
    const [values, entries] = [draft.values(), draft.entries()];
    draft.set(4, 'x').push(5);
    draft.forEach((item) => draft.push(item));
    expect([...values]).toEqual([0, 1, 2, 3, 4]);
    expect([...entries].at(-1)).toEqual([4, 4]);
    expect(draft.size).toBe(12);
  });

  test('cannot be used once it is finished, even if its callback threw', () => {
    let leaked;
    const fail = (draft) => {
      leaked = draft.push(1);
      throw new Error('mine');
    };
    expect(() => listOf(3).edit(fail)).toThrow('mine');
    for (const use of [
      () => leaked.size,
      () => leaked.get(0),
      () => leaked.push(1),
      () => leaked.done(),
    ]) {
      expect(use).toThrow('This draft is finished');
    }
    expect(inspect(leaked)).toBe('ValueListDraft (finished)');
  });

  test('cannot change inside its own update', () => {
    const draft = listOf(3).toDraft();
    expect(() => draft.update(0, () => draft.clear())).toThrow('inside its own update');
    expect(() => draft.sort(() => draft.pop())).toThrow('inside its own update');
    expect(
      draft
        .update(0, () => draft.get(2))
        .done()
        .join(),
    ).toBe('2,1,2');
  });
});

test('a sort that would leave items in no order is refused', () => {
  const subtract = (a, b) => a - b;
  expect(() => ValueList.of(3, undefined, 1).sort(subtract)).toThrow(/gave NaN for .*undefined/);
  expect(() => ValueList.of(2, 1).sort(() => {})).toThrow('gave undefined');
  class Amount {}
  const amounts = ValueList.of(new Amount(), new Amount());
  expect(() => amounts.sort()).toThrow('an instance of Amount, which has no order by value');
  expect(() => amounts.toDraft().sortBy((item) => [1, item])).toThrow('no order by value');
  expect([...ValueList.of(Infinity, 1, Infinity).sort(subtract)]).toEqual([1, Infinity, Infinity]);
});
