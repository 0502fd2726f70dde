import * as Y from 'yjs';

/** A copy of a document that gets each of its updates at once. */
export function followerOf(doc: Y.Doc): Y.Doc {
  const follower = new Y.Doc();
  Y.applyUpdate(follower, Y.encodeStateAsUpdate(doc));
  doc.on('update', (update) => Y.applyUpdate(follower, update));
  return follower;
}
