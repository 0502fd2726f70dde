import { ValueMap, ValueSet, type DeepReadonly } from 'equimap';
import { ValueList } from 'equimap/list';
import { current, original, patchDeep, produce, produceWithChanges } from 'equimap/nested';
import type { DeepChange, Draft } from 'equimap/nested';
import type { OrderedMap } from 'equimap/ordered';
import type { SortedMap } from 'equimap/sorted';
import type { UndoHistory } from 'equimap/store';
import { expectTypeOf } from 'vitest';

type Post = DeepReadonly<{ title: string; tags: string[]; due: Date; at: [number, number] }>;
type Key = { org: string; id: number };

interface Tree {
  readonly name: string;
  readonly children: ValueList<Tree>;
}

interface State {
  readonly posts: ValueMap<Key, Post>;
  readonly sorted: SortedMap<number, Post>;
  readonly ordered: OrderedMap<string, Post>;
  readonly list: ValueList<Post>;
  readonly marks: ValueSet<Key>;
  readonly history: UndoHistory<{ readonly count: number }>;
  readonly native: ReadonlyMap<string, Post>;
  readonly members: ReadonlySet<string>;
  readonly tree: Tree;
  readonly choice?: { readonly kind: 'a'; readonly n: number } | { readonly kind: 'b' } | null;
  readonly anything: unknown;
}

declare const state: State;
declare const key: Key;

// Read-only state is writable at any depth, with no cast.
const next = produce(state, (draft) => {
  const post = draft.posts.get(key)!;
  post.title = 'new';
  post.tags.push('a');
  post.at[0] = 1;
  draft.sorted.floor(3)![1].tags.pop();
  draft.ordered.first()![1].title = 'first';
  draft.list.push(post).move(0, 1);
  draft.list = draft.list.filter((item) => item.tags.length > 0);
  draft.list = ValueList.of(post);
  draft.posts = ValueMap.empty();
  draft.marks.add(key);
  draft.marks = ValueSet.of(key);
  draft.history.present.count++;
  draft.history.present = { count: 0 };
  draft.history.push({ count: 1 }).undo();
  draft.native.get('a')!.title = 'b';
  draft.members.add('a');
  draft.tree.children.get(0)!.children.get(0)!.name = 'leaf';
  if (draft.choice?.kind === 'a') draft.choice.n++;
  draft.anything = 1;
  expectTypeOf(post.due).toEqualTypeOf<Date>();
  expectTypeOf(current(post)).toExtend<Post>();
  expectTypeOf(original(draft)).toExtend<State>();

  // @ts-expect-error: a title is a string
  post.title = 1;
  // @ts-expect-error: a key is no draft
  draft.posts.getKey(key)!.id = 1;
  // @ts-expect-error: nor is a member
  draft.marks.getKey(key)!.id = 1;
});
expectTypeOf(next).toEqualTypeOf<State>();

// A recipe may return a state, and nothing else.
produce(state, () => state);
produce(state, (draft) => ({ ...draft, anything: 2 }));
produce(state.list, (list) => list.pop());
// @ts-expect-error: it returns the list
produce(state, (draft) => draft.list.pop());
// @ts-expect-error: it is async
produce(state, async () => {});

// Curried, the state's type comes from an argument, from the context or from the draft's own.
const rename = produce<Post, [title: string]>((post, title) => {
  post.title = title;
});
expectTypeOf(rename).toEqualTypeOf<(state: Post, title: string) => Post>();

declare function setState(update: State | ((old: State) => State)): void;
setState(
  produce((draft) => {
    draft.tree.name = 'root';
  }),
);

const reducer = produce((draft: Draft<State>, name: string) => {
  draft.tree.name = name;
});
expectTypeOf(reducer(state, 'root')).toEqualTypeOf<State>();

produce(state.choice, (choice) => {
  if (choice?.kind === 'a') choice.n++;
});
produce(1 as number, (count) => count + 1);
produce([state], (states) => {
  states[0].tree.name = 'first';
});

expectTypeOf(produceWithChanges(state, () => {})).toEqualTypeOf<[State, DeepChange[]]>();
patchDeep(state, produceWithChanges(state, (draft) => void draft.list.move(0, 1), {})[1]);

class Money {
  readonly #cents = 0;
  get cents() {
    return this.#cents;
  }
}
expectTypeOf<Draft<{ readonly price: Money }>>().toEqualTypeOf<{ price: Money }>();
