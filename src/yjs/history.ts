// Yjs's undo manager can either overwrite what others have written since, or refuse to restore any
// key that another client has ever raced for, which leaves a record without that field. So it is
// told to overwrite, and each step is first rid of the keys that are now someone else's.

import * as Y from 'yjs';
import type { YMap } from './format.js';
import { deletesPartialRecord } from './pending.js';

type Step = Y.UndoManager['undoStack'][number];

/** The steps that one origin has made in a tree. */
export class History {
  readonly #manager: Y.UndoManager;

  constructor(tree: YMap, origin: unknown) {
    this.#manager = new Y.UndoManager(tree, {
      trackedOrigins: new Set([origin]),
      // Such a record could only come back without that field.
      captureTransaction: (transaction) => !deletesPartialRecord(transaction),
      captureTimeout: -Infinity,
      ignoreRemoteMapChanges: true,
    });
  }

  has(direction: 'undo' | 'redo'): boolean {
    return this.#manager[`${direction}Stack`].length > 0;
  }

  /** Takes back the last step of which anything is left. */
  go(direction: 'undo' | 'redo'): void {
    const manager = this.#manager;
    const name = `${direction}Stack` as const;
    const stack = manager[name];
    try {
      while (stack.length > 0) {
        const step = stack.pop()!;
        manager.doc.transact((transaction) => spareOthers(step, transaction));
        // Alone, as the manager would go on to the next step if this one does nothing.
        manager[name] = [step];
        if (manager[direction]()) return;
      }
    } finally {
      manager[name] = stack;
    }
  }

  clear(): void {
    this.#manager.clear();
  }

  destroy(): void {
    this.clear();
    this.#manager.destroy();
  }
}

/** Keeps a step from restoring the keys that are no longer as it left them. */
function spareOthers(step: Step, transaction: Y.Transaction): void {
  const { store } = transaction.doc;

  /** Undo brings an item back as a copy, which then stands for it. */
  function latest(item: Y.Item): Y.Item {
    while (item.redone) item = Y.getItem(store, item.redone);
    return item;
  }

  /** The last write to an item's key, if it has one in a map that still exists. */
  function lastWrite({ parent, parentSub: key }: Y.Item): Y.Item | undefined {
    if (key === null) return undefined;
    const owner = latest((parent as YMap)._item!);
    return owner.deleted ? undefined : (owner.content as Y.ContentType).type._map.get(key);
  }

  /** For the last write to each key that the step set, whether that write is the step's own. */
  const isOwn = new Map<Y.Item | undefined, boolean>();
  Y.iterateDeletedStructs(transaction, step.insertions, (item) => {
    if (!(item instanceof Y.Item) || !(item.parent as YMap)._item) return;
    const last = lastWrite(item);
    if (!isOwn.get(last)) isOwn.set(last, last === latest(item) && !last.deleted);
  });

  const restored = Y.createDeleteSet();
  Y.iterateDeletedStructs(transaction, step.deletions, (item) => {
    if (!(item instanceof Y.Item)) return;
    const last = lastWrite(item);
    if (last && !(isOwn.get(last) ?? last.deleted)) return;
    const { client, clock } = item.id;
    if (!restored.clients.has(client)) restored.clients.set(client, []);
    restored.clients.get(client)!.push({ clock, len: item.length });
  });
  step.deletions = restored;
}
