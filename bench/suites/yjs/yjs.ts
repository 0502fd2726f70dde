import * as Y from 'yjs';
import { followerOf } from './documents.js';
import type { Sharing } from './suite.js';

export default {
  table(rows) {
    const doc = new Y.Doc();
    const here = doc.getMap<Y.Map<unknown>>('rows');
    doc.transact(() => {
      for (const row of rows) here.set(String(row.id), new Y.Map(Object.entries(row)));
    });
    const there = followerOf(doc).getMap<Y.Map<unknown>>('rows');
    return (id, points) => {
      here.get(String(id))!.set('points', points);
      return there.get(String(id))!.get('points') as number;
    };
  },
} satisfies Sharing;
