import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { merge3, ValueMap } from 'equimap';
import { ValueList } from 'equimap/list';
import { merge3Deep } from 'equimap/nested';
import { checkMerge, checkPatch, checkRebase } from './merge-laws.js';
import { actions, FORMS, itemOf, play } from './model.js';
import { times } from './support.js';

const numRuns = Number(process.env.RUNS ?? 60);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns });

const boards = fc
  .array(fc.nat(5), { minLength: 1, maxLength: 3 })
  .map((sizes) => sizes.map((size, list) => times(size, (i) => itemOf(`${list}.${i}`))));

describe.each(FORMS)('with $name', (form) => {
  test('a merge keeps every item once, with its edits and its order, whichever side is ours', () => {
    holds(boards, actions(4), actions(4), (base, ours, theirs) => {
      checkMerge(form, [base, play(base, ours, 'ours', form), play(base, theirs, 'theirs', form)]);
    });
  });

  test('one action a side on different items is no conflict', () => {
    const one = actions(1);
    holds(boards, one, one, (base, ours, theirs) => {
      const count = base.flat().length;
      fc.pre(ours.length + theirs.length === 2 && ours[0].from % count !== theirs[0].from % count);
      const sides = [play(base, ours, 'ours', form), play(base, theirs, 'theirs', form)];
      expect(checkMerge(form, [base, ...sides])).toEqual([]);
    });
  });

  test('so does a rebase, in every past and future state', () => {
    const steps = fc.array(actions(2), { maxLength: 4 });
    holds(boards, steps, fc.nat(4), actions(3), (first, all, at, outside) => {
      const timeline = [first];
      all.forEach((step, i) =>
        timeline.push(play(timeline[i], step, 'ours', form, (j) => `ours${i}${j}`)),
      );
      const now = at % timeline.length;
      checkRebase(form, timeline, now, play(timeline[now], outside, 'theirs', form));
    });
  });

  test('a diff under rules patches both ways, and one action is one change', () => {
    holds(boards, actions(6), (base, all) => {
      const changes = checkPatch(form, [base, play(base, all, 'ours', form)]);
      if (all.length === 1) expect(changes.length).toBeLessThanOrEqual(1);
    });
  });
});

describe('the flat and the deep merge give one answer', () => {
  const three = (version) => fc.tuple(version, version, version);

  test('on lists of primitives', () => {
    holds(three(fc.array(fc.nat(5), { maxLength: 6 })), (arrays) => {
      const [flat, deep] = [
        merge3(...arrays.map((items) => ValueList.from(items))),
        merge3Deep(...arrays),
      ];
      expect([[...flat.merged], flat.conflicts.length > 0]).toEqual([
        deep.merged,
        deep.conflicts.length > 0,
      ]);
    });
  });

  test('on maps of primitives', () => {
    const map = fc.array(fc.tuple(fc.nat(4), fc.nat(2))).map((entries) => ValueMap.from(entries));
    holds(three(map), (maps) => {
      const [flat, deep] = [merge3(...maps), merge3Deep(...maps)];
      expect([...flat.merged]).toEqual([...deep.merged]);
      expect(flat.conflicts.map(({ key }) => [key])).toEqual(
        deep.conflicts.map(({ path }) => path),
      );
    });
  });
});
