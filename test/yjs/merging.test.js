import { describe, expect, test } from 'vitest';
import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import * as Y from 'yjs';
import { client, clients, longest, meet, reload, send, times, treeOf } from './support.js';

/** The state in which clients end who each run one recipe offline, whoever wins a race. */
function expectMerged(options, recipes, check) {
  for (const order of [recipes, recipes.toReversed()]) {
    const all = clients(order.length, options);
    all.forEach((one, i) => one.update((draft) => void order[i](draft)));
    meet(...all);
    for (const one of [...all, reload(all[0], options)]) {
      expect(one.errors).toEqual([]);
      expect(one.getState()).toStrictEqual(all[0].getState());
    }
    check(all[0].getState());
  }
}

describe('initial', () => {
  const options = { initial: { title: 'New', rows: [{ id: 'a' }, { text: 'no id' }] } };

  test('clients that start offline end with all their rows, and one copy of initial', () => {
    const recipes = ['b', 'c'].map((id) => (draft) => draft.rows.push({ id }));
    expectMerged(options, recipes, ({ rows }) => {
      expect(rows).toEqual([...options.initial.rows, expect.anything(), expect.anything()]);
      expect(
        rows
          .slice(2)
          .map(({ id }) => id)
          .sort(),
      ).toEqual(['b', 'c']);
    });
  });

  test.each([
    ['the same', options.initial],
    ['another', { title: 'A much longer title', rows: [{ id: 'a' }, { id: 'z' }, 1, 2, 3] }],
  ])('a client that binds early with %s initial overwrites and revives nothing', (_, initial) => {
    const server = client(1, options);
    server.setState({ title: 'Ours', rows: [] });
    const late = client(2, { initial });
    expect(late.getState()).toBe(initial);
    meet(late, server);
    for (const one of [server, late]) {
      expect(one.getState()).toEqual({ title: 'Ours', rows: [] });
      expect(one.errors).toEqual([]);
    }
  });

  test('of two that nobody has edited, the larger counts', () => {
    const [full, empty] = [client(1, options), client(2, { initial: { title: '', rows: [] } })];
    meet(full, empty);
    expect([full.getState(), empty.getState()]).toEqual([options.initial, options.initial]);
  });

  test('a client that has edited another initial is handed what it loses', () => {
    const all = [client(1, { initial: { n: 1 } }), client(2, { initial: { n: 2 } })];
    all.forEach((one) => one.update((draft) => void (draft.n *= 10)));
    meet(...all);
    const { n } = all[0].getState();
    expect(all[1].getState()).toEqual({ n });
    const errors = all.flatMap((one) => one.errors);
    expect(errors.map(({ cause }) => cause)).toEqual([{ n: 30 - n }]);
    expect(errors[0].message).toMatch(/different "initial"/);
  });

  test('binding to a loaded document writes nothing', () => {
    const first = client(1, options);
    const second = reload(first, { initial: { other: 1 } });
    expect(Y.encodeStateVector(second.doc)).toEqual(Y.encodeStateVector(first.doc));
    expect(second.getState()).toEqual(options.initial);
  });

  test('a field that is new in initial is reported, and one that was deleted is not', () => {
    const old = client(1, { initial: { gone: 1, view: { zoom: 1 } } });
    old.update((draft) => void delete draft.gone);
    const initial = { gone: 1, view: { zoom: 1, grid: true }, tags: [], note: undefined };
    const [early, late] = [client(2, { initial }), reload(old, { initial })];
    send(old, early);
    for (const one of [early, late]) {
      expect(one.getState()).toEqual({ view: { zoom: 1 } });
      expect(one.errors.map(String)).toEqual([
        expect.stringContaining('lacks root.view.grid, root.tags, as it'),
      ]);
    }
    late.setState(initial);
    expect(reload(late, { initial }).errors).toEqual([]);
  });

  test('two names in one document are two states', () => {
    const one = client(1, options);
    const other = client(1, { ...options, name: 'other' }, one.doc);
    other.update((draft) => void (draft.title = 'Other'));
    expect([one.getState().title, other.getState().title]).toEqual(['New', 'Other']);
    expect([one.canUndo, other.canUndo]).toEqual([false, true]);
  });

  test.each([
    [ValueList.of(1), ValueList.of(1, 2)],
    [0, 1],
    ['a', null],
  ])('the state itself can be %s', (initial, next) => {
    const [a, b] = clients(2, { initial });
    a.setState(next);
    send(a, b);
    expect(b.getState()).toStrictEqual(next);
  });
});

describe('moves', () => {
  const card = (id) => ({ id, title: id });
  const ids = (list) => Array.from(list, ({ id }) => id).join('');
  const board = {
    initial: {
      a: ValueList.from([...'wxyz'].map(card)),
      b: ValueList.empty(),
      c: ValueList.empty(),
    },
    paths: { '*': 'movable' },
  };
  const moveTo = (name) => (draft) => {
    const moved = draft.a.get(0);
    draft.a.delete(0);
    if (name in draft) draft[name].push(moved);
    else draft[name] = ValueList.of(moved);
  };

  test('an item that both move in a list is in one place', () => {
    const recipes = [2, 3].map((to) => (draft) => draft.a.move(0, to));
    expectMerged({ initial: board.initial }, recipes, ({ a }) => {
      expect(['xywz', 'xyzw']).toContain(ids(a));
    });
  });

  test.each(['bc', 'bd', 'de'])('an item that both move, to %s, is in one place', (names) => {
    expectMerged(board, [...names].map(moveTo), ({ a, ...others }) => {
      expect([ids(a), Object.values(others).map(ids).join('')]).toEqual(['xyz', 'w']);
    });
  });

  const dissolve = (draft) => {
    draft.b.push(draft.a.get(0));
    delete draft.a;
  };

  test.each([
    ['to another list', 'b', moveTo('b')],
    ['to a new list', 'd', moveTo('d')],
    ['to a new list that comes first', '0', moveTo('0')],
    ['out of a deleted list', 'b', dissolve],
  ])('an edit follows its item %s', (_, name, move) => {
    const rename = (draft) => (draft.a.get(0).title = 'renamed');
    const moveAndEdit = (draft) => (move(draft), (draft[name].get(0).isMoved = true));
    expectMerged(board, [moveAndEdit, rename], (state) => {
      expect(state[name].toArray()).toEqual([{ id: 'w', title: 'renamed', isMoved: true }]);
    });
  });

  test('an edit follows its item as that is wrapped in a new one, and as that is undone', () => {
    const leaf = { id: 'leaf', likes: 0, children: [] };
    const [a, b] = clients(2, {
      initial: { children: [{ id: 'x', children: [leaf] }] },
      paths: { '**.children': 'movable', '**.likes': 'counter' },
    });
    a.update((draft) => void (draft.children = [{ id: 'group', children: draft.children }]));
    b.update((draft) => void draft.children[0].children[0].likes++);
    meet(a, b);
    const children = [{ id: 'x', children: [{ ...leaf, likes: 1 }] }];
    expect(b.getState()).toEqual({ children: [{ id: 'group', children }] });
    a.undo();
    meet(a, b);
    expect(b.getState()).toEqual({ children });
  });

  test('no item is lost when two move one each to a list that both create', () => {
    const moveLast = (draft) => {
      draft.d = ValueList.of(draft.a.last());
      draft.a.pop();
    };
    expectMerged(board, [moveTo('d'), moveLast], ({ a, d }) => {
      expect([...ids(a), ...ids(d)].sort().join('')).toBe('wxyz');
    });
  });

  test('an edit follows its entry to another ordered map', () => {
    const initial = { a: OrderedMap.from([[1, card('w')]]), b: OrderedMap.empty() };
    const move = (draft) => draft.b.set(1, draft.a.get(1)) && draft.a.delete(1);
    const rename = (draft) => (draft.a.get(1).title = 'renamed');
    expectMerged({ ...board, initial }, [move, rename], ({ a, b }) => {
      expect([a.size, b.get(1).title]).toEqual([0, 'renamed']);
    });
  });

  test('an item that is moved to a list that another deletes goes back', () => {
    expectMerged(board, [moveTo('b'), (draft) => delete draft.b], (state) => {
      expect([ids(state.a), 'b' in state]).toEqual(['wxyz', false]);
    });
  });

  test('two items that are moved into each other go back', () => {
    const initial = { children: [...'xy'].map((id) => ({ id, children: [] })) };
    const nest = (i) => (draft) => {
      const [moved] = draft.children.splice(i, 1);
      draft.children[0].children.push(moved);
    };
    expectMerged({ initial, paths: { '**.children': 'movable' } }, [nest(0), nest(1)], (state) => {
      expect(state).toEqual(initial);
    });
  });

  test('a client with other rules can still move an item', () => {
    const plain = client(1, { initial: board.initial });
    const other = reload(plain, board);
    other.update(moveTo('b'));
    send(other, plain);
    expect(plain.getState().b.toArray()).toEqual([card('w')]);
    expect(ids(plain.getState().a)).toBe('xyz');
  });
});

describe('positions', () => {
  test('the runs that two clients insert at one place do not interleave', () => {
    const all = clients(2, { initial: ['<', '>'] });
    for (let i = 0; i < 3; i++) {
      all.forEach((one, who) => one.update((draft) => void draft.splice(1 + i, 0, 'ab'[who] + i)));
    }
    meet(...all);
    expect(all.map((one) => one.getState().join(''))).toEqual(times(2, () => '<a0a1a2b0b1b2>'));
  });

  test('clients that take turns at one place keep positions short', () => {
    const all = clients(3, { initial: ['<', '>'] });
    for (let i = 0; i < 90; i++) {
      all[i % 3].update((draft) => void draft.splice(-1, 0, i));
      send(all[i % 3], all[(i + 1) % 3]);
    }
    expect(all[0].getState()).toEqual(['<', ...times(90, (i) => i), '>']);
    expect(longest(all[0])).toBeLessThanOrEqual(6);
  });

  test('there is room between two items that got the same position', () => {
    const [a, b] = [1, 1 + 2 ** 20].map((id) => client(id, { initial: [] }));
    a.setState(['a']);
    b.setState(['b']);
    meet(a, b);
    a.setState(['a', 'between', 'b']);
    send(a, b);
    expect(b.getState()).toEqual(['a', 'between', 'b']);
  });
});

describe('values', () => {
  test('a record that one deletes and another edits is gone', () => {
    const initial = ValueMap.from([[1, { a: 0, b: 0 }]]);
    expectMerged(
      { initial },
      [(draft) => draft.delete(1), (draft) => (draft.get(1).a = 1)],
      (map) => expect(map.size).toBe(0),
    );
  });

  test('there is one entry for each key that the strategy tells apart', () => {
    const recipes = [
      (draft) => draft.set(1, 'x').set({ a: 1, b: 2 }, 'x').set('#1', 'x'),
      (draft) => draft.set('1', 'y').set({ b: 2, a: 1 }, 'y').set(1n, 'y'),
    ];
    expectMerged({ initial: ValueMap.empty() }, recipes, (map) => {
      expect([map.size, map.get(1), map.get('1'), map.get('#1')]).toEqual([5, 'x', 'y', 'x']);
    });
  });

  test.each([
    ['caseInsensitive', Eq.caseInsensitive],
    ['a function', Eq.by((name) => name.toLowerCase())],
  ])('two spellings under %s are one key, which one deletion removes', (_, equiv) => {
    const options = { initial: SortedMap.empty(equiv), strategies: { equiv } };
    const [a, b] = clients(2, options);
    a.update((draft) => void draft.set('Ann', 1));
    b.update((draft) => void draft.set('ANN', 2));
    meet(a, b);
    expect([[...a.getState()], [...b.getState()]]).toEqual(times(2, () => [['ANN', 2]]));
    a.update((draft) => void draft.delete('ann'));
    send(a, b);
    expect(b.getState().size).toBe(0);
  });

  test.each([
    ['list', [['a'], ['b']], 'ann'],
    ['record', [{ a: 1 }, { b: 1 }], 'ann'],
    ['record, under two spellings,', [{ a: 1 }, { b: 1 }], 'ANN'],
    ['text', ['one', 'two'], 'ann'],
  ])('a %s that two create at once is handed to the one who loses it', (kind, values, key) => {
    const paths = kind === 'text' ? { '*': 'text' } : {};
    const all = clients(2, { initial: ValueMap.empty(Eq.caseInsensitive), paths });
    all.forEach((one, i) => one.update((draft) => void draft.set(i ? key : 'ann', values[i])));
    meet(...all);
    const kept = values.findIndex((value) => value === all[0].getState().get('ann'));
    const [winner, loser] = kept === 0 ? all : all.toReversed();
    expect(winner.losses).toEqual([]);
    expect(loser.losses).toMatchObject([{ path: [key], cause: values[all.indexOf(loser)] }]);
  });

  test('a count that is lost with its record is reported, though the two records are equal', () => {
    const all = clients(2, { initial: {}, paths: { '*.votes.up': 'counter' } });
    for (const one of all) one.setState({ post: { votes: { up: 1 } } });
    meet(...all);
    expect(all.flatMap(({ losses }) => losses)).toMatchObject([{ path: ['post'] }]);
  });

  test('two texts that begin alike in a list are two items', () => {
    const addLine = (draft) => draft.push('');
    expectMerged({ initial: [], paths: { '*': 'text' } }, [addLine, addLine], (lines) =>
      expect(lines).toEqual(['', '']),
    );
  });

  test('nothing is reported lost if it is equal, or was seen before it was replaced', () => {
    const [a, b] = clients(2, { initial: {} });
    for (const one of [a, b]) one.setState({ list: [1] });
    meet(a, b);
    for (const list of [null, { n: 1 }, 0, [2]]) a.setState({ list });
    meet(a, b);
    expect([b.getState(), a.losses, b.losses]).toEqual([{ list: [2] }, [], []]);
  });

  test.each([[{}], [{ '*.tags': 'whole' }]])(
    'the order of a native Map or Set is shared, under the rules %o',
    (paths) => {
      const state = (...keys) => new Map(keys.map((key) => [key, { tags: new Set(keys) }]));
      const listed = (map) => Array.from(map, ([key, { tags }]) => [key, ...tags]);
      const [a, b] = clients(2, { initial: state(1, 2, 3), paths });
      for (const next of [state(3, 1, 2), state(4, 2, 3)]) {
        a.setState(next);
        send(a, b);
        expect(listed(b.getState())).toEqual(listed(next));
      }
      a.undo();
      expect(listed(a.getState())).toEqual(listed(state(3, 1, 2)));
    },
  );

  test('values and field names arrive as they were', () => {
    class Money {
      constructor(cents) {
        this.cents = cents;
      }
    }
    const classes = { Money: { type: Money, encode: (m) => m.cents, decode: (c) => new Money(c) } };
    const values = [new Date(7), 2n ** 80n, undefined, NaN, -0, Infinity, 0.1, '\ud83d', '\ufeff'];
    values.push(new Uint8Array([1]), /a/g, new Money(5), new Map([[{}, 1]]), ValueSet.of([1]));
    const names = ['', '$', '@a', '+a b', '#1', '~', '__proto__', '\udc00', Symbol.for('s')];
    const next = {
      values,
      byName: Object.fromEntries(names.map((name, i) => [name, values[i]])),
      counter: { counter: 'number' },
    };
    const [a, b] = clients(2, { initial: {}, classes });
    a.setState(next);
    send(a, b);
    expect(b.getState()).toStrictEqual(next);
  });

  test('counters add up, even those that each client creates', () => {
    const options = { initial: { old: 5, big: 0n }, paths: { '*': 'counter' } };
    const like = (draft) => [draft.old++, draft.big++, (draft.fresh = (draft.fresh ?? 0) + 1)];
    expectMerged(options, [like, like, like], (state) =>
      expect(state).toEqual({ old: 8, big: 3n, fresh: 3 }),
    );
  });

  test('a counter can be set to a number that its shares would swallow', () => {
    const [a, b] = clients(2, { initial: 1, paths: { '': 'counter' } });
    for (const [one, total] of [
      [a, 1e20],
      [b, 3],
      [a, 1e308],
      [a, -1e308],
      [b, 0],
    ]) {
      one.setState(total);
      meet(a, b);
      expect([a.getState(), b.getState()]).toEqual([total, total]);
    }
  });

  test('an edit does not land on a record that has taken the place of its own', () => {
    const initial = { chosen: { id: 1, n: 0 } };
    const recipes = [(draft) => (draft.chosen = { id: 2, n: 0 }), (draft) => (draft.chosen.n = 5)];
    expectMerged({ initial }, recipes, ({ chosen }) => expect(chosen).toEqual({ id: 2, n: 0 }));
  });

  test('a text is a Y.Text, and merges without splitting a character', () => {
    const options = { initial: { body: 'one 😀 two' }, paths: { body: 'text' } };
    const recipes = ['one 😁 two', 'zero one 😀 two!'].map(
      (body) => (draft) => (draft.body = body),
    );
    expectMerged(options, recipes, ({ body }) => expect(body).toBe('zero one 😁 two!'));

    const one = client(1, options);
    treeOf(one).get('state').get('body').insert(0, '> ');
    expect(one.getState().body).toBe('> one 😀 two');
  });

  test('a whole value is one client’s or the other’s', () => {
    const options = { initial: { at: { x: 0, y: 0 } }, paths: { at: 'whole' } };
    const recipes = ['x', 'y'].map((name) => (draft) => (draft.at[name] = 1));
    expectMerged(options, recipes, ({ at }) => expect(at.x + at.y).toBe(1));
  });

  test('a positional list merges index by index', () => {
    const options = { initial: { row: [0, 0, 1] }, paths: { row: 'positional' } };
    const recipes = [(draft) => (draft.row = [0, 1, 0]), (draft) => (draft.row[0] = 7)];
    expectMerged(options, recipes, ({ row }) => expect(row).toEqual([7, 1, 0]));
  });

  test('idOf says which items are the same', () => {
    const options = { initial: [], idOf: (item) => item.key };
    const recipes = [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ].map((key) => (draft) => draft.push({ key }));
    expectMerged(options, recipes, (rows) => expect(rows).toHaveLength(1));
  });
});
