import { replacer, reviver } from 'equimap/codec';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import { describe, expect, test } from 'vitest';
import { createJSONStorage, persist } from 'zustand/middleware';
import { shallow } from 'zustand/shallow';
import { createStore } from 'zustand/vanilla';
import { cell, cells, COLLECTIONS } from './support/collections.js';
import { watchConsole } from './support/console.js';

watchConsole();

const point = Eq.struct({ row: Eq.number, col: Eq.number });
const byPlace = Eq.by(({ row, col }) => row * 32 + col, Eq.number);
const codec = { strategies: { byPlace } };

/** A persisted store of `items`, whose text is in `disk.text` and whose failure in `disk.error`. */
function open(disk, items) {
  const storage = { getItem: () => disk.text ?? null, setItem: (_, text) => (disk.text = text) };
  return createStore(
    persist(() => ({ items }), {
      name: 'test',
      storage: createJSONStorage(() => storage, {
        replacer: replacer(codec),
        reviver: reviver(codec),
      }),
      onRehydrateStorage: () => (_, error) => (disk.error = error),
    }),
  );
}

describe.each(COLLECTIONS)('$name', ({ type, of, put }) => {
  test.each([
    ['the default strategy', undefined, [...cells(70).reverse(), new Date(5), 1n]],
    ['a built-in strategy', point, cells(70).reverse()],
    ['a named strategy', byPlace, cells(70).reverse()],
  ])('persist restores it under %s, after several saves', (_, equiv, keys) => {
    const disk = {};
    const first = open(disk, of([], equiv));
    for (const key of keys) first.setState(({ items }) => ({ items: put(items, key) }));
    const { items } = open(disk, null).getState();
    expect(items).toBeInstanceOf(type);
    expect(items.equals(of(keys, equiv))).toBe(true);
  });

  test('persist restores a history of it', () => {
    const disk = {};
    const items = UndoHistory.of(of([]), { limit: 5 })
      .push(of(cells(1)))
      .push(of(cells(2)))
      .undo();
    open(disk, null).setState({ items });
    expect(items.equals(open(disk, null).getState().items)).toBe(true);
  });

  test('damaged text leaves the initial state, and is reported', () => {
    const disk = {};
    open(disk, null).setState({ items: of(cells(3), byPlace) });
    disk.text = disk.text.replace('byPlace', 'other');
    expect(open(disk, 'initial').getState().items).toBe('initial');
    expect(disk.error.name).toBe('CodecError');
  });

  test('shallow goes by the entries', () => {
    expect(shallow(of([1, 2]), of([1, 2]))).toBe(true);
    expect(shallow(of([1, 2]), of([1, 3]))).toBe(false);
    expect(shallow(of([cell(1)]), of([cell(2)]))).toBe(false);
  });
});

test('shallow tells histories apart that differ only in their past', () => {
  expect(shallow(UndoHistory.of(1).push(3), UndoHistory.of(2).push(3))).toBe(false);
});
