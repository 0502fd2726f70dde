import { ValueMap, ValueSet } from 'equimap';
import { combine, view } from 'equimap/views';
import { describe, expect, test } from 'vitest';
import { range } from '../support/families.js';
import { canCollect, collectGarbage } from '../support/garbage.js';

const rowsOf = (count, salt) => ValueMap.from(range(count).map((id) => [id, { n: id + salt }]));
const tags = ValueSet.of(1, 2, 3);
const rows = () => view((state) => state.rows);
const tenfold = ({ n }) => ({ n: 10 * n });

const VIEWS = {
  filter: () => rows().filter(({ n }) => n > 0),
  mapValues: () => rows().mapValues(tenfold),
  groupBy: () => rows().groupBy(({ n }) => ({ odd: n % 2 })),
  each: () =>
    rows()
      .groupBy(({ n }) => n % 2)
      .each((group) => group.select((all) => [...all.values()].map(tenfold))),
  select: () => rows().select((all) => [...all.values()]),
  combine: () => combine([rows().sum(({ n }) => n), rows().count()], Array.of),
  'two selectors': () => view((state) => state.tags).join((state) => state.rows, Number, Array.of),
  'a selector that makes its collection': () =>
    view((state) => state.rows.filter(({ n }) => n > 0)).mapValues(tenfold),
};

describe.each([3, 100])('with %i rows', (count) => {
  test.each(Object.keys(VIEWS))('each store that reads %s keeps getting one object', (name) => {
    const derived = VIEWS[name]();
    const states = range(3).map((salt) => ({ rows: rowsOf(count, salt), tags }));
    const results = states.map((state) => derived(state));
    for (const round of range(6)) {
      const edited = round % 3;
      states[edited] = { rows: states[edited].rows.set(1, { n: 1000 + round }), tags };
      results[edited] = derived(states[edited]);
      expect(results[edited]).toEqual(VIEWS[name]()(states[edited]));
      states.forEach((state, i) => expect(derived(state)).toBe(results[i]));
    }
  });
});

test('once two stores have taken turns, reading one does not disturb the edits of the other', () => {
  let calls = 0;
  const derived = rows().mapValues((row) => (calls++, tenfold(row)));
  const [ours, theirs] = [{ rows: rowsOf(100, 0) }, { rows: rowsOf(100, 1) }];
  for (const state of [ours, theirs, ours, theirs]) derived(state);
  const once = { rows: ours.rows.set(1, { n: -1 }) };
  derived(once);
  calls = 0;
  derived(theirs);
  derived({ rows: once.rows.set(2, { n: -2 }) });
  expect(calls).toBe(1);
});

test('a state that is changed in place is read anew', () => {
  const total = rows().sum(({ n }) => n);
  const state = { rows: rowsOf(3, 0) };
  expect(total(state)).toBe(3);
  state.rows = rowsOf(3, 1);
  expect(total(state)).toBe(6);
});

test.each([
  ['mapValues', VIEWS.mapValues],
  [
    'each',
    () =>
      rows()
        .groupBy((_, id) => id)
        .each((group) => group.mapValues(tenfold)),
  ],
])('after an undo, what %s gave stays the same through the next edit', (_, make) => {
  const derived = make();
  const first = rowsOf(3, 0);
  for (const each of [first, first.set(1, { n: 7 })]) derived({ rows: each });
  const undone = derived({ rows: first });
  expect(derived({ rows: first.set(1, { n: 1, note: 'unread' }) })).toBe(undone);
  expect(derived({ rows: first.set(2, { n: 7 }) }).get(1)).toBe(undone.get(1));
});

test.runIf(canCollect)(
  'the state and the result of a store that is gone are released',
  async () => {
    const derived = VIEWS['two selectors']();
    const staying = { rows: rowsOf(3, 0), tags };
    function visit() {
      const state = { rows: rowsOf(3, 1), tags };
      return [state, state.rows, derived(state)].map((each) => new WeakRef(each));
    }
    const result = derived(staying);
    const gone = visit();
    derived(staying);
    await collectGarbage();
    expect(gone.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
    expect(derived(staying)).toBe(result);
  },
);
