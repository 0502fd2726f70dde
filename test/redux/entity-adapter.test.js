import * as Toolkit from '@reduxjs/toolkit';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { current, isDraft, produce } from 'equimap/nested';
import { serializableCheck } from 'equimap/store';
import { createEntityAdapter, drafted } from 'equimap/toolkit';

const { configureStore, createSlice } = Toolkit;
const byRank = (a, b) => a.rank - b.rank;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

beforeEach(() => void vi.spyOn(console, 'error'));
afterEach(() => {
  // The development checks report through the console.
  expect(console.error).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

// The checks would also warn of a slow machine.
const patient = { warnAfter: Infinity };
const checks = { serializableCheck: { ...serializableCheck, ...patient }, immutableCheck: patient };

function storeOf(initialState, reducers) {
  const { reducer, actions } = createSlice({ name: 'slice', initialState, reducers });
  const store = configureStore({ reducer, middleware: (all) => all(checks) });
  return { ...store, send: (name, payload) => store.dispatch(actions[name](payload)) };
}

const id = fc.constantFrom('a', 'b', 'c', 'd', 'e');
const fields = { id, rank: fc.nat(3), note: fc.constantFrom('x', 'y') };
const entity = fc.record(fields, { requiredKeys: ['id', 'rank'] });
const some = (item) => fc.array(item, { maxLength: 4 });
const entities = fc.oneof(
  some(entity),
  some(entity).map((all) => Object.fromEntries(all.map((one) => [one.id, one]))),
);
const update = fc.record({ id, changes: fc.record(fields, { requiredKeys: [] }) });
const PAYLOADS = {
  addOne: entity,
  addMany: entities,
  setOne: entity,
  setMany: entities,
  setAll: entities,
  updateOne: update,
  updateMany: some(update),
  upsertOne: entity,
  upsertMany: entities,
  removeOne: id,
  removeMany: fc.oneof(some(id), fc.record({ where: fc.record(fields, { requiredKeys: [] }) })),
  removeAll: fc.constant(undefined),
};
const actions = fc.array(
  fc.oneof(...Object.entries(PAYLOADS).map(([name, load]) => fc.tuple(fc.constant(name), load))),
  { maxLength: 12, size: 'max' },
);

const WAYS = {
  'as a case reducer': (write) => write,
  "on Immer's draft": (write) => (state, action) => void write(state, action.payload),
  'on our draft': (write) => drafted((state, action) => void write(state, action)),
  'on a plain state': (write) => (state, action) => write(Toolkit.original(state), action.payload),
};

describe.each([
  ['unsorted', false],
  ['sorted', (a, b) => byRank(a, b) || a.id.localeCompare(b.id)],
])("an %s adapter selects what Redux Toolkit's does", (_, sortComparer) => {
  test.each(Object.entries(WAYS))('%s', (_, wrap) => {
    const open = (create, asReducer) => {
      const adapter = create({ sortComparer });
      const reducers = Object.keys(PAYLOADS).map((name) => [name, asReducer(adapter[name])]);
      const store = storeOf(adapter.getInitialState(), Object.fromEntries(reducers));
      return { store, ...adapter.getSelectors(store.getState) };
    };
    const seenBy = ({ selectIds, selectAll, selectTotal, selectById, selectByIds }) => [
      ...[selectIds({}), selectAll({}), selectTotal({})],
      ...[selectById({}, 'a'), selectByIds({}, ['c', 'b'])],
    ];
    fc.assert(
      fc.property(actions, (all) => {
        const ours = open(createEntityAdapter, wrap);
        const theirs = open(Toolkit.createEntityAdapter, (write) => write);
        for (const [name, payload] of all) {
          ours.store.send(name, structuredClone(payload));
          theirs.store.send(name, structuredClone(payload));
          expect(seenBy(ours)).toEqual(seenBy(theirs));
          expect(ours.selectPage({}, 1, 3)).toEqual(theirs.selectAll({}).slice(1, 3));
        }
      }),
      { numRuns: 40 },
    );
  });
});

test('an id may be a compound key, or go by a strategy', () => {
  const issues = createEntityAdapter({ selectId: ({ org, n }) => ({ org, n }) });
  let state = issues.getInitialState({}, [
    { org: 'a', n: 1 },
    { org: 'b', n: 1 },
  ]);
  state = issues.updateOne(state, { id: { n: 1, org: 'a' }, changes: { n: 2 } });
  expect(issues.getSelectors().selectIds(state)).toEqual([
    { org: 'a', n: 2 },
    { org: 'b', n: 1 },
  ]);

  const users = createEntityAdapter({ equiv: Eq.caseInsensitive });
  const ann = users.upsertMany(users.getInitialState(), [{ id: 'Ann' }, { id: 'ANN', age: 3 }]);
  expect([...ann.entities]).toEqual([['Ann', { id: 'ANN', age: 3 }]]);
});

test('entities that tie go by their ids, and a number is another id than its text', () => {
  const adapter = createEntityAdapter({ sortComparer: byRank });
  const state = adapter.getInitialState(
    {},
    ['b', '1', 1, 'a'].map((id) => ({ id, rank: 0 })),
  );
  expect(adapter.getSelectors().selectIds(state)).toEqual([1, '1', 'a', 'b']);
});

test('entities may come in a collection', () => {
  const adapter = createEntityAdapter();
  const { entities } = adapter.getInitialState({}, ValueList.of({ id: 1 }, { id: 2 }));
  expect([...adapter.getInitialState({}, entities).entities.keys()]).toEqual([1, 2]);
});

test('a write that changes nothing gives the same state', () => {
  const adapter = createEntityAdapter();
  const state = adapter.getInitialState({}, [{ id: 1, rank: 1 }]);
  expect(adapter.updateOne(state, { id: 1, changes: { rank: 1 } })).toBe(state);
  expect(adapter.upsertOne(state, { id: 1 })).toBe(state);
  expect(adapter.addOne(state, { id: 1 })).toBe(state);
  expect(adapter.removeOne(state, 2)).toBe(state);
});

test.each([false, byRank])('an array stays the same while its items do', (sortComparer) => {
  const adapter = createEntityAdapter({ sortComparer });
  const { selectIds, selectAll, selectPage, selectByIds } = adapter.getSelectors();
  const before = adapter.getInitialState(
    {},
    times(10, (id) => ({ id, rank: id })),
  );
  const after = adapter.updateOne(before, { id: 7, changes: { note: 'x' } });
  const wanted = [1, 2];
  const read = (state) => [
    ...[selectIds(state), selectPage(state, 0, 5), selectByIds(state, wanted)],
    ...[selectPage(state, 5, 10), selectAll(state)],
  ];
  const [first, again, second] = [read(before), read(before), read(after)];
  expect(again.map((array, i) => array === first[i])).toEqual([true, true, true, true, true]);
  expect(second.map((array, i) => array === first[i])).toEqual([true, true, true, false, false]);
});

test('an update and a page of the sorted order cost O(log n) comparisons', () => {
  const sortComparer = vi.fn(byRank);
  const adapter = createEntityAdapter({ sortComparer });
  const { selectPage } = adapter.getSelectors();
  const state = adapter.getInitialState(
    {},
    times(2000, (id) => ({ id, rank: id })),
  );
  selectPage(state, 0, 2);
  sortComparer.mockClear();
  const next = adapter.updateOne(state, { id: 900, changes: { rank: -1 } });
  expect(selectPage(next, 0, 2).map(({ id }) => id)).toEqual([900, 0]);
  expect(sortComparer.mock.calls.length).toBeLessThan(50);
});

test("no draft stays in an entity, be it Immer's or ours", () => {
  const adapter = createEntityAdapter();
  const save = (state, { payload: id }) => {
    adapter.addOne(state, { ...state.form, id });
    state.form.tags = [];
  };
  const initial = adapter.getInitialState({ form: { tags: ['new'] } });
  for (const reducer of [save, drafted(save)]) {
    const store = storeOf(initial, { reducer });
    store.send('reducer', 1);
    const { tags } = store.getState().entities.get(1);
    expect([tags, isDraft(tags), Toolkit.isDraft(tags)]).toEqual([['new'], false, false]);
  }
});

test('on our draft, the selectors see each write, and an entity that was read stays a draft', () => {
  const adapter = createEntityAdapter({ sortComparer: byRank });
  const { selectIds, selectById, selectAll } = adapter.getSelectors();
  const next = produce(adapter.getInitialState({}, [{ id: 'a', rank: 1 }]), (draft) => {
    const a = selectById(draft, 'a');
    adapter.addOne(draft, { id: 'b', rank: 2 });
    expect(selectIds(draft)).toEqual(['a', 'b']);
    a.rank = 3;
    expect(selectIds(draft)).toEqual(['b', 'a']);
  });
  expect(selectAll(next).map(({ rank }) => rank)).toEqual([2, 3]);
});

test.each([false, byRank])('on our draft, every selector gives drafts', (sortComparer) => {
  const adapter = createEntityAdapter({ sortComparer });
  const { selectAll, selectPage, selectEntities, selectByIds } = adapter.getSelectors();
  const make = (n) => times(2, (id) => ({ id, rank: id, n: id * n }));
  const state = adapter.getInitialState({}, make(0));
  const next = produce(state, (draft) => {
    selectAll(draft)[1].n++;
    selectPage(draft, 1, 2)[0].n++;
    selectEntities(draft).get(1).n++;
    selectByIds(draft, [1])[0].n++;
  });
  expect([selectAll(state), selectAll(next)]).toEqual([make(0), make(4)]);
});

test("Redux Toolkit's own adapter is refused on our draft, and the way out works", () => {
  const adapter = Toolkit.createEntityAdapter();
  const state = { old: adapter.getInitialState() };
  const add = (draft) => void adapter.addOne(draft.old, { id: 1 });
  expect(() => produce(state, add)).toThrow('current(draft)');
  const next = produce(state, (draft) => {
    draft.old = adapter.addOne(current(draft.old), { id: 1 });
    draft.old.entities[1].seen = true;
  });
  expect(next.old).toEqual({ ids: [1], entities: { 1: { id: 1, seen: true } } });
});

test('bad input is refused, with its cause', () => {
  const adapter = createEntityAdapter();
  const state = adapter.getInitialState();
  expect(() => adapter.addMany(state, [{ id: 1 }, { name: 'x' }])).toThrow('a selectId');
  expect(() => adapter.addOne(state, null)).toThrow('must be an object, but this is null');
  expect(() => adapter.addMany(state)).toThrow('array or a record of entities');
  expect(() => adapter.updateOne(state, { id: 1, title: 'x' })).toThrow('{ id, changes }');
  expect(() => adapter.updateMany(state, {})).toThrow('array of updates');
  expect(() => adapter.removeMany(state, 'ab')).toThrow('array of ids');
  expect(() => adapter.addOne(JSON.parse(JSON.stringify(state)), { id: 1 })).toThrow('codec');
  expect(() => createEntityAdapter({ sortCompare: byRank })).toThrow('sortComparer');
});
