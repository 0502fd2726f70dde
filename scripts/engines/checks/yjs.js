import './support/for-yjs.js';
import { ValueList } from 'equimap/list';
import { bind } from 'equimap/yjs';
import { applyUpdate, Doc, encodeStateAsUpdate } from 'yjs';
import { same } from './support/assert.js';

export default {
  'edits in two documents merge, and one side undoes its own'() {
    const options = {
      initial: { likes: 0, cards: ValueList.of({ id: 1, title: 'a' }) },
      paths: { likes: 'counter' },
    };
    const docs = [new Doc(), new Doc()];
    const [ours, theirs] = docs.map((doc) => bind(doc, 'board', options));
    function expectBoth(state) {
      applyUpdate(docs[0], encodeStateAsUpdate(docs[1]));
      applyUpdate(docs[1], encodeStateAsUpdate(docs[0]));
      for (const { likes, cards } of [ours.getState(), theirs.getState()]) {
        same([likes, cards.toArray().map(({ title }) => title)], state);
      }
    }
    ours.update((draft) => {
      draft.likes++;
      draft.cards.get(0).title = 'b';
    });
    theirs.update((draft) => {
      draft.likes++;
      draft.cards.push({ id: 2, title: 'c' });
    });
    expectBoth([2, ['b', 'c']]);
    ours.undo();
    expectBoth([1, ['a', 'c']]);
  },
};
