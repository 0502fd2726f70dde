import { inspect, isDeepStrictEqual } from 'node:util';
import { equals, ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collectGarbage } from '../support/garbage.js';

/** The model: every state in one array, and the place of the present in it. */
function trimmed(states, at, limit) {
  const excess = Math.max(0, at - limit);
  return { states: states.slice(excess), at: at - excess, limit };
}

const MODEL = {
  push: ({ states, at, limit }, next) =>
    states[at] === next
      ? { states, at, limit }
      : trimmed([...states.slice(0, at + 1), next], at + 1, limit),
  replace: (model, next) => ({ ...model, states: model.states.with(model.at, next) }),
  jump: ({ states, at, limit }, steps) =>
    trimmed(states, Math.max(0, Math.min(states.length - 1, at + steps)), limit),
  undo: (model) => MODEL.jump(model, -1),
  redo: (model) => MODEL.jump(model, 1),
  clear: ({ states, at, limit }) => ({ states: [states[at]], at: 0, limit }),
  map: (model, change) => ({ ...model, states: model.states.map(change) }),
};

const timelineOf = ({ states, at }) => ({
  past: states.slice(0, at),
  present: states[at],
  future: states.slice(at + 1),
});

const state = fc.nat(20);
const call = fc.oneof(
  { weight: 12, arbitrary: fc.tuple(fc.constant('push'), state) },
  { weight: 8, arbitrary: fc.constantFrom(['undo'], ['redo']) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('jump'), fc.integer({ min: -6, max: 6 })) },
  fc.tuple(fc.constant('replace'), state),
  fc.constantFrom(['clear'], ['map', (n) => n >> 1]),
);

function counting(length, options) {
  let history = UndoHistory.of(0, options);
  for (let n = 1; n <= length; n++) history = history.push(n);
  return history;
}

test('every version agrees with an array and an index, and none ever changes', () => {
  const limits = fc.constantFrom(0, 1, 2, 3, 5, Infinity);
  const calls = fc.array(call, { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(fc.array(state), fc.array(state), limits, calls, (past, future, limit, calls) => {
      let history = UndoHistory.from({ past, present: 0, future }, { limit });
      let model = trimmed([...past, 0, ...future], past.length, limit);
      const versions = [[history, model]];
      for (const [method, argument] of calls) {
        history = history[method](argument);
        model = MODEL[method](model, argument);
        versions.push([history, model]);
      }
      for (const [history, model] of versions) {
        const { past, present, future } = timelineOf(model);
        expect([history.past, history.present, history.future]).toEqual([past, present, future]);
        expect([history.undoCount, history.redoCount]).toEqual([past.length, future.length]);
        expect([history.canUndo, history.canRedo]).toEqual([past.length > 0, future.length > 0]);
        const direct = UndoHistory.from({ past, present, future }, { limit });
        expect(isDeepStrictEqual(history, direct) && history.equals(direct)).toBe(true);
      }
    }),
  );
});

test('a call that changes nothing returns the same history', () => {
  const middle = UndoHistory.from({ past: [1], present: NaN, future: [3] });
  const alone = UndoHistory.of(1);
  for (const same of [middle.push(NaN), middle.replace(NaN), middle.jump(0), middle.map((n) => n)])
    expect(same).toBe(middle);
  for (const same of [alone.undo(), alone.redo(), alone.clear(), alone.jump(-Infinity)])
    expect(same).toBe(alone);
});

test('an update that changes no entry takes no step', () => {
  const history = UndoHistory.of(ValueMap.from([[{ row: 1 }, 'red']]));
  expect(history.push(history.present.set({ row: 1 }, 'red'))).toBe(history);
});

test('undefined is a state like any other', () => {
  expect(UndoHistory.of(undefined).push(1).undo().redo().past).toEqual([undefined]);
});

test('a history and its lists are frozen, and a list is the same on every read', () => {
  const history = counting(4).undo();
  expect([history, history.past, history.future].every(Object.isFrozen)).toBe(true);
  expect(history.past).toBe(history.past);
  expect(history.future).toBe(history.future);
});

test('from copies its lists, and keeps the limit of a history unless given another', () => {
  const past = [1, 2];
  const history = UndoHistory.from({ past, present: 3, future: new Set([4]) }, { limit: 5 });
  past.push(9);
  expect(UndoHistory.from(history).toJSON()).toEqual({
    past: [1, 2],
    present: 3,
    future: [4],
    limit: 5,
  });
  expect(UndoHistory.from(history, { limit: 1 }).past).toEqual([2]);
});

describe.runIf(globalThis.process?.release?.name === 'node' && !process.versions.bun)(
  'memory',
  () => {
    test('states past twice the limit are released', async () => {
      const references = [];
      let history = UndoHistory.of({}, { limit: 10 });
      for (let n = 0; n < 1005; n++) {
        history = history.push({}).undo().redo();
        references.push(new WeakRef(history.present));
      }
      await collectGarbage();
      const held = references.filter((reference) => reference.deref()).length;
      expect(held).toBeGreaterThan(history.undoCount);
      expect(held).toBeLessThanOrEqual(21);
    });

    test.each([Infinity, 50_000])(
      'a push allocates as little in a long history (limit %d)',
      async (limit) => {
        // Each result is kept, so whatever a push copies stays on the heap.
        async function bytesPerPush(history) {
          await collectGarbage();
          const before = process.memoryUsage().heapUsed;
          const kept = Array.from({ length: 5000 }, (_, n) => history.push(-1 - n));
          await collectGarbage();
          return (process.memoryUsage().heapUsed - before) / kept.length;
        }
        expect(await bytesPerPush(counting(100_000, { limit }))).toBeLessThan(1000);
      },
    );
  },
);

describe('comparing', () => {
  const of = (past, present, future, limit) =>
    UndoHistory.from({ past, present, future }, { limit });
  const others = [
    of([9], 2, [3]),
    of([1], 9, [3]),
    of([1], 2, [9]),
    of([1, 2], 3, []),
    of([1], 2, [3], 5),
  ];

  test.each([
    ['history.equals', (a, b) => a.equals(b)],
    ['equals', equals],
    ['Eq.deep', Eq.deep().equals],
    ['node:assert', isDeepStrictEqual],
    ['a set', (a, b) => ValueSet.of(a).has(b)],
  ])('%s goes by the states, the step and the limit', (_, same) => {
    const history = UndoHistory.of(1).push(2).push(3).undo();
    expect(same(history, of([1], 2, [3]))).toBe(true);
    expect(others.filter((other) => same(history, other))).toEqual([]);
    expect(same(history, history.toJSON())).toBe(false);
    expect(same(counting(30_000), counting(30_000))).toBe(true);
  });

  test('toEqual sees the past', () => {
    expect(counting(9, { limit: 2 })).toEqual(of([7, 8], 9, [], 2));
    expect(counting(9, { limit: 2 })).not.toEqual(of([6, 8], 9, [], 2));
  });

  test('equals takes a strategy for the states', () => {
    expect(of(['a'], 'b').equals(of(['A'], 'B'))).toBe(false);
    expect(of(['a'], 'b').equals(of(['A'], 'B'), Eq.caseInsensitive)).toBe(true);
  });
});

test('a history prints as its states', () => {
  expect(inspect(counting(2).undo())).toBe(
    'UndoHistory { past: [ 0 ], present: 1, future: [ 2 ] }',
  );
  expect(JSON.stringify(counting(2, { limit: 1 }))).toBe(
    '{"past":[1],"present":2,"future":[],"limit":1}',
  );
});

test.each([
  [() => UndoHistory.of(0, { limit: -1 }), /limit must be a whole number.*-1/],
  [() => UndoHistory.of(0, { limit: 1.5 }), /limit must be/],
  [() => UndoHistory.of(0, { limit: NaN }), /limit must be/],
  [() => UndoHistory.of(0, { limit: '5' }), /limit must be.*"5"/],
  [() => UndoHistory.of(0, { max: 5 }), /no option "max"/],
  [() => UndoHistory.of(0, 5), /an object of options/],
  [() => UndoHistory.from([1, 2]), /no present/],
  [() => UndoHistory.from(null), /no present/],
  [() => UndoHistory.from({ present: 0, past: 'ab' }), /past must be an array/],
  [() => UndoHistory.from({ present: 0, future: null }), /future must be an array/],
  [() => UndoHistory.of(0).jump(0.5), /steps must be a whole number/],
  [() => UndoHistory.of(0).map(), /must be a function/],
  [() => new UndoHistory(0), /UndoHistory\.of/],
])('%s is refused', (attempt, message) => {
  expect(attempt).toThrow(message);
});

test('from undoes toJSON, the limit too', () => {
  const history = UndoHistory.of(1, { limit: 2 }).push(2).push(3).undo();
  const json = JSON.parse(JSON.stringify(history));
  expect(UndoHistory.from(json).equals(history)).toBe(true);
  expect(UndoHistory.from(json, { limit: 9 }).limit).toBe(9);
  expect(() => UndoHistory.from({ ...json, limit: -1 })).toThrow(RangeError);
});
