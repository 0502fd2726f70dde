import { describe, expect, test } from 'vitest';
import { equals, ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import {
  diffDeep,
  freezeDeep,
  invertDeep,
  merge3Deep,
  mergeDeep,
  patchDeep,
  PathError,
  rebase,
  reconcile,
  setIn,
  toPlain,
  updateIn,
} from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import { countObjects, nest, TABLES, times, watchedRecords } from './support.js';

const WALKS = {
  diffDeep,
  reconcile,
  merge3Deep: (base, theirs) => merge3Deep(base, base, theirs),
  rebase: (present, next) => rebase(UndoHistory.of(present), next),
  mergeDeep,
  toPlain: (_, value) => toPlain(value),
};

test.each(Object.entries(WALKS).filter(([name]) => name !== 'reconcile'))(
  '%s gives the path of a cycle',
  (_, walk) => {
    const cyclic = (n) => {
      const team = { n };
      team.members = ValueMap.from([[7, { team }]]);
      return { team };
    };
    const run = () => walk(cyclic(1), cyclic(2));
    expect(run).toThrow('root.team.members[7].team refers back to root.team.');
    expect(run).toThrow(PathError);
  },
);

describe.each(Object.entries(WALKS))('%s', (_, walk) => {
  test('states its limit of depth', () => {
    const deep = (n) => nest(50_000, (a) => ({ a }), n);
    expect(() => walk(deep(1), deep(2))).toThrow('deeper than 500 levels');
  });

  test('works once on a part that it reaches many times', () => {
    const { counter, watched } = watchedRecords();
    const doubled = () => nest(22, (part) => ({ left: part, right: part }), watched({ n: 1 }));
    walk(doubled(), doubled());
    expect(counter.looks).toBeLessThan(2000);
  });
});

test.each([
  ['objects', (a) => ({ a })],
  ['arrays', (a) => [a]],
  ['maps', (a) => ValueMap.from([['a', a]])],
  ['lists', (a) => ValueList.of(a)],
])('500 levels of %s fit on the stack', (_, wrap) => {
  const deep = (x, y) => nest(499, wrap, { x, y });
  const [base, ours, theirs, both] = [deep(0, 0), deep(1, 0), deep(0, 1), deep(1, 1)];
  expect(equals(patchDeep(base, diffDeep(base, ours)), ours)).toBe(true);
  expect(equals(merge3Deep(base, ours, theirs).merged, both)).toBe(true);
  expect(equals(rebase(UndoHistory.of(ours).push(base), theirs).past[0], both)).toBe(true);
  expect(equals(reconcile(base, ours), ours)).toBe(true);
  expect(equals(toPlain(mergeDeep(base, ours)), toPlain(ours))).toBe(true);
});

/** Counts calls of `Object.is`, by which the walks compare the records that they come to. */
function countComparisons(run) {
  const { is } = Object;
  let count = 0;
  Object.is = (a, b) => (count++, is(a, b));
  try {
    run();
  } finally {
    Object.is = is;
  }
  return count;
}

const { ValueMap: hashed, SortedMap: sorted, OrderedMap: ordered } = TABLES;
const keyed = (make) => (records) => make(records.map((record, i) => [i, record]));
const COLLECTIONS = {
  ValueMap: keyed(hashed),
  SortedMap: keyed(sorted),
  OrderedMap: keyed(ordered),
  ValueList: (records) => ValueList.from(records),
};

describe.each(Object.entries(COLLECTIONS))('with 20,000 records in a %s', (_, make) => {
  const size = 20_000;
  const { counter, watched } = watchedRecords();
  const base = { app: { rows: make(times(size, (id) => watched({ id, ours: 0, theirs: 0 }))) } };
  const edit = (state, i, field) =>
    updateIn(state, ['app', 'rows', (i * 7919) % size, field], (n) => n + 1);
  const editTen = (field) => times(10, (i) => i).reduce((state, i) => edit(state, i, field), base);
  const historyOf = (steps) =>
    times(steps, (i) => i).reduce(
      (all, i) => all.push(edit(all.present, i, 'ours')),
      UndoHistory.of(base),
    );
  const looksIn = (run) => {
    counter.looks = 0;
    run();
    return counter.looks;
  };

  test('a diff and a merge look only at the records that changed', () => {
    const [ours, theirs] = [editTen('ours'), editTen('theirs')];
    expect(looksIn(() => expect(diffDeep(base, ours)).toHaveLength(10))).toBeLessThan(500);
    expect(
      looksIn(() => expect(merge3Deep(base, ours, theirs).conflicts).toEqual([])),
    ).toBeLessThan(1000);
  });

  test('the states of a history share as much after 100 rebases as before', () => {
    let history = historyOf(20).jump(-5);
    const beyondPresent = ({ past, present, future }) =>
      countObjects(present, ...past, ...future) - countObjects(present);
    const before = beyondPresent(history);
    for (let i = 0; i < 100; i++) history = rebase(history, edit(history.present, i, 'theirs'));
    expect(beyondPresent(history)).toBeLessThan(1.5 * before);
    expect(diffDeep(history.past[0], history.future.at(-1))).toHaveLength(20);
  });

  test('the work of a rebase grows with the number of steps, and no faster', () => {
    const workFor = (steps) => {
      const history = historyOf(steps);
      const next = edit(history.present, 500, 'theirs');
      return countComparisons(() => rebase(history, next));
    };
    expect(workFor(200)).toBeLessThan(6 * workFor(50));
  });

  test('a reconciled copy shares all but the paths to its changes', () => {
    const fresh = make(times(size, (id) => ({ id, ours: +(id === 5000), theirs: 0 })));
    const result = reconcile(base, { app: { rows: fresh } });
    expect(countObjects(base, result) - countObjects(base)).toBeLessThan(40);
    expect(diffDeep(base, result)).toHaveLength(1);
  });

  test('freezeDeep skips what it has seen', () => {
    expect(looksIn(() => freezeDeep(base))).toBeGreaterThanOrEqual(size);
    const next = setIn(base, ['app', 'rows', 5000, 'ours'], 1);
    expect(looksIn(() => freezeDeep(next))).toBeLessThan(200);
  });
});

test('a large array takes many splices, and a splice of many items', () => {
  const before = times(200_000, (i) => i);
  for (const after of [before.filter((i) => i % 50 !== 0), []]) {
    const changes = diffDeep(before, after);
    expect(equals(patchDeep(before, changes), after)).toBe(true);
    expect(equals(patchDeep(after, invertDeep(changes)), before)).toBe(true);
  }
});
