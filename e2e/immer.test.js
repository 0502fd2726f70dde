import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import {
  applyPatches,
  current,
  enableMapSet,
  enablePatches,
  produce,
  produceWithPatches,
} from 'immer';
import { describe, expect, test } from 'vitest';
import { cell, cells, COLLECTIONS, MAPS } from './support/collections.js';
import { PROXIED_KEYS } from './support/keys.js';

enableMapSet();
enablePatches();

/** Runs `use` on a draft of `value`, and returns its result once the draft is revoked. */
function withDraft(value, use) {
  let result;
  produce({ value }, (state) => void (result = use(state.value)));
  return result;
}

describe.each(COLLECTIONS)('$name', ({ of, put }) => {
  test.each(PROXIED_KEYS)('$what, drafted, is copied as a key', ({ make, change, equiv }) => {
    const both = withDraft(make(), (draft) => {
      const first = put(of([], equiv), draft);
      expect(first.has(draft) && of([make()], equiv).has(draft)).toBe(true);
      change(draft);
      expect(first.has(draft)).toBe(false);
      return put(first, draft);
    });
    const changed = make();
    change(changed);
    expect(both.equals(of([make(), changed], equiv))).toBe(true);
    expect([...both.keys()]).toEqual(expect.arrayContaining([make(), changed]));
  });

  test.each([
    ['Eq.by', Eq.by((at) => at.row)],
    ['Eq.identity', Eq.identity],
  ])('a draft that %s would retain is refused, and current() is taken', (_, equiv) => {
    const collection = withDraft(cell(1), (draft) => {
      expect(() => put(of([], equiv), draft)).toThrow(/current\(draft\)/);
      expect(() => of([draft], equiv)).toThrow(/current\(draft\)/);
      return put(of([], equiv), current(draft));
    });
    expect([...collection.keys()]).toEqual([cell(1)]);
  });

  test('a draft in a field that a struct carries along is refused', () => {
    withDraft({ row: 1, style: { bold: true } }, (draft) => {
      expect(() => put(of([], Eq.struct({ row: Eq.number })), draft)).toThrow(/current\(draft\)/);
    });
  });

  test('an update that changes nothing keeps the state', () => {
    const state = { items: of(cells(3)) };
    expect(produce(state, (draft) => void (draft.items = put(draft.items, cell(1))))).toBe(state);
  });

  test('freezing the state leaves the collection usable, and patches carry it whole', () => {
    const before = { items: of(cells(100)) };
    const [after, forth, back] = produceWithPatches(before, (draft) => {
      draft.items = put(draft.items, cell(100));
    });
    expect(after.items.edit((draft) => cells(100).forEach((at) => draft.delete(at))).size).toBe(1);
    expect(applyPatches(before, forth).items).toBe(after.items);
    expect(applyPatches(after, back).items).toBe(before.items);
  });
});

describe.each(MAPS)('$name refuses a draft as a value', ({ type }) => {
  const map = type.from([['a', 1]]);

  test.each(
    Object.entries({
      set: (draft) => map.set('a', draft),
      update: (draft) => map.update('a', () => draft),
      modify: (draft) => map.modify('b', () => draft),
      setAll: (draft) => map.setAll([['b', draft]]),
      merge: (draft) => map.merge([['b', draft]]),
      'a merge callback': (draft) => map.merge(map, () => draft),
      mapValues: (draft) => map.mapValues(() => draft),
      edit: (draft) => map.edit((edit) => edit.set('b', draft)),
      from: (draft) => type.from([['b', draft]]),
      keyBy: (draft) => type.keyBy([draft], () => 'b'),
      groupBy: (draft) => type.groupBy([draft], () => 'b'),
    }),
  )('in %s', (_, store) => {
    for (const value of [{}, [], new Map(), new Set()]) {
      expect(() => withDraft(value, store)).toThrow(/current\(draft\)/);
    }
  });
});

const history = UndoHistory.of(0);

test.each(
  Object.entries({
    of: (draft) => UndoHistory.of(draft),
    from: (draft) => UndoHistory.from({ past: [draft], present: 0 }),
    push: (draft) => history.push(draft),
    replace: (draft) => history.replace(draft),
    map: (draft) => history.map(() => draft),
  }),
)('UndoHistory refuses a draft in %s', (_, store) => {
  expect(() => withDraft({}, store)).toThrow(/current\(draft\)/);
});
