// A state with every kind of container and rule, and edits to it that three numbers decide.

import { ValueMap, ValueSet } from 'equimap';
import * as Eq from 'equimap/equiv';
import { ValueList } from 'equimap/list';
import { OrderedMap, OrderedSet } from 'equimap/ordered';
import { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';

export const card = (id) => ({ id, title: `card ${id}`, likes: 0, done: false });
const node = (id, ...children) => ({ id, children });

export const options = {
  initial: {
    cards: ValueMap.from([1, 2, 3].map((id) => [{ id }, card(id)])),
    columns: {
      a: ValueList.of(card(1), card(2), card(3)),
      b: ValueList.of(card(4)),
      c: ValueList.empty(),
    },
    lanes: [OrderedMap.from([1, 2, 3].map((id) => [id, card(id)])), OrderedMap.empty()],
    tree: node(0, node(1, node(2)), node(3), node(4)),
    rows: [card(1), card(2), card(3)],
    numbers: [1, 1, 2],
    point: [0, 0],
    names: ValueMap.from([['Ann', { n: 0 }]], Eq.caseInsensitive),
    sorted: SortedMap.from([[1, 'a']]),
    tags: ValueSet.of('a'),
    queue: OrderedSet.of(1, 2, 3),
    native: new Map([[1, { n: 0 }]]),
    votes: {},
    frozen: { a: 0, b: 0 },
    history: UndoHistory.of({ n: 0 }),
    other: null,
  },
  paths: {
    '**.likes': 'counter',
    '**.title': 'text',
    'votes.*': 'counter',
    'columns.*': 'movable',
    'lanes.*': 'movable',
    'tree.**.children': 'movable',
    point: 'positional',
    frozen: 'whole',
  },
};

const pick = (items, n) => items[n % items.length];
const column = (draft, n) => draft.columns[pick(Object.keys(draft.columns).sort(), n)];
const nodesOf = (top) => [top, ...top.children.flatMap(nodesOf)];

function editCard(card, n) {
  if (card === undefined) return;
  const at = n % ([...card.title].length + 1);
  if (n % 3 === 0) card.likes += n % 2 ? 1 : 0.1;
  else if (n % 3 === 1) card.done = !card.done;
  else
    card.title = [...card.title].toSpliced(at, n % 2, pick(['x', '😀', '😁', ''], n >> 2)).join('');
}

function addCard(draft, x, y, id) {
  const isThere = Object.values(draft.columns).some((list) => list.some((card) => card.id === id));
  const list = column(draft, x);
  if (!isThere) list.insert(y % (list.size + 1), card(id));
}

function takeCard(draft, x, y) {
  const list = column(draft, x);
  const taken = list.get(y % (list.size || 1));
  if (taken) list.delete(y % list.size);
  return taken;
}

function moveCard(draft, x, y, z) {
  const taken = takeCard(draft, x, y);
  const list = column(draft, z);
  if (taken) list.insert((z >> 2) % (list.size + 1), taken);
}

function moveNode(draft, x, y, z) {
  const { children } = pick(nodesOf(draft.tree), x);
  if (children.length === 0) return;
  const [moved] = children.splice(y % children.length, 1);
  const target = pick(nodesOf(draft.tree), z).children;
  target.splice(y % (target.length + 1), 0, moved);
}

const NAMES = ['Ann', 'ann', 'ANN', 'Bo', 'bo'];
const OTHERS = [undefined, NaN, 2n ** 70n, new Date(5), '\ud800', [], { $: 1 }, new Set([1]), 'a'];

/** Recipes, each with the field that it edits. */
export const EDITS = [
  ['cards', (draft, x) => draft.cards.set({ id: x % 5 }, card(x % 5))],
  ['cards', (draft, x) => draft.cards.delete({ id: x % 5 })],
  ['cards', (draft, x, y) => editCard(draft.cards.get({ id: x % 5 }), y)],
  ['columns', (draft, x, y, z) => addCard(draft, x, y, z % 8)],
  ['columns', takeCard],
  ['columns', moveCard],
  ['columns', moveCard],
  ['columns', (draft, x, y, z) => editCard(column(draft, x).get(y % 3), z)],
  ['columns', (draft, x) => delete draft.columns[pick(['b', 'c', 'd'], x)]],
  [
    'columns',
    (draft, x, y) => {
      const taken = takeCard(draft, x, y);
      draft.columns[pick(['b', 'c', 'd'], y)] = ValueList.from(taken ? [taken] : []);
    },
  ],
  [
    'columns',
    (draft, x, y, z) => {
      const name = pick(['b', 'c', 'd'], x);
      const cards = draft.columns[name] ?? [];
      delete draft.columns[name];
      editCard([...cards][0], z);
      const target = pick(['a', 'b', 'c', 'd'], y);
      draft.columns[target] = ValueList.from([...(draft.columns[target] ?? []), ...cards]);
    },
  ],
  ['lanes', (draft, x, y) => draft.lanes[x % 2].set(y % 5, card(y % 5))],
  ['lanes', (draft, x, y) => draft.lanes[x % 2].delete(y % 5)],
  ['lanes', (draft, x, y, z) => editCard(draft.lanes[x % 2].get(y % 5), z)],
  [
    'lanes',
    (draft, x, y, z) => {
      const moved = draft.lanes[x % 2].get(y % 5);
      draft.lanes[x % 2].delete(y % 5);
      if (moved) draft.lanes[z % 2].set(y % 5, moved);
    },
  ],
  ['tree', moveNode],
  ['tree', moveNode],
  [
    'tree',
    (draft, x, y, z) => {
      const nodes = nodesOf(draft.tree);
      if (nodes.some(({ id }) => id === z % 8)) return;
      const wrapper = node(z % 8, ...pick(nodes, x).children.splice(0, 2));
      pick(nodesOf(draft.tree), y).children.push(wrapper);
    },
  ],
  [
    'tree',
    (draft, x, y) => {
      const { children } = pick(nodesOf(draft.tree), x);
      if (children[y % 2]) children.splice(y % 2, 1, ...children[y % 2].children);
    },
  ],
  ['tree', (draft, x, y) => pick(nodesOf(draft.tree), x).children.splice(y % 4, 1)],
  [
    'tree',
    (draft, x, y) => {
      const nodes = nodesOf(draft.tree);
      if (nodes.every(({ id }) => id !== y % 8)) pick(nodes, x).children.push(node(y % 8));
    },
  ],
  ['rows', (draft, x, y) => draft.rows.splice(x % 4, 0, ...draft.rows.splice(y % 4, 1))],
  ['rows', (draft, x, y) => editCard(draft.rows[x % 4], y)],
  ['rows', (draft, x) => draft.rows.splice(x % 4, 1)],
  ['rows', (draft) => draft.rows.reverse()],
  ['rows', (draft, x) => draft.rows.some(({ id }) => id === x % 6) || draft.rows.push(card(x % 6))],
  ['numbers', (draft, x, y, z) => draft.numbers.splice(x % 4, y % 2, ...[z % 3, 1].slice(z % 3))],
  ['point', (draft, x, y) => (draft.point[x % (draft.point.length + 1)] = y)],
  ['point', (draft) => draft.point.pop()],
  ['names', (draft, x, y) => draft.names.set(pick(NAMES, x), { n: y })],
  ['names', (draft, x) => draft.names.delete(pick(NAMES, x))],
  [
    'sorted',
    (draft, x, y) => (y % 3 ? draft.sorted.set(x % 4, `${y}`) : draft.sorted.delete(x % 4)),
  ],
  ['tags', (draft, x) => draft.tags.toggle(pick(['a', '$', 1, '1', [1]], x))],
  ['queue', (draft, x) => draft.queue.toggle(x % 5)],
  ['queue', (draft, x) => draft.queue.delete(x % 5).add(x % 5)],
  [
    'native',
    (draft, x, y) => (y % 3 ? draft.native.set(x % 4, { n: y }) : draft.native.delete(x % 4)),
  ],
  ['votes', (draft, x) => (draft.votes[x % 3] = (draft.votes[x % 3] ?? 0) + 1)],
  ['native', (draft) => (draft.native = new Map([...draft.native].reverse()))],
  ['votes', (draft, x) => delete draft.votes[x % 3]],
  ['frozen', (draft, x, y) => (draft.frozen[pick(['a', 'b'], x)] = y)],
  [
    'history',
    (draft, x, y) => (x % 2 ? draft.history.push({ n: y }) : (draft.history.present.n = y)),
  ],
  ['other', (draft, x, y) => (draft.other = { id: x % 2, list: [y % 2] })],
  ['other', (draft, x) => (draft.other = pick(OTHERS, x))],
];

export { nodesOf };
