// The laws of merging, checked on one case. They use plain assertions, as they run many thousands
// of times.

import { deepStrictEqual as same, ok } from 'node:assert';
import { equals } from 'equimap';
import { diffDeep, invertDeep, merge3Deep, patchDeep, rebase } from 'equimap/nested';
import { UndoHistory } from 'equimap/store';
import { boardOf, demandsOn, isBefore, placesIn, rulesFor, stateOf } from './model.js';

function checkOrder(board, versions) {
  const result = placesIn(board);
  board.forEach((items, list) => {
    for (const [a, b] of demandsOn(
      list,
      items.map(({ id }) => id),
      versions,
    )) {
      ok(isBefore(result, a, b, list), `${a} is to be before ${b}`);
    }
  });
}

/** Laws 1 to 4, for `[base, ours, theirs]`. It gives the conflicts. */
export function checkMerge(form, boards) {
  const [states, rules] = [boards.map((board) => stateOf(form, board)), rulesFor(form, boards[0])];
  const versions = boards.map(placesIn);
  const { merged, conflicts } = merge3Deep(...states, rules);
  const board = boardOf(form, merged);
  const result = placesIn(board);
  const taken = merge3Deep(...states, { ...rules, resolve: ({ theirs }) => theirs });
  const resolved = placesIn(boardOf(form, taken.merged));
  const isClean = conflicts.length === 0;

  for (const id of new Set(versions.flatMap((places) => [...places.keys()]))) {
    const [base, ours, theirs] = versions.map((places) => places.get(id));
    const item = result.get(id);
    if (ours && theirs) {
      ok(resolved.has(id), `${id} is lost by taking theirs`);
      same([item?.ours, item?.theirs], [ours.ours, theirs.theirs], `${id} keeps both edits`);
      const areApart = new Set([base?.list, ours.list, theirs.list]).size === 3;
      ok(!areApart || !isClean, `${id} went to two lists`);
      if (isClean) same(item.list, ours.list === base?.list ? theirs.list : ours.list);
    } else if (!base) ok(item || (theirs && !isClean), `${id} was added`);
    else if (ours?.ours || theirs?.theirs) ok(!isClean, `${id} was edited and removed`);
    else if (isClean) ok(!item, `${id} was removed`);
    ok(
      !item || ((!item.ours || ours.ours) && (!item.theirs || theirs.theirs)),
      `${id} got an edit`,
    );
  }
  if (isClean) checkOrder(board, versions);

  const swapped = merge3Deep(states[0], states[2], states[1], rules);
  // A new item has no path in the base.
  const pathsOf = (all) =>
    all.map(({ path, base }) => (base === undefined ? '' : JSON.stringify(path))).sort();
  same(pathsOf(swapped.conflicts), pathsOf(conflicts));
  const itemsOf = (lists) => lists.map((items) => items.map((item) => JSON.stringify(item)).sort());
  if (isClean) same(itemsOf(boardOf(form, swapped.merged)), itemsOf(board));
  return conflicts;
}

/** The same for each state of a history, whose present is `timeline[now]`. */
export function checkRebase(form, timeline, now, next) {
  const states = timeline.map((board) => stateOf(form, board));
  const history = UndoHistory.from({
    past: states.slice(0, now),
    present: states[now],
    future: states.slice(now + 1),
  });
  const { past, present, future } = rebase(history, stateOf(form, next), rulesFor(form, next));
  [...past, present, ...future].forEach((state, step) => {
    const board = boardOf(form, state);
    const result = placesIn(board);
    const versions = [timeline[now], timeline[step], next].map(placesIn);
    for (const id of new Set(versions.flatMap((places) => [...places.keys()]))) {
      const [base, ours, theirs] = versions.map((places) => places.get(id));
      const item = result.get(id);
      if (ours && theirs) {
        same([item?.ours, item?.theirs], [ours.ours, theirs.theirs], `${id} keeps both edits`);
        if (base && theirs.list !== base.list) same(item.list, theirs.list, `${id} stays moved`);
      } else if (base) ok(!item, `${id} was removed`);
      // A primitive that the outside edit replaced as well is a field that it wins.
      else ok(item || (ours && !form.isEditable), `${id} was added`);
    }
    checkOrder(board, versions);
    board.forEach((items, list) => {
      for (const [{ id: a }, { id: b }] of items.flatMap((x, i) =>
        items.slice(i + 1).map((y) => [x, y]),
      )) {
        const [was, had, is] = versions.map((places) => isBefore(places, a, b, list));
        ok(!(was && had !== undefined && is === false), `the outside edit put ${b} before ${a}`);
      }
    });
  });
}

export function checkPatch(form, boards) {
  const [[a, b], rules] = [boards.map((board) => stateOf(form, board)), rulesFor(form, boards[0])];
  const changes = diffDeep(a, b, rules);
  ok(equals(patchDeep(a, changes, rules), b), 'the patch');
  ok(equals(patchDeep(b, invertDeep(changes), rules), a), 'its inverse');
  return changes;
}
