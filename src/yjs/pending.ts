// Updates can arrive out of order. Yjs then applies an update's deletions at once, but holds back
// its writes until it has all that came before them.

import * as Y from 'yjs';
import type { YMap } from './format.js';

/** Whether the document has the write that a name was made for. */
export function hasArrived(name: string, { store }: Y.Doc): boolean {
  const [client, clock] = name.split('.').map((digits) => parseInt(digits, 36));
  return Y.getState(store, client) > clock;
}

export const isWaiting = ({ store }: Y.Doc) => store.pendingStructs !== null;

/** The ids of what the held-back writes follow, for each update that holds them. */
const predecessors = /* @__PURE__ */ new WeakMap<Uint8Array, Set<string>>();

const textOf = (id: Y.ID | null) => `${id?.client} ${id?.clock}`;

/** Whether a key has lost its value only because the write that replaces it is held back. */
export function isBeingReplaced(type: YMap, key: string): boolean {
  const update = type.doc!.store.pendingStructs?.update;
  const last = update && type._map.get(key);
  if (!update || !last) return false;
  if (!predecessors.has(update)) {
    const items = Y.decodeUpdateV2(update).structs.filter((struct) => struct instanceof Y.Item);
    predecessors.set(update, new Set(items.map(({ origin }) => textOf(origin))));
  }
  return predecessors.get(update)!.has(textOf(last.lastId));
}

/** Whether a local transaction deletes a map in which a key is being replaced. */
export function deletesPartialRecord(transaction: Y.Transaction): boolean {
  if (!transaction.local || !isWaiting(transaction.doc)) return false;
  let found = false;
  Y.iterateDeletedStructs(transaction, transaction.deleteSet, (item) => {
    const type = item instanceof Y.Item && item.content.getContent()[0];
    found ||=
      type instanceof Y.Map && [...type._map.keys()].some((key) => isBeingReplaced(type, key));
  });
  return found;
}
