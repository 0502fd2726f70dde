// States with every sort of container in them, and edits to them, for streams and journals.
// The pinned samples hold these very states, so add to them elsewhere.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { OrderedMap } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import fc from 'fast-check';
import { Money, range } from './support.js';

export const row = (id, edit = 0) => ({ id, title: `Row ${id}`, edit });

export function firstState(size) {
  const rows = range(size, row);
  const entries = rows.map((each) => [`k${each.id}`, each]);
  return {
    hashed: ValueMap.from(rows.map((each) => [{ id: each.id }, each])),
    sorted: SortedMap.from(entries, Eq.caseInsensitive),
    ordered: OrderedMap.from(entries),
    dated: ValueSet.from(range(size, (i) => new Date(i))),
    chosen: ValueSet.from(rows, Eq.identity),
    list: ValueList.from(rows),
    array: rows,
    record: Object.fromEntries(entries),
    map: new Map(entries),
    set: new Set(rows),
    boards: ValueMap.from([['main', { cells: range(size) }]]),
    history: UndoHistory.from({ past: range(40), present: range(size), limit: 45 }),
    other: null,
  };
}

/** For each field of a state, some ways to change it, given a number below its size. */
export const EDITS = {
  hashed: [(map, n) => map.set({ id: n }, row(n, 1)), (map, n) => map.delete({ id: n })],
  sorted: [(map, n) => map.delete(`k${n}`).set(`K${n}`, -0)],
  ordered: [(map, n) => map.delete(`k${n}`).set(`k${n}`, n), (map, n) => map.set(`k${n}`, [n])],
  dated: [(set, n) => set.delete(new Date(n)).add(new Date(-n))],
  chosen: [(set, n, { array }) => set.delete(array[n]).add(row(n))],
  list: [
    (list, n) => list.splice(n, 1, row(n, 2), undefined),
    (list, n) => list.move(n % list.size, 0),
  ],
  array: [(array, n) => array.toSpliced(n, 1, row(n, 3)), (array, n) => [row(n), ...array]],
  record: [
    (record, n) => ({ ...record, [`k${n}`]: NaN, [n % 3 ? n : '$']: 1n }),
    (record, n) => Object.fromEntries(Object.entries(record).toSpliced(n, 1)),
  ],
  map: [(map, n) => new Map(map).set(n % 2 ? `k${n}` : { n }, 'x'.repeat(300 + (n % 3)))],
  set: [(set, n) => new Set([...set].toSpliced(n, 1, n + 0.5))],
  boards: [(map, n) => map.update('main', ({ cells }) => ({ cells: cells.with(n, -n) }))],
  history: [
    (history, n) => history.push(stateAfter(history, n)),
    (history, n) => history.replace(stateAfter(history, n)),
    (history) => history.undo(),
    (history) => history.redo(),
  ],
  other: [(_, n) => [new Money(n), undefined], (_, n, { hashed }) => hashed],
};

const stateAfter = ({ present }, n) => (Array.isArray(present) ? present.with(n, -1) : n);

const CHANGES = Object.entries(EDITS).flatMap(([name, edits]) =>
  edits.map((edit) => (state, n) => ({ ...state, [name]: edit(state[name], n, state) })),
);

/** One of the edits, by its number. */
export const change = (state, which, n) => CHANGES[which % CHANGES.length](state, n);

export const changesBelow = (size) =>
  fc.array(fc.tuple(fc.nat(99), fc.nat(size - 1)), { maxLength: 3 });

/** A state in a form where order counts and identity does not. */
export const comparable = ({ chosen, record, map, set, sorted, ...rest }) => [
  rest,
  [...chosen].map((each) => JSON.stringify(each)).sort(),
  [Object.entries(record), [...map], [...set], [...sorted]],
];
