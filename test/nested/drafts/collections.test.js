import { describe, expect, test, vi } from 'vitest';
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { current, freezeDeep, isDraft, produce } from 'equimap/nested';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import { countObjects, times } from '../support.js';

const row = (n) => Object.freeze({ n });
const ranks = (rows) => Array.from(rows.values(), ({ n }) => n);

describe.each([ValueMap, SortedMap, OrderedMap])('a draft of a $name', (Kind) => {
  const map = Kind.from(times(4, (n) => [[n], row(n)]));
  const asNative = (of) => new Map([...of].map(([[key], { n }]) => [key, n]));
  const edited = (recipe) => asNative(produce(map, (draft) => void recipe(draft)));

  test.each([
    (draft) => draft.get([1]),
    (draft) => draft.getOr([1], null),
    (draft) => draft.find(({ n }) => n === 1)[1],
    (draft) => [...draft.values()].find(({ n }) => n === 1),
    (draft) => draft.filter(({ n }) => n === 1).get([1]),
    (draft) => draft.reduce((found, value) => (value.n === 1 ? value : found), null),
    (draft) => draft.toArray().find(([[key]]) => key === 1)[1],
    ...(Kind === ValueMap ? [] : [(draft) => draft.at(1)[1], (draft) => draft.slice(1, 2)[0][1]]),
    ...(Kind !== SortedMap
      ? []
      : [(d) => d.floor([1.5])[1], (d) => [...d.range({ gt: [0] })][0][1]]),
  ])('hands out one draft for a value: %s', (read) => {
    const next = edited((draft) => {
      expect(read(draft)).toBe(draft.get([1]));
      read(draft).n = 9;
    });
    expect(next).toEqual(asNative(map).set(1, 9));
  });

  test('a record that is moved to another map and then edited is edited there only', () => {
    const next = produce({ from: map, to: Kind.empty() }, ({ from, to }) => {
      const record = from.get([1]);
      to.set([1], record);
      from.delete([1]);
      record.n = 9;
      from.set([1], row(5));
    });
    expect([next.from.get([1]), next.to.get([1])]).toEqual([{ n: 5 }, { n: 9 }]);
  });

  test('a loop sees each value as it is at its turn, and skips deleted keys', () => {
    const [first, second, third] = map.keys();
    const seen = [];
    const next = edited((draft) =>
      draft.forEach((value) => {
        seen.push(value.n);
        if (seen.length === 1) draft.delete(second).set(third, row(7));
        value.n += 10;
      }),
    );
    expect(seen).toEqual([first[0], 7, expect.any(Number)]);
    expect([...next.values()]).toEqual(seen.map((n) => n + 10));
  });

  test('update, modify, setAll and merge write in place, and their callbacks get drafts', () => {
    const bump = (value) => ((value.n += 10), value);
    const next = edited((draft) => {
      draft.update([0], bump).update([4], row(4), bump);
      draft.modify([1], bump).modify([2], () => undefined);
      draft.setAll([[[5], row(5)]]).merge([[[3], row(0)]], bump);
    });
    expect([...next].sort()).toEqual([
      [0, 10],
      [1, 11],
      [3, 13],
      [4, 14],
      [5, 5],
    ]);
  });

  test('one object under two keys has a draft for each', () => {
    const shared = row(0);
    const next = produce(
      Kind.from([
        [1, shared],
        [2, shared],
      ]),
      (draft) => void draft.get(1).n++,
    );
    expect([next.get(1).n, next.get(2).n]).toEqual([1, 0]);
  });

  test('keys go by the strategy, and a key that comes back in another form is a change', () => {
    const names = Kind.from([['Ann', row(0)]], Eq.caseInsensitive);
    const next = produce(names, (draft) => void (draft.get('ANN').n++, draft.get('ann').n++));
    expect([...next]).toEqual([['Ann', { n: 2 }]]);
    produce(names, (draft) => void expect(Kind.from(draft).has('ANN')).toBe(true));
    const renamed = produce(names, (draft) => draft.delete('Ann').set('ANN', names.get('Ann')));
    expect([...renamed.keys()]).toEqual(['ANN']);
  });

  test('reading every value and editing one shares what set does', () => {
    const large = Kind.from(times(1000, (n) => [n, row(n)]));
    const next = produce(large, (draft) => draft.forEach((value) => value.n === 7 && value.n++));
    expect(countObjects(large, next)).toBe(countObjects(large, large.set(7, row(8))));
  });
});

test('an edit to one record of a large map hashes its key a few times, and no other', () => {
  const hash = vi.fn((n) => n);
  const equiv = Eq.custom({ hash, equals: (a, b) => a === b, snapshot: (n) => n });
  const map = ValueMap.from(
    times(1000, (n) => [n, row(n)]),
    equiv,
  );
  hash.mockClear();
  produce(map, (draft) => void draft.get(7).n++);
  expect(hash.mock.calls).toEqual([[7], [7], [7]]);
});

describe('a draft of a list', () => {
  const list = ValueList.from([3, 1, 2].map(row));

  test('an edit follows its item through a sort, a splice and a move', () => {
    const next = produce(list, (draft) => {
      const item = draft.first();
      draft.sortBy(({ n }) => n).splice(0, 1, row(4), row(5));
      item.n = 30;
      draft.move(3, 0).last().n = 20;
    });
    expect(ranks(next)).toEqual([30, 4, 5, 20]);
  });

  test('a loop goes as one over an array does', () => {
    const recipe = (draft) => {
      draft.forEach((item) => draft.push({ n: (item.n += 10) + 10 }));
      for (const [index, item] of draft.entries()) if (item.n % 2 === 1) draft.splice(index, 1);
    };
    expect(produce(list, recipe).toArray()).toEqual(produce(list.toArray(), recipe));
  });

  test('filter gives a new list of drafts, to assign', () => {
    const next = produce({ list }, (draft) => {
      draft.list = draft.list.filter(({ n }) => n > 1);
      draft.list.get(1).n = 9;
      expect(draft.list.indexOf({ n: 9 })).toBe(1);
    });
    expect(ranks(next.list)).toEqual([3, 9]);
    expect(next.list.first()).toBe(list.first());
  });

  test('finding an item and deleting it shares what delete does', () => {
    const large = ValueList.from(times(2000, row));
    const next = produce(large, (draft) => draft.delete(draft.findIndex(({ n }) => n === 1500)));
    expect(countObjects(large, next)).toBe(countObjects(large, large.delete(1500)));
  });

  test('a refused write changes nothing', () => {
    const next = produce(list, (draft) => {
      expect(() => draft.set(3, row(0))).toThrow(RangeError);
      expect(() => draft.update(-1, row)).toThrow(RangeError);
      expect(() => draft.sort(() => draft.pop().size)).toThrow('cannot change while it is sorted');
      draft.clear().insertAll(0, list);
    });
    expect(next).toBe(list);
  });
});

test("a set's members are no drafts, and its algebra takes drafts", () => {
  const base = { a: ValueSet.of({ n: 1 }), b: ValueSet.empty() };
  const next = produce(base, (draft) => {
    expect([...draft.a].some(isDraft)).toBe(false);
    draft.b.toggle({ n: 2 });
    draft.a = draft.a.union(draft.b);
    expect(draft.b.isSubsetOf(draft.a)).toBe(true);
  });
  expect(next.a).toEqual(ValueSet.of({ n: 1 }, { n: 2 }));
});

describe('a draft of a history', () => {
  const history = freezeDeep(UndoHistory.of({ cells: ValueList.of(0) }));
  const cellsIn = ({ past, present, future }) =>
    [past, [present], future].map((states) => states.map(({ cells }) => cells.join('')));
  const after = (recipe) => cellsIn(produce(history, (draft) => void recipe(draft)));

  test('an edit to the present takes no step', () => {
    expect(after((draft) => draft.present.cells.push(1))).toEqual([[], ['01'], []]);
    expect(after((draft) => (draft.present = { cells: ValueList.of(2) }))).toEqual([[], ['2'], []]);
  });

  test('push steps from the present as it was before the edits', () => {
    const step = (draft, n) => draft.push({ cells: draft.present.cells.push(n) });
    expect(after((draft) => step(step(draft, 1), 2))).toEqual([['0', '01'], ['012'], []]);
    const inPlace = (draft) => {
      const { present } = draft;
      present.cells.push(1);
      draft.push(present);
      present.cells.push(2);
    };
    expect(after(inPlace)).toEqual([['0'], ['012'], []]);
  });

  test('undo leaves the edits with their state', () => {
    const recipe = (draft) => {
      draft.push({ cells: ValueList.of(1) }).present.cells.push(2);
      draft.undo().present.cells.push(3);
    };
    expect(after(recipe)).toEqual([[], ['03'], ['12']]);
  });

  test('steps that cancel out give the same history, and only the present can be edited', () => {
    const stepped = history.push({ cells: ValueList.of(1) });
    const next = produce(stepped, (draft) => {
      expect(() => draft.past[0].cells.push(1)).toThrow('Only the present');
      expect(current(draft.past[0])).toBe(history.present);
      draft.undo().redo();
    });
    expect(next).toBe(stepped);
  });
});
