import { openJournal } from 'equimap/codec';
import { storageOf } from './storage.js';

export const open = (storage, options) => openJournal(storage, 'board', options);

/** The state that an opening would find, without the opening's effect on the storage. */
export const stateIn = async (storage, options) =>
  (await open(storageOf(storage.texts), options)).state;

/** A storage in which one writer has saved these states. */
export async function storageWith(states, options) {
  const storage = storageOf();
  const journal = await open(storage, options);
  for (const state of states) await journal.save(state);
  return storage;
}
