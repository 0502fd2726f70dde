import { setAutoFreeze } from 'immer';
import { bind } from 'immer-yjs';
import * as Y from 'yjs';
import { followerOf } from './documents.js';
import type { Id, Row, Sharing } from './suite.js';

type Table = Record<Id, Pick<Row, keyof Row>>;

// equimap freezes no records either.
setAutoFreeze(false);

export default {
  table(rows) {
    const doc = new Y.Doc();
    const here = bind<Table>(doc.getMap('rows'));
    here.update((draft) => rows.forEach((row) => (draft[row.id] = row)));
    const there = bind<Table>(followerOf(doc).getMap('rows'));
    return (id, points) => {
      here.update((draft) => void (draft[id].points = points));
      return there.get()[id].points;
    };
  },
} satisfies Sharing;
