import { ValueMap } from 'equimap';
import { view, watch } from 'equimap/views';
import { bind, type Shared } from 'equimap/yjs';
import { expectTypeOf } from 'vitest';
import * as Y from 'yjs';

interface State {
  readonly posts: ValueMap<number, { readonly likes: number }>;
}
const initial: State = { posts: ValueMap.empty() };
const shared = bind(new Y.Doc(), 'blog', { initial, paths: { 'posts.*.likes': 'counter' } });

expectTypeOf(shared).toEqualTypeOf<Shared<State>>();
shared.update((draft) => void draft.posts.get(1)!.likes++);
shared.update(() => initial);
const posts = view((state: State) => state.posts);
watch(shared, posts);

// @ts-expect-error: a state of another type
shared.setState({ posts: [] });
// @ts-expect-error: no such rule
bind(new Y.Doc(), 'blog', { initial, paths: { posts: 'sum' } });
// @ts-expect-error: it needs "initial"
bind(new Y.Doc(), 'blog', {});
