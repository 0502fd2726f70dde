import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { OrderedMap } from 'equimap/ordered';
import { UndoHistory } from 'equimap/store';
import { view } from 'equimap/views';
import { describe, expect, test } from 'vitest';
import { range } from '../support/families.js';

const all = () => view((state) => state);
const stateOf = (make) => ValueMap.from([[1, make]]);
const call = (make) => make();

/** Each gives a function from a result's maker to the result that the operator hands out. */
const OPERATORS = {
  mapValues: () => firstOf(all().mapValues(call)),
  join: () => firstOf(all().join(all(), String, call)),
  select: () => wholeOf(all().select((map) => map.get(1)())),
  aggregate: () => wholeOf(all().aggregate({ of: call, combine: (a, b) => a ?? b, empty: null })),
};
const wholeOf = (derived) => (make) => derived(stateOf(() => make()));
const firstOf = (derived) => (make) => wholeOf(derived)(make).get(1);

class User {
  constructor(id, name) {
    Object.assign(this, { id, name });
  }
  [Eq.key]() {
    return this.id;
  }
}

const tasks = (done) => ValueSet.from([{ id: 1, done }], Eq.pick('id'));
const ids = (swapped) => (swapped ? [2, 1] : [1, 2]);

/** For `false` and `true`, each makes values that are structurally equal but can be told apart. */
const LOOKALIKES = {
  'the order of a Set': (flag) => new Set(ids(flag)),
  'the order of a Map': (flag) => new Map(ids(flag).map((id) => [id, { id }])),
  'a stored key': tasks,
  'a field beside Eq.key': (flag) => new User(1, String(flag)),
  'one of those, deep in a record': (flag) => ({ at: new Date(0), lists: [[tasks(flag)]] }),
  'one in a map': (flag) => OrderedMap.from([['a', tasks(flag)]]),
  'one in a list': (flag) => ValueList.of(tasks(flag)),
  'one in a history': (flag) => UndoHistory.of(tasks(flag)),
};

describe.each(Object.keys(OPERATORS))('%s', (operator) => {
  test.each(Object.keys(LOOKALIKES))('keeps a result until there is a change to %s', (name) => {
    const resultOf = OPERATORS[operator]();
    const make = LOOKALIKES[name];
    const first = resultOf(() => make(false));
    expect(resultOf(() => make(false))).toBe(first);
    const changed = make(true);
    expect(Eq.structural.equals(first, changed)).toBe(true);
    expect(resultOf(() => changed)).toBe(changed);
  });

  test('keeps an equal result that has a cycle or great depth', () => {
    function make() {
      const root = { deep: range(50_000).reduce((inner) => [inner], []) };
      root.self = root;
      return root;
    }
    const resultOf = OPERATORS[operator]();
    expect(resultOf(make) === resultOf(make)).toBe(true);
  });

  test('counts the order of fields only if it is select', () => {
    const resultOf = OPERATORS[operator]();
    const isKept = resultOf(() => ({ a: 1, b: 2 })) === resultOf(() => ({ b: 2, a: 1 }));
    expect(isKept).toBe(operator !== 'select');
  });
});

test('a step after mapValues sees a replaced stored key in its values', () => {
  const done = all()
    .mapValues((project) => project.tasks)
    .each((each) => each.filter((task) => task.done).count());
  const countFor = (flag) => done(ValueMap.from([[1, { tasks: tasks(flag) }]])).get(1);
  expect([countFor(false), countFor(true)]).toEqual([0, 1]);
});

test('a strategy that is given has the last word', () => {
  const resultOf = firstOf(all().mapValues(call, Eq.structural));
  expect(resultOf(() => new Set([1, 2]))).toBe(resultOf(() => new Set([2, 1])));
});
