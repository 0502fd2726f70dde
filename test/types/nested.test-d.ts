import { ValueMap, ValueSet } from 'equimap';
import type { ValueList } from 'equimap/list';
import {
  deleteIn,
  diffDeep,
  freezeDeep,
  getIn,
  hasIn,
  invertDeep,
  merge3Deep,
  mergeDeep,
  patchDeep,
  rebase,
  reconcile,
  setIn,
  toPlain,
  updateIn,
  type DeepChange,
  type Rules,
  type TrackedChange,
} from 'equimap/nested';
import type { OrderedMap } from 'equimap/ordered';
import type { SortedMap } from 'equimap/sorted';
import { UndoHistory } from 'equimap/store';
import { expectTypeOf } from 'vitest';

interface Card {
  readonly title: string;
  status: 'open' | 'done';
  note?: string;
  due: Date;
  tags: ValueSet<string>;
  at: [x: number, label: string];
  owner: { name: string } | null;
}
interface Board {
  cards: ValueList<Card>;
  rows: readonly Card[];
}
interface State {
  boards: ValueMap<{ org: string; id: number }, Board>;
  history: UndoHistory<{ count: number }>;
  votes: Record<string, number>;
  native: Map<number, Set<string>>;
  deep: SortedMap<number, OrderedMap<string, { a: { b: { c: Map<string, { d: boolean }[]> } } }>>;
  shape: { kind: 'circle'; radius: number } | { kind: 'box'; width: number };
  settings: { theme: 'light' | 'dark'; size: number };
  extra: unknown;
}
declare const state: State;
declare const card: Card;
declare const index: number;
declare const name: string;
const board = { org: 'acme', id: 1 };

// Reading
expectTypeOf(getIn(state, [])).toEqualTypeOf<State>();
expectTypeOf(getIn(state, ['settings', 'size'])).toEqualTypeOf<number>();
expectTypeOf(getIn(state, ['history', 'present', 'count'])).toEqualTypeOf<number>();
expectTypeOf(getIn(state, ['boards', board, 'cards', 3])).toEqualTypeOf<Card | undefined>();
expectTypeOf(getIn(state, ['boards', { org: 'a', id: 2 }, 'rows', index, 'title'])).toEqualTypeOf<
  string | undefined
>();
expectTypeOf(getIn(state, ['deep', 1, 'x', 'a', 'b', 'c', name, 0, 'd'])).toEqualTypeOf<
  boolean | undefined
>();
expectTypeOf(getIn(state, ['votes', 'ann'])).toEqualTypeOf<number | undefined>();
expectTypeOf(getIn(state, ['votes', name])).toEqualTypeOf<number | undefined>();
expectTypeOf(getIn(state, ['native', 1, 'a'])).toEqualTypeOf<string | undefined>();
expectTypeOf(getIn(state, ['shape', 'radius'])).toEqualTypeOf<number | undefined>();
expectTypeOf(getIn(state, ['extra', 'any', 0])).toBeUnknown();
expectTypeOf(getIn(card, ['at', 1])).toEqualTypeOf<string>();
expectTypeOf(getIn(card, ['note'])).toEqualTypeOf<string | undefined>();
expectTypeOf(getIn(card, ['owner', 'name'])).toEqualTypeOf<string | undefined>();
expectTypeOf(hasIn(card, ['tags', 'urgent'])).toEqualTypeOf<boolean>();
expectTypeOf(getIn(ValueMap.empty<[number, number], string>(), [[1, 2]])).toEqualTypeOf<
  string | undefined
>();

interface Tree {
  label: string;
  children: Tree[];
}
declare const tree: Tree;
expectTypeOf(
  getIn(tree, [
    'children',
    0,
    'children',
    1,
    'children',
    2,
    'children',
    3,
    'children',
    4,
    'children',
    5,
    'label',
  ]),
).toEqualTypeOf<string | undefined>();

// Paths from elsewhere
declare const change: DeepChange;
expectTypeOf(getIn(state, change.path)).toBeUnknown();
expectTypeOf(setIn(state, change.path, change.after)).toEqualTypeOf<State>();
const toCards = ['boards', board, 'cards'] as const;
expectTypeOf(getIn(state, [...toCards, 0, 'status'])).toEqualTypeOf<Card['status'] | undefined>();
declare const field: 'title' | 'note';
setIn(card, [field], 'text');

// Writing
expectTypeOf(setIn(state, ['boards', board, 'cards', 3, 'status'], 'done')).toEqualTypeOf<State>();
setIn(state, ['deep', 1, 'x', 'a', 'b', 'c', name, 0, 'd'], true);
setIn(state, [], state);
setIn(card, ['owner'], null);
setIn(card, ['tags'], ValueSet.empty());
setIn(card, ['at'], [1, 'a']);
setIn({ count: 0 }, ['count'], 1);
updateIn(state, ['boards', board, 'cards', 0, 'title'], (title) => {
  expectTypeOf(title).toEqualTypeOf<string>();
  return title.trim();
});
updateIn(state, ['votes', name], (count) => {
  expectTypeOf(count).toEqualTypeOf<number | undefined>();
  return 1;
});
updateIn(state, ['votes', name], (count = 0) => count + 1);
updateIn(state, ['boards', board, 'cards'], (cards) => cards.push(card));
updateIn(state, ['boards', board, 'cards', 0, 'status'], () => 'done');
updateIn(state, ['settings'], (settings) => ({ ...settings, theme: 'dark' }));
updateIn(card, ['owner', 'name'], (owner) => owner.trim());
updateIn(index, [], (count) => count + 1);
updateIn(tree, ['children'], (children) => [...children, { label: 'a', children: [] }]);
updateIn(tree, ['children'], () => []);
updateIn(tree, [], (old) => ({ ...old, children: [tree] }));
updateIn(card, ['status'], (status) => (status === 'open' ? 'done' : 'open'));
updateIn(card, ['tags'], () => ValueSet.empty());
updateIn(card, ['at'], ([x]) => [x + 1, 'moved']);
updateIn(state, ['settings'], (settings) => {
  if (settings.size > 1) return settings;
  return { size: 2, theme: 'light' };
});
expectTypeOf(deleteIn(state, ['boards', board, 'cards', 0])).toEqualTypeOf<State>();
deleteIn(state, ['boards', board, 'cards', 0, 'note']);
deleteIn(state, ['votes', 'ann']);
deleteIn(card, ['tags', 'urgent']);

// @ts-expect-error: no such field
getIn(state, ['boards', board, 'cards', 3, 'titel']);
// @ts-expect-error: no such field, nine levels down
getIn(state, ['deep', 1, 'x', 'a', 'b', 'c', name, 0, 'e']);
// @ts-expect-error: a key of another type
getIn(state, ['boards', 'acme']);
// @ts-expect-error: an index is a number
hasIn(state, ['boards', board, 'cards', '3']);
// @ts-expect-error: a method is no step
getIn(state, ['boards', board, 'rows', 'length']);
// @ts-expect-error: a string has no steps
getIn(card, ['title', 'length']);
// @ts-expect-error: a Date has no steps
getIn(card, ['due', 'getTime']);
// @ts-expect-error: past the end of a tuple
getIn(card, ['at', 2]);
// @ts-expect-error: a history is entered by its present
getIn(state, ['history', 'past']);
// @ts-expect-error: a path is an array
getIn(state, 'settings');
// @ts-expect-error: a path whose steps the types cannot see
getIn(state, name.split('.'));
// @ts-expect-error: a value of another type
setIn(state, ['settings', 'theme'], 'blue');
// @ts-expect-error: an entry cannot be undefined just because it can be missing
setIn(state, ['votes', 'ann'], undefined);
// @ts-expect-error: a result of another type
updateIn(state, ['settings', 'size'], String);
// @ts-expect-error: the count may be missing
updateIn(state, ['votes', 'ann'], (count) => count + 1);
// @ts-expect-error: a required field
deleteIn(card, ['title']);
// @ts-expect-error: a history has a present
deleteIn(state, ['history', 'present']);

// Merging
expectTypeOf(mergeDeep(state, { settings: { theme: 'dark' } })).toEqualTypeOf<State>();
mergeDeep(state, state);
mergeDeep(state, {
  history: { present: { count: 1 } },
  boards: new Map([[board, { cards: [card] }]]),
});
mergeDeep(card, { tags: ['a'] }, { lists: 'append' });
mergeDeep(ValueMap.empty<string, Card>(), { a: { title: 'A' } });
// @ts-expect-error: no such field
mergeDeep(state, { settings: { color: 'red' } });
// @ts-expect-error: an item has to be whole
mergeDeep(tree, { children: [{ label: 'a' }] });

// A field that is a type parameter
export function setField<F extends 'title' | 'status' | 'due'>(field: F, value: Card[F]): State {
  // @ts-expect-error: not a value of every field that `F` can be
  setIn(state, ['boards', board, 'cards', 0, field], name);
  return setIn(state, ['boards', board, 'cards', 0, field], value);
}

// Versions
expectTypeOf(patchDeep(state, invertDeep(diffDeep(state, state)))).toEqualTypeOf<State>();
if (change.kind === 'spliced') expectTypeOf(change.index).toEqualTypeOf<number>();
expectTypeOf(
  merge3Deep(state, state, state, { resolve: ({ theirs }) => theirs }).merged,
).toEqualTypeOf<State>();
expectTypeOf(rebase(state.history, { count: 2 })).toEqualTypeOf<State['history']>();
// @ts-expect-error: a state of another type
rebase(state.history, { count: '2' });
expectTypeOf(reconcile(undefined, state)).toEqualTypeOf<State>();
expectTypeOf(freezeDeep(state)).toEqualTypeOf<State>();

expectTypeOf(toPlain(card).tags).toEqualTypeOf<string[]>();
expectTypeOf(toPlain(card).due).toEqualTypeOf<Date>();
expectTypeOf(toPlain(card).at).toEqualTypeOf<[x: number, label: string]>();
expectTypeOf(toPlain(state).history.present).toEqualTypeOf<{ count: number }>();
expectTypeOf(toPlain(ValueMap.empty<string, ValueList<number>>())).toEqualTypeOf<{
  [key: string]: number[];
}>();
expectTypeOf(toPlain(tree).children[0].label).toEqualTypeOf<string>();

{
  interface Post {
    _id: string;
    meta: { slug: string };
  }
  const posts: Post[] = [];
  const rules: Rules = { idOf: (item) => item._id, paths: { '*.likes': 'counter' } };
  expectTypeOf(diffDeep(posts, posts)).toEqualTypeOf<DeepChange[]>();
  const changes = diffDeep(posts, posts, { idOf: (post: Post) => post.meta.slug });
  expectTypeOf(changes).toEqualTypeOf<TrackedChange[]>();
  expectTypeOf(
    patchDeep(posts, invertDeep(changes), { ...rules, checkBefore: false }),
  ).toEqualTypeOf<Post[]>();
  expectTypeOf(
    merge3Deep(posts, posts, posts, { ...rules, resolve: ({ ours }) => ours }).merged,
  ).toEqualTypeOf<Post[]>();
  rebase(UndoHistory.of(posts), posts, {
    idOf: (item, path) => [item._id, path[0]],
    dropEmptySteps: true,
  });
  // @ts-expect-error: there is no such rule.
  reconcile(posts, posts, { paths: { '*': 'sum' } });
}
