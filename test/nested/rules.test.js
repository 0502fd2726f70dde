import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equals, merge3, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import {
  diffDeep,
  freezeDeep,
  invertDeep,
  merge3Deep,
  patchDeep,
  PathError,
  rebase,
  reconcile,
  setIn,
} from 'equimap/nested';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { copyOf, SEQUENCES, times } from './support.js';

const clean = (merged) => ({ merged, conflicts: [] });
const undone = (past, present, next, rules) =>
  rebase(UndoHistory.of(past).push(present), next, rules).undo().present;
const pathsOf = ({ conflicts }) => conflicts.map(({ path }) => path);
const records = (...ids) => ids.map((id) => ({ id }));
const atRoot = (rule) => ({ paths: { '': rule } });

describe('without rules', () => {
  test('an item that all three hold stays', () => {
    expect(merge3Deep(['a', 'b'], ['a'], ['c', 'a'])).toEqual(clean(['c', 'a']));
    expect(undone(['a'], ['a', 'b'], ['c', 'a'])).toEqual(['c', 'a']);
  });

  test('an item that both sides add is there once', () => {
    const sides = [['a'], ['a', 'x', 'y'], ['a', 'y']];
    expect(merge3Deep(...sides)).toEqual(clean(['a', 'x', 'y']));
    expect([...merge3(...sides.map((items) => ValueList.from(items))).merged]).toEqual(sides[1]);
  });

  test('a value that repeats is added by each side that adds it', () => {
    expect(merge3Deep([0, 1, 2], [0, 1, 0, 2], [0, 1, 2, 0])).toEqual(clean([0, 1, 0, 2, 0]));
    expect(merge3Deep([1, 1, 2, 0], [1, 2, 0, 1], [1, 2, 0])).toEqual(clean([1, 2, 0, 1]));
    expect(merge3Deep([0, 0, 0], [1, 0, 0], [0, 0, 1])).toEqual(clean([1, 0, 1]));
  });

  test("undoing our move does not take back another's", () => {
    const state = undone(records(2, 3, 4, 5), records(2, 3, 5, 4), records(2, 5, 3, 4));
    expect(state.map(({ id }) => id).filter((id) => id === 3 || id === 5)).toEqual([5, 3]);
  });

  test('an id that two records have names neither', () => {
    const [first, second, other] = [{ id: 1, t: 'a' }, { id: 1, t: 'b' }, ...records(2, 3, 4)];
    const theirs = { ...first, n: 5 };
    const edited = { ...second, t: 'c' };
    const result = merge3Deep([first, second], [edited], [theirs, second]);
    expect([result.merged, pathsOf(result)]).toEqual([[edited], [[0]]]);

    const rest = [second, other, { id: 3 }];
    const moved = [...rest, { id: 1, t: 'new' }];
    expect(merge3Deep([first, ...rest], moved, [theirs, ...rest]).merged).toEqual(moved);
  });

  test('a row that could be cells or shifted items is a conflict', () => {
    const sides = [
      [2, 2, 0, 2],
      [1, 2, 2, 0],
      [2, 0, 0, 2],
    ];
    expect(pathsOf(merge3Deep(...sides))).toEqual([[]]);
    expect(merge3Deep(...sides, atRoot('positional'))).toEqual(clean([1, 0, 2, 0]));
  });

  test('a move against a removal is a conflict, though the list keeps its length', () => {
    const [base, ours, theirs] = ['abc', 'bxa', 'bxc'].map((letters) => [...letters]);
    expect(pathsOf(merge3Deep(base, ours, theirs))).toEqual([[0]]);
    expect(pathsOf(merge3Deep(base, theirs, ours))).toEqual([[0]]);
  });

  test('what replaces a stretch comes before what is added after it', () => {
    expect(merge3Deep(['a'], ['a', '!'], ['x', 'y'])).toEqual(clean(['x', 'y', '!']));
  });

  test('a stretch that the sides replace differently can be had from either', () => {
    const sides = [
      ['a', 'k'],
      ['x', 'y', 'k'],
      ['z', 'k'],
    ];
    expect(merge3Deep(...sides).merged).toEqual(sides[1]);
    expect(merge3Deep(...sides, { resolve: ({ theirs }) => theirs }).merged).toEqual(sides[2]);
  });

  test('a key that we put back at the front of an OrderedMap leaves their edit alone', () => {
    const base = OrderedMap.from(Object.entries({ b: 1, c: 1 }));
    const [ours, theirs] = [OrderedMap.from([['a', 1], ...base]), base.set('c', 2)];
    for (const result of [merge3Deep(base, ours, theirs), merge3Deep(base, theirs, ours)]) {
      expect([[...result.merged].join(' '), result.conflicts]).toEqual(['a,1 b,1 c,2', []]);
    }
  });

  test('dropEmptySteps drops the steps that an outside edit has emptied, and no other', () => {
    let history = UndoHistory.of({ x: 0, y: 0 }, { limit: 9 }).push({ x: 0, y: 1 });
    for (const x of [1, 3]) {
      history = history.push({ x, y: 1 });
      history = rebase(history, { x: x + 1, y: 1 }, { dropEmptySteps: true });
    }
    expect([history.past, history.limit]).toEqual([[{ x: 4, y: 0 }], 9]);
    const redoable = history.push({ x: 5, y: 1 }).undo();
    expect(rebase(redoable, { x: 6, y: 1 }, { dropEmptySteps: true }).redoCount).toBe(0);
  });

  test('reconcile gives fresh data with a cycle as it is', () => {
    const cyclic = (n) => {
      const team = { n, members: [] };
      team.members.push({ team });
      return team;
    };
    const fresh = cyclic(2);
    expect(reconcile(cyclic(1), fresh)).toBe(fresh);
  });
});

class Note {
  constructor(id, t) {
    Object.assign(this, { id, t });
  }

  [Eq.key]() {
    return this.id;
  }
}

describe.each([
  [
    'a member under Eq.pick',
    (t) => ValueSet.from([{ id: 1, t }], Eq.pick('id')),
    (set) => [...set][0].t,
  ],
  [
    'a member of an OrderedSet',
    (t) => OrderedSet.from([{ id: 1, t }, { id: 2 }], Eq.pick('id')),
    (set) => set.first().t,
  ],
  [
    'a caseInsensitive key',
    (t) =>
      OrderedMap.from(
        [
          [t, 1],
          ['z', 2],
        ],
        Eq.caseInsensitive,
      ),
    (map) => map.first()[0],
  ],
  ['an instance with Eq.key', (t) => new Note(1, t), (note) => note.t],
  ['such an instance in a list', (t) => [0, new Note(1, t)], ([, note]) => note.t],
  ['such an instance in a set', (t) => ValueSet.of(new Note(1, t)), (set) => [...set][0].t],
])('%s that is replaced by an equal one', (_, make, read) => {
  const state = (t, n = 0) => ({ value: make(t), n });

  test('is a change, which every function takes', () => {
    const [before, after] = [state('old'), state('OLD')];
    const changes = diffDeep(before, after);
    const results = [
      patchDeep(before, changes),
      merge3Deep(before, state('old', 1), after).merged,
      merge3Deep(before, after, state('old', 1)).merged,
      undone(state('old', 1), before, after),
      reconcile(before, after),
    ];
    expect(results.map(({ value }) => read(value))).toEqual(times(5, () => 'OLD'));
    expect(read(patchDeep(after, invertDeep(changes)).value)).toBe('old');
    expect(diffDeep(before, state('old'))).toEqual([]);
  });

  test('is a conflict if each side has its own', () => {
    const sides = [state('old'), state('Old'), state('OLD')];
    expect(merge3Deep(...sides).conflicts).toHaveLength(1);
    const { merged } = merge3Deep(...sides, { resolve: ({ theirs }) => theirs });
    expect(read(merged.value)).toBe('OLD');
  });
});

describe('idOf', () => {
  const idOf = (item) => item._id;

  test('that is async is refused', () => {
    const rules = { idOf: async (item) => item._id };
    expect(() => diffDeep([{ _id: 1 }], [{ _id: 2 }], rules)).toThrow('"idOf" cannot be async');
  });
  const old = { _id: 1, n: 0, kind: 'x' };

  test.each([
    ['a list', (item) => [item], [0]],
    ['a field', (item) => ({ item }), ['item']],
  ])('keeps an edit off the record that replaced its own in %s', (_, wrap, path) => {
    const sides = [old, { ...old, _id: 2 }, { ...old, n: 5 }].map(wrap);
    const result = merge3Deep(...sides, { idOf });
    expect([result.merged, pathsOf(result)]).toEqual([sides[1], [path]]);
  });

  test("gets each item's own path, and no primitive", () => {
    const seen = new Set();
    diffDeep(
      { a: [1, old] },
      { a: [2, { ...old, n: 1 }] },
      { idOf: (_, path) => void seen.add(`${path}`) },
    );
    expect([...seen]).toEqual(['a,1']);
  });

  test('gets the path of an item that a patch removes', () => {
    const rules = { idOf: (item, [index]) => (index === 0 ? item.title : item._id) };
    const list = [{ title: 'Head' }, { _id: 1, title: 'Row' }];
    expect(patchDeep(list, diffDeep(list, [list[0]], rules), rules)).toEqual([list[0]]);
  });

  test('may throw on records outside lists, unless it takes another version of one', () => {
    const rules = { idOf: (item) => item.meta.id };
    const state = (open, n = 0) => ({ open, n });
    const [first, edited] = [0, 5].map((n) => ({ meta: { id: 1 }, n }));
    expect(merge3Deep(state(first), state(first, 1), state(edited), rules)).toEqual(
      clean(state(edited, 1)),
    );
    const [base, ours, theirs] = freezeDeep([state(first), state({ n: 0 }), state(edited)]);
    expect(() => merge3Deep(base, ours, theirs, rules)).toThrow(TypeError);
    expect(() => merge3Deep(base, theirs, ours, rules)).toThrow(TypeError);
    expect(() => undone(ours, base, theirs, rules)).toThrow(TypeError);
  });

  test('that throws leaves everything as it was', () => {
    const [base, ours, theirs] = freezeDeep([[old], [old, { _id: 2 }], [{ ...old, n: 1 }]]);
    const rules = { idOf: () => expect.fail('no id') };
    expect(() => merge3Deep(base, ours, theirs, rules)).toThrow('no id');
    expect(() => undone(ours, base, theirs, rules)).toThrow('no id');
    expect(merge3Deep(base, ours, theirs, { idOf }).merged).toEqual([theirs[0], ours[1]]);
  });
});

describe.each(Object.entries(SEQUENCES))('changes under rules, in %s', (_, make) => {
  const [a, b, c] = records('a', 'b', 'c');
  const done = { id: 'a', done: true };
  const patched = (list, changes) => [...patchDeep(make(list), copyOf(changes))];

  test('find their item where it is now, or refuse', () => {
    const tick = diffDeep(make([a, b]), make([done, b]), {});
    expect(patched([b, a], tick)).toEqual([b, done]);
    expect(() => patched([b, c], tick)).toThrow('root has no items with the identity "a"');
    expect(() => patched([b, a, a], tick)).toThrow(PathError);
    expect(patched([b, c, a], diffDeep(make([a, b, c]), make([c]), {}))).toEqual([c]);
  });

  test('have a move as one change', () => {
    const changes = diffDeep(make([a, b, c]), make([b, c, a]), {});
    expect(changes).toEqual([
      { kind: 'moved', id: 'a', path: [], index: 0, to: { path: [], index: 2 } },
    ]);
    expect(patched([c, done, b], changes)).toEqual([c, b, done]);
    expect(() => patched([a, b], changes)).toThrow('out of range');
  });

  test('follow an item to another movable list', () => {
    const rules = { paths: { '*': 'movable' } };
    const board = (todo, doing) => ({ todo: make(todo), doing: make(doing) });
    const tick = diffDeep(board([a], [b]), board([done], [b]), rules);
    expect(equals(patchDeep(board([], [b, a]), tick, rules), board([], [b, done]))).toBe(true);
    expect([...reconcile(board([a], [b]), copyOf(board([], [b, a])), rules).doing][1]).toBe(a);
  });
});

describe("'movable'", () => {
  const rules = { paths: { 'columns.*': 'movable' } };
  const card = { id: 1, title: 'Plan' };
  const board = (columns) => ({ columns });
  const base = board({ todo: [card], doing: [], done: [] });
  const inColumn = (name, item = card) => board({ todo: [], doing: [], done: [], [name]: [item] });

  test('a card that goes to two lists is in ours, and a conflict that says where', () => {
    const places = { ours: ['columns', 'doing', 0], theirs: ['columns', 'done', 0] };
    expect(merge3Deep(base, inColumn('doing'), inColumn('done'), rules)).toEqual({
      merged: inColumn('doing'),
      conflicts: [{ path: ['columns', 'todo', 0], base: card, ours: card, theirs: card, places }],
    });
  });

  test('an edit follows a card into a list that is new', () => {
    const edited = { ...card, title: 'Ship' };
    const sides = [inColumn('later'), inColumn('todo', edited)];
    expect(merge3Deep(base, ...sides, rules)).toEqual(clean(inColumn('later', edited)));
    expect(merge3Deep(base, ...sides.reverse(), rules)).toEqual(clean(inColumn('later', edited)));
  });

  test('a card is neither lost nor doubled with a list that one side deleted', () => {
    const withoutDone = board({ todo: [card], doing: [] });
    const lost = merge3Deep(base, withoutDone, inColumn('done'), rules);
    expect([lost.merged, lost.conflicts.length]).toEqual([withoutDone, 2]);
    expect(undone(withoutDone, base, inColumn('done'), rules)).toEqual(withoutDone);

    const ours = setIn(base, ['columns', 'todo', 1], { id: 2 });
    const doubled = merge3Deep(base, ours, board({ doing: [card], done: [] }), rules);
    expect(doubled.merged).toEqual(board({ todo: [{ id: 2 }], doing: [card], done: [] }));
  });

  test('a name that is in several lists is no traveller', () => {
    const tags = (a, b, c) => board({ a, b, c });
    const merged = merge3Deep(
      tags(['x'], [], []),
      tags(['x'], ['x'], []),
      tags(['x'], [], ['x']),
      rules,
    );
    expect(merged).toEqual(clean(tags(['x'], ['x'], ['x'])));
  });

  test('one move a side asks for the identities of the moved items alone', () => {
    const columns = {
      todo: ValueList.from(times(5000, (id) => ({ id }))),
      done: ValueList.of({ id: -1 }),
    };
    const move = (index) =>
      board({ todo: columns.todo.delete(index), done: columns.done.push(columns.todo.get(index)) });
    let calls = 0;
    const idOf = ({ id }) => (calls++, id);
    const { merged } = merge3Deep(board(columns), move(100), move(4000), { ...rules, idOf });
    expect([...merged.columns.done]).toEqual(records(-1, 100, 4000));
    expect(calls).toBeLessThan(20);
  });
});

describe('a tree of movable lists', () => {
  const rules = { paths: { '**.children': 'movable' } };
  const nodesIn = (node) => node.children.flatMap((child) => [child, ...nodesIn(child)]);
  const moves = fc.array(fc.tuple(fc.nat(5), fc.nat(6), fc.boolean()), { maxLength: 3 });

  function play(root, all, side) {
    const copy = structuredClone(root);
    for (const [id, parentId, edits] of all) {
      const nodes = [...nodesIn(copy), copy];
      const [node, parent] = [id, parentId].map((wanted) =>
        nodes.find((each) => each.id === wanted),
      );
      if (edits) node[side] = 1;
      if (node === parent || nodesIn(node).includes(parent)) continue;
      for (const each of nodes) each.children = each.children.filter((child) => child !== node);
      parent.children.push(node);
    }
    return reconcile(root, copy, rules);
  }

  const flat = { id: 6, children: times(6, (id) => ({ id, ours: 0, theirs: 0, children: [] })) };
  const trees = fc.tuple(moves, moves, moves).map(([first, ours, theirs]) => {
    const base = play(flat, first, 'base');
    return [base, play(base, ours, 'ours'), play(base, theirs, 'theirs')];
  });
  const numRuns = Number(process.env.RUNS ?? 200);

  test('keeps every node once, with the edits of both sides', () => {
    const editsIn = (root, side) =>
      nodesIn(root)
        .map((node) => `${node.id}:${node[side]}`)
        .sort();
    const property = fc.property(trees, ([base, ours, theirs]) => {
      for (const merged of [
        merge3Deep(base, ours, theirs, rules).merged,
        undone(ours, base, theirs, rules),
      ]) {
        expect(editsIn(merged, 'ours')).toEqual(editsIn(ours, 'ours'));
        expect(editsIn(merged, 'theirs')).toEqual(editsIn(theirs, 'theirs'));
      }
      const changes = diffDeep(ours, theirs, rules);
      expect(patchDeep(ours, changes, rules)).toEqual(theirs);
      expect(patchDeep(theirs, invertDeep(changes), rules)).toEqual(ours);
    });
    fc.assert(property, { numRuns });
  });

  test('two nodes that are moved into each other are a conflict, and ours stays', () => {
    const [ours, theirs] = [play(flat, [[0, 1]]), play(flat, [[1, 0]])];
    const { merged, conflicts } = merge3Deep(flat, ours, theirs, rules);
    expect([merged, conflicts.length]).toEqual([ours, 1]);
  });
});

describe("'counter'", () => {
  const rules = { paths: { 'posts.*.likes': 'counter' } };
  const liked = (likes) => ({ posts: [{ id: 1, likes }] });

  test('adds up what both sides did, even if that is the same', () => {
    const once = liked(1);
    expect(merge3Deep(liked(0), once, once, rules)).toEqual(clean(liked(2)));
    expect(merge3Deep(liked(5n), liked(6n), liked(3n), rules)).toEqual(clean(liked(4n)));
    expect(undone(liked(0), liked(1), liked(3), rules)).toEqual(liked(2));
    expect(patchDeep(liked(7), diffDeep(liked(0), once, rules), rules)).toEqual(liked(8));
  });

  test('keeps their count alone when the step that added it is undone', () => {
    const votes = { paths: { '*': 'counter' } };
    expect(undone({}, { a: 1 }, { a: 3 }, votes)).toEqual({ a: 2 });
    expect(undone({ a: null }, { a: 1n }, { a: 3n }, votes)).toEqual({ a: 2n });
    expect(undone({ a: null }, { a: 1 }, {}, votes)).toEqual({});
  });

  test('starts from zero where both sides add it, and conflicts with a removal', () => {
    const votes = { paths: { '*': 'counter' } };
    const none = ValueMap.empty();
    expect(merge3Deep(none, none.set('a', 1), none.set('a', 2), votes).merged.get('a')).toBe(3);
    expect(pathsOf(merge3Deep({ a: 1 }, {}, { a: 2 }, votes))).toEqual([['a']]);
    expect(merge3Deep([0, 1], [1, 1], [1, 2], votes)).toEqual(clean([2, 2]));
  });
});

describe("'text'", () => {
  const rules = atRoot('text');

  test.each([
    ['abc', 'Xabc', 'abcY', 'XabcY'],
    ['one two three', 'One two three', 'one two 3', 'One two 3'],
    ['ab', 'aXb', 'aYb', 'aXYb'],
    ['a b c', 'A b c', 'A b C', 'A b C'],
    ['😀😁', '😂😁', '😀😃', '😂😃'],
  ])('merges %s from %s and %s', (base, ours, theirs, merged) => {
    expect(merge3Deep(base, ours, theirs, rules)).toEqual(clean(merged));
    expect(undone(ours, base, theirs, rules)).toBe(merged);
    expect(patchDeep(ours, diffDeep(base, theirs, rules), rules)).toBe(merged);
  });

  test('conflicts where the stretches overlap, also within a surrogate pair', () => {
    for (const sides of [
      ['a cat', 'a dog', 'a cow'],
      ['😀', '😁', '🈀'],
    ]) {
      expect(pathsOf(merge3Deep(...sides, rules))).toEqual([[]]);
      expect(() => patchDeep(sides[1], diffDeep(sides[0], sides[2], rules), rules)).toThrow(
        PathError,
      );
    }
  });

  test('loses no insertion', () => {
    const inserted = (text, at, piece) => text.slice(0, at) + piece + text.slice(at);
    fc.assert(
      fc.property(fc.stringMatching(/^[a-c ]{0,12}$/), fc.nat(12), fc.nat(12), (base, i, j) => {
        const { merged, conflicts } = merge3Deep(
          base,
          inserted(base, i, 'X'),
          inserted(base, j, 'Y'),
          rules,
        );
        expect([merged.replace('Y', ''), merged.replace('X', ''), conflicts]).toEqual([
          inserted(base, i, 'X'),
          inserted(base, j, 'Y'),
          [],
        ]);
      }),
    );
  });
});

test("'whole' is one change and one conflict", () => {
  const rules = { paths: { at: 'whole' } };
  const [base, ours, theirs] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) => ({ at: { x, y } }));
  expect(diffDeep(base, ours, rules)).toEqual([
    { kind: 'changed', path: ['at'], before: base.at, after: ours.at },
  ]);
  expect(pathsOf(merge3Deep(base, ours, theirs, rules))).toEqual([['at']]);
});

describe.each(Object.entries(SEQUENCES))("'positional' in %s", (_, make) => {
  const rules = atRoot('positional');
  const merge = (...sides) => {
    const result = merge3Deep(...sides.map(make), rules);
    return [[...result.merged], pathsOf(result)];
  };

  test('goes index by index, and never shifts', () => {
    expect(merge([1, 2], [2, 3], [1, 2, 9])).toEqual([[2, 3, 9], []]);
    expect(merge([1, 2, 3], [7, 2], [1])).toEqual([[7], []]);
    expect(merge([1], [1, 2], [1, 3, 4])).toEqual([[1, 2, 4], [[1]]]);
    expect(merge([1, 2], [1], [1, 2, 3])).toEqual([[1], [[]]]);
  });

  test('patches both ways', () => {
    const row = fc.array(fc.nat(2)).map(make);
    fc.assert(
      fc.property(row, row, (a, b) => {
        const changes = diffDeep(a, b, rules);
        expect([...patchDeep(a, changes, rules)]).toEqual([...b]);
        expect([...patchDeep(b, invertDeep(changes), rules)]).toEqual([...a]);
        expect([...reconcile(a, b, rules)]).toEqual([...b]);
      }),
    );
  });
});

describe.each(
  Object.entries({
    diffDeep,
    reconcile,
    patchDeep: (a, b, rules) => patchDeep(a, diffDeep(a, b), rules),
    merge3Deep: (a, b, rules) => merge3Deep(a, a, b, rules),
    rebase: (a, b, rules) => rebase(UndoHistory.of(a), b, rules),
  }),
)('%s refuses', (_, run) => {
  test.each([
    [{ paths: { 'a.b': 'sum' } }, 'The rule for the pattern "a.b" must be "whole" or'],
    [{ paths: { 'a..b': 'text' } }, 'The path pattern "a..b" in "paths" is malformed'],
    [{ paths: ['a'] }, '"paths" takes a rule for each pattern'],
    [{ idOf: '_id' }, '"idOf" must be a function'],
    [{ path: {} }, 'has no option "path"'],
    [
      { paths: { '*.b': 'counter' } },
      /root.a.b is ".", but the pattern "\*.b" gives it the rule 'counter'/,
    ],
    [
      { paths: { a: 'movable' } },
      `root.a is an object, but the pattern "a" gives it the rule 'movable'`,
    ],
  ])('%j', (rules, message) => {
    expect(() => run({ a: { b: 'x' } }, { a: { b: 'y' } }, rules)).toThrow(message);
  });
});

test.each([
  [{ kind: 'moved', path: [], index: 0 }, 'without an array as its path in "to"'],
  [{ kind: 'changed', path: [0], after: 1, items: [{ depth: 1, id: 1 }] }, 'without a depth'],
])('a malformed change under rules is refused: %j', (change, message) => {
  expect(() => patchDeep([0], [change])).toThrow(message);
});
