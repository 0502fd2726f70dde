import { describe, expect, test, vi } from 'vitest';
import { ValueMap } from 'equimap';
import * as Eq from 'equimap/equiv';
import { bind } from 'equimap/yjs';
import * as Y from 'yjs';
import { client, clients, reload, send, treeOf } from './support.js';

class Point {}

const options = {
  initial: {
    n: 0,
    likes: 1,
    body: 'a',
    rows: [{ id: 1 }],
    lanes: [[1]],
    map: ValueMap.empty(Eq.number),
  },
  paths: { likes: 'counter', body: 'text', 'lanes.*': 'movable' },
  validate(state) {
    if (state.n < 0) throw new RangeError('n is negative');
  },
};

describe('a local edit that cannot be written changes nothing', () => {
  const cyclic = {};
  cyclic.self = cyclic;

  test.each([
    [
      'a function',
      (draft) => (draft.rows[0].run = () => {}),
      /root\.rows\[0\]\.run cannot be shared/,
    ],
    ['an instance', (draft) => draft.rows.push({ at: new Point() }), /rows\[1\]\.at .*classes/],
    ['a cycle', (draft) => (draft.loop = cyclic), /deeper than|refers back|cycle/],
    ['an unnamed strategy', (draft) => (draft.map = ValueMap.empty(Eq.by(String))), /strategies/],
    [
      'a key by identity',
      (draft) => (draft.x = ValueMap.from([[{}, 1]], Eq.identity)),
      /copy of itself/,
    ],
    ['a counter that is no number', (draft) => (draft.likes = 'many'), /'counter'/],
    ['an invalid state', (draft) => (draft.n = -1), /negative/],
    ['a recipe that throws', (draft) => draft.missing.field, /undefined/],
    ['an update in a recipe', (_, one) => one.setState({}), /middle of an edit/],
  ])('%s', (_, recipe, message) => {
    const one = client(1, options);
    const [state, stored, listener] = [one.getState(), Y.encodeStateAsUpdate(one.doc), vi.fn()];
    one.subscribe(listener);
    expect(() => one.update((draft) => void recipe(Object.assign(draft, { n: 1 }), one))).toThrow(
      message,
    );
    expect(one.getState()).toBe(state);
    expect(Y.encodeStateAsUpdate(one.doc)).toEqual(stored);
    expect([one.canUndo, listener.mock.calls, one.errors]).toEqual([false, [], []]);

    one.update((draft) => void draft.rows.push(2));
    expect(reload(one, options).getState()).toEqual({ ...state, rows: [{ id: 1 }, 2] });
  });
});

describe('bad remote content is reported, the last good state stays, and a repair is picked up', () => {
  const selfHolding = (state, tree) => {
    const list = [...state.get('lanes').values()].find((value) => value instanceof Y.Map);
    tree.get('$items').set('lanes.* 1', list.clone());
  };
  const deep = (state) => {
    for (let i = 0, map = state; i < 600; i++) map = map.set('deep', new Y.Map());
  };

  test.each([
    ['an invalid state', (state) => state.set('n', -1), /negative/],
    [
      'a Y.Array',
      (state) => state.set('n', new Y.Array()),
      /"state" cannot be read: at root\.n, expected/,
    ],
    ['damaged codec text', (state) => state.set('n', ['{']), /root\.n.*not JSON/],
    ['an unknown container', (state) => state.get('rows').set('$', 'Tree'), /root\.rows/],
    ['a bad position', (state) => state.get('rows').set('@1', 'first'), /position/],
    ['a bad key', (state) => state.get('map').set('#{', 1), /root\.map/],
    ['a key that does not fit', (state) => state.get('map').set('text', 1), /number/],
    ['a bad share', (state) => state.set('+z likes', 'many'), /root\.likes.*number/],
    ['an embed', (state) => state.get('body').insertEmbed(0, {}), /root\.body.*embedded/],
    ['a bad place', (_, tree) => tree.get('$items').set('@lanes.* 1', 5), /place/],
    ['a list in itself', selfHolding, /holds itself/],
    ['endless depth', deep, /deeper than 500/],
    ['no state', (_, tree) => tree.delete('state'), /deleted/],
    ['no items', (_, tree) => tree.delete('$items'), /no state/],
    ['a stranger’s key', (_, tree) => tree.parent.set('title', 1), /"title"/],
  ])('%s', (_, damage, message) => {
    const [vandal, one] = clients(2, options);
    vandal.destroy();
    const good = one.getState();
    const tree = treeOf(vandal);
    const repair = new Y.UndoManager(tree.parent);
    vandal.doc.transact(() => damage(tree.get('state'), tree));
    send(vandal, one);
    one.doc.getMap('unrelated').set('x', 1);
    expect(one.getState()).toBe(good);
    expect(one.errors.map(String)).toEqual([expect.stringMatching(message)]);

    const late = reload(one, options);
    expect([late.getState(), late.errors.length]).toEqual([options.initial, 1]);

    repair.undo();
    tree.get('state').set('n', 5);
    for (const each of [one, late]) {
      send(vandal, each);
      expect(each.getState()).toEqual({ ...good, n: 5 });
      expect(each.errors).toHaveLength(1);
    }
  });

  test.each([-1, new Y.Array()])(
    'local edits go on meanwhile, and one can be the repair',
    (bad) => {
      const [other, one] = clients(2, { ...options });
      other.update((draft) => void draft.rows.unshift({ id: 0 }));
      treeOf(other).get('state').set('n', bad);
      send(other, one);
      one.update((draft) => void (draft.rows[0].seen = true));
      expect(one.getState()).toMatchObject({ n: 0, rows: [{ id: 1, seen: true }] });
      one.update((draft) => void (draft.n = 3));
      send(one, other);
      for (const each of [one, other]) {
        expect(each.getState()).toMatchObject({ n: 3, rows: [{ id: 0 }, { id: 1, seen: true }] });
      }
    },
  );
});

test('setState without a state is refused', () => {
  const one = client(1, { initial: [1] });
  expect(() => one.setState()).toThrow(/cannot be undefined/);
  expect(one.getState()).toEqual([1]);
});

test('a newer format is refused by name, at once or when it arrives', () => {
  const newer = { doc: new Y.Doc() };
  newer.doc.getMap('state').set('2/abc', new Y.Map());
  const message = /"state".*format 2, and this release reads up to 1\. Upgrade equimap/;
  expect(() => bind(newer.doc, 'state', options)).toThrow(message);

  const one = client(1, options);
  send(newer, one);
  expect(one.errors.map(String)).toEqual([expect.stringMatching(message)]);
  expect(() => one.update((draft) => void draft.n++)).toThrow(message);
});

test('a Y.Map that holds something else is left alone', () => {
  const doc = new Y.Doc();
  doc.getMap('state').set('title', 'mine');
  const one = client(1, options, doc);
  expect(one.errors[0].message).toMatch(/Bind another name/);
  expect(() => one.setState({})).toThrow(/Bind another name/);
  expect(doc.getMap('state').toJSON()).toEqual({ title: 'mine' });
});

test.each([
  [[{}, 'state', options], /takes a Y\.Doc/],
  [[undefined, options], /takes a name/],
  [[undefined, 'state', {}], /needs "initial"/],
  [[undefined, 'state', { initial: 1, rules: {} }], /no option "rules"/],
  [[undefined, 'state', { initial: {}, paths: { a: 'sum' } }], /'counter'|"counter"/],
  [[undefined, 'state', { initial: { run() {} } }], /root\.run cannot be shared/],
  [[undefined, 'state', { ...options, initial: { n: -1 } }], /negative/],
  [[undefined, 'state', { initial: 1, validate: async () => {} }], /promise/],
  [[undefined, 'state', { initial: 1, onError: 1 }], /"onError"/],
])('bad arguments are refused, and nothing is written: %#', ([given, ...rest], message) => {
  const doc = new Y.Doc();
  expect(() => bind(given ?? doc, ...rest)).toThrow(message);
  expect(doc.store.clients.size).toBe(0);
});
