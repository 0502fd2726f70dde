import { inspect } from 'node:util';
import { immerable, produce as immerProduce } from 'immer';
import { describe, expect, test } from 'vitest';
import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import {
  current,
  freezeDeep,
  getIn,
  isDraft,
  mergeDeep,
  original,
  PathError,
  produce,
  setIn,
} from 'equimap/nested';
import { nest, pathsIn, SEQUENCES, TABLES, times, watchedRecords } from '../support.js';

const state = freezeDeep({
  user: { name: 'Ann', tags: ['a'] },
  posts: ValueMap.from([[1, { title: 'one' }]]),
  list: ValueList.of({ n: 1 }, { n: 2 }),
  map: new Map([['k', { n: 1 }]]),
  set: new Set([{ n: 1 }]),
});
const draftsIn = (value) => pathsIn(value).filter(([, part]) => isDraft(part));

test('an edit copies its path and shares the rest, and nothing is frozen', () => {
  const next = produce(state, (draft) => {
    draft.posts.get(1).title = 'new';
  });
  expect(next).toEqual({ ...state, posts: ValueMap.from([[1, { title: 'new' }]]) });
  expect(next.user).toBe(state.user);
  expect([next, next.posts.get(1)].some(Object.isFrozen)).toBe(false);
});

test('curried, it passes further arguments to the recipe', () => {
  const rename = produce((draft, name) => void (draft.user.name = name));
  expect(rename(state, 'Bo').user.name).toBe('Bo');
});

test('a recipe may return the next state, and the state may be any value', () => {
  expect(produce(state, (draft) => ({ only: draft.user })).only).toBe(state.user);
  expect(produce(state, (draft) => draft.user)).toBe(state.user);
  expect(produce(1, (n) => n + 1)).toBe(2);
  expect(produce(null, () => {})).toBe(null);
  expect(produce(ValueList.of(1), (list) => list.push(2))).toEqual(ValueList.of(1, 2));
});

test('a value that is set and then set back gives the same state', () => {
  const next = produce(state, (draft) => {
    const post = draft.posts.get(1);
    post.title = 'new';
    post.title = 'one';
    draft.posts.delete(1).set(2, 0).set(1, post).delete(2);
    draft.user.tags.unshift('b');
    draft.user.tags.shift();
    draft.extra = 1;
    delete draft.extra;
    draft.user = null;
    draft.user = state.user;
    draft.list.reverse().move(0, 1);
    draft.map.set('k', 0).set('k', state.map.get('k'));
    draft.set.add(0).delete(0);
  });
  expect(next).toBe(state);
});

test('current is a snapshot, and original is where a draft began', () => {
  produce(state, (draft) => {
    expect(current(draft)).toBe(state);
    draft.user.tags.push('b');
    const snapshot = current(draft);
    draft.user.tags.push('c');
    expect(snapshot.user.tags).toEqual(['a', 'b']);
    expect(original(draft.user)).toBe(state.user);
    expect([draft, draft.list, snapshot, { ...draft.list }, 1].map(isDraft)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
  });
  expect(() => current(state)).toThrow('current takes a draft');
  expect(() => original(1)).toThrow('original takes a draft');
});

test('a draft prints as what it is by now', () => {
  produce(state, (draft) => {
    draft.user.tags.push('b');
    for (const part of [draft.user, draft.user.tags, draft.list, draft.map]) {
      expect(inspect(part)).toBe(inspect(current(part)));
    }
    expect(JSON.stringify(draft)).toBe(JSON.stringify(current(draft)));
  });
});

describe('what a recipe assigns', () => {
  const wrappers = [
    ...Object.entries(TABLES).map(([name, make]) => [name, (part) => make([['k', part]])]),
    ...Object.entries(SEQUENCES).map(([name, make]) => [name, (part) => make([part])]),
  ];
  test.each(wrappers)('a draft inside a new %s gives way to its last value', (_, wrap) => {
    const next = produce(state, (draft) => {
      draft.box = wrap(Object.freeze({ deep: wrap(draft.user) }));
      draft.user.name = 'Bo';
    });
    expect(draftsIn(next)).toEqual([]);
    expect(next.box).toEqual(wrap({ deep: wrap({ name: 'Bo', tags: ['a'] }) }));
  });

  test('no draft stays as a member or a key of a native Set or Map', () => {
    const next = produce(state, (draft) => {
      draft.set.clear();
      draft.set.add(draft.user);
      draft.map.set(draft.user, 1);
      draft.fresh = [new Set([draft.user]), new Map([[draft.user, 1]])];
    });
    for (const holder of [next.set, next.map, ...next.fresh])
      expect(holder.has(state.user)).toBe(true);
  });

  test('one draft in two places is one value in both', () => {
    const next = produce(state, (draft) => {
      draft.posts.set(2, draft.user);
      draft.posts.get(2).name = 'Bo';
    });
    expect(next.user.name).toBe('Bo');
    expect(next.posts.get(2)).toBe(next.user);
  });

  test('it is edited as a draft, collections included, and itself stays as it was', () => {
    const group = freezeDeep({ items: ValueList.empty(), other: ValueList.empty() });
    const next = produce(state, (draft) => {
      draft.group = group;
      draft.group.items.push(1);
      draft.copy = { ...current(draft.user) };
      draft.copy.tags.push('b');
    });
    expect(next.group).toEqual({ items: ValueList.of(1), other: ValueList.empty() });
    expect([next.user.tags, next.copy.tags]).toEqual([['a'], ['a', 'b']]);
  });

  test('it may be changed directly, until it is changed through the draft', () => {
    const fill = (late) =>
      produce({}, (draft) => {
        const tags = (draft.tags ??= []);
        tags.push(draft.tags.length);
        draft.tags.push(1);
        if (late) tags.push(2);
      });
    expect(fill(false)).toEqual({ tags: [0, 1] });
    expect(() => fill(true)).toThrow('both through the draft and directly');
  });

  test.each([
    (draft, rows) => ((draft.rows[0].n = 9), rows.unshift({})),
    (draft, rows) => ((draft.rows[0].n = 9), rows.reverse(), (draft.rows[0].n = 7)),
    (draft, rows) => ((draft.rows[0].n = 9), (rows[0] = draft.user), draft.rows.push(1)),
    (draft, rows) => ((rows[0] = new Map()), [...draft.rows[0]], rows[0].set(1, 1)),
    (draft, rows) => ((rows[0] = new Set()), [...draft.rows[0]], rows[0].add(1)),
  ])('a direct change that its draft would miss is refused: %s', (edit) => {
    const recipe = (draft) => void edit(draft, (draft.rows = [{ n: 1 }, { n: 2 }]));
    expect(() => produce(state, recipe)).toThrow('both through the draft and directly');
  });

  test('a part that is replaced directly is read anew', () => {
    const next = produce(state, (draft) => {
      const box = (draft.box = { pick: {} });
      for (const pick of [draft.list.get(0), draft.list.get(1)]) {
        expect(isDraft(draft.box.pick)).toBe(true);
        box.pick = pick;
      }
      draft.box.pick.n = 7;
    });
    expect([next.box.pick, ...next.list]).toEqual([{ n: 7 }, { n: 1 }, { n: 7 }]);
  });

  test('its draft finds it in an array, a Map and a Set', () => {
    const next = produce(state, (draft) => {
      const { user, map, set } = draft;
      const item = (draft.chosen = {});
      user.tags.push(item);
      map.set(item, 1);
      set.add(item);
      const { chosen } = draft;
      expect([user.tags.indexOf(chosen), map.get(chosen), set.has(chosen)]).toEqual([1, 1, true]);
      expect([map.delete(chosen), set.delete(chosen)]).toEqual([true, true]);
    });
    expect([next.map, next.set]).toEqual([state.map, state.set]);
  });

  test('a class instance is kept as it is, and refused if it holds a draft', () => {
    class Box {
      constructor(content) {
        this.content = content;
      }
    }
    const box = new Box([1]);
    expect(produce(state, (draft) => void (draft.box = box)).box).toBe(box);
    for (const wrap of [(part) => part, (part) => [part]]) {
      const recipe = (draft) => void (draft.box = wrap(new Box(wrap(draft.user))));
      expect(() => produce(state, recipe)).toThrow('Box with a draft in its field "content"');
    }
  });

  test('a new version of a large collection costs what is new in it', () => {
    const { counter, watched } = watchedRecords();
    const table = ValueMap.from(times(2000, (n) => [n, watched({ n })]));
    const assign = (value) => produce({}, (draft) => void (draft.table = value));
    assign(table);
    counter.looks = 0;
    assign(table.set(5, {}));
    expect(counter.looks).toBeLessThan(50);
  });
});

describe('misuse', () => {
  test('a draft that is used after its recipe says so', () => {
    let uses;
    produce(state, (draft) => {
      const { user, posts, list, map, set } = draft;
      const { tags } = user;
      const rows = posts.values();
      uses = [
        ...[() => user.name, () => (user.name = 'x'), () => Object.keys(user), () => current(user)],
        ...[() => tags.length, () => posts.get(1), () => posts.set(1, 1), () => rows.next()],
        ...[() => list.push(1), () => list.size, () => map.get('k'), () => set.has(1)],
        () => produce({}, (other) => void (other.user = user)),
        () => produce({}, () => [user]),
      ];
    });
    for (const use of uses) expect(use).toThrow('used after its recipe ended');
  });

  test('an async recipe is refused, with no unhandled rejection', async () => {
    let rest;
    const recipe = async (draft) => {
      await (rest = Promise.resolve());
      draft.user.name = 'Bo';
    };
    expect(() => produce(state, recipe)).toThrow('A recipe cannot be async');
    await rest;
  });

  test('a recipe that both mutates and returns is refused', () => {
    for (const recipe of [(draft) => draft.user.tags.push('b'), (draft) => draft.posts.delete(9)]) {
      expect(() => produce(state, recipe)).toThrow('both changed its draft and returned');
    }
  });

  test.each([
    ['be frozen', (draft) => Object.freeze(draft.user)],
    ['property defined', (draft) => Object.defineProperty(draft.user, 'x', { value: 1 })],
    ['change its prototype', (draft) => Object.setPrototypeOf(draft.user, null)],
    ['takes only indexes', (draft) => (draft.user.tags.extra = 1)],
    [/not extensible|readonly property/, (draft) => (draft.list[0] = 1)],
    ['update got a draft and returned', (draft) => draft.list.update(0, (item) => void item.n++)],
    ['update got a draft and returned', (draft) => draft.posts.update(1, () => {})],
    ['merge got a draft and returned', (draft) => draft.posts.merge(state.posts, () => {})],
    ['The recipe must be a function', undefined],
  ])('the error says: %s', (message, recipe) => {
    expect(() => produce(state, recipe)).toThrow(message);
  });

  test('an instance that is marked for Immer is refused', () => {
    class Point {
      [immerable] = true;
    }
    expect(() => produce({ at: new Point() }, (draft) => void (draft.at.x = 1))).toThrow(
      'immerable',
    );
  });
});

describe('cycles and depth', () => {
  const ring = () => {
    const node = { n: 0 };
    return Object.assign(node, { next: { node } });
  };

  test('a state or a new value may have a cycle', () => {
    const base = ring();
    const next = produce(base, (draft) => {
      draft.next.node.n = 1;
      draft.other = base;
    });
    expect([next.n, next.next.node.n, base.n]).toEqual([0, 1, 0]);
    expect(next.other).toBe(base);
  });

  test('a cycle through a draft is refused, with its path', () => {
    expect(() => produce(state, (draft) => void (draft.user.root = draft))).toThrow(
      'root.user.root is in a cycle',
    );
    const recipe = (draft) => void (draft.ring = Object.assign(ring(), { user: draft.user }));
    expect(() => produce(state, recipe)).toThrow('root.ring is in a cycle');
  });

  test('a recipe reads at any depth, and writes down to 500 levels', () => {
    const chain = (depth) => nest(depth, (next) => ({ next }), {});
    const end = (draft) => {
      while (draft.next) draft = draft.next;
      return draft;
    };
    const mark = (draft) => void (end(draft).seen = true);
    expect(end(produce(chain(500), mark)).seen).toBe(true);
    expect(produce(chain(20_000), (draft) => void (draft.last = end(draft))).last).toEqual({});
    expect(() => produce(chain(20_000), mark)).toThrow(PathError);
    for (const wrap of [(part) => [part], ValueList.of, (part) => ValueMap.from([[1, part]])]) {
      expect(() => produce(0, () => nest(2000, wrap, 0))).toThrow('deeper than 500 levels');
    }
  });

  test('drafts deep inside new collections cost a visit each, not one for each path', () => {
    const next = produce(state, (draft) =>
      nest(100, (part) => ValueList.of(part, part), draft.user),
    );
    expect(
      getIn(
        next,
        times(100, () => 1),
      ),
    ).toBe(state.user);
  });
});

describe('other recipes', () => {
  test('produce on a draft gives a value, and leaves that draft as it is', () => {
    const next = produce(state, (draft) => {
      draft.user.name = 'Bo';
      draft.copy = produce(draft.user, (user) => void (user.first = draft.list.get(0)));
      const boxed = produce({ user: draft.user }, (box) => void (box.user.name = 'Cy'));
      expect([boxed.user.name, draftsIn(boxed)]).toEqual(['Cy', []]);
    });
    expect(next.user).toEqual({ name: 'Bo', tags: ['a'] });
    expect(next.copy).toEqual({ name: 'Bo', tags: ['a'], first: { n: 1 } });
    expect(draftsIn(next)).toEqual([]);
  });

  test("Immer's drafts are refused with the way out, and its collections are not", () => {
    const next = immerProduce(state, (outer) => {
      expect(() => produce(outer, () => {})).toThrow('drafted');
      const store = (draft) => void draft.push({ user: outer.user });
      expect(() => produce(outer.list, store)).toThrow('current(draft)');
      outer.list = produce(outer.list, (list) => list.pop());
    });
    expect(next.list.size).toBe(1);
  });
});

describe("the library's other functions", () => {
  test('a draft as a key is copied, and compares as what it is by now', () => {
    const next = produce({ ...state, keys: ValueSet.empty() }, (draft) => {
      draft.list.pop();
      draft.keys.addAll([draft.user, draft.list, draft.map, draft.posts]);
      expect(equals(draft, current(draft))).toBe(true);
      draft.user.tags.pop();
      draft.list.pop();
    });
    expect(next.keys).toEqual(ValueSet.of(state.user, state.list.pop(), state.map, state.posts));
  });

  test('a key that is kept by reference cannot be a draft', () => {
    produce(state, (draft) => {
      for (const equiv of [Eq.identity, Eq.by((user) => user.name)]) {
        expect(() => ValueSet.empty(equiv).add(draft.user)).toThrow('current(draft)');
      }
    });
  });

  test("a path goes through plain drafts, and stops at a collection's with the way out", () => {
    const next = produce(state, (draft) => {
      expect(() => setIn(draft, ['posts', 1, 'title'], 'x')).toThrow('current(draft)');
      expect(() => mergeDeep(draft, { posts: state.posts })).toThrow('current(draft)');
      return setIn(draft, ['user', 'tags', 0], 'b');
    });
    expect(next).toEqual({ ...state, user: { name: 'Ann', tags: ['b'] } });
    expect(draftsIn(next)).toEqual([]);
  });
});

describe('plain data', () => {
  test('__proto__ is a field like any other', () => {
    const next = produce({ parsed: JSON.parse('{"__proto__":{"n":1}}') }, (draft) => {
      expect(draft.__proto__).toBe(undefined);
      draft.__proto__ = { n: 1 };
      draft.__proto__.n++;
      draft.parsed.__proto__.n++;
    });
    expect(JSON.stringify(next)).toBe('{"parsed":{"__proto__":{"n":2}},"__proto__":{"n":2}}');
    expect([next, next.parsed].map(Object.getPrototypeOf)).toEqual([
      Object.prototype,
      Object.prototype,
    ]);
  });

  test('symbols, undefined, -0 and a null prototype are kept', () => {
    const symbol = Symbol();
    const base = Object.assign(Object.create(null), { [symbol]: { n: 0 }, row: [0] });
    const next = produce(base, (draft) => {
      draft[symbol].n = -0;
      draft.row[0] = -0;
      draft.nothing = undefined;
    });
    expect({ ...next }).toStrictEqual({ [symbol]: { n: -0 }, row: [-0], nothing: undefined });
    expect(Object.getPrototypeOf(next)).toBe(null);
  });

  test.each([
    (array) => (array.length = 1),
    (array) => ((array.length = 0), (array.length = 3)),
    (array) => (array[1] = undefined),
    (array) => (array[5] = 1),
    (array) => delete array[0],
    (array) => array.splice(1),
    (array) => array.splice(),
    (array) => array.splice(-2, 2, ...array.splice(0, 2)),
    (array) => array.copyWithin(1, 0, 1).fill(7, 2),
    (array) => array.reverse(),
  ])('a sparse array takes %s as an array does', (edit) => {
    const sparse = () => Object.assign([], { 0: { n: 1 }, 2: 3 });
    const expected = sparse();
    edit(expected);
    expect(produce(Object.freeze(sparse()), (draft) => void edit(draft))).toStrictEqual(expected);
  });

  test('a search finds an item by its draft and by its value', () => {
    const [old, fresh] = [{}, {}];
    produce([0, old], (draft) => {
      draft.push(fresh);
      expect([old, draft[1], fresh, draft[2], {}].map((item) => draft.indexOf(item))).toEqual([
        1, 1, 2, 2, -1,
      ]);
    });
  });

  test('a loop over a native Map or Set sees its own writes', () => {
    const next = produce(state, ({ map, set }) => {
      expect([map instanceof Map, set instanceof Set]).toEqual([true, true]);
      for (const [key, value] of map) if (value.n++ === 1) map.set(`${key}2`, { n: 5 });
      for (const member of set) if (member.n++ === 1) set.add({ n: 5 });
    });
    for (const native of [next.map, next.set])
      expect([...native.values()]).toEqual([{ n: 2 }, { n: 6 }]);
  });
});
