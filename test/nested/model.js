// Boards of items in lists, edits whose meaning is known, and the laws that a merge of them keeps.

import fc from 'fast-check';
import { ValueList } from 'equimap/list';
import { OrderedMap, OrderedSet } from 'equimap/ordered';

/** A board is an array of lists. An item is `{ id, ours, theirs }`, with a count for each editor. */
export const itemOf = (id) => ({ id, ours: 0, theirs: 0 });

const ITEMS = {
  primitives: { write: ({ id }) => id, read: itemOf },
  records: { write: (item) => item, read: (item) => item, isEditable: true },
  'nested records': {
    write: ({ id, ...edits }) => ({ key: { id }, body: { edits } }),
    read: ({ key, body }) => ({ id: key.id, ...body.edits }),
    idOf: (item) => item.key,
    isEditable: true,
  },
};

const inSequence = (name, from) =>
  Object.entries(ITEMS).map(([items, { write, read, ...rest }]) => ({
    name: `${items} in ${name}`,
    write: (list) => from(list.map(write)),
    read: (list) => [...list].map(read),
    ...rest,
  }));

/** Each way to keep a list. */
export const FORMS = [
  ...inSequence('an array', (items) => items),
  ...inSequence('a ValueList', (items) => ValueList.from(items)),
  {
    name: 'an OrderedMap',
    write: (list) => OrderedMap.from(list.map(({ id, ...edits }) => [{ id }, edits])),
    read: (map) => [...map].map(([{ id }, edits]) => ({ id, ...edits })),
    isEditable: true,
  },
  {
    name: 'an OrderedSet',
    write: (list) => OrderedSet.from(list.map(({ id }) => id)),
    read: (set) => [...set].map(itemOf),
  },
];

export const stateOf = (form, board) => ({ lists: { ...board.map(form.write) } });
export const boardOf = (form, state) => Object.values(state.lists).map(form.read);
export const rulesFor = ({ idOf }, board) => ({
  idOf,
  paths: board.length > 1 ? { 'lists.*': 'movable' } : {},
});

export const actions = (maxLength) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom('add', 'remove', 'move', 'move', 'edit'),
      from: fc.nat(99),
      list: fc.nat(2),
      to: fc.nat(99),
    }),
    { maxLength },
  );

/** The board after some actions. A new item is named by `newId`. */
export function play(board, all, side, { isEditable }, newId = (step) => side + step) {
  const lists = board.map((list) => [...list]);
  all.forEach(({ kind, from, list, to }, step) => {
    const places = lists.flatMap((each) => each.map((_, index) => [each, index]));
    const [source, index] = places[from % places.length] ?? [];
    const target = lists[list % lists.length];
    const insert = (item) => target.splice(to % (target.length + 1), 0, item);
    if (kind === 'add') insert(itemOf(newId(step)));
    else if (source === undefined) return;
    else if (kind === 'remove') source.splice(index, 1);
    else if (kind === 'move') insert(source.splice(index, 1)[0]);
    else if (isEditable) source[index] = { ...source[index], [side]: source[index][side] + 1 };
  });
  return lists;
}

/** Each item by its id, with its list and its index. */
export function placesIn(board) {
  const places = board.flatMap((items, list) =>
    items.map((item, index) => [item.id, { ...item, list, index }]),
  );
  if (new Map(places).size < places.length) throw new Error('An item is there twice.');
  return new Map(places);
}

/** Whether one item is before another, or `undefined` unless both are in that list. */
export function isBefore(places, a, b, list) {
  const [first, second] = [places.get(a), places.get(b)];
  return first?.list === list && second?.list === list ? first.index < second.index : undefined;
}

/** The pairs `[a, b]` that law 3 puts in that order in a list, or none if they form a cycle. */
export function demandsOn(list, ids, [base, ours, theirs]) {
  const demands = ids.flatMap((a) =>
    ids.flatMap((b) => {
      const [was, our, their] = [base, ours, theirs].map((places) => isBefore(places, a, b, list));
      if (our === undefined || their === undefined) return [];
      return (our && their) || (was === false && (our || their)) ? [[a, b]] : [];
    }),
  );
  let rest = demands;
  while (rest.length > 0) {
    const open = rest.filter(([a]) => rest.some(([, b]) => b === a));
    if (open.length === rest.length) return [];
    rest = open;
  }
  return demands;
}

/** Every list that can be made of some of these ids. */
export function arrangements(ids) {
  const starting = (id) =>
    arrangements(ids.filter((other) => other !== id)).map((rest) => [id, ...rest]);
  return [[], ...ids.flatMap(starting)];
}
