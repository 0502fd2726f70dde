import fc from 'fast-check';
import { expect, test } from 'vitest';
import { equals } from 'equimap';
import {
  diffDeep,
  freezeDeep,
  getIn,
  hasIn,
  invertDeep,
  merge3Deep,
  patchDeep,
  rebase,
  reconcile,
  setIn,
} from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import { applyEdits, copyOf, edits, pathsIn, SEQUENCES, times, tree } from './support.js';

const numRuns = 100;
const law = (name, ...parts) => test(name, () => fc.assert(fc.property(...parts), { numRuns }));
const expectEqual = (a, b) => void expect(equals(a, b)).toBe(true);

/** A base and two edited versions. They are frozen, so that a write to any of them throws. */
const versions = fc
  .tuple(tree, edits, edits)
  .map(([base, ours, theirs]) =>
    freezeDeep([base, applyEdits(base, ours), applyEdits(base, theirs)]),
  );

law('a patch gives the target, and its inverse the source', versions, ([, a, b]) => {
  const changes = diffDeep(a, b);
  expect(changes.length === 0).toBe(equals(a, b));
  const patched = patchDeep(a, changes);
  expectEqual(patched, b);
  expectEqual(patchDeep(b, invertDeep(changes)), a);
  expectEqual(patchDeep(patched, invertDeep(changes)), a);
});

law('changes survive the codec, and fit a copy of their state', versions, ([a, b]) => {
  const changes = copyOf(diffDeep(a, copyOf(b)));
  expectEqual(patchDeep(copyOf(a), changes), b);
  expectEqual(patchDeep(copyOf(b), invertDeep(changes)), a);
});

law('a merge with an unchanged side, or of equal sides, gives the other', versions, ([base, a]) => {
  expect(merge3Deep(base, base, a).merged).toBe(equals(base, a) ? base : a);
  expect(merge3Deep(base, a, base).merged).toBe(a);
  for (const [ours, theirs] of [
    [copyOf(base), a],
    [a, copyOf(base)],
    [a, copyOf(a)],
  ]) {
    const { merged, conflicts } = merge3Deep(base, ours, theirs);
    expectEqual(merged, a);
    expect(conflicts).toEqual([]);
  }
});

law('both sides find as many conflicts, and by default ours stays', versions, ([base, a, b]) => {
  const { merged, conflicts } = merge3Deep(base, a, b);
  expect(merge3Deep(base, b, a).conflicts.length).toBe(conflicts.length);
  if (conflicts.some(({ ours }) => ours === undefined)) return;
  expectEqual(merge3Deep(base, a, b, { resolve: ({ ours }) => ours }).merged, merged);
});

law('reconcile equals the fresh value, and is the old one if it can be', versions, ([old, b]) => {
  expectEqual(reconcile(old, freezeDeep(copyOf(b))), b);
  expectEqual(reconcile(old, b), b);
  expect(reconcile(old, copyOf(old))).toBe(old);
});

law('getIn reads what setIn wrote, and nothing else changes', tree, fc.nat(), (root, pick) => {
  const paths = pathsIn(freezeDeep(root));
  const [path, old] = paths[pick % paths.length];
  expect(getIn(root, path)).toBe(old);
  expect(hasIn(root, path)).toBe(true);
  expect(setIn(root, path, old)).toBe(root);
  const next = setIn(root, path, 'new');
  expect(getIn(next, path)).toBe('new');
  expectEqual(setIn(next, path, old), root);
});

law(
  'rebase does to each state what it would do to that state alone',
  versions,
  edits,
  (states, more) => {
    const [present, a, next] = states;
    const others = [a, applyEdits(a, more), copyOf(present), a];
    const alone = (state) => rebase(UndoHistory.from({ past: [state], present }), next).past[0];
    const history = rebase(UndoHistory.from({ past: others, present, future: others }), next);
    expect(history.present).toBe(next);
    expectEqual(history.past, others.map(alone));
    expectEqual(history.future, others.map(alone));
    expectEqual(history.past[2], next);
  },
);

const cardEdits = fc.array(fc.tuple(fc.constantFrom('edit', 'insert', 'delete'), fc.nat(200)), {
  maxLength: 8,
});

for (const [name, make] of Object.entries(SEQUENCES)) {
  law(
    `${name}: a merge of cards agrees with a model that goes by ids`,
    fc.nat(150),
    cardEdits,
    cardEdits,
    (size, ourEdits, theirEdits) => {
      const base = make(times(size, (id) => ({ id, ours: 0, theirs: 0 })));
      const run = (side, all) =>
        all.reduce((cards, [action, pick], step) => {
          const count = cards.length ?? cards.size;
          const splice = (...args) => {
            if (!Array.isArray(cards)) return cards.splice(...args);
            return cards.toSpliced(...args);
          };
          if (action === 'insert' || count === 0)
            return splice(pick % (count + 1), 0, { id: side + step });
          const at = pick % count;
          return action === 'edit' ? splice(at, 1, { ...cards.at(at), [side]: 1 }) : splice(at, 1);
        }, base);
      const [ours, theirs] = [run('ours', ourEdits), run('theirs', theirEdits)];
      const byId = (cards) => new Map([...cards].map((card) => [card.id, card]));
      const [inOurs, inTheirs] = [byId(ours), byId(theirs)];

      const expected = new Map([...inOurs, ...inTheirs].filter(([id]) => typeof id === 'string'));
      const contested = [];
      for (const { id } of base) {
        const [a, b] = [inOurs.get(id), inTheirs.get(id)];
        if (a && b) expected.set(id, { id, ours: a.ours, theirs: b.theirs });
        else if (a?.ours || b?.theirs) {
          contested.push([id]);
          if (a) expected.set(id, a);
        }
      }
      const { merged, conflicts } = merge3Deep(base, ours, theirs);
      expect([...merged].length).toBe(expected.size);
      expectEqual(byId(merged), expected);
      expect(conflicts.map(({ path }) => path)).toEqual(contested);
      if (contested.length === 0) {
        expectEqual(
          rebase(UndoHistory.from({ past: [ours], present: base }), theirs).past[0],
          merged,
        );
      }
      const ids = [...byId(merged).keys()];
      for (const side of [inOurs, inTheirs]) {
        expect(ids.filter((id) => side.has(id))).toEqual(
          [...side.keys()].filter((id) => expected.has(id)),
        );
      }
    },
  );
}
