import { ValueMap } from 'equimap';
import { diffDeep, freezeDeep, getIn, merge3Deep, patchDeep, produce, setIn } from 'equimap/nested';
import { same } from './support/assert.js';

const state = () => ({ posts: ValueMap.from([[[1], { title: 'a', tags: ['x'] }]]), n: 0 });

export default {
  'a path leads through objects and collections'() {
    const before = freezeDeep(state());
    const after = setIn(before, ['posts', [1], 'tags', 0], 'y');
    same(
      [before, after].map((root) => getIn(root, ['posts', [1], 'tags'])),
      [['x'], ['y']],
    );
    same(patchDeep(before, diffDeep(before, after)), after);
  },
  'a recipe edits drafts, and leaves a frozen state as it was'() {
    const before = freezeDeep(state());
    const after = produce(before, (draft) => {
      draft.posts.get([1]).tags.push('y');
      draft.posts.set([2], { ...draft.posts.get([1]), title: 'b' });
      delete draft.n;
    });
    same([before, Object.keys(after)], [state(), ['posts']]);
    same(after.posts.get([2]), { title: 'b', tags: ['x', 'y'] });
    same(produce(before, (draft) => void (draft.n = 0)) === before, true);
  },
  'edits to different places merge'() {
    const base = state();
    const ours = setIn(base, ['posts', [1], 'title'], 'b');
    const { merged, conflicts } = merge3Deep(base, ours, { ...base, n: 1 });
    same([merged, conflicts], [{ ...ours, n: 1 }, []]);
  },
};
