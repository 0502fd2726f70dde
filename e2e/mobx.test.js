import { equals } from 'equimap';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import {
  autorun,
  compareShallow,
  compareStructural,
  observable,
  reaction,
  runInAction,
  toJS,
} from 'mobx';
import { describe, expect, test } from 'vitest';
import { cell, cells, COLLECTIONS, MAPS } from './support/collections.js';
import { watchConsole } from './support/console.js';
import { PROXIED_KEYS } from './support/keys.js';

watchConsole();

describe.each(COLLECTIONS)('$name', ({ of, put }) => {
  test('MobX leaves it, and a history of it, as it is', () => {
    for (const items of [of(cells(3)), UndoHistory.of(of([]))]) {
      expect(observable({ items }).items).toBe(items);
      expect(toJS(observable({ items })).items).toBe(items);
    }
  });

  test('a reaction runs for a change, and not for an update that changes nothing', () => {
    const state = observable({ items: of([]) });
    const sizes = [];
    autorun(() => sizes.push(state.items.size));
    for (const n of [1, 1, 2]) runInAction(() => (state.items = put(state.items, cell(n))));
    expect(sizes).toEqual([0, 1, 2]);
  });

  test('with equals, a reaction skips an equal collection that was built another way', () => {
    const state = observable({ items: of(cells(100)) });
    const sizes = [];
    reaction(
      () => state.items,
      ({ size }) => sizes.push(size),
      { equals },
    );
    runInAction(() => (state.items = of(cells(200)).deleteAll(cells(200).slice(100))));
    runInAction(() => (state.items = of(cells(99))));
    expect(sizes).toEqual([99]);
  });

  test("MobX's comparers tell different ones apart", () => {
    const big = of(cells(500));
    const pairs = [
      [of([1]), of([2])],
      [of([new Date(1)]), of([new Date(2)])],
      [of([new Set([1])]), of([new Set([2])])],
      [of(['a']), of(['a'], Eq.caseInsensitive)],
      [big, put(big.delete(cell(7)), cell(500))],
    ];
    for (const [a, b] of pairs) {
      expect([compareStructural(a, b), compareShallow(a, b)]).toEqual([false, false]);
    }
    expect(compareStructural(big, of(cells(500)))).toBe(true);
  });

  test.each(PROXIED_KEYS)('$what, observable, is a key through toJS', ({ make, change, equiv }) => {
    const key = observable(make());
    const items = put(of([], equiv), toJS(key));
    runInAction(() => change(key));
    expect([items.has(toJS(key)), items.has(make())]).toEqual([false, true]);
  });

  test('observable objects and arrays are copied as keys', () => {
    const key = observable({ path: [cell(1)] });
    const items = put(of([]), key);
    expect(of([{ path: [cell(1)] }]).has(key)).toBe(true);
    runInAction(() => key.path[0].row++);
    expect([...items.keys()]).toEqual([{ path: [cell(1)] }]);
  });
});

test.each(MAPS)('the structural comparer sees the values of a $name', ({ type }) => {
  const holding = (n) => type.from([['key', { n }]]);
  expect(compareStructural(holding(1), holding(1))).toBe(true);
  expect(compareStructural(holding(1), holding(2))).toBe(false);
});

test('the structural comparer sees the past of a history', () => {
  const after = (first) => UndoHistory.of(first).push(9);
  expect(compareStructural(after(1), after(1))).toBe(true);
  expect(compareStructural(after(1), after(2))).toBe(false);
});

test.each(COLLECTIONS)('an observable set in a $name compares by identity', ({ of }) => {
  const key = observable(new Set([1]));
  expect([of([key]).has(key), of([key]).has(new Set([1]))]).toEqual([true, false]);
});
