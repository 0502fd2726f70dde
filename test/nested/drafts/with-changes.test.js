import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equals } from 'equimap';
import { diffDeep, invertDeep, patchDeep, produce, produceWithChanges } from 'equimap/nested';
import { SEQUENCES, SETS, TABLES, times } from '../support.js';
import { build, makersOf, perform, programsOver } from './recipes.js';

const makers = makersOf(TABLES, SEQUENCES, SETS);

test.each([
  ['with no rules', undefined],
  ['under rules', {}],
])('%s, the changes of any recipe patch and invert', (_, rules) => {
  const programs = fc.oneof(
    programsOver(Object.keys(makers)),
    programsOver(Object.keys(SEQUENCES)),
  );
  fc.assert(
    fc.property(programs, ([plan, steps]) => {
      const base = build(plan, makers);
      const recipe = (draft) => perform(draft, steps, makers);
      const [next, changes] = produceWithChanges(base, recipe, rules);
      expect(equals(next, produce(base, recipe))).toBe(true);
      expect(equals(patchDeep(base, changes), next)).toBe(true);
      expect(equals(patchDeep(next, invertDeep(changes)), base)).toBe(true);
      if (rules === undefined) expect(changes).toEqual(diffDeep(base, next));
    }),
    { numRuns: 200 },
  );
});

/** Applies changes by their indexes alone, as a shared document does. */
function replay(row, changes) {
  return changes.reduce(
    (state, { items: _, item: __, ...change }) =>
      patchDeep(state, [change], { checkBefore: false }),
    row,
  );
}

const bySplices = (row, from, to) => {
  const item = row.at(from);
  row.splice(from, 1);
  row.splice(to, 0, item);
};

describe.each([
  ['move on a list', SEQUENCES.ValueList, (list, from, to) => list.move(from, to)],
  ['splices of a list', SEQUENCES.ValueList, bySplices],
  ['splices of an array', SEQUENCES.array, bySplices],
])('by %s', (_, make, move) => {
  const rowOf = (size, item = (id) => ({ id })) => make(times(size, item));
  const changesOf = (base, recipe, rules = {}) =>
    produceWithChanges(base, (draft) => void recipe(draft), rules)[1];

  test('a move is one change, which names that item and no neighbour', () => {
    for (const base of [rowOf(4), rowOf(4, (id) => id)]) {
      for (const [from, to] of times(16, (n) => [n >> 2, n % 4])) {
        const moved = {
          kind: 'moved',
          path: [],
          index: from,
          to: { path: [], index: to },
          id: from,
        };
        expect(changesOf(base, (row) => move(row, from, to))).toEqual(from === to ? [] : [moved]);
      }
    }
  });

  test('among other edits, only items that the recipe moved are recorded as moved', () => {
    const step = fc.tuple(
      fc.constantFrom('move', 'move', 'add', 'remove', 'edit'),
      fc.nat(),
      fc.nat(),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
        const base = rowOf(8);
        const movedIds = [];
        const recipe = (row) =>
          steps.forEach(([action, a, b], n) => {
            const [from, to] = [a, b].map((at) => at % (row.size ?? row.length));
            if (action === 'add') row.splice(from, 0, { id: `new ${n}` });
            else if (action === 'remove') row.splice(from, 1);
            else if (action === 'edit') row.at(from).edited = true;
            else {
              movedIds.push(row.at(from).id);
              move(row, from, to);
            }
          });
        const [next, changes] = produceWithChanges(base, recipe, {});
        const recorded = changes.filter(({ kind }) => kind === 'moved').map(({ id }) => id);
        expect(movedIds).toEqual(expect.arrayContaining(recorded));
        expect(new Set(recorded).size).toBe(recorded.length);
        expect(patchDeep(base, changes)).toEqual(next);
      }),
      { numRuns: 150 },
    );
  });

  test('an item that is moved and moved back has not moved', () => {
    const recipe = (row) => (move(row, 0, 2), move(row, 2, 0), (row.at(3).done = true));
    expect(changesOf(rowOf(4), recipe).map(({ kind }) => kind)).toEqual(['added']);
  });

  test('an item with no identity is moved and edited, not replaced', () => {
    const recipe = (row) => (move(row, 0, 1), (row.at(1).n = 9));
    expect(
      changesOf(
        rowOf(3, (n) => ({ n })),
        recipe,
      ),
    ).toMatchObject([
      { kind: 'moved', index: 0, item: { n: 0 } },
      { kind: 'changed', path: [1, 'n'], after: 9 },
    ]);
  });

  test('an edit to an item with no identity is recorded on that item, whatever it comes to equal', () => {
    const step = fc.tuple(
      fc.constantFrom('move', 'add', 'remove', 'edit', 'edit', 'turn'),
      fc.nat(),
      fc.nat(),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
        const make = (mark) =>
          rowOf(9, (n) => ({ n: n % 3, pair: rowOf(2, (i) => i), ...mark(n) }));
        const recipe = (row) =>
          steps.forEach(([action, a, b]) => {
            const [from, to] = [a, b].map((at) => at % (row.size ?? row.length));
            if (action === 'add') row.splice(from, 0, { n: 'new', pair: rowOf(2, (i) => i) });
            else if (action === 'remove') row.splice(from, 1);
            else if (action === 'edit') row.at(from).n = b % 3;
            else if (action === 'turn') move(row.at(from).pair, 0, 1);
            else move(row, from, to);
          });
        // Someone else has marked each item, and the changes have to carry each mark along.
        const marked = make((n) => ({ mark: n }));
        const changes = changesOf(
          make(() => ({})),
          recipe,
        );
        const patched = [...replay(marked, changes)];
        [...produce(marked, recipe)].forEach((item, i) => {
          if ('mark' in item) expect(patched[i]).toEqual(item);
        });
      }),
      { numRuns: 300 },
    );
  });

  test('a move inside an item that has moved names its item too', () => {
    const base = rowOf(2, (id) => ({ id: `column ${id}`, cards: rowOf(2) }));
    for (const at of [0, 1]) {
      const recipe = (row) => (move(row.at(at).cards, at, 1 - at), move(row, at, 1 - at));
      expect(
        changesOf(base, recipe)
          .map(({ id }) => id)
          .sort(),
      ).toEqual([at, `column ${at}`]);
    }
  });

  test('a thousand moves still patch', () => {
    const base = rowOf(3000, (n) => n);
    const recipe = (row) => void times(1000, (n) => move(row, 3 * n, 3 * n + 1));
    const [next, changes] = produceWithChanges(base, recipe, {});
    expect(equals(patchDeep(base, changes), next)).toBe(true);
  });

  test('an item moves between movable lists', () => {
    const recipe = ({ todo, done }) => (done.push(todo.at(1)), todo.splice(1, 1));
    const changes = changesOf({ todo: rowOf(3), done: rowOf(0) }, recipe, {
      paths: { '*': 'movable' },
    });
    expect(changes).toMatchObject([
      { kind: 'moved', id: 1, path: ['todo'], to: { path: ['done'] } },
    ]);
  });

  test('a move in a list that also gets an item from another still names its item', () => {
    const base = { todo: rowOf(1, () => ({ id: 'x' })), done: rowOf(2) };
    for (const at of [0, 1]) {
      const recipe = ({ todo, done }) => (
        move(done, at, 1 - at),
        done.push(todo.at(0)),
        todo.pop()
      );
      const changes = changesOf(base, recipe, { paths: { '*': 'movable' } });
      expect(changes.map(({ id }) => id).sort()).toEqual([at, 'x']);
    }
  });
});

test('bad rules are refused before the recipe runs', () => {
  const recipe = () => expect.unreachable();
  expect(() => produceWithChanges({}, recipe, { path: {} })).toThrow('produceWithChanges');
});
