import { UndoHistory } from 'equimap/store';
import { apply, create, current, unsafe } from 'mutative';
import { describe, expect, test } from 'vitest';
import { cell, cells, COLLECTIONS, MAPS } from './support/collections.js';

describe.each(COLLECTIONS)('$name', ({ of, put }) => {
  const before = { items: of(cells(100)), cursor: cell(500) };
  const expected = of([...cells(100), cell(500)]);

  test('is not drafted, so an update that is not assigned changes nothing', () => {
    const after = create(before, (state) => {
      expect(state.items).toBe(before.items);
      put(state.items, cell(500));
    });
    expect(after).toBe(before);
  });

  test.each([false, true])('copies a drafted key, with enableAutoFreeze %s', (enableAutoFreeze) => {
    const recipe = (state) => {
      state.items = put(state.items, state.cursor);
      state.cursor.row++;
    };
    const after = create(before, recipe, { enableAutoFreeze });
    expect(after.items.equals(expected)).toBe(true);
    expect(put(after.items, after.cursor).size).toBe(102);
    expect(before.items.size).toBe(100);
  });

  test('survives a recipe that returns a new state', () => {
    const after = create(before, (state) => ({ ...state, count: 1 }));
    expect(after.items).toBe(before.items);
  });

  test('is replaced whole by patches, in both directions', () => {
    const recipe = (state) => void (state.items = put(state.items, cell(500)));
    const [after, forward, back] = create(before, recipe, { enablePatches: true });
    expect(apply(before, forward).items).toBe(after.items);
    expect(apply(after, back).items).toBe(before.items);
  });

  test('is read inside unsafe in strict mode', () => {
    const update = (state) => void (state.items = put(state.items, cell(500)));
    expect(() => create(before, update, { strict: true })).toThrow(/unsafe/);
    const after = create(before, (state) => unsafe(() => update(state)), { strict: true });
    expect(after.items.equals(expected)).toBe(true);
  });
});

test.each(MAPS)('a $name can keep current(draft) as a value, but not the draft', ({ of }) => {
  const saved = (take) =>
    create({ map: of([]), form: { text: 'one' } }, (state) => {
      state.map = state.map.set('first', take(state.form));
    }).map.get('first').text;
  expect(saved(current)).toBe('one');
  expect(() => saved((draft) => draft)).toThrow(TypeError);
});

test('a history is not drafted', () => {
  const after = create({ history: UndoHistory.of(1) }, (state) => {
    state.history = state.history.push(2);
  });
  expect(after.history.undo().present).toBe(1);
});
