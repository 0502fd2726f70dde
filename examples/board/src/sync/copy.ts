// y-indexeddb keeps the offline copy. It does not say when a write ends or fails, or when it cannot
// read the copy, so this file watches its database.

import { clearDocument, IndexeddbPersistence, storeState } from 'y-indexeddb';
import { doc, report } from '../state/stores.ts';

const DATABASE = 'equimap-board';
const RETRY_MS = 3000;

/** Loads the offline copy and keeps it up to date. Rejects if it cannot be read. */
export async function openCopy(): Promise<void> {
  const copy = new IndexeddbPersistence(DATABASE, doc);
  const db = await copy._db;
  // Another tab has started afresh, or the site's data has been cleared.
  db.addEventListener('close', () => location.reload());
  db.addEventListener('versionchange', () => location.reload());

  await earlierWork(db);
  if (!copy.synced) throw new Error('The offline copy cannot be read.');

  let writes = 0;
  /** Whether a write has failed. Later edits build on it, so only the whole board makes up for it. */
  let hasGap = false;

  async function reportWhenWritten(): Promise<void> {
    const write = ++writes;
    await earlierWork(db);
    if (write === writes && !hasGap) report({ copy: 'saved' });
  }

  async function writeAll(): Promise<void> {
    hasGap = false;
    writes++;
    await storeState(copy);
    await reportWhenWritten();
  }

  doc.on('update', () => {
    if (hasGap) return;
    report({ copy: 'saving' });
    void reportWhenWritten();
  });

  db.addEventListener('abort', () => {
    if (!hasGap) setTimeout(writeAll, RETRY_MS);
    hasGap = true;
    report({ copy: 'failed' });
  });
}

/** Drops the offline copy, so that the board comes from the server again. */
export async function startAfresh(): Promise<void> {
  doc.destroy();
  await clearDocument(DATABASE);
  location.reload();
}

/** IndexedDB runs transactions in order, so a new one ends after all that began before it. */
function earlierWork(db: IDBDatabase): Promise<unknown> {
  const transaction = db.transaction([...db.objectStoreNames], 'readwrite');
  transaction.objectStore(db.objectStoreNames[0]).count();
  return new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
}
